<#-- The pieces that our pages share. They use the theme's own classes, and ours where it has none. -->
<#import "template.ftl" as layout>

<#assign patternFly5 = properties.kcFormControlUtilClass??>

<#function resource name>
  <#return url.resourcesPath + "/two-factor/" + name + "?v=" + twoFactor.version>
</#function>

<#function buttonClass kind>
  <#local own = properties["kcButton" + kind?cap_first + "Class"]!("pf-m-" + kind)>
  <#return (properties.kcButtonClass!"") + " " + own>
</#function>

<#-- A whole page. `fields` names the fields that show their own errors; `script` is one more file to load. -->
<#macro page title fields=[] script="">
  <#if properties.KEYCLOAKIFY_SPA_DEV_SERVER_PORT??>
    <#-- Keycloakify has no page for this template, so a script puts ours in the place of its info page. -->
    <#include "info.ftl">
    <link rel="stylesheet" href="${resource('two-factor.css')}">
    <template id="two-factor-content" data-title="${title}"><@content fields script><#nested></@content></template>
    <script src="${resource('keycloakify.js')}"></script>
    <#return>
  </#if>
  <@layout.registrationLayout displayMessage=false; section>
    <#if section == "header">
      ${title}
    <#elseif section == "show-username" && !patternFly5>
      <h1 id="kc-page-title">${title}</h1>
    <#elseif section == "form">
      <link rel="stylesheet" href="${resource('two-factor.css')}">
      <noscript><link rel="stylesheet" href="${resource('no-script.css')}"></noscript>
      <@content fields script><#nested></@content>
    </#if>
  </@layout.registrationLayout>
</#macro>

<#macro content fields script>
  <div id="two-factor-page" class="two-factor-stack<#if !properties.kcButtonClass??> two-factor-plain</#if>" data-page="${twoFactor.page}">
    <#if message?has_content && !fields?filter(name -> messagesPerField.existsError(name))?has_content>
      <@alert type=message.type id="two-factor-alert">${message.summary}</@alert>
    </#if>
    <#if twoFactor.endsRecoveryCodes!false><@alert type="warning">${msg("twoFactorRecoveryCodesGo")}</@alert></#if>
    <#if twoFactor.endedRecoveryCodes!false><@alert type="warning">${msg("twoFactorRecoveryCodesGone")}</@alert></#if>
    <#nested>
    <@otherWays/>
    <@exits/>
  </div>
  <script type="module" src="${resource('page.js')}"></script>
  <#if script?has_content><script type="module" src="${resource(script)}"></script></#if>
</#macro>

<#macro alert type id="" hidden=false>
  <div<#if id?has_content> id="${id}"</#if> role="${(type == 'error')?then('alert', 'status')}"<#if hidden> hidden</#if>
       class="two-factor-alert alert-${type} ${properties.kcAlertClass!} pf-m-${(type == 'error')?then('danger', type)}">
    <div class="${properties.kcAlertIconClass!'pf-c-alert__icon'}">
      <span class="${properties['kcFeedback' + type?cap_first + 'Icon']!}" aria-hidden="true"></span>
    </div>
    <span class="${properties.kcAlertTitleClass!} kc-feedback-text"><#nested></span>
  </div>
</#macro>

<#-- A message with a value as its {0}. The value stays text, and keeps its own direction in a right-to-left page. -->
<#macro phrase key value dir="ltr">
  <#list msg(key, "\xE000")?split("\xE000") as part>${part}<#sep><bdi dir="${dir}" class="two-factor-value">${value}</bdi></#list><#t>
</#macro>

<#macro form extra...>
  <form action="${url.loginAction}" method="post" novalidate<#if extra?is_hash_ex><#list extra as name, value> ${name?replace("_", "-")}="${value}"</#list></#if>><#nested></form>
</#macro>

<#macro button kind="primary" block=true extra...>
  <button type="submit" class="${buttonClass(kind)}<#if block> ${properties.kcButtonBlockClass!}</#if>"<#if extra?is_hash_ex><#list extra as name, value> ${name?replace("_", "-")}="${value}"</#list></#if>><#nested></button>
</#macro>

