<#import "two-factor-parts.ftl" as parts>
<#import "two-factor-offers.ftl" as offers>
<#assign afterPass = twoFactor.afterPass!false>
<@parts.page title=msg(twoFactor.enrolled?then("twoFactorOn", "twoFactorWelcomeTitle"))>
  <p id="two-factor-lead">${msg(afterPass?then("twoFactorAfterPass", twoFactor.enrolled?then("twoFactorWelcomeAgain", "twoFactorWhy")))}</p>
  <#if twoFactor.later && twoFactor.graceLeft??>
    <p>${msg("twoFactorGrace", twoFactor.graceLeft)}</p>
  <#elseif twoFactor.tooWeak!false>
    <p>${msg("twoFactorTooWeak")}</p>
  <#elseif twoFactor.required && !afterPass>
    <p>${msg("twoFactorRequired")}</p>
  </#if>
  <@parts.form id="two-factor-form">
    <@parts.button id="two-factor-start" autofocus="" aria_describedby="two-factor-lead">${msg("twoFactorStart")}</@parts.button>
  </@parts.form>
  <@offers.backupPhone/>
</@parts.page>
