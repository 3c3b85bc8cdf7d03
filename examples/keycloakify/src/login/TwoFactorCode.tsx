import { getKcClsx } from "keycloakify/login/lib/kcClsx";
import type { PageProps } from "keycloakify/login/pages/PageProps";
import type { I18n } from "./i18n";
import type { KcContext } from "./KcContext";

type Props = PageProps<Extract<KcContext, { pageId: "two-factor-code.ftl" }>, I18n>;

export default function TwoFactorCode({ kcContext, i18n, Template, doUseDefaultCss }: Props) {
  const { kcClsx } = getKcClsx({ doUseDefaultCss, classes: undefined });
  const { url, twoFactor } = kcContext;
  const { device } = twoFactor;
  const say = i18n.advancedMsgStr;
  const lead = twoFactor.sendsCodes ? (twoFactor.sent ? "Sent" : "NotSent") : "Ask";
  const link = `${kcClsx("kcButtonClass")} pf-m-link`;

  return (
    <Template kcContext={kcContext} i18n={i18n} doUseDefaultCss={doUseDefaultCss} headerNode={say("twoFactorTitle")}>
      <div id="react-code">
        <p>{say(`twoFactor${lead}.${device.method}`, device.description)}</p>
        <form action={url.loginAction} method="post">
          <label htmlFor="code">{say("twoFactorCodeLabel")}</label>
          <input id="code" name="code" autoFocus autoComplete="one-time-code" dir="ltr" className={kcClsx("kcInputClass")} />
          {twoFactor.rememberFor && (
            <label>
              <input type="checkbox" name="remember" defaultChecked={twoFactor.remember} />{" "}
              {say("twoFactorRemember", twoFactor.rememberFor)}
            </label>
          )}
          <button className={kcClsx("kcButtonClass", "kcButtonPrimaryClass")}>{say("twoFactorVerify")}</button>
        </form>
        <form action={url.loginAction} method="post">
          {twoFactor.sendsCodes && (
            <button name="resend" value="true" className={link}>
              {say(twoFactor.sent ? "twoFactorResend" : "twoFactorSend")}
            </button>
          )}
          {twoFactor.others.map((other) => (
            <button key={other.id} name="device" value={other.id} className={link}>
              {say(`twoFactorUse.${other.method}`, other.description)}
            </button>
          ))}
          {twoFactor.back && <button name="back" value="true" className={link}>{say("twoFactorBack")}</button>}
          {twoFactor.skip && <button name="skip" value="true" className={link}>{say("twoFactorSkip")}</button>}
          {twoFactor.cancel && <button name="cancel-aia" value="true" className={link}>{say("twoFactorCancel")}</button>}
        </form>
      </div>
    </Template>
  );
}
