package dev.twofactor.verify;

import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Slots;
import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.keycloak.authentication.authenticators.util.AuthenticatorUtils;
import org.keycloak.events.Errors;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.UserLoginFailureProvider;
import org.keycloak.models.credential.OTPCredentialModel;
import org.keycloak.services.managers.BruteForceProtector;

/** Keycloak's own lock-out, and all the ways in which its versions differ about it. */
public final class BruteForceDetection {
    /** From 26.6 on, a failure counts only under one of Keycloak's own categories. */
    private static final String CATEGORY = OTPCredentialModel.TYPE;

    private static final int PARAMETERS_WITHOUT_CATEGORY = 4;
    private static final java.lang.reflect.Method FAILED_LOGIN = Stream.of(BruteForceProtector.class.getMethods())
            .filter(method -> method.getName().equals("failedLogin"))
            .max(Comparator.comparingInt(java.lang.reflect.Method::getParameterCount))
            .orElseThrow();

    private final Login login;
    private final Account account;

    BruteForceDetection(Login login) {
        this.login = login;
        this.account = login.account();
    }

    /** A reset is the way out of a lock for wrong passwords, as on a stock Keycloak, but not of one for wrong codes. */
    boolean hasLockedOut(Device device) {
        if (!appliesTo(device)) {
            return false;
        }
        String cause = AuthenticatorUtils.getDisabledByBruteForceEventError(
                protector(), account.session(), account.realm(), account.user());
        return cause != null
                && !(cause.equals(Errors.USER_TEMPORARILY_DISABLED)
                        && isReset()
                        && !wrongCodes(account).areFull());
    }

    /** Ends Keycloak's lock and its counts. */
    public static void unlock(Account account) {
        UserLoginFailureProvider failures = account.session().loginFailures();
        if (failures.getUserLoginFailure(account.realm(), account.user().getId()) != null) {
            failures.removeUserLoginFailure(account.realm(), account.user().getId());
        }
        wrongCodes(account).releaseAll();
    }

    void recordFailure(Device device) {
        if (!appliesTo(device)) {
            return;
        }
        wrongCodes(account).take(Duration.ofSeconds(account.realm().getMaxDeltaTimeSeconds()));
        KeycloakContext context = account.session().getContext();
        List<Object> arguments = new ArrayList<>(List.of(
                account.realm(),
                account.user(),
                context.getConnection(),
                context.getHttpRequest().getUri()));
        if (FAILED_LOGIN.getParameterCount() > PARAMETERS_WITHOUT_CATEGORY) {
            boolean takesSet = Set.class.equals(FAILED_LOGIN.getParameterTypes()[PARAMETERS_WITHOUT_CATEGORY]);
            arguments.add(takesSet ? Set.of(CATEGORY) : CATEGORY);
        }
        try {
            FAILED_LOGIN.invoke(protector(), arguments.toArray());
        } catch (IllegalAccessException | InvocationTargetException e) {
            throw new IllegalStateException("Keycloak's brute-force detection did not take the failure", e);
        }
    }

    /** Keycloak clears its counts when the login ends: the second one only if the login used the category. */
    void recordSuccess(Device device) {
        if (appliesTo(device)) {
            if (wrongCodes(account).isFirstTaken()) {
                wrongCodes(account).releaseAll();
            }
            login.proofs().tellKeycloakOf(CATEGORY);
        }
    }

    // A typo in the code of a device that is being added is no guess at a way in.
    private boolean appliesTo(Device device) {
        return account.realm().isBruteForceProtected() && device.isProved();
    }

    private boolean isReset() {
        return login.origin().isMailed() && login.origin().restsOnMailbox();
    }

    /** Keycloak keeps one count for passwords and codes. This is the part of it that is codes. */
    private static Slots wrongCodes(Account account) {
        return new Slots(
                new Claims(account.session()),
                "wrong-codes:" + account.user().getId() + ":",
                Math.max(1, Math.min(account.realm().getFailureFactor(), Slots.ORDERED)));
    }

    private BruteForceProtector protector() {
        return account.session().getProvider(BruteForceProtector.class);
    }
}
