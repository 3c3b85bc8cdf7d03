package dev.twofactor.action;

import dev.twofactor.device.RecoveryCodes;
import dev.twofactor.gate.Checkpoint;
import dev.twofactor.gate.SignOutElsewhere;
import dev.twofactor.login.Login;
import dev.twofactor.method.Form;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.settings.Actions;
import dev.twofactor.spi.StatelessFactory;
import java.util.Optional;
import org.keycloak.authentication.InitiatedActionSupport;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;

/** A stateless required action that is its own factory, and runs one dialog. */
abstract class DialogAction
        implements RequiredActionProvider, RequiredActionFactory, StatelessFactory<RequiredActionProvider> {

    private final String id;
    private final String displayText;

    DialogAction(String id, String displayText) {
        this.id = id;
        this.displayText = displayText;
    }

    /** Empty if there is nothing to do. */
    abstract Optional<Dialog> dialog(Login login);

    /** Whether Keycloak should pass over the action and leave it on the user. */
    boolean mustWait(Login login) {
        return login.isImpersonated();
    }

    /** Whether the user may go on without it, by the field {@code later}. */
    boolean mayPutOff(Login login) {
        return false;
    }

    void putOff(Login login) {}

    void keepForLater(Login login) {}

    /** Whether an app asked for the action and nothing else insists on it. Keycloak takes the field {@code cancel-aia} then. */
    boolean mayCancel(Login login) {
        AuthenticationSessionModel authSession = login.authSession();
        return id.equals(authSession.getClientNote(Constants.KC_ACTION_EXECUTING))
                && !Boolean.parseBoolean(authSession.getClientNote(Constants.KC_ACTION_ENFORCED));
    }

    @Override
    public void requiredActionChallenge(RequiredActionContext context) {
        Login login = Login.of(context);
        if (mustWait(login)) {
            keepForLater(login);
            context.ignore();
        } else {
            respond(login, dialog(login).map(Dialog::show), context);
        }
    }

    @Override
    public void processAction(RequiredActionContext context) {
        Login login = Login.of(context);
        if (login.form().has("later") && mayPutOff(login)) {
            putOff(login);
            AuthenticationManager.setKcActionStatus(
                    id, RequiredActionContext.KcActionStatus.CANCELLED, login.authSession());
            context.success();
        } else {
            Optional<Page> next = dialog(login).flatMap(dialog -> advance(dialog, login.form()));
            SignOutElsewhere.carryOut(login, context);
            respond(login, next, context);
        }
    }

    private static Optional<Page> advance(Dialog dialog, Form form) {
        if (form.has("back")) {
            dialog.back();
            return Optional.of(dialog.show());
        }
        Optional<Page> next = dialog.answer(form);
        if (next.isEmpty()) {
            dialog.reset();
        }
        return next;
    }

    /** Once the dialog has nothing more to show. */
    void finish(Login login, RequiredActionContext context) {
        context.success();
    }

    private void respond(Login login, Optional<Page> next, RequiredActionContext context) {
        next.ifPresentOrElse(
                page -> context.challenge(page.with("cancel", mayCancel(login))
                        .with("later", mayPutOff(login))
                        .with("endedRecoveryCodes", new RecoveryCodes(login.account()).endedInThisRequest())
                        .draw(context.form())),
                () -> finish(login, context));
    }

    /** Also keeps an action from being switched off for one login: Keycloak skips one that refuses a {@code kc_action}. */
    @Override
    public final InitiatedActionSupport initiatedActionSupport() {
        return InitiatedActionSupport.SUPPORTED;
    }

    /** Keycloak checks this key in the settings dialog, and not in a file or a whole row. */
    @Override
    public final int getMaxAuthAge(KeycloakSession session) {
        try {
            return RequiredActionProvider.super.getMaxAuthAge(session);
        } catch (NumberFormatException e) {
            return Constants.KC_ACTION_MAX_AGE;
        }
    }

    @Override
    public final void evaluateTriggers(RequiredActionContext context) {
        if (Actions.onGuard(context.getRealm()).filter(id::equals).isPresent()) {
            Checkpoint.inspect(context);
        }
    }

    @Override
    public final String getId() {
        return id;
    }

    @Override
    public final String getDisplayText() {
        return displayText;
    }

    @Override
    public final RequiredActionProvider create(KeycloakSession session) {
        return this;
    }

    @Override
    public final void close() {}
}
