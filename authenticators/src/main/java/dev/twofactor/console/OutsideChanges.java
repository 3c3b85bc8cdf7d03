package dev.twofactor.console;

import dev.twofactor.device.Block;
import dev.twofactor.device.Devices;
import dev.twofactor.login.Login;
import dev.twofactor.policy.DeviceChanges;
import dev.twofactor.settings.Actions;
import dev.twofactor.spi.GlobalListener;
import dev.twofactor.store.Account;
import dev.twofactor.store.StoredAccount;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycloak.credential.CredentialModel;
import org.keycloak.events.Details;
import org.keycloak.events.Event;
import org.keycloak.events.EventType;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.credential.PasswordCredentialModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Hears what Keycloak's own actions and APIs do to the ways into an account. Their events are the only hook there is. */
final class OutsideChanges implements GlobalListener.Listener {
    private static final Pattern CREDENTIAL_PATH = Pattern.compile("users/([^/]+)/credentials/([^/]+)/?");
    private static final Pattern PASSWORD_PATH = Pattern.compile("users/([^/]+)/reset-password/?");

    private final KeycloakSession session;

    OutsideChanges(KeycloakSession session) {
        this.session = session;
    }

    @Override
    public void onEvent(Event event) {
        Map<String, String> details = Objects.requireNonNullElse(event.getDetails(), Map.of());
        Consumer<Account> followUp = switch (event.getType()) {
            case LOGIN -> ConsentedLogin.is(event) ? account -> ConsentedLogin.reportProof(account, event) : null;
            case REGISTER -> details.containsKey(Details.IDENTITY_PROVIDER) ? null : OutsideChanges::registered;
            case UPDATE_PROFILE, VERIFY_PROFILE ->
                details.containsKey(Details.PREVIOUS_EMAIL) || details.containsKey(Details.UPDATED_EMAIL)
                        ? this::addressChanged
                        : null;
            case FEDERATED_IDENTITY_LINK -> this::linked;
            case UPDATE_CREDENTIAL, REMOVE_CREDENTIAL ->
                details.containsKey(DeviceChanges.CHANGED_METHOD)
                        ? null
                        : account -> credentialChanged(account, event.getType(), details);
            default -> null;
        };
        if (followUp != null) {
            account(event.getUserId()).ifPresent(followUp);
        }
    }

    @Override
    public void onEvent(AdminEvent event, boolean includeRepresentation) {
        String resource = Objects.requireNonNullElse(event.getResourcePath(), "");
        Matcher password = PASSWORD_PATH.matcher(resource);
        if (password.matches()) {
            account(password.group(1)).map(CredentialChanges::new).ifPresent(CredentialChanges::passwordSetByAdmin);
        }
        Matcher path = CREDENTIAL_PATH.matcher(resource);
        if (path.matches() && AccountApi.isDeleting(session)) {
            Map<String, String> details = Objects.requireNonNullElse(event.getDetails(), Map.of());
            String id = path.group(2);
            account(path.group(1))
                    .ifPresent(account -> new CredentialChanges(account)
                            .removed(
                                    Optional.ofNullable(details.get(Details.CREDENTIAL_TYPE))
                                            .orElseGet(() -> typeBeforeRemoval(account, id)),
                                    id));
        }
    }

    /** Before 26.7 the admin event does not say. The removal is not committed yet, so another transaction still sees it. */
    private static String typeBeforeRemoval(Account account, String credentialId) {
        return StoredAccount.of(account).with(Account::credentials).orElse(List.of()).stream()
                .filter(credential -> credential.getId().equals(credentialId))
                .map(CredentialModel::getType)
                .findFirst()
                .orElse("");
    }

    private static void registered(Account account) {
        Requester.of(account).login().ifPresent(login -> login.origin().noteRegistered());
    }

    private static void credentialChanged(Account account, EventType change, Map<String, String> details) {
        String type = details.getOrDefault(Details.CREDENTIAL_TYPE, "");
        CredentialChanges changes = new CredentialChanges(account);
        if (type.equals(PasswordCredentialModel.TYPE)) {
            changes.passwordChanged();
            Requester.of(account).login().ifPresent(login -> {
                login.proofs().renew();
                if (login.origin().isMailed()
                        && (login.proofs().provedMethod().isPresent()
                                || !login.devices().isEnabled())) {
                    new Block(account).lift();
                }
            });
        } else if (changes.isFactor(type) && change == EventType.UPDATE_CREDENTIAL) {
            Requester.of(account).login().ifPresent(login -> changes.added(login, type));
        } else if (changes.isFactor(type)) {
            changes.removedBy(
                    Requester.of(account),
                    type,
                    details.getOrDefault(
                            Details.CREDENTIAL_ID, details.getOrDefault(Details.SELECTED_CREDENTIAL_ID, "")));
        }
    }

    // The change itself may have ended the automatic device, so what counts is the account as it was.
    private void addressChanged(Account account) {
        if (!new Devices(account).addressIsFactor()) {
            return;
        }
        Requester user = Requester.of(account);

        boolean allowed = user.hasFreshProof()
                || user.login().filter(login -> login.origin().isInvitation()).isPresent()
                || !StoredAccount.of(account)
                        .with(before -> new Devices(before).isEnabled())
                        .orElse(false);
        if (!allowed) {
            new Veto(session).refuseUnproved("Codes go to this address, so changing it");
        }
    }

    private void linked(Account account) {
        AuthenticationSessionModel authSession = session.getContext().getAuthenticationSession();
        boolean guarded = Actions.isEnabled(account.realm(), Actions.GATE)
                || (authSession != null
                        && authSession.getClientNote(Constants.KC_ACTION) != null
                        && Actions.isEnabled(account.realm(), Actions.VERIFY));
        if (guarded
                && Requester.of(account).login().filter(OutsideChanges::mayLink).isEmpty()) {
            new Veto(session).refuseUnproved("Linking an identity provider");
        }
    }

    // Keycloak's older way to link runs no flow, and leans on the browser's session.
    private static boolean mayLink(Login login) {
        return login.proofs().allowChanges()
                || (!login.origin().isLinking()
                        && !login.proofs().areVoid()
                        && login.browserSession()
                                .filter(session -> login.factsOf(session).hasFreshProof(login.account()))
                                .isPresent());
    }

    /** Empty in a realm that does not use the extension. */
    private Optional<Account> account(@Nullable String userId) {
        RealmModel realm = session.getContext().getRealm();
        if (userId == null || realm == null || Actions.onGuard(realm).isEmpty()) {
            return Optional.empty();
        }
        return Optional.ofNullable(session.users().getUserById(realm, userId)).map(user -> new Account(session, user));
    }
}
