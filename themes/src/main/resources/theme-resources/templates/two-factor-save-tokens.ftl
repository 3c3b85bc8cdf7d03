<#import "two-factor-parts.ftl" as parts>
<#import "two-factor-offers.ftl" as offers>
<@parts.page title=msg("twoFactorSaveTitle") fields=["saved"] script="tokens.js">
  <p id="two-factor-lead">${msg("twoFactorTokensWhy")} ${msg("twoFactorSaveNow")}</p>
  <div id="two-factor-sheet" class="two-factor-sheet">
    <p id="two-factor-sheet-title" class="two-factor-muted"><bdi>${twoFactor.site}</bdi> · <bdi>${twoFactor.username}</bdi></p>
    <ul class="two-factor-tokens" dir="ltr" translate="no">
      <#list twoFactor.tokens as token><li><code data-backup-token="${token.value}">${token.grouped}</code></li></#list>
    </ul>
  </div>
  <div class="two-factor-links two-factor-scripted">
    <button type="button" id="two-factor-copy" class="${parts.buttonClass('link')}" data-done="${msg('twoFactorCopied')}">${msg("twoFactorCopy")}</button>
    <button type="button" id="two-factor-download" class="${parts.buttonClass('link')}">${msg("twoFactorDownload")}</button>
    <button type="button" id="two-factor-print" class="${parts.buttonClass('link')}">${msg("twoFactorPrint")}</button>
    <span id="two-factor-copied" class="two-factor-muted" role="status"></span>
  </div>
  <#if twoFactor.replacing><p>${msg("twoFactorTokensReplace")}</p></#if>
  <@parts.form id="two-factor-form" class="two-factor-stack">
    <@parts.checkbox name="saved" label=msg("twoFactorTokensSaved")/>
    <#if twoFactor.replacing><@offers.signOutElsewhere/></#if>
    <@parts.button>${msg("twoFactorContinue")}</@parts.button>
  </@parts.form>
</@parts.page>