<#macro fieldError name>
  <#if messagesPerField.existsError(name)>
    <div class="${properties.kcInputHelperTextClass!}" role="alert">
      <div class="${properties.kcInputHelperTextItemClass!} ${properties.kcError!}" id="input-error-${name}">
        <span class="${properties.kcInputErrorMessageClass!}">${messagesPerField.get(name)}</span>
      </div>
    </div>
  </#if>
</#macro>

<#-- What a screen reader should say on landing in the control: its error, the page's alert, and what is asked. -->
<#function describedBy name>
  <#if messagesPerField.existsError(name)>
    <#return "input-error-" + name + " two-factor-lead">
  </#if>
  <#return message?has_content?then("two-factor-alert two-factor-lead", "two-factor-lead")>
</#function>

<#macro field name label value="" type="text" dir="ltr" autofocus=true extra...>
  <#local invalid = messagesPerField.existsError(name)>
  <div class="two-factor-field">
    <label for="${name}" class="${properties.kcLabelClass!}"><span class="${properties.kcFormLabelTextClass!}">${label}</span></label>
    <#if patternFly5><span class="${properties.kcInputClass!}<#if invalid> ${properties.kcError!}</#if>"></#if>
    <input id="${name}" name="${name}" type="${type}" value="${value}" dir="${dir}" required<#if autofocus || invalid> autofocus</#if>
           <#if !patternFly5>class="${properties.kcInputClass!}"</#if> aria-invalid="${invalid?c}" aria-describedby="${describedBy(name)}"
           <#if extra?is_hash_ex><#list extra as attribute, text> ${attribute?replace("_", "-")}="${text}"</#list></#if>>
    <#if patternFly5></span></#if>
    <@fieldError name/>
  </div>
</#macro>

<#macro codeField method autofocus=true>
  <#-- A method whose code is not digits has a label of its own. A key with no text comes back as it is. -->
  <#if msg("twoFactorCodeLabel." + method) != "twoFactorCodeLabel." + method>
    <@field name="code" label=msg("twoFactorCodeLabel." + method) autocomplete="off" autocapitalize="none" autocorrect="off" spellcheck="false"/>
  <#else>
    <@field name="code" label=msg("twoFactorCodeLabel") autofocus=autofocus && !waitsForSend() autocomplete="one-time-code" inputmode="numeric" spellcheck="false" data_method=method/>
  </#if>
</#macro>

<#macro checkbox name label checked=false>
  <div class="two-factor-field">
    <label class="two-factor-check">
      <input type="checkbox" id="${name}" name="${name}"<#if checked> checked</#if>
             <#if messagesPerField.existsError(name)>autofocus aria-invalid="true" aria-describedby="input-error-${name}"</#if>>
      <span>${label}</span>
    </label>
    <@fieldError name/>
  </div>
</#macro>

<#macro remember>
  <#if twoFactor.rememberFor??>
    <@checkbox name="remember" label=msg("twoFactorRemember", twoFactor.rememberFor) checked=twoFactor.remember/>
  </#if>
</#macro>

<#-- Whether the user has yet to ask for a code, so that asking is the page's main button. -->
<#function waitsForSend>
  <#return (twoFactor.sendsCodes!false) && !twoFactor.sent && twoFactor.resendIn == 0 && !message?has_content>
</#function>

<#-- Says that a code was sent only while this login has one that is good. -->
<#macro sentTo method destination>
  <p id="two-factor-lead"><#if destination?has_content><@phrase key=twoFactor.sent?then("twoFactorSent.", "twoFactorNotSent.") + method value=destination/></#if></p>
  <#if waitsForSend()>
    <@form><@button name="resend" value="true" autofocus="" aria_describedby="two-factor-lead">${msg("twoFactorSend")}</@button></@form>
  </#if>
</#macro>

<#macro resend>
  <#if waitsForSend()><#return></#if>
  <@form class="two-factor-links">
    <@button kind="link" block=false name="resend" value="true" data_wait=twoFactor.resendIn?c>${msg(twoFactor.sent?then("twoFactorResend", "twoFactorSend"))}</@button>
    <#if twoFactor.resendIn gt 0>
      <span id="two-factor-countdown" class="two-factor-muted" role="timer" dir="ltr">${(twoFactor.resendIn / 60)?floor?c}:${(twoFactor.resendIn % 60)?c?left_pad(2, "0")}</span>
    </#if>
  </@form>
