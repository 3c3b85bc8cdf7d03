import { createRoot } from "react-dom/client";
import type { KcContext } from "./login/KcContext";
import KcPage from "./login/KcPage";

const kcContext: KcContext = Reflect.get(window, "kcContext");

createRoot(document.getElementById("root") as HTMLElement).render(<KcPage kcContext={kcContext} />);
