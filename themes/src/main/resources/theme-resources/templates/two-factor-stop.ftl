<#import "two-factor-parts.ftl" as parts>
<@parts.page title=msg("twoFactorStopTitle." + twoFactor.reason)>
  <p id="two-factor-lead">${msg("twoFactorStop." + twoFactor.reason)}</p>
  <#if twoFactor.reason == "mailbox"><p>${msg("twoFactorUsePassword")}</p></#if>
  <#if !(twoFactor.cancel!false)>
    <p><a id="two-factor-restart" href="${url.loginRestartFlowUrl}">${msg("twoFactorRestart")}</a></p>
  </#if>
</@parts.page>
