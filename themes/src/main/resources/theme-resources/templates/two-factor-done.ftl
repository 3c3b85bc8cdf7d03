<#import "two-factor-parts.ftl" as parts>
<#import "two-factor-offers.ftl" as offers>
<@parts.page title=msg("twoFactorOn")>
  <p id="two-factor-lead">${msg("twoFactorFinished")}</p>
  <#if twoFactor.afterPass && twoFactor.spareDevice><p>${msg("twoFactorOthersStillWork")}</p></#if>
  <#if twoFactor.tokensLeft == 0 && !twoFactor.spareDevice><p>${msg("twoFactorNoFallback")}</p></#if>
  <@parts.form id="two-factor-form">
    <@parts.button name="done" value="true" autofocus="" aria_describedby="two-factor-lead">${msg("twoFactorContinue")}</@parts.button>
  </@parts.form>
  <@offers.backupPhone/>
</@parts.page>
