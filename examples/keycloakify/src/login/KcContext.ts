import type { ExtendKcContext } from "keycloakify/login";
import type { TwoFactor } from "./twoFactor";

// Keycloakify takes over each template that is named in this file. The others keep the extension's markup.
type Pages = {
  "two-factor-code.ftl": { twoFactor: TwoFactor<"code"> };
};

export type KcContext = ExtendKcContext<{ themeName: string; properties: Record<string, string> }, Pages>;
