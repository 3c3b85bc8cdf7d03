package dev.twofactor.policy;

import dev.twofactor.device.Devices;
import dev.twofactor.device.RememberedBrowser;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.login.Login;
import dev.twofactor.method.Can;
import dev.twofactor.settings.Actions;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import dev.twofactor.store.Ledger;
import java.time.Duration;
import java.util.Optional;
import org.keycloak.common.util.Time;
import org.keycloak.services.managers.AuthenticationManager;

/** The one answer to whether this user, with this evidence, may have a token for this client. */
public final class Enforcement {
    private static final String GRACE = "grace";
    private static final String STARTED_AT = "startedAt";
    private static final String PUT_OFF = "two-factor.setup-put-off";

    private final Login login;
    private final Account account;

    /** What stands between the login and its app. */
    public enum Demand {
        NOTHING,
        /** The user has a device, and has not proved one. */
        PROOF,
        /** The policy covers the user, who has none. */
        DEVICE,
        /** The same, where only an admin may give them one. */
        REFUSAL
    }

    public Enforcement(Login login) {
        this.login = login;
        this.account = login.account();
    }

    public boolean coversUser() {
        return new Policy(account).covers(login.authSession().getClient());
    }

    /** At the end of the login. Without the gate, a flow that let the user pass has the last word unless the policy has. */
    public Demand demand() {
        boolean endsWithoutSession = login.origin().isMailed()
                && login.authSession().getAuthNote(AuthenticationManager.END_AFTER_REQUIRED_ACTIONS) != null;
        Demand demand = endsWithoutSession ? Demand.NOTHING : demandOfStep();
        return demand == Demand.PROOF && flowHasLastWord() ? Demand.NOTHING : demand;
    }

    /** Where a flow has a step that asks. */
    public Demand demandOfStep() {
        if (login.proofs().isVerified() || login.isImpersonated() || isExempt()) {
            return Demand.NOTHING;
        }
        if (new Devices(account).isEnabled()) {
            return login.origin().resumesSignUp() ? Demand.NOTHING : Demand.PROOF;
        }
        if (forbidsEnrolment()) {
            return Demand.REFUSAL;
        }
        return !coversUser() || (isPutOff() && !graceLeft().isZero()) ? Demand.NOTHING : Demand.DEVICE;
    }

    /** Whether only an admin may give the user their first device, whatever this login is for. */
    public boolean forbidsEnrolment() {
        return account.settings().get(PolicySettings.WHEN_NOT_ENROLLED).equals("deny")
                && !new Devices(account).isEnabled()
                && !login.proofs().isByPasskey()
                && coversUser()
                && !wasAskedToEnrol();
    }

    /** Lets the request's cookie stand in for a proof, where it may. Returns whether it does. */
    public boolean honourRememberedBrowser() {
        new RememberedBrowsers(account).dropEnded();
        Optional<RememberedBrowser> browser = new RememberedBrowsers(account)
                .recognise()
                .filter(recognised -> !login.origin().mayTakeOver());
        browser.ifPresent(login.proofs()::rememberedBy);
        return browser.isPresent();
    }

    /** Starts the grace period, the first time that the user sees the wizard. */
    public void startGrace() {
        Ledger ledger = account.ledger();
        if (ledger.get(GRACE, STARTED_AT) == 0
                && !account.settings().get(PolicySettings.GRACE_PERIOD).isZero()) {
            ledger.set(GRACE, STARTED_AT, Time.currentTimeMillis());
            ledger.save();
        }
    }

    /** None before it has started. */
    public Duration graceLeft() {
        long elapsed = Time.currentTimeMillis() - account.ledger().get(GRACE, STARTED_AT);
        Duration left = account.settings().get(PolicySettings.GRACE_PERIOD).minusMillis(elapsed);
        return left.isNegative() ? Duration.ZERO : left;
    }

    /** For the rest of this session, so that its other apps and silent renewals are not interrupted. */
    public void putOff() {
        login.authSession().setUserSessionNote(PUT_OFF, account.user().getId());
    }

    /** An admin who puts an enrolment action on the user lets them in to enrol, even under {@code deny}. */
    public boolean wasAskedToEnrol() {
        return login.origin().askedByAdmin().stream()
                .anyMatch(action -> action.equals(Settings.HOLDER)
                        || login.methods()
                                .primary()
                                .anyMatch(method -> method.addActionId().equals(action)
                                        || (method instanceof Can.ShareWithKeycloak shared
                                                && shared.keycloakAction().equals(action))));
    }

    private boolean isExempt() {
        return Policy.exempts(account.settings(), login.authSession().getClient())
                && !login.origin().mayTakeOver();
    }

    private boolean flowHasLastWord() {
        return !Actions.isEnabled(account.realm(), Actions.GATE)
                && !login.origin().mayHaveSkippedSteps()
                && !login.proofs().isOverdue()
                && !coversUser();
    }

    private boolean isPutOff() {
        return account.user()
                        .getId()
                        .equals(login.authSession().getUserSessionNotes().get(PUT_OFF))
                || login.ssoSession()
                        .filter(userSession -> userSession.getNote(PUT_OFF) != null)
                        .isPresent();
    }
}
