package dev.twofactor.login;

import dev.twofactor.device.Devices;
import dev.twofactor.device.LastUse;
import dev.twofactor.device.Passes;
import dev.twofactor.device.RememberedBrowser;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Method;
import dev.twofactor.rules.RuleSetting;
import dev.twofactor.rules.Rules;
import dev.twofactor.store.Account;
import dev.twofactor.store.Notes;
import dev.twofactor.store.Stamps;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.keycloak.models.UserSessionModel;

/** What a login has proved of its user: by our steps, by Keycloak's own, or earlier in its SSO session. */
public final class Proofs {
    private static final String PROOF = "proof";
    private static final String EARLIER = "earlier-proof";
    private static final String OWN = "own-proof";
    private static final Duration TO_FINISH = Duration.ofMinutes(1);
    private static final String STAMP = "stamp";
    private static final String BY_COOKIE = "by-cookie";
    private static final String ENROLLED = "enrolled";
    private static final String ADMITTED = "admitted-by-pass";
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

    /** The method that the user proved, where no remembered browser or identity provider stood in for it. */
    public Optional<Method> provedMethod() {
        return standing()
                .filter(proof -> proof.isOwnFactor() || proof.kind() == Proof.Kind.PASS)
                .map(Proof::method);
    }

    public boolean isByPasskey() {
        return standsAs(Proof.Kind.PASSKEY);
    }

    public boolean isFresh() {
        Set<String> needed = login.notes().has(ADMITTED) ? Set.of() : Rules.forChanges(account);
        return standing().stream().flatMap(this::withEarlier).anyMatch(proof -> proof.isFresh(needed));
    }

    public boolean isByPass() {
        return standsAs(Proof.Kind.PASS);
    }

    public boolean isRemembered() {
        return standsAs(Proof.Kind.REMEMBERED);
    }

    /** The method that this very login proved, and no earlier one of its session. */
    public Optional<Method> provedHere() {
        return current().filter(this::isOwn).map(Proof::method);
    }

    /** This login's own proof counts as new for a minute, or a short maxAge would ask for ever. */
    public boolean meet(Rules rules) {
        return current().stream()
                .flatMap(this::withEarlier)
                .anyMatch(proof -> rules.take(
                        proof.method().id(),
                        isOwn(proof) && proof.age().compareTo(TO_FINISH) <= 0 ? Duration.ZERO : proof.age(),
                        proof.isRemembered()));
    }

    /** Whether the user may change their factors: they have none to prove, or proved one in the last five minutes. */
    public boolean allowChanges() {
        return isFresh()
                || ((login.origin().setsUpAccount()
                                || (!login.devices().isEnabled()
                                        && Rules.forChanges(account).isEmpty()))
                        && new Passes(account).live().isEmpty()
                        && !areVoid());
    }

    /** Whether something outside the login took its grounds: a new password, a sign-out, or the end of its device. */
    public boolean areVoid() {
        return areVoidWith(held());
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
        keepOwn(Proof.by(device).withKeyOf(login.form()));
        new LastUse(account).note(device.id());
    }

    /** A new device proves the login that added it, even where both rest on one mailbox. */
    public void enrolledWith(Device device) {
        login.notes().mark(ENROLLED);
        boolean byPass = isByPass();
        Set<String> needed =
                Rules.forChanges(account); // A weaker device does not take the place of the proof that allowed it.
        if (byPass || needed.isEmpty() || needed.contains(device.method().id()) || !isFresh()) {
            provedWith(device);
        }
        if (byPass) {
            login.notes().mark(ADMITTED);
            new Passes(account).revoke();
            login.devices().makeDefault(device);
        }
    }

    /** Whether a pass let this login in to add a device, be that done or not. */
    public boolean beganWithPass() {
        return login.notes().has(ADMITTED) || isByPass();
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
                    Grounds.ofLasting(account, browser.deviceId()),
                    ""));
        }
    }

    /** Adds to Keycloak's list of the credential types used, without that passing for a step of its own later. */
    public void tellKeycloakOf(String credentialType) {
        keycloakSteps.add(credentialType);
    }

    /** For the end of a login. Keycloak's own steps are sometimes read too late in a request to write to the user, so their use is noted here. */
    public void publish() {
        new Announcement(login).make();
        held().filter(this::isOwn).ifPresent(proof -> new LastUse(account).note(proof.deviceId()));
    }

    void catchUp(Form checked) {
        keycloakSteps
                .catchUp(new CheckedRequest(account, checked))
                .filter(proof -> !login.isTimedOut())
                .ifPresent(this::keepOwn);
        login.origin().catchUp();
        TrustedProviders.proofIn(login).filter(proof -> held().isEmpty()).ifPresent(this::keep);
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
                .filter(proof -> !isByPass() && held().map(proof::isBetterThan).orElse(true) && proof.holds(account))
                .ifPresent(proof -> login.notes().set(PROOF, proof.encode()));
    }

    Optional<Proof> current() {
        return standing().filter(proof -> proof.kind() != Proof.Kind.PASS);
    }

    private Optional<Proof> standing() {
        return held().filter(this::stands);
    }

    private boolean standsAs(Proof.Kind kind) {
        return held().filter(proof -> proof.kind() == kind && stands(proof)).isPresent();
    }

    private boolean stands(Proof held) {
        return !areVoidWith(Optional.of(held)) && counts(held);
    }

    private boolean areVoidWith(Optional<Proof> held) {
        Notes notes = login.notes();
        return notes.get(STAMP)
                        .filter(stamp -> !stamp.equals(Stamps.ofProof(account))
                                || !account.user().isEnabled())
                        .isPresent()
                || held.filter(proof -> !proof.holds(account)).isPresent()
                || (notes.has(BY_COOKIE) && login.ssoSession().isEmpty());
    }

    private boolean counts(Proof proof) {
        return !login.origin().restsOnMailbox() || addsToMailbox(proof);
    }

    /** A client's rule and a change may each need another method, and the second must not undo the first. */
    private Stream<Proof> withEarlier(Proof standing) {
        return Stream.concat(
                Stream.of(standing),
                read(EARLIER)
                        .filter(proof -> proof.kind() != Proof.Kind.PASS && proof.holds(account) && counts(proof))
                        .stream());
    }

    private boolean isOwn(Proof proof) {
        return proof.isOwnFactor() && login.notes().has(OWN + "." + proof.deviceId() + "." + proof.time());
    }

    private void keepOwn(Proof proof) {
        if (!RuleSetting.of(account.settings()).isEmpty()) {
            login.notes().get(PROOF).ifPresent(note -> login.notes().set(EARLIER, note));
        }
        login.notes().mark(OWN + "." + proof.deviceId() + "." + proof.time());

        keep(proof);
    }

    private boolean addsToMailbox(Proof proof) {
        return !proof.isRemembered()
                && proof.kind() != Proof.Kind.PROVIDER
                && (!proof.restsOnMailbox() || hasEnrolled());
    }

    private void keep(Proof proof) {
        stamp();
        login.notes().set(PROOF, proof.encode());
        new Announcement(login).make();
    }

    private Optional<Proof> held() {
        return read(PROOF);
    }

    private Optional<Proof> read(String name) {
        return login.notes().get(name).flatMap(note -> Proof.decode(note, login.methods()));
    }
}
