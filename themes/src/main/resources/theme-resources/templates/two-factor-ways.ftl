<#import "two-factor-parts.ftl" as parts>
<#-- "Try another way" at the gate, with the field and the class of Keycloak's own page. -->
<@parts.page title=msg("twoFactorOtherWays")>
  <@parts.form class="two-factor-choices">
    <#list twoFactor.ways as way>
      <button type="submit" class="two-factor-choice" name="authenticationExecution" value="${way.id}">
        <i class="${way.icon} fa-fw" aria-hidden="true"></i>
        <span>
          <strong class="select-auth-box-headline">${msg("two-factor-" + way.method + "-display-name")}</strong>
          <span class="two-factor-muted">${msg("two-factor-" + way.method + "-help-text")} <bdi dir="ltr">${way.description}</bdi></span>
        </span>
      </button>
    </#list>
  </@parts.form>
</@parts.page>
