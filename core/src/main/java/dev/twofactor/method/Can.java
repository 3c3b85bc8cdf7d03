package dev.twofactor.method;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import dev.twofactor.text.Words;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.keycloak.models.KeycloakSession;

/** What only some methods can do. The rest of the product asks for these, and never for a method by name. */
public final class Can {
    private Can() {}

    /** Sends to a number. Devices with one number share a wait, whichever their methods. */
    public interface ReachPhone extends SentCodeMethod {
        /** In E.164. Throws a {@link Refusal} for a number that the realm does not send to. */
        String readNumber(String typed, Settings settings);

        String mask(String number);

        /** Its ISO 3166 code. */
        String countryOf(String number);
        /** Applies no limit, and returns the provider's answer. */
        String deliver(KeycloakSession session, Words words, String gateway, String number, String code)
                throws GatewayException;
    }

    /** Sends to a mailbox, and so adds nothing to a mailed link. */
    public interface ReachMailbox extends SentCodeMethod {
        /** Whether the account's address is a factor as soon as it is verified. */
        boolean followsAddress(Settings settings);
    }

    /** Has stored credentials that may stop counting. */
    public interface Lapse extends Method {
        boolean isInForce(Device device);
    }

    /** Gives a user a device that has no stored credential. */
    public interface Imply extends Method {
        Optional<Device> impliedDevice(Account account);

        /** Whether a stored device of this method takes the implied one's place. */
        default boolean replaces(Device stored, Device implied) {
            return true;
        }
    }

    /** Implies a device because of the settings, so that it would come back if it were removed. */
    public interface BeAutomatic extends Imply {
        boolean isAutomatic(Device device);
        /** For an admin who tries to remove it. */
        String whyAutomatic();
        /** Stores or drops the copy that Keycloak must see to offer the step. */
        void tidy(Account account);
    }

    /** Is a way in for someone who has lost their device. Alone it does not turn two-factor on. */
    public interface StandIn extends Method {
        Tokens tokensOf(Account account);
    }

    /** Is issued by an admin, and leads to the wizard. It is no device. */
    public interface Admit extends Lapse {
        /** Stores a new one in place of any other, and returns it this once. */
        String issue(Account account, Instant expires);

        Instant expiryOf(Device pass);
    }

    /** Uses a credential type of Keycloak's, which Keycloak's own steps check and its own action adds. */
    public interface ShareWithKeycloak extends Method {
        List<String> keycloakSteps();

        String keycloakAction();
        /** The one of these devices that such a step has accepted in this form. */
        Optional<Device> usedIn(Form form, List<Device> devices);
    }

    /** Speaks for Keycloak's passkeys too. */
    public interface TakePasskeys extends ShareWithKeycloak {
        /** Whether the key says that a PIN or a finger unlocked it. */
        boolean verifiedUser(Form form);

        /** The RFC 8176 value for the kind of key that gave this form: in hardware, or synced. */
        Optional<String> amrOfKey(Form form);
    }

    /** Has answers that say which device gave them. */
    public interface TellItsDevice extends Method {
        boolean isFrom(Device device, Answer answer);

        default boolean isEmpty(Answer answer) {
            return answer.code().isBlank();
        }
    }

    /** Has devices that an admin can add without a proof. */
    public interface BeAddedByAdmin extends Method {
        /** A member of the REST body, and what it holds in a few words. */
        record Field(String name, String holds) {}

        Optional<Field> adminField();
        /** Throws a {@link Refusal} for a value that will not do. */
        Device newDevice(Account account, String value);
    }

    /** Needs no page, so the password grant takes it. */
    public interface AnswerGrant extends Method {
        /** Such as "a backup token". */
        String answerInWords();

        default boolean looksLikeAnswer(String typed) {
            return false;
        }
    }

    /** Has something to tell {@code doctor}. */
    public interface BeExamined extends Method {
        List<Finding> findings(KeycloakSession session, Settings settings);
        /** Its message finishes "3 users have …". */
        default Optional<Finding> faultOf(Device device) {
            return Optional.empty();
        }
    }
}
