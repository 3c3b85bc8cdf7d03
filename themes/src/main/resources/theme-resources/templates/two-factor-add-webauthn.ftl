<#import "two-factor-parts.ftl" as parts>
<#import "two-factor-offers.ftl" as offers>
<@parts.page title=msg("twoFactorAddTitle.webauthn") script="webauthn.js">
  <p id="two-factor-lead">${msg("twoFactorAdd.webauthn")}</p>
  <@parts.securityKey ceremony="create" buttonId="registerWebAuthn" label=msg("twoFactorContinue")>
    <input type="hidden" name="authenticatorLabel" value="${twoFactor.label}">
    <@offers.signOutElsewhere/>
  </@parts.securityKey>
</@parts.page>
