<#import "two-factor-parts.ftl" as parts>
<#import "two-factor-offers.ftl" as offers>
<@parts.page title=msg("twoFactorAddTitle.yubikey") fields=["code"]>
  <p id="two-factor-lead">${msg("twoFactorAsk.yubikey")}</p>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@parts.codeField "yubikey"/>
    <@offers.signOutElsewhere/>
    <@parts.button>${msg("twoFactorVerify")}</@parts.button>
  </@parts.form>
</@parts.page>
