<#-- What a page offers beside its main job. Not in two-factor-parts.ftl, where a theme's older copy would lack them. -->
<#import "two-factor-parts.ftl" as parts>

<#macro signOutElsewhere>
  <#if twoFactor.logoutSessions??>
    <@parts.checkbox name="logout-sessions" label=msg("twoFactorSignOutElsewhere") checked=twoFactor.logoutSessions/>
  </#if>
</#macro>

<#macro backupPhone>
  <#if twoFactor.backupPhone??>
    <p id="two-factor-backup-phone-why">${msg("twoFactorBackupPhoneWhy")}</p>
    <@parts.form>
      <@parts.button kind="secondary" id="two-factor-backup-phone" name="method" value=twoFactor.backupPhone aria_describedby="two-factor-backup-phone-why">${msg("twoFactorBackupPhone")}</@parts.button>
    </@parts.form>
  </#if>
</#macro>
