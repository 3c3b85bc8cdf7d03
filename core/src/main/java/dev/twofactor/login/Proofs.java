package dev.twofactor.login;

import dev.twofactor.device.Devices;
import dev.twofactor.device.RememberedBrowser;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Method;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.method.SentCodes;
import dev.twofactor.store.Account;
import dev.twofactor.store.Notes;
import dev.twofactor.store.Stamps;
import java.util.List;
import java.util.Optional;
import org.keycloak.models.UserSessionModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** What a login has proved of its user: by our steps, by Keycloak's own, or earlier in its SSO session. */
public final class Proofs {
    private static final String PROOF = "proof";
    private static final String STAMP = "stamp";
    private static final String BY_COOKIE = "by-cookie";
    private static final String ENROLLED = "enrolled";
    private static final String NOT_ASKED = "not-asked";

    private final Login login;
    private final Account account;
    private final KeycloakSteps keycloakSteps;

    Proofs(Login login) {
        this.login = login;
        this.account = login.account();
        this.keycloakSteps = new KeycloakSteps(login);
    }

    public boolean isVerified() {
        return current().isPresent();
    }

    /** The method that the user proved, where a remembered browser did not stand in for it. */
    public Optional<Method> provedMethod() {
        return current().filter(proof -> !proof.isRemembered()).map(Proof::method);
    }

    public boolean isByPasskey() {
        return current().filter(proof -> proof.kind() == Proof.Kind.PASSKEY).isPresent();
    }

    public boolean isFresh() {
        return current().filter(Proof::isFresh).isPresent();
    }

    /** Whether the user may change their factors: they have none to prove, or proved one in the last five minutes. */
    public boolean allowChanges() {
        return isFresh()
                || ((!new Devices(account).isEnabled() || login.origin().setsUpAccount()) && !areVoid());
    }

    /** Whether something outside the login took its grounds: a new password, a sign-out, or the end of its device. */
    public boolean areVoid() {
        Notes notes = login.notes();
        return notes.get(STAMP)
                        .filter(stamp -> !stamp.equals(Stamps.ofProof(account))
                                || !account.user().isEnabled())
                        .isPresent()
                || held().filter(proof -> !proof.holds(account)).isPresent()
                || (notes.has(BY_COOKIE) && login.ssoSession().isEmpty());
    }

    /** From here on the login stands or falls with the account's password and sessions. */
    public void stamp() {
        if (!login.notes().has(STAMP)) {
            login.notes().set(STAMP, Stamps.ofProof(account));
        }
    }

    /** After this login has itself changed the password or removed a credential, which takes nothing from it. */
    public void renew() {
        login.notes().set(STAMP, Stamps.ofProof(account));
        held().map(proof -> proof.renewed(account)).ifPresent(proof -> {
            keep(proof);
            login.ssoSession().ifPresent(session -> login.factsOf(session).keep(proof));
        });
    }

    /** For a user who gets past the flow's second factor unasked, and must not keep that pass once they have a device. */
    public void noteNotAsked() {
        if (!login.notes().has(NOT_ASKED)) {
            login.notes().mark(NOT_ASKED);
        }
    }

    /** Whether such a user has a device by now. */
    public boolean isOverdue() {
        return login.notes().has(NOT_ASKED) && new Devices(account).anyChosen();
    }

    public void provedWith(Device device) {
        keep(Proof.by(device));
    }

    /** A new device proves the login that added it, even where both rest on one mailbox. */
    public void enrolledWith(Device device) {
        login.notes().mark(ENROLLED);
        provedWith(device);
    }

    public boolean hasEnrolled() {
        return login.notes().has(ENROLLED);
    }

    /** For the request of the link that verified the address: where that turned automatic email on, it is the code. */
    public void verifiedAddress() {
        if (login.origin().hasFinishedFlow() && !isVerified() && !new Devices(account).anyChosen()) {
            login.usableDevices().stream().filter(Device::isAutomaticMailbox).forEach(this::provedWith);
        }
    }

    public void rememberedBy(RememberedBrowser browser) {
        if (held().isEmpty()) {
            keep(new Proof(
                    browser.method(),
                    browser.deviceId(),
                    Proof.Kind.REMEMBERED,
                    browser.created().getEpochSecond(),
                    Grounds.ofLasting(account, browser.deviceId())));
        }
    }

    /** Adds to Keycloak's list of the credential types used, without that passing for a step of its own later. */
    public void tellKeycloakOf(String credentialType) {
        keycloakSteps.add(credentialType);
    }

    /** Writes the state of things to the user's session, for the mappers, and to the login's event. */
    public void publish() {
        AuthenticationSessionModel authSession = login.authSession();
        Optional<Proof> proof = current();
        // A login by cookie that proved nothing leaves a session without a proof alone: another tab may be verifying
        // it.
        if (proof.isPresent()
                || login.ssoSession()
                        .filter(session -> login.factsOf(session).proof().isEmpty())
                        .isEmpty()) {
            SessionFacts.noteProof(authSession, proof);
        }
        SessionFacts.noteFirstFactors(
                authSession, areVoid() ? List.of() : login.origin().factors());
        proof.filter(verified -> verified.method() instanceof SentCodeMethod)
                .flatMap(verified -> SentCodes.carrier(login.notes()))
                .ifPresent(gateway -> login.event().ifPresent(event -> event.detail(Proof.GATEWAY_DETAIL, gateway)));
        proof.ifPresent(verified -> login.event()
                .ifPresent(event -> event.detail(
                                Proof.METHOD_DETAIL, verified.method().id())
                        .detail(Proof.DEVICE_DETAIL, verified.deviceId())
                        .detail(Proof.REMEMBERED_DETAIL, Boolean.toString(verified.isRemembered()))));
    }

    void catchUp(Form checked) {
        keycloakSteps
                .catchUp(new CheckedRequest(account, checked))
                .filter(proof -> !login.isTimedOut())
                .ifPresent(this::keep);
        login.origin().catchUp();
        login.ssoSession().ifPresent(this::adopt);
        if (!login.notes().has(STAMP)
                && (login.notes().has(BY_COOKIE) || !login.origin().factors().isEmpty())) {
            stamp();
        }
    }

    // The login holds a copy, so that it notices when the proof that it leant on ends.
    private void adopt(UserSessionModel session) {
        if (!login.notes().has(BY_COOKIE)) {
            login.notes().mark(BY_COOKIE);
        }
        login.factsOf(session)
                .proof()
                .filter(proof -> held().map(proof::isBetterThan).orElse(true) && proof.holds(account))
                .ifPresent(proof -> login.notes().set(PROOF, proof.encode()));
    }

    private Optional<Proof> current() {
        return held().filter(proof -> !areVoid() && (!login.origin().restsOnMailbox() || addsToMailbox(proof)));
    }

    private boolean addsToMailbox(Proof proof) {
        return !proof.isRemembered() && (!proof.restsOnMailbox() || hasEnrolled());
    }

    private void keep(Proof proof) {
        stamp();
        login.notes().set(PROOF, proof.encode());
        publish();
    }

    private Optional<Proof> held() {
        return login.notes().get(PROOF).flatMap(note -> Proof.decode(note, login.methods()));
    }
}
