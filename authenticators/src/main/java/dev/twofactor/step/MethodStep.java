package dev.twofactor.step;

import dev.twofactor.challenge.Challenge;
import dev.twofactor.console.DeviceCredentials;
import dev.twofactor.device.Devices;
import dev.twofactor.login.Login;
import dev.twofactor.method.Absent;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.page.Page;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.settings.Actions;
import dev.twofactor.spi.SupportedSpi;
import dev.twofactor.store.Account;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.CredentialValidator;
import org.keycloak.credential.CredentialModel;
import org.keycloak.credential.CredentialProvider;
import org.keycloak.models.AuthenticationExecutionModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** The login step of one method. */
@SupportedSpi
public abstract class MethodStep extends Step implements CredentialValidator<CredentialProvider<CredentialModel>> {
    private Method method;

    /** The name and the help text are what admins see among a flow's steps. */
    protected MethodStep(String methodId, String name, String helpText) {
        super(Method.PREFIX + methodId, "Two-factor: " + name, helpText);
        this.method = new Absent(methodId);
    }

    @Override
    public void postInit(KeycloakSessionFactory server) {
        method = Methods.of(server).orAbsent(method.id());
    }

    @Override
    public void authenticate(AuthenticationFlowContext context) {
        Login login = Login.of(context);
        boolean picked = new Alternatives(login, context).notePick();
        run(login, context, signIn -> {
            if (picked) {
                signIn.challenge().restart();
            }
            return Optional.of(signIn.show());
        });
    }

    @Override
    public void action(AuthenticationFlowContext context) {
        run(Login.of(context), context, signIn -> signIn.answer(signIn.login().form()));
    }

    private void run(Login login, AuthenticationFlowContext context, Function<SignIn, Optional<Page>> turn) {
        login.startClock();
        if (login.isTimedOut()) {
            context.forceChallenge(StartOver.afterTimeout(login));
            return;
        }
        Alternatives alternatives = new Alternatives(login, context);
        // A step that the admin has made REQUIRED is asked whatever the rules say.
        List<Device> usable =
                context.getExecution().isAlternative() ? new Enforcement(login).devicesToAsk() : login.usableDevices();
        AuthenticationExecutionModel step = alternatives.chosen();
        List<Device> offered = offered(alternatives.methodOf(step).orElse(method), usable, alternatives);
        if (offered.isEmpty()) {
            giveWay(context);
            return;
        }

        // Never failureChallenge: Keycloak would count the wrong code a second time.
        turn.apply(new SignIn(login, new Challenge(login, offered)))
                .map(page -> page.with("step", step.getId()).with("destinations", alternatives.destinations(usable)))
                .ifPresentOrElse(page -> context.challenge(page.draw(context.form())), context::success);
    }

    /** The method's devices; for a phone, also those of the other phone method if the flow has its step. */
    private static List<Device> offered(Method method, List<Device> usable, Alternatives alternatives) {
        List<Device> own =
                usable.stream().filter(device -> device.method().equals(method)).toList();
        if (own.isEmpty() || !(method instanceof Can.ReachPhone)) {
            return own;
        }
        Stream<Device> otherPhones = usable.stream()
                .filter(device -> device.method() instanceof Can.ReachPhone
                        && !device.method().equals(method))
                .filter(device -> alternatives.include(device.method()));
        return Stream.concat(own.stream(), otherPhones).toList();
    }

    private void giveWay(AuthenticationFlowContext context) {
        if (method instanceof Can.ReachMailbox
                && Login.of(context).origin().hasOnlyMailbox()
                && configuredFor(context.getSession(), context.getRealm(), context.getUser())) {
            context.challenge(Page.stop("mailbox").with("showOtherWays", true).draw(context.form()));
        } else {
            // The device was removed while its page was open.
            context.attempted();
        }
    }

    @Override
    public boolean configuredFor(KeycloakSession session, RealmModel realm, UserModel user) {
        return !new Devices(new Account(session, user)).of(method).isEmpty();
    }

    /** Keycloak offers a step for any stored credential of this type, so one that is of no use now goes by another. */
    @Override
    public String getType(KeycloakSession session) {
        return isVoid(session) ? "void-" + method.credentialType() : method.credentialType();
    }

    private boolean isVoid(KeycloakSession session) {
        AuthenticationSessionModel authSession = session.getContext().getAuthenticationSession();
        UserModel user = authSession == null ? null : authSession.getAuthenticatedUser();
        if (authSession == null || user == null || !(method instanceof Can.Lapse lapsing)) {
            return false;
        }
        Account account = new Account(session, user);
        if (account.credentials(method.credentialType()).stream()
                .allMatch(stored -> !(method instanceof Can.ReachMailbox)
                        && lapsing.isInForce(new Device(account, method, stored, Device.State.STORED)))) {
            return false;
        }
        List<Method> usable = new Devices(account)
                .usable().stream().map(Device::method).distinct().toList();
        // As the user's only method, email stays, to say why it does not count.
        boolean sameMailbox = method instanceof Can.ReachMailbox
                && usable.size() > 1
                && Login.of(session, authSession, null).origin().hasOnlyMailbox();
        return !usable.contains(method) || sameMailbox;
    }

    @Override
    public CredentialProvider<CredentialModel> getCredentialProvider(KeycloakSession session) {
        return new DeviceCredentials(session, method);
    }

    @Override
    public String getReferenceCategory() {
        return method.credentialType();
    }

    @Override
    public AuthenticationExecutionModel.Requirement[] getRequirementChoices() {
        return REQUIREMENT_CHOICES.clone();
    }

    @Override
    public boolean isUserSetupAllowed() {
        return !Methods.isFallback(method) && !Methods.isPass(method);
    }

    /** Keycloak lets the user past a REQUIRED step that they must first set up, so the action has to be there to run. */
    @Override
    public boolean areRequiredActionsEnabled(KeycloakSession session, RealmModel realm) {
        return Actions.isEnabled(realm, method.addActionId());
    }

    @Override
    public void setRequiredActions(KeycloakSession session, RealmModel realm, UserModel user) {
        session.getContext().getAuthenticationSession().addRequiredAction(method.addActionId());
    }
}
