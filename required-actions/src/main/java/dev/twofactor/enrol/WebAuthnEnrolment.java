package dev.twofactor.enrol;

import dev.twofactor.account.Account;
import dev.twofactor.device.Device;
import dev.twofactor.device.DeviceChanges;
import dev.twofactor.device.Labels;
import dev.twofactor.login.Form;
import dev.twofactor.login.Login;
import dev.twofactor.method.Methods;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.webauthn.Ceremony;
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
    private final Account account;

    WebAuthnEnrolment(Login login) {
        this.login = login;
        this.account = login.account();
    }

    @Override
    public Page show() {
        String name = account.words().say(Methods.WEBAUTHN.nameKey());
        return Page.named("add-webauthn")
                .with("options", new Ceremony(login).creationOptions())
                .with("label", Labels.unique(name, account.credentials(Methods.WEBAUTHN.credentialType())));
    }

    @Override
    public Optional<Page> answer(Form form) {
        if (account.devices().isFull()) {
            return Optional.of(show().error("twoFactorTooManyDevices"));
        }
        if (form.text(WebAuthnConstants.ATTESTATION_OBJECT).isEmpty()) {
            return Optional.of(show().error("twoFactorMissing.webauthn"));
        }
        Set<String> before = account.devices().all().stream().map(Device::id).collect(Collectors.toSet());
        Optional<Device> added = register()
                ? account.devices().all().stream()
                        .filter(device -> !before.contains(device.id()))
                        .findFirst()
                : Optional.empty();
        added.ifPresent(DeviceChanges.byUser(login)::added);
        return added.isPresent() ? Optional.empty() : Optional.of(show().error("twoFactorKeyRefused"));
    }

    private boolean register() {
        KeycloakSession session = account.session();
        RequiredActionFactory factory = (RequiredActionFactory) session.getKeycloakSessionFactory()
                .getProviderFactory(RequiredActionProvider.class, Methods.WEBAUTHN.addActionId());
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
