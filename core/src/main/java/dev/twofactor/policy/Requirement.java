package dev.twofactor.policy;

import dev.twofactor.device.Block;
import dev.twofactor.device.Devices;
import dev.twofactor.device.Passes;
import dev.twofactor.login.MfaRequest;
import dev.twofactor.method.Can;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Vouched;
import dev.twofactor.rules.RuleSetting;
import dev.twofactor.rules.Rules;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import java.util.List;
import org.keycloak.models.ClientModel;

/** The one answer to whether this user, with this evidence, may have a token for this client. */
public final class Requirement {
    private static final Rules NO_RULES = new Rules(List.of());

    private final Account account;
    private final ClientModel client;
    private final Rules rules;
    private final Devices devices;

    public Requirement(Account account, ClientModel client) {
        this.account = account;
        this.client = client;
        this.rules = Rules.covering(account, client);
        this.devices = new Devices(account);
    }

    public Rules rules() {
        return rules;
    }

    public boolean coversUser() {
        return !rules.isEmpty() || new Policy(account).requires(client);
    }

    public Decision decide(Evidence evidence) {
        if (new Block(account).isSet() && !evidence.isResetting()) {
            return Decision.BLOCKED;
        }
        if (!rules.isEmpty() && ways().isEmpty()) {
            return Decision.UNMEETABLE;
        }
        if (evidence.isByPass()) {
            return Decision.MUST_ENROL;
        }
        boolean wantsMfa = evidence.mfaRequest() != MfaRequest.NONE;
        if (evidence.meets(rules) && !(evidence.isRemembered() && (wantsMfa || hasPass()))) {
            return Decision.PROVED;
        }
        if (hasPass()) {
            return Decision.HAS_PASS;
        }
        return rules.isEmpty() ? withoutRules(evidence, wantsMfa) : underRules(evidence);
    }

    /** Whether the user holds a device that the rules take. */
    public boolean holdsWhatCounts() {
        return devices.all().stream()
                .anyMatch(device -> rules.take(device.method().id()));
    }

    public boolean hasPass() {
        return new Passes(account).live().isPresent();
    }

    /** An admin who puts an enrolment action on the user lets them in to enrol, even under {@code deny}. */
    boolean wasAskedToEnrol(Evidence evidence) {
        return evidence.askedByAdmin().stream()
                .anyMatch(action -> action.equals(Settings.HOLDER)
                        || Methods.of(account)
                                .primary()
                                .anyMatch(method -> method.addActionId().equals(action)
                                        || (method instanceof Can.ShareWithKeycloak shared
                                                && shared.keycloakAction().equals(action))));
    }

    boolean denies(Evidence evidence) {
        return account.settings().get(PolicySettings.WHEN_NOT_ENROLLED).equals("deny") && !wasAskedToEnrol(evidence);
    }

    private Decision withoutRules(Evidence evidence, boolean wantsMfa) {
        boolean enabled = devices.isEnabled();
        boolean exempt = (Policy.exempts(account.settings(), client) || evidence.isFromExemptNetwork())
                && !evidence.mayTakeOver();
        if (exempt && !(wantsMfa && enabled) && evidence.mfaRequest() != MfaRequest.DEMAND) {
            return Decision.EXEMPT;
        }
        if (enabled) {
            return evidence.resumesSignUp() ? Decision.EXEMPT : Decision.HAS_DEVICE;
        }
        boolean covered = coversUser();
        if (covered && denies(evidence)) {
            return evidence.mfaRequest() == MfaRequest.DEMAND ? Decision.NO_MFA : Decision.NOT_ENROLLED;
        }
        if (covered && !evidence.hasPutOff()) {
            return Decision.MUST_ENROL;
        }
        return evidence.mfaRequest() == MfaRequest.DEMAND ? Decision.NO_MFA : Decision.NOT_COVERED;
    }

    private Decision underRules(Evidence evidence) {
        if (holdsWhatCounts()) {
            return evidence.resumesSignUp() ? Decision.EXEMPT : Decision.HAS_DEVICE;
        }
        boolean hasPasskey = account.passkeys() > 0
                && Methods.of(account).that(Can.TakePasskeys.class).anyMatch(method -> rules.take(method.id()));
        if (hasPasskey || ways().equals(List.of(Vouched.ID))) {
            return Decision.ELSEWHERE;
        }
        if (denies(evidence)) {
            return Decision.NOT_ENROLLED;
        }
        if (evidence.resumesSignUp()) {
            return Decision.EXEMPT;
        }
        return devices.isEnabled() && !evidence.meets(NO_RULES) ? Decision.WEAKER_FIRST : Decision.MUST_ENROL;
    }

    private List<String> ways() {
        return RuleSetting.waysToMeet(rules.all(), Methods.of(account));
    }
}
