import DefaultPage from "keycloakify/login/DefaultPage";
import Template from "keycloakify/login/Template";
import UserProfileFormFields from "keycloakify/login/UserProfileFormFields";
import { Suspense } from "react";
import "./brand.css";
import { useI18n } from "./i18n";
import type { KcContext } from "./KcContext";
import TwoFactorCode from "./TwoFactorCode";

export default function KcPage({ kcContext }: { kcContext: KcContext }) {
  const { i18n } = useI18n({ kcContext });
  const shared = { i18n, Template, doUseDefaultCss: true };
  return (
    <Suspense>
      {kcContext.pageId === "two-factor-code.ftl" ? (
        <TwoFactorCode kcContext={kcContext} {...shared} />
      ) : (
        <DefaultPage kcContext={kcContext} {...shared} UserProfileFormFields={UserProfileFormFields} doMakeUserConfirmPassword />
      )}
    </Suspense>
  );
}
