package dev.twofactor.action;

import dev.twofactor.device.Devices;
import dev.twofactor.gate.DeadEnd;
import dev.twofactor.gate.Reproof;
import dev.twofactor.login.Login;
import dev.twofactor.page.Dialog;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.policy.SettingCatalog;
import dev.twofactor.settings.Settings;
import dev.twofactor.wizard.Nudge;
import dev.twofactor.wizard.Wizard;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RequiredActionConfigModel;
import org.keycloak.provider.ProviderConfigProperty;

/** The wizard. It also holds the realm's settings, and asks in the gate's place where that is off. */
public final class SetupAction extends EnrolmentAction {

    private @Nullable KeycloakSessionFactory server;

    public SetupAction() {
        super(Settings.HOLDER, "Two-factor: setup wizard and settings");
    }

    @Override
    Optional<Dialog> dialog(Login login) {
        Enforcement enforcement = new Enforcement(login);
        Enforcement.Demand demand = enforcement.demand();
        if (demand == Enforcement.Demand.REFUSAL) {
            return Optional.of(DeadEnd.refusal(login));
        }
        if (demand == Enforcement.Demand.PROOF) {
            return Optional.of(new Reproof(login));
        }
        if (demand == Enforcement.Demand.NOTHING && new Nudge(login).isShown()) {
            return Optional.of(new Nudge(login));
        }
        Wizard wizard = new Wizard(login);
        boolean askedByApp = getId().equals(login.authSession().getClientNote(Constants.KC_ACTION));
        Devices devices = login.devices();
        // The policy may have queued it before a verified address turned automatic email on.
        boolean met = enforcement.wasAskedToEnrol() ? devices.anyChosen() : devices.isEnabled();
        if (!wizard.isBegun() && !askedByApp && met && demand != Enforcement.Demand.DEVICE) {
            return Optional.empty();
        }
        if (demand == Enforcement.Demand.DEVICE) {
            enforcement.startGrace();
        }
        return Optional.of(wizard);
    }

    @Override
    boolean mayPutOff(Login login) {
        Enforcement enforcement = new Enforcement(login);
        if (new Nudge(login).isShown()) {
            return true;
        }
        return enforcement.demand() == Enforcement.Demand.DEVICE
                && !enforcement.graceLeft().isZero()
                && !enforcement.wasAskedToEnrol();
    }

    @Override
    void putOff(Login login) {
        if (new Nudge(login).isShown()) {
            new Nudge(login).reset();
        } else {
            new Enforcement(login).putOff();
        }
    }

    @Override
    public void postInit(KeycloakSessionFactory factory) {
        server = factory;
    }

    @Override
    public List<ProviderConfigProperty> getConfigMetadata() {
        return Stream.concat(
                        SettingsForm.fields(SettingCatalog.of(Objects.requireNonNull(server))),
                        super.getConfigMetadata().stream())
                .toList();
    }

    @Override
    public void validateConfig(KeycloakSession session, RealmModel realm, RequiredActionConfigModel model) {
        SettingsForm.check(SettingCatalog.of(session.getKeycloakSessionFactory()), model.getConfig());
        super.validateConfig(session, realm, model);
    }
}
