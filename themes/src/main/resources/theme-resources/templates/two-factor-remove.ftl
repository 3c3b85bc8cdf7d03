<#import "two-factor-parts.ftl" as parts>
<#import "two-factor-offers.ftl" as offers>
<#assign device = twoFactor.device>
<@parts.page title=msg("twoFactorRemoveTitle")>
  <p id="two-factor-lead">
    <@parts.phrase key="twoFactorRemoveWarning" dir="auto"
        value=device.label?has_content?then(device.label, msg("two-factor-" + device.method + "-display-name"))/>
  </p>
  <#if twoFactor.last><@parts.alert type="warning">${msg("twoFactorRemoveLast")}</@parts.alert></#if>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@offers.signOutElsewhere/>
    <@parts.button name="confirm" value="true" aria_describedby="two-factor-lead">${msg("twoFactorRemove")}</@parts.button>
  </@parts.form>
</@parts.page>