</#macro>

<#-- At the gate the list is folded behind "Try another way", as it is in a flow. -->
<#macro otherDevices>
  <#local folded = (twoFactor.tryAnotherWay!false) && !(twoFactor.showOtherWays!false)>
  <#if folded>
    <@form class="two-factor-links">
      <@button kind="link" block=false id="try-another-way" name="tryAnotherWay" value="on">${msg("twoFactorTryAnotherWay")}</@button>
    </@form>
  </#if>
  <#list twoFactor.others>
    <@form class="two-factor-links two-factor-column" + folded?then(" two-factor-folded", "")>
      <#items as other>
        <@button kind="link" block=false name="device" value=other.id><span><@phrase key="twoFactorUse." + other.method value=other.description/></span></@button>
      </#items>
    </@form>
  </#list>
</#macro>

<#macro methodChoices methods>
  <@form class="two-factor-choices">
    <#list methods as method>
      <button type="submit" class="two-factor-choice" name="method" value="${method.id}">
        <i class="${method.icon} fa-fw" aria-hidden="true"></i>
        <span>
          <strong>${msg("two-factor-" + method.id + "-display-name")}</strong>
          <span class="two-factor-muted">${msg("twoFactorChoice." + method.id)}</span>
        </span>
      </button>
    </#list>
  </@form>
</#macro>

<#-- Keycloak's "Try another way" needs a script and, in keycloak.v2, a mouse. This list needs neither. -->
<#macro otherWays>
  <#if auth?has_content && auth.showTryAnotherWayLink()>
    <@form id="two-factor-other-ways" class="two-factor-links two-factor-column" + (twoFactor.showOtherWays!false)?then("", " two-factor-folded")>
      <strong>${msg("twoFactorOtherWays")}</strong>
      <#list auth.authenticationSelections?filter(way -> way.authExecId != twoFactor.step!execution!"") as way>
        <@button kind="link" block=false name="authenticationExecution" value=way.authExecId>
          <span>${msg(way.displayName)}<#if (twoFactor.destinations[way.authExecId])?has_content> <bdi dir="ltr" class="two-factor-value">${twoFactor.destinations[way.authExecId]}</bdi></#if></span>
        </@button>
      </#list>
    </@form>
  </#if>
</#macro>

<#-- Back, and whichever ways out the action allows. -->
<#macro exits>
  <#local back = (twoFactor.back!false) || (twoFactor.page == "confirm" && twoFactor.method != "email")>
  <#local skip = twoFactor.skip!false>
  <#local later = twoFactor.later!false>
  <#local cancel = (twoFactor.cancel!false) && !later && !(twoFactor.finishing!false) && twoFactor.page != "manage">
  <#if back || skip || later || cancel>
    <@form id="two-factor-exits" class="two-factor-links two-factor-exits">
      <#if back>
        <#local changesNumber = twoFactor.page == "confirm" && twoFactor.method != "email">
        <@button kind="link" block=false name="back" value="true">${msg(changesNumber?then("twoFactorChangeNumber", "twoFactorBack"))}</@button>
      </#if>
      <#if skip><@button kind="link" block=false name="skip" value="true">${msg("twoFactorSkip")}</@button></#if>
      <#if later><@button kind="link" block=false name="later" value="true">${msg("twoFactorLater")}</@button></#if>
      <#if cancel><@button kind="link" block=false name="cancel-aia" value="true">${msg("twoFactorCancel")}</@button></#if>
    </@form>
  </#if>
</#macro>

<#-- The form that webauthn.js fills in. `ceremony` is "get" or "create". -->
<#macro securityKey ceremony buttonId label>
  <@alert type="error" id="two-factor-key-failed" hidden=true>${msg("twoFactorMissing.webauthn")}</@alert>
  <@alert type="error" id="two-factor-key-unsupported" hidden=true>${msg("twoFactorKeyUnsupported")}</@alert>
  <noscript><@alert type="warning">${msg("twoFactorKeyNeedsScript")}</@alert></noscript>
  <@form id="two-factor-key" class="two-factor-stack" data_ceremony=ceremony data_options=twoFactor.options>
    <#nested>
    <@button id=buttonId autofocus="" aria_describedby=describedBy("code")>${label}</@button>
  </@form>
</#macro>
