<#import "two-factor-parts.ftl" as parts>
<#import "two-factor-offers.ftl" as offers>
<@parts.page title=msg("twoFactorAddTitle.totp") fields=["code"]>
  <#if twoFactor.qrPath??>
    <p>${msg("twoFactorAdd.totp")}</p>
    <svg id="two-factor-qr" class="two-factor-qr" role="img" aria-label="${msg('twoFactorQrCode')}" shape-rendering="crispEdges"
         xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${twoFactor.qrSize?c} ${twoFactor.qrSize?c}">
      <rect width="100%" height="100%" fill="#fff"/>
      <path d="${twoFactor.qrPath}" fill="#000"/>
    </svg>
  </#if>
  <p><a id="two-factor-link" href="${twoFactor.link}">${msg("twoFactorOpenApp")}</a></p>
  <p>
    ${msg("twoFactorTypeKey")}
    <code id="two-factor-secret" class="two-factor-secret" dir="ltr" translate="no">${twoFactor.secret}</code>
    <#if twoFactor.digits != "6">${msg("twoFactorKeyDigits", twoFactor.digits)}</#if>
  </p>
  <p id="two-factor-lead">${msg("twoFactorAsk.totp")}</p>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@parts.codeField "totp"/>
    <@offers.signOutElsewhere/>
    <@parts.button>${msg("twoFactorVerify")}</@parts.button>
  </@parts.form>
</@parts.page>
