<#import "two-factor-parts.ftl" as parts>
<@parts.page title=msg("twoFactorAddTitle.email") fields=["email"]>
  <p id="two-factor-lead">${msg("twoFactorAdd.email")}</p>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@parts.field name="email" label=msg("two-factor-email-display-name") type="email" value=twoFactor.typed autocomplete="email"/>
    <@parts.button>${msg("twoFactorSend")}</@parts.button>
  </@parts.form>
</@parts.page>
