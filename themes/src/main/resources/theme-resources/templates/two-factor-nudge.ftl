<#import "two-factor-parts.ftl" as parts>
<@parts.page title=msg("twoFactorNudgeTitle")>
  <p id="two-factor-lead">${msg("twoFactorNudge")}</p>
  <@parts.methodChoices twoFactor.methods/>
</@parts.page>
