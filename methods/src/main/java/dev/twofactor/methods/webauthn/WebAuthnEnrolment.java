package dev.twofactor.methods.webauthn;

import dev.twofactor.device.CredentialNames;
import dev.twofactor.device.Devices;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Method;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.policy.DeviceChanges;
import dev.twofactor.store.Account;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.keycloak.WebAuthnConstants;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionContextResult;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;

/** Our page around Keycloak's own registration, which holds the key against the realm's policy and stores it. */
final class WebAuthnEnrolment implements Dialog {

    private static final Logger LOG = Logger.getLogger(WebAuthnEnrolment.class);

    private final Login login;
    private final Method method;
    private final Account account;

    WebAuthnEnrolment(Login login, Method method) {
        this.method = method;
        this.login = login;
        this.account = login.account();
    }

    @Override
    public Page show() {
        String name = account.words().say(method.nameKey());
        return Page.named("add-webauthn")
                .with("options", new Ceremony(account, login.authSession()).creationOptions())
                .with("label", new CredentialNames(account).unique(name, method.credentialType()));
    }

    @Override
    public Optional<Page> answer(Form form) {
        if (new Devices(account).isFull()) {
            return Optional.of(show().error("twoFactorTooManyDevices"));
        }
        if (form.text(WebAuthnConstants.ATTESTATION_OBJECT).isEmpty()) {
            return Optional.of(show().error("twoFactorMissing.webauthn"));
        }
        Set<String> before = new Devices(account).all().stream().map(Device::id).collect(Collectors.toSet());
        Optional<Device> added = register()
                ? new Devices(account)
                        .all().stream()
                                .filter(device -> !before.contains(device.id()))
                                .findFirst()
                : Optional.empty();
        added.ifPresent(DeviceChanges.byUser(login)::added);
        return added.isPresent() ? Optional.empty() : Optional.of(show().error("twoFactorKeyRefused"));
    }

    private boolean register() {
        KeycloakSession session = account.session();
        RequiredActionFactory factory = (RequiredActionFactory) session.getKeycloakSessionFactory()
                .getProviderFactory(RequiredActionProvider.class, method.addActionId());
        RequiredActionContextResult context = new RequiredActionContextResult(
                login.authSession(),
                account.realm(),
                login.newEvent().event(EventType.CUSTOM_REQUIRED_ACTION),
                session,
                session.getContext().getHttpRequest(),
                account.user(),
                factory);
        try {
            factory.create(session).processAction(context);
        } catch (RuntimeException e) {
            // Keycloak decodes the fields before it starts to catch.
            LOG.debugf(
                    "A security key's registration could not be read: %s",
                    e.getClass().getName());
        }
        return context.getStatus() == RequiredActionContext.Status.SUCCESS;
    }
}
