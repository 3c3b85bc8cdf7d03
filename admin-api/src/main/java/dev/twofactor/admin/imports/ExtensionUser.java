package dev.twofactor.admin.imports;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.device.Devices;
import dev.twofactor.importfile.Entry;
import dev.twofactor.importfile.Names;
import dev.twofactor.importfile.Outcome;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.methods.email.EmailMethod;
import dev.twofactor.methods.phone.PhoneMethod;
import dev.twofactor.methods.sms.SmsMethod;
import dev.twofactor.store.Account;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.util.JsonSerialization;

/** What other extensions keep for a user of this realm. It is read, and left in place. */
record ExtensionUser(String id, String name, List<Found> found) implements Arrival {
    static final List<String> USUAL_ATTRIBUTES = List.of("mobile_number", "phoneNumber");

    private static final String SMS_CREDENTIAL = "mobile-number";
    private static final String EMAIL_CREDENTIAL = "email-authenticator";

    record Found(String source, Method method, Function<Account, Device> reader) {}

    static Optional<ExtensionUser> of(Methods methods, UserModel user, List<String> attributes, NumberReader numbers) {
        PhoneMethod sms = methods.the(SmsMethod.class);
        EmailMethod email = methods.the(EmailMethod.class);
        List<Found> found = new ArrayList<>();
        user.credentialManager().getStoredCredentialsStream().forEach(credential -> {
            String source = "credential " + credential.getType();
            String data = Objects.toString(credential.getCredentialData(), "");
            if (SMS_CREDENTIAL.equals(credential.getType())) {
                found.add(new Found(
                        source, sms, account -> sms.provedDevice(account, numbers.read(numberIn(data), sms))));
            } else if (EMAIL_CREDENTIAL.equals(credential.getType())) {
                found.add(new Found(
                        source,
                        email,
                        account -> email.provedDevice(
                                account, Names.fold(account.emailAddress().orElse("")))));
            }
        });
        boolean hasProvedNumber = found.stream().anyMatch(each -> each.method().equals(sms));
        for (String attribute : attributes) {
            boolean unverified = Stream.of("Verified", "_verified")
                    .anyMatch(suffix -> "false".equalsIgnoreCase(user.getFirstAttribute(attribute + suffix)));
            user.getAttributeStream(attribute)
                    .filter(value -> value != null && !value.isBlank())
                    .forEach(value -> found.add(new Found(
                            "attribute " + attribute,
                            sms,
                            account -> fromAttribute(account, numbers.read(value, sms), unverified, hasProvedNumber))));
        }
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(new ExtensionUser(user.getId(), user.getUsername(), found));
    }

    private static Device fromAttribute(Account account, String number, boolean unverified, boolean hasProvedNumber) {
        if (unverified) {
            throw Move.refusal("The number is marked as not verified.");
        }
        Device device = Methods.of(account).the(SmsMethod.class).newDevice(account, number);
        if (hasProvedNumber && new Devices(account).twinOf(device).isEmpty()) {
            throw Move.refusal(
                    "The user's " + SMS_CREDENTIAL + " credential has another number, which is the proved one.");
        }
        return device;
    }

    private static String numberIn(String credentialData) {
        try {
            JsonNode data = JsonSerialization.mapper.readTree(credentialData);
            return data.path(data.hasNonNull("mobileNumber") ? "mobileNumber" : "mobile_number")
                    .asText("");
        } catch (JsonProcessingException e) {
            throw Move.refusal("The credential's data is not JSON.");
        }
    }

    @Override
    public Optional<UserModel> find(KeycloakSession session) {
        return Optional.ofNullable(
                session.users().getUserById(session.getContext().getRealm(), id));
    }

    @Override
    public void moveIn(Move move) {
        move.into(find(move.session()).orElseThrow(() -> Move.refusal("The user has just been deleted.")));
        found.forEach(each -> move.add(each.source(), each.method().id(), each.reader()));
    }

    @Override
    public List<Entry> refused(String why) {
        return found.stream()
                .map(each -> new Entry(
                        Outcome.NOT_IMPORTED, name, each.source(), each.method().id(), why))
                .toList();
    }
}
