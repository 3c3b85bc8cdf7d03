<#import "two-factor-parts.ftl" as parts>
<#import "two-factor-offers.ftl" as offers>
<@parts.page title=msg("twoFactorAddTitle.grid") fields=["code"]>
  <p>${msg("gridPrint")}</p>
  <table id="grid-card" dir="ltr" style="width: 100%; text-align: center">
    <caption>${msg("gridCard", twoFactor.serial)}</caption>
    <tr><td></td><#list twoFactor.columns as column><th scope="col"><b>${column}</b></th></#list></tr>
    <#list twoFactor.rows as row>
      <tr><th scope="row"><b>${row?counter}</b></th><#list row as cell><td>${cell}</td></#list></tr>
    </#list>
  </table>
  <p id="two-factor-lead">${msg("gridAsk", twoFactor.serial, twoFactor.cells?join(", "))}</p>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@parts.codeField "grid"/>
    <@offers.signOutElsewhere/>
    <@parts.button>${msg("twoFactorVerify")}</@parts.button>
  </@parts.form>
</@parts.page>
