package dev.twofactor.admin.flow;

/** The ids of the providers that flows are built from, ours and Keycloak's. */
public final class Ids {
    public static final String PREFIX = "two-factor-";
    public static final String NEEDED = "two-factor-needed";
    public static final String NOT_REMEMBERED = "two-factor-not-remembered";
    public static final String POLICY = "two-factor-policy";
    public static final String DIRECT_GRANT = "two-factor-direct-grant";

    public static final String OTP_FORM = "auth-otp-form";
    public static final String DIRECT_GRANT_OTP = "direct-grant-validate-otp";
    public static final String WEBAUTHN = "webauthn-authenticator";
    public static final String RECOVERY_CODES = "auth-recovery-authn-code-form";
    public static final String USER_CONFIGURED = "conditional-user-configured";
    public static final String CREDENTIAL_USED = "conditional-credential";
    public static final String SUBFLOW_EXECUTED = "conditional-sub-flow-executed";
    public static final String SESSION_LIMITS = "user-session-limits";
    public static final String RESET_OTP = "reset-otp";
    public static final String RESET_PASSWORD = "reset-password";

    private Ids() {}
}
