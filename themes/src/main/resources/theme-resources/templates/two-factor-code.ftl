<#import "two-factor-parts.ftl" as parts>
<#assign device = twoFactor.device>
<@parts.page title=msg((twoFactor.again!false)?then("twoFactorAgainTitle", "twoFactorTitle")) fields=["code"]>
  <#if twoFactor.sendsCodes!false>
    <@parts.sentTo method=device.method destination=device.description?has_content?then(device.description, device.label)/>
  <#else>
    <p id="two-factor-lead">
      ${msg("twoFactorAsk." + device.method)}
      <#if twoFactor.tokensLeft??>${msg("twoFactorTokensLeft", twoFactor.tokensLeft?c)}</#if>
    </p>
  </#if>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@parts.codeField device.method/>
    <@parts.remember/>
    <@parts.button id="kc-login" kind=(twoFactor.sent!true)?then("primary", "secondary")>${msg("twoFactorVerify")}</@parts.button>
  </@parts.form>
  <#if twoFactor.sendsCodes!false><@parts.resend/></#if>
  <@parts.otherDevices/>
</@parts.page>
