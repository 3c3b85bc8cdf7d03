<#import "two-factor-parts.ftl" as parts>
<@parts.page title=msg("twoFactorNotMe")>
  <#if twoFactor.state == "ask">
    <p id="two-factor-lead">${msg("twoFactorNotMeAsk")}</p>
    <form id="two-factor-form" method="post">
      <@parts.button name="confirm" value="true" aria_describedby="two-factor-lead">${msg("twoFactorNotMeButton")}</@parts.button>
    </form>
  <#elseif twoFactor.state == "blocked">
    <p id="two-factor-lead">${msg("twoFactorStop.blocked")}</p>
    <p><a id="two-factor-reset" href="${twoFactor.reset}">${msg("doForgotPassword")}</a></p>
  <#else>
    <p id="two-factor-lead">${msg((twoFactor.state == "done")?then("twoFactorNotMeDone", "twoFactorNotMeExpired"))}</p>
  </#if>
</@parts.page>
