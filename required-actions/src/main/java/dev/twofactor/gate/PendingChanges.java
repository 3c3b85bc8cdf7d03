package dev.twofactor.gate;

import dev.twofactor.device.Devices;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.login.Login;
import dev.twofactor.method.Can;
import dev.twofactor.page.Dialog;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.policy.RemovalRule;
import dev.twofactor.settings.Actions;
import dev.twofactor.store.Account;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.keycloak.models.Constants;
import org.keycloak.models.RequiredActionProviderModel;

/** What Keycloak's own actions are about to do in this login. They ask for no second factor, so it is asked for them. */
public final class PendingChanges {
    private static final String DELETE_CREDENTIAL = "delete_credential";

    private static final Set<String> ADD_OTHER_FACTOR =
            Set.of("configure_recovery_authn_codes", "webauthn-register-passwordless");

    private final Login login;
    private final Account account;
    private final Optional<String> askedByApp;

    public PendingChanges(Login login) {
        this.login = login;
        this.account = login.account();
        this.askedByApp = Optional.ofNullable(login.authSession().getClientNote(Constants.KC_ACTION));
    }

    /** What the user must get past before those actions may run. */
    public Optional<Dialog> obstacle() {
        if (requested().isEmpty() && !anyRequired()) {
            return Optional.empty();
        }
        if (login.isImpersonated()) {
            return Optional.of(DeadEnd.because("impersonated"));
        }
        if (removesLastRequiredDevice()) {
            return Optional.of(DeadEnd.because("lastDevice"));
        }
        if (addsWhatIsNotOffered()) {
            return Optional.of(DeadEnd.because("notOffered"));
        }
        if (addsFactorUnasked() && new Enforcement(login).forbidsEnrolment()) {
            return Optional.of(DeadEnd.refusal(login));
        }
        return login.proofs().allowChanges() ? Optional.empty() : Optional.of(new Reproof(login));
    }

    /** The action that an app asked for, if it is sensitive. */
    public Optional<String> requested() {
        return askedByApp.filter(action -> isSensitive(action) || action.equals(Actions.VERIFY));
    }

    /** Whether one that the user cannot cancel is sensitive. */
    public boolean anyRequired() {
        return LinkHold.isHeld(login) || required().anyMatch(this::isSensitive);
    }

    private Stream<String> required() {
        return Stream.concat(
                account.user().getRequiredActionsStream(), login.authSession().getRequiredActions().stream());
    }

    private boolean removesLastRequiredDevice() {
        return askedByApp.filter(DELETE_CREDENTIAL::equalsIgnoreCase).isPresent()
                && RemovalRule.isLastRequired(
                        account, credentialToDelete(), login.authSession().getClient());
    }

    // An admin or a flow that demands Keycloak's page has the last word, and an app has not.
    private boolean addsWhatIsNotOffered() {
        return askedByApp
                .filter(action -> required().noneMatch(action::equals))
                .flatMap(action -> methodAddedBy(providerOf(action)))
                .map(method -> account.realm().getRequiredActionProviderByAlias(method.addActionId()))
                .filter(ours -> !ours.isEnabled())
                .isPresent();
    }

    private Optional<Can.ShareWithKeycloak> methodAddedBy(String provider) {
        return login.methods()
                .that(Can.ShareWithKeycloak.class)
                .filter(method -> method.keycloakAction().equalsIgnoreCase(provider))
                .findFirst();
    }

    private boolean addsFactor(String provider) {
        return ADD_OTHER_FACTOR.contains(provider) || methodAddedBy(provider).isPresent();
    }

    private boolean addsFactorUnasked() {
        List<String> askedByAdmin = login.origin().askedByAdmin();
        return Stream.concat(askedByApp.stream(), required())
                .anyMatch(action -> addsFactor(providerOf(action)) && !askedByAdmin.contains(action));
    }

    private boolean isSensitive(String alias) {
        String action = providerOf(alias);
        return switch (action) {
            case "idp_link", "delete_account" -> true;
            case DELETE_CREDENTIAL ->
                account.credentials(RememberedBrowsers.TYPE).stream()
                        .noneMatch(browser -> browser.getId().equals(credentialToDelete()));
            case "update_email" -> new Devices(account).followAddress();
            // These pages have a field for the address. After a mailed link, only a change to it is refused.
            case "update_profile", "verify_profile" ->
                new Devices(account).followAddress() && !login.origin().restsOnMailbox();
            case "verify_email" ->
                new Devices(account).followAddress() && !account.user().isEmailVerified();
            case "update_password" ->
                login.origin().mayResetPassword() && !login.origin().isInvitation();
            default -> addsFactor(action);
        };
    }

    /** In lower case. Empty for an action that will not run. */
    private String providerOf(String alias) {
        RequiredActionProviderModel model = account.realm().getRequiredActionProviderByAlias(alias);
        return model == null || !model.isEnabled() ? "" : model.getProviderId().toLowerCase(Locale.ROOT);
    }

    private String credentialToDelete() {
        return Objects.requireNonNullElse(login.authSession().getClientNote(Constants.KC_ACTION_PARAMETER), "");
    }
}
