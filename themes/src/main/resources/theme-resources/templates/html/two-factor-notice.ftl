<#import "template.ftl" as layout>
<@layout.emailLayout>
<p><#list msg(noticeKey, "\xE000")?split("\xE000") as part>${part}<#sep>${siteName}</#list></p>
<#if methodKey??><p><strong>${msg(methodKey)}</strong> <span dir="ltr">${description}</span></p></#if>
<#if tokensLeft??><p>${msg("twoFactorTokensLeft", tokensLeft?c)}</p></#if>
<#if link??>
<p dir="ltr"><#list facts as fact>${fact}<#sep><br></#list></p>
<p><a href="${link}">${msg("twoFactorNotMe")}</a></p>
</#if>
<p>${msg("twoFactorNoticeWarning")}</p>
</@layout.emailLayout>
