<#import "two-factor-parts.ftl" as parts>
<#import "two-factor-offers.ftl" as offers>
<@parts.page title=msg("twoFactorAddTitle." + twoFactor.method) fields=["code"]>
  <@parts.sentTo method=twoFactor.method destination=twoFactor.destination/>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@parts.codeField twoFactor.method/>
    <@offers.signOutElsewhere/>
    <@parts.button kind=(twoFactor.sent!true)?then("primary", "secondary")>${msg("twoFactorVerify")}</@parts.button>
  </@parts.form>
  <@parts.resend/>
</@parts.page>
