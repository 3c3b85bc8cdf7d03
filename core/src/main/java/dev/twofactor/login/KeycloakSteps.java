package dev.twofactor.login;

import dev.twofactor.memo.Memo;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.models.AuthenticationExecutionModel;
import org.keycloak.models.Constants;
import org.keycloak.models.UserCredentialModel;
import org.keycloak.models.credential.OTPCredentialModel;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.sessions.CommonClientSessionModel;

/**
 * Turns what Keycloak's own steps have checked into evidence. Their notes name no user and stay when the user changes,
 * so each is read once, and counts only if all that is known of its request points to this user.
 */
public final class KeycloakSteps {
    private static final String USER = "two-factor.user";
    private static final String USER_CLEARED = "two-factor.user-cleared";
    private static final String USER_CHANGED = "two-factor.user-changed";
    private static final String SEEN = "two-factor.credentials-seen";
    private static final String PASSWORD_SEEN = "two-factor.password-seen";

    private static final Memo<String, List<String>> TYPES = new Memo<>(64);

    private final Login login;
    private final AuthenticationSessionModel authSession;

    KeycloakSteps(Login login) {
        this.login = login;
        this.authSession = login.authSession();
    }

    /** Whether there is anything to read. */
    public static boolean haveNews(AuthenticationSessionModel authSession) {
        return checkedTypes(authSession).size() != seen(authSession) || hasNewPassword(authSession);
    }

    /** For a login that has no user now: what was checked so far is nobody's. */
    public static void disown(AuthenticationSessionModel authSession) {
        if (authSession.getAuthNote(USER) != null && authSession.getAuthNote(USER_CLEARED) == null) {
            authSession.setAuthNote(USER_CLEARED, "true");
            forgetLevel(authSession);
        }
        forgetPassword(authSession);
        markSeen(authSession);
    }

    static boolean changedUser(AuthenticationSessionModel authSession) {
        return authSession.getAuthNote(USER_CHANGED) != null;
    }

    /** Notes the first factors that were checked since the last look, and returns the second factor. */
    Optional<Proof> catchUp(CheckedRequest request) {
        boolean sameUser = followUser();
        noteOtpOfPasswordGrant();
        boolean password = hasNewPassword(authSession);
        List<String> all = checkedTypes(authSession);
        List<String> types = all.subList(Math.min(seen(authSession), all.size()), all.size());
        if (sameUser && !password && types.isEmpty()) {
            return Optional.empty();
        }
        markSeen(authSession);
        if (!sameUser || request.namesAnotherUser(types)) {
            forgetPassword(authSession);
            forgetLevel(authSession);
            authSession.setAuthNote(USER_CHANGED, "true");
            return Optional.empty();
        }
        if (password) {
            authSession.setAuthNote(PASSWORD_SEEN, "true");
            login.origin().note(FirstFactor.PASSWORD);
        }
        if (types.contains(UserCredentialModel.KERBEROS) || types.contains(UserCredentialModel.CLIENT_CERT)) {
            login.origin().note(FirstFactor.MACHINE);
        }
        return types.stream()
                .map(request::proofBy)
                .flatMap(Optional::stream)
                .findFirst()
                .map(proof -> proof.withKeyOf(request.form()));
    }

    void add(String credentialType) {
        AuthenticatorUtil.addAuthCredential(authSession, credentialType);
        markSeen(authSession);
    }

    /** The providers of the flow's steps that have succeeded. */
    static List<String> passed(AuthenticationSessionModel authSession) {
        return authSession.getExecutionStatus().entrySet().stream()
                .filter(step -> step.getValue() == CommonClientSessionModel.ExecutionStatus.SUCCESS)
                .map(step -> authSession.getRealm().getAuthenticationExecutionById(step.getKey()))
                .filter(step -> step != null && !step.isAuthenticatorFlow())
                .map(AuthenticationExecutionModel::getAuthenticator)
                .toList();
    }

    // On 26.4 this step leaves no note of the credential that it checked.
    private void noteOtpOfPasswordGrant() {
        if (login.isPasswordGrant()
                && !checkedTypes(authSession).contains(OTPCredentialModel.TYPE)
                && passed(authSession).contains("direct-grant-validate-otp")) {
            AuthenticatorUtil.addAuthCredential(authSession, OTPCredentialModel.TYPE);
        }
    }

    /** False if the last look found another user, for whom the news may be. */
    private boolean followUser() {
        String earlier = authSession.getAuthNote(USER);
        String current = login.account().user().getId();
        boolean cleared = authSession.getAuthNote(USER_CLEARED) != null;
        if (cleared) {
            authSession.removeAuthNote(USER_CLEARED);
        }
        if (current.equals(earlier)) {
            return true;
        }
        authSession.setAuthNote(USER, current);
        if (earlier != null) {
            authSession.setAuthNote(USER_CHANGED, "true");
        }
        return earlier == null || cleared;
    }

    private static boolean hasNewPassword(AuthenticationSessionModel authSession) {
        return AuthenticatorUtil.isPasswordValidated(authSession) && authSession.getAuthNote(PASSWORD_SEEN) == null;
    }

    private static void forgetPassword(AuthenticationSessionModel authSession) {
        if (AuthenticatorUtil.isPasswordValidated(authSession)) {
            authSession.removeAuthNote(AuthenticationManager.PASSWORD_VALIDATED);
            authSession.removeAuthNote(PASSWORD_SEEN);
        }
    }

    // Keycloak makes acr of these.
    private static void forgetLevel(AuthenticationSessionModel authSession) {
        authSession.removeAuthNote(Constants.LEVEL_OF_AUTHENTICATION);
        authSession.removeAuthNote(Constants.LOA_MAP);
        if (authSession.getUserSessionNotes().containsKey(Constants.LOA_MAP)) {
            authSession.setUserSessionNote(Constants.LOA_MAP, "{}");
        }
    }

    private static List<String> checkedTypes(AuthenticationSessionModel authSession) {
        String note = authSession.getAuthNote(AuthenticationProcessor.AUTHN_CREDENTIALS);
        return note == null ? List.of() : TYPES.get(note, first -> AuthenticatorUtil.getAuthnCredentials(authSession));
    }

    private static int seen(AuthenticationSessionModel authSession) {
        return Integer.parseInt(Objects.requireNonNullElse(authSession.getAuthNote(SEEN), "0"));
    }

    private static void markSeen(AuthenticationSessionModel authSession) {
        int count = checkedTypes(authSession).size();
        if (count != seen(authSession)) {
            authSession.setAuthNote(SEEN, Integer.toString(count));
        }
    }
}
