package dev.twofactor.policy;

import dev.twofactor.device.RememberedBrowser;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.login.Login;
import dev.twofactor.login.MfaRequest;
import dev.twofactor.method.Device;
import dev.twofactor.method.Methods;
import dev.twofactor.rules.Rules;
import dev.twofactor.settings.Actions;
import dev.twofactor.store.Account;
import dev.twofactor.store.Ledger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.keycloak.common.util.Time;
import org.keycloak.services.managers.AuthenticationManager;

/** Holds a login to its {@link Requirement}. */
public final class Enforcement {
    private static final String GRACE = "grace";
    private static final String STARTED_AT = "startedAt";
    private static final String PUT_OFF = "two-factor.setup-put-off";

    private final Login login;
    private final Account account;
    private final Requirement requirement;
    private final Evidence evidence;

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
        this.requirement = new Requirement(account, login.authSession().getClient());
        this.evidence =
                new LoginEvidence(login, () -> isPutOff() && !graceLeft().isZero());
    }

    public boolean coversUser() {
        return requirement.coversUser();
    }

    public Rules rules() {
        return requirement.rules();
    }

    /** At the end of the login. Without the gate, a flow that let the user pass has the last word unless the policy has. */
    public Demand demand() {
        boolean endsWithoutSession = login.origin().isMailed()
                && !login.proofs().isByPass()
                && login.authSession().getAuthNote(AuthenticationManager.END_AFTER_REQUIRED_ACTIONS) != null;
        Demand demand = endsWithoutSession ? Demand.NOTHING : demandOfStep();
        return demand == Demand.PROOF && flowHasLastWord() ? Demand.NOTHING : demand;
    }

    /** Where a flow has a step that asks. */
    public Demand demandOfStep() {
        return decision().demand();
    }

    public Decision decision() {
        if (login.isImpersonated()) {
            return evidence.mfaRequest() == MfaRequest.DEMAND ? Decision.NO_MFA : Decision.EXEMPT;
        }
        return requirement.decide(evidence);
    }

    /** What to offer for {@link Demand#PROOF}: the devices that count, or any if none does. */
    public List<Device> devicesToAsk() {
        boolean narrowed = !rules().isEmpty() && requirement.holdsWhatCounts();
        return login.usableDevices().stream()
                .filter(device -> !narrowed || rules().take(device.method().id()) || Methods.isPass(device.method()))
                .toList();
    }

    /** Whether a flow's steps, which go by the user's credentials, would offer the wrong thing. */
    public boolean needsOwnPage() {
        return requirement.hasPass()
                || (!rules().isEmpty()
                        && devicesToAsk().size() < login.usableDevices().size());
    }

    /** Whether only an admin may give the user their first device, whatever this login is for. */
    public boolean forbidsEnrolment() {
        return requirement.denies(evidence)
                && !login.devices().isEnabled()
                && !login.proofs().isByPasskey()
                && !login.proofs().isByPass()
                && !requirement.hasPass()
                && coversUser();
    }

    /** Lets the request's cookie stand in for a proof, where it may. Returns whether it does. */
    public boolean honourRememberedBrowser() {
        new RememberedBrowsers(account).dropEnded();
        Optional<RememberedBrowser> browser = new RememberedBrowsers(account)
                .recognise()
                .filter(recognised -> !login.origin().mayTakeOver()
                        && !requirement.hasPass()
                        && evidence.mfaRequest() == MfaRequest.NONE)
                .filter(recognised -> rules().take(
                                recognised.method().id(),
                                Duration.ofSeconds(Time.currentTime()
                                        - recognised.created().getEpochSecond()),
                                true));
        browser.ifPresent(login.proofs()::rememberedBy);
        return browser.isPresent() && demandOfStep() != Demand.PROOF;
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

    /** None before it has started, and none under a rule or after a pass. */
    public Duration graceLeft() {
        if (!rules().isEmpty() || login.proofs().isByPass()) {
            return Duration.ZERO;
        }
        long elapsed = Time.currentTimeMillis() - account.ledger().get(GRACE, STARTED_AT);
        Duration left = account.settings().get(PolicySettings.GRACE_PERIOD).minusMillis(elapsed);
        return left.isNegative() ? Duration.ZERO : left;
    }

    /** For the rest of this session, so that its other apps and silent renewals are not interrupted. */
    public void putOff() {
        login.authSession().setUserSessionNote(PUT_OFF, account.user().getId());
    }

    public boolean wasAskedToEnrol() {
        return requirement.wasAskedToEnrol(evidence);
    }

    private boolean flowHasLastWord() {
        return !Actions.isEnabled(account.realm(), Actions.GATE)
                && !login.origin().mayHaveSkippedSteps()
                && !login.proofs().isOverdue()
                && !coversUser()
                && !requirement.hasPass()
                && evidence.mfaRequest() == MfaRequest.NONE;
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
