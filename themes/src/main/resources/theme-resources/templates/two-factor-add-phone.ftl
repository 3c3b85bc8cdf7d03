<#import "two-factor-parts.ftl" as parts>
<@parts.page title=msg("twoFactorAddTitle." + twoFactor.method) fields=["phone"]>
  <p id="two-factor-lead">
    ${msg("twoFactorAdd." + twoFactor.method)}
    <#if twoFactor.example?has_content><@parts.phrase key="twoFactorPhoneExample" value=twoFactor.example/></#if>
  </p>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@parts.field name="phone" label=msg("twoFactorPhoneLabel") type="tel" value=twoFactor.typed autocomplete="tel"/>
    <@parts.button kind=twoFactor.choices?has_content?then("secondary", "primary")>${msg("twoFactorSend")}</@parts.button>
  </@parts.form>
  <#list twoFactor.choices![]>
    <@parts.form id="two-factor-numbers" class="two-factor-stack">
      <#items as number>
        <@parts.button name="phone" value=number.value><bdi dir="ltr">${number.written}</bdi></@parts.button>
      </#items>
    </@parts.form>
  </#list>
</@parts.page>
