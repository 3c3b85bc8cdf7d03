<#import "two-factor-parts.ftl" as parts>
<@parts.page title=msg((twoFactor.again!false)?then("twoFactorAgainTitle", "twoFactorTitle")) fields=["code"]>
  <p id="two-factor-lead">
    <#list twoFactor.cards as card>${msg("gridAsk", card.serial, card.cells?join(", "))}<#sep><br></#list>
  </p>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@parts.codeField "grid"/>
    <@parts.remember/>
    <@parts.button id="kc-login">${msg("twoFactorVerify")}</@parts.button>
  </@parts.form>
  <@parts.otherDevices/>
</@parts.page>
