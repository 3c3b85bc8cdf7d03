package dev.twofactor.login;

import dev.twofactor.method.Methods;
import dev.twofactor.rules.RuleSetting;
import dev.twofactor.rules.Rules;
import dev.twofactor.store.Account;
import dev.twofactor.store.StoredAccount;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.keycloak.events.Details;
import org.keycloak.models.ImpersonationSessionNote;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** How the user of a session signed in: what relying apps are told. Each note names the user that it is about. */
public final class SessionFacts {
    private static final String PROOF = "two-factor.proof";
    private static final String FIRST_FACTOR = "two-factor.first-factor.";
    private static final String USER_CHANGED = "two-factor.user-changed";

    /** What a first factor's note holds in format 1, in place of the user's id. */
    private static final String UNNAMED = "true";

    private final Methods methods;
    private final UserSessionModel userSession;

    public SessionFacts(KeycloakSession session, UserSessionModel userSession) {
        this.methods = Methods.of(session);
        this.userSession = userSession;
    }

    public static boolean isImpersonated(UserSessionModel userSession) {
        return userSession.getNote(ImpersonationSessionNote.IMPERSONATOR_ID.toString()) != null;
    }

    /** Whether the session may change the user's factors. */
    public boolean hasFreshProof(Account account) {
        return proof().filter(proof -> proof.isFresh(Rules.forChanges(account)) && proof.holds(account))
                .isPresent();
    }

    /** The same, in a request that has just removed the credential. */
    public boolean hadFreshProof(Account account, String removedId) {
        // The removal may have taken away the very method that it needed.
        Set<String> needed = RuleSetting.of(account.settings()).isEmpty()
                ? Set.of()
                : StoredAccount.of(account).with(Rules::forChanges).orElse(Set.of());
        return proof().filter(proof -> proof.isFresh(needed))
                .map(Proof::grounds)
                .filter(grounds -> grounds.hold(account, removedId))
                .isPresent();
    }

    /** After the session has itself removed a credential, which takes nothing from it. */
    public void renew(Account account) {
        proof().ifPresent(proof -> keep(proof.renewed(account)));
    }

    /** RFC 8176 values. A remembered browser adds none. */
    public List<String> amr() {
        List<String> values = new ArrayList<>();
        if (began(FirstFactor.PASSWORD)) {
            values.add("pwd");
        }
        proof().filter(proof -> !proof.isRemembered()).ifPresent(proof -> {
            values.addAll(proof.method().amr());
            if (!proof.amrOfKey().isEmpty()) {
                values.add(proof.amrOfKey());
            }
            if (!values.contains("mfa") && isSecondThing(proof)) {
                values.add("mfa");
            }
        });
        return values;
    }

    /** The members of the {@code two_factor} claim. */
    public Map<String, Object> twoFactor() {
        Optional<Proof> proof = proof();
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("verified", proof.isPresent());
        proof.ifPresent(verified -> {
            members.put("method", verified.method().id());
            members.put("remembered", verified.isRemembered());
            if (verified.time() > 0) {
                members.put("time", verified.time());
            }
        });
        return members;
    }

    Optional<Proof> proof() {
        String owner = owner(userSession.getUser());
        return Optional.ofNullable(userSession.getNote(PROOF))
                .filter(note -> note.startsWith(owner) && !isImpersonated(userSession))
                .flatMap(note -> Proof.decode(note.substring(owner.length()), methods));
    }

    void keep(Proof proof) {
        userSession.setNote(PROOF, owner(userSession.getUser()) + proof.encode());
    }

    boolean restsOnMailbox() {
        return began(FirstFactor.MAILBOX) && !began(FirstFactor.PASSWORD) && !began(FirstFactor.MACHINE);
    }

    static void noteProof(AuthenticationSessionModel authSession, Optional<Proof> proof) {
        String owner = owner(authSession.getAuthenticatedUser());
        authSession.setUserSessionNote(
                PROOF, proof.map(verified -> owner + verified.encode()).orElse("none"));
    }

    static void noteFirstFactors(AuthenticationSessionModel authSession, List<FirstFactor> factors) {
        String userId = authSession.getAuthenticatedUser().getId();
        factors.forEach(factor -> authSession.setUserSessionNote(FIRST_FACTOR + factor, userId));
        if (KeycloakSteps.changedUser(authSession)) {
            authSession.setUserSessionNote(USER_CHANGED, "true");
        }
    }

    private boolean isSecondThing(Proof proof) {
        if (proof.kind() == Proof.Kind.PASSKEY || began(FirstFactor.PASSWORD) || began(FirstFactor.MACHINE)) {
            return true;
        }
        if (began(FirstFactor.MAILBOX) || began(FirstFactor.OTHER)) {
            return !proof.restsOnMailbox();
        }
        return userSession.getNote(Details.IDENTITY_PROVIDER) != null && userSession.getNote(USER_CHANGED) == null;
    }

    private boolean began(FirstFactor factor) {
        String owner = userSession.getNote(FIRST_FACTOR + factor);
        return UNNAMED.equals(owner) || userSession.getUser().getId().equals(owner);
    }

    private static String owner(UserModel user) {
        return user.getId() + "|";
    }
}
