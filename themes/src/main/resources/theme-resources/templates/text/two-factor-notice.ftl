<#ftl output_format="plainText">
${msg(noticeKey, "\xE000")?replace("\xE000", siteName)}

<#if methodKey??>
${msg(methodKey)}
<#-- On a line of its own: beside right-to-left words, a masked number would be reordered. -->
${description}

</#if>
<#if tokensLeft??>
${msg("twoFactorTokensLeft", tokensLeft?c)}

</#if>
<#if link??>
<#list facts as fact>
${fact}
</#list>

${msg("twoFactorNotMe")}
${link}

</#if>
${msg("twoFactorNoticeWarning")}
