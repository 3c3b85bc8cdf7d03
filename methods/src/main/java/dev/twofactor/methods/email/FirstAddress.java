package dev.twofactor.methods.email;

import dev.twofactor.method.Refusal;
import dev.twofactor.store.Account;
import dev.twofactor.text.TypedCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.keycloak.models.UserModel;
import org.keycloak.services.messages.Messages;
import org.keycloak.userprofile.Attributes;
import org.keycloak.userprofile.UserProfileContext;
import org.keycloak.userprofile.UserProfileProvider;

/** The address that a user who has none gives to their account, by the rules of the realm's user profile. */
public final class FirstAddress {
    private static final int LONGEST = 254;
    private static final Pattern AROUND = Pattern.compile("(?i)^(?:mailto:|<)+|>$");

    private final Account account;

    public FirstAddress(Account account) {
        this.account = account;
    }

    public boolean mayBeGiven() {
        return account.emailAddress().isEmpty() && !profileWith("").isReadOnly(UserModel.EMAIL);
    }

    /** As Keycloak stores it. Throws a {@link Refusal} if the account cannot have it. */
    @SuppressWarnings("unchecked") // Keycloak takes its listeners as generic varargs.
    public String read(String typed) {
        String address = typed.length() > LONGEST
                ? ""
                : AROUND.matcher(TypedCode.plain(typed)).replaceAll("").toLowerCase(Locale.ROOT);
        List<String> faults = new ArrayList<>();
        profileWith(address).validate(UserModel.EMAIL, fault -> faults.add(fault.getMessage()));
        if (faults.contains(Messages.EMAIL_EXISTS)) {
            throw new Refusal("twoFactorEmailTaken", "Another user has this address.");
        }
        if (address.isEmpty() || !faults.isEmpty()) {
            throw new Refusal("twoFactorEmailInvalid", "The user profile does not take this address.");
        }
        return address;
    }

    /** Once a code has proved it. */
    public void give(String address) {
        account.user().setEmail(address);
        account.user().setEmailVerified(true);
    }

    private Attributes profileWith(String address) {
        Map<String, List<String>> values = new HashMap<>(account.user().getAttributes());
        values.put(UserModel.EMAIL, List.of(address));
        return account.session()
                .getProvider(UserProfileProvider.class)
                .create(UserProfileContext.UPDATE_PROFILE, values, account.user())
                .getAttributes();
    }
}
