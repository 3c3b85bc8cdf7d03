<#import "two-factor-parts.ftl" as parts>
<#macro rowButton name id label>
  <@parts.button kind="link" block=false name=name value=id aria_describedby="name-" + id>${label}</@parts.button>
</#macro>
<#assign enabled = twoFactor.devices?has_content>
<@parts.page title=msg(enabled?then("twoFactorOn", "twoFactorOff"))>
  <#if !enabled><p id="two-factor-lead">${msg("twoFactorWhy")}</p></#if>

  <#list twoFactor.devices>
    <section id="two-factor-devices">
      <h2>${msg("twoFactorDevices")}</h2>
      <ul class="two-factor-rows">
        <#items as device>
          <#assign methodName = msg("two-factor-" + device.method + "-display-name")>
          <#assign named = device.label?has_content && device.label != device.description && device.label != methodName>
          <li data-device="${device.id}">
            <i class="${device.icon} fa-fw" aria-hidden="true"></i>
            <div>
              <div id="name-${device.id}">
                <strong><bdi>${named?then(device.label, methodName)}</bdi></strong>
                <span class="two-factor-badge">${msg(device?is_first?then("twoFactorDefault", "twoFactorSpare"))}</span>
                <div class="two-factor-muted"><#if named>${methodName} </#if><bdi dir="ltr">${device.description}</bdi></div>
              </div>
              <#if device.lastUsed??><div class="two-factor-muted">${msg("twoFactorLastUsed", device.lastUsed)}</div></#if>
              <@parts.form class="two-factor-links">
                <#if !device?is_first><@rowButton "default" device.id msg("twoFactorMakeDefault")/></#if>
                <#if device.rename><@rowButton "rename" device.id msg("twoFactorRename")/></#if>
                <#if device.remove><@rowButton "remove" device.id msg("twoFactorRemove")/></#if>
              </@parts.form>
            </div>
          </li>
        </#items>
      </ul>
    </section>
  </#list>

  <#if twoFactor.methods?has_content>
    <details id="two-factor-add"<#if !enabled> open</#if>>
      <summary>${msg("twoFactorAddDevice")}</summary>
      <@parts.methodChoices twoFactor.methods/>
    </details>
  </#if>

  <#if twoFactor.tokens>
    <section id="two-factor-tokens">
      <h2>${msg("two-factor-backup-display-name")}</h2>
      <p>
        ${msg("twoFactorTokensLeft", twoFactor.tokensLeft?c)}
        <#if twoFactor.fewTokens><strong>${msg((twoFactor.tokensLeft == 0 && !twoFactor.spareDevice)?then("twoFactorNoFallback", "twoFactorFewTokens"))}</strong></#if>
      </p>
      <@parts.form class="two-factor-links">
        <@parts.button kind="link" block=false name="tokens" value="true">${msg("twoFactorNewTokens")}</@parts.button>
      </@parts.form>
    </section>
  </#if>

  <#if twoFactor.recoveryCodes gt 0 || twoFactor.passkeys gt 0>
    <section id="two-factor-other-credentials">
      <h2>${msg("twoFactorOtherWays")}</h2>
      <#if twoFactor.recoveryCodes gt 0><p>${msg("twoFactorRecoveryCodesLeft", twoFactor.recoveryCodes?c)}</p></#if>
      <#if twoFactor.passkeys gt 0><p>${msg("twoFactorPasskeys", twoFactor.passkeys?c)}</p></#if>
      <p class="two-factor-muted">${msg("twoFactorOthersWarning")}</p>
    </section>
  </#if>

  <#list twoFactor.browsers>
    <section id="two-factor-browsers">
      <h2>${msg("two-factor-browser-display-name")}</h2>
      <ul class="two-factor-rows">
        <#items as browser>
          <li data-browser="${browser.id}">
            <i class="fa fa-desktop fa-fw" aria-hidden="true"></i>
            <div>
              <div id="name-${browser.id}">
                <strong><bdi>${browser.name}</bdi></strong>
                <div class="two-factor-muted">${msg("twoFactorSince", browser.since)}</div>
              </div>
              <@parts.form class="two-factor-links"><@rowButton "revoke" browser.id msg("twoFactorRevoke")/></@parts.form>
            </div>
          </li>
        </#items>
      </ul>
    </section>
  </#list>

  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@parts.button name="done" value="true">${msg("twoFactorClose")}</@parts.button>
    <#if twoFactor.disable><@parts.button kind="secondary" name="disable" value="true">${msg("twoFactorDisable")}</@parts.button></#if>
  </@parts.form>
</@parts.page>
