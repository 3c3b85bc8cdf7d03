<#import "two-factor-parts.ftl" as parts>
<#import "two-factor-offers.ftl" as offers>
<@parts.page title=msg("twoFactorDisableTitle")>
  <p id="two-factor-lead">${msg("twoFactorDisableWarning")}</p>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@offers.signOutElsewhere/>
    <@parts.button name="confirm" value="true" aria_describedby="two-factor-lead">${msg("twoFactorDisable")}</@parts.button>
  </@parts.form>
</@parts.page>
