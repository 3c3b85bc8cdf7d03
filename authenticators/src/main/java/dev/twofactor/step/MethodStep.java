package dev.twofactor.step;

import dev.twofactor.account.Account;
import dev.twofactor.challenge.Challenge;
import dev.twofactor.console.DeviceCredentials;
import dev.twofactor.device.Device;
import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.page.Page;
import dev.twofactor.phone.PhoneMethod;
import dev.twofactor.policy.Actions;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.CredentialValidator;
import org.keycloak.models.AuthenticationExecutionModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** The login step of one method. */
public abstract class MethodStep extends Step implements CredentialValidator<DeviceCredentials> {

    private final Method method;

    private MethodStep(Method method, String name, String helpText) {
        super(method.authenticatorId(), "Two-factor: " + name, helpText);
        this.method = method;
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
        List<Device> usable = login.usableDevices();
        AuthenticationExecutionModel step = alternatives.chosen();
        List<Device> offered = offered(Alternatives.methodOf(step).orElse(method), usable, alternatives);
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
        if (own.isEmpty() || !(method instanceof PhoneMethod)) {
            return own;
        }
        Stream<Device> otherPhones = usable.stream()
                .filter(device -> device.method() instanceof PhoneMethod
                        && !device.method().equals(method))
                .filter(device -> alternatives.include(device.method()));
        return Stream.concat(own.stream(), otherPhones).toList();
    }

    private void giveWay(AuthenticationFlowContext context) {
        if (method.equals(Methods.EMAIL)
                && configuredFor(context.getSession(), context.getRealm(), context.getUser())) {
            context.challenge(Page.stop("mailbox").with("showOtherWays", true).draw(context.form()));
        } else {
            // The device was removed while its page was open.
            context.attempted();
        }
    }

    @Override
    public boolean configuredFor(KeycloakSession session, RealmModel realm, UserModel user) {
        return new Account(session, user)
                .devices().usable().stream().anyMatch(device -> device.method().equals(method));
    }

    /** Keycloak offers a step for any stored credential of this type, so one that is of no use now goes by another. */
    @Override
    public String getType(KeycloakSession session) {
        return isVoid(session) ? "void-" + method.credentialType() : method.credentialType();
    }

    private boolean isVoid(KeycloakSession session) {
        AuthenticationSessionModel authSession = session.getContext().getAuthenticationSession();
        boolean canBeVoid = method.equals(Methods.EMAIL) || Methods.isFallback(method);
        UserModel user = canBeVoid && authSession != null ? authSession.getAuthenticatedUser() : null;
        if (authSession == null
                || user == null
                || user.credentialManager()
                        .getStoredCredentialsByTypeStream(method.credentialType())
                        .findAny()
                        .isEmpty()) {
            return false;
        }
        List<Method> usable = new Account(session, user)
                .devices().usable().stream().map(Device::method).distinct().toList();
        // As the user's only method, email stays, to say why it does not count.
        boolean sameMailbox = method.equals(Methods.EMAIL)
                && usable.size() > 1
                && Login.of(session, authSession, null).origin().hasOnlyMailbox();
        return !usable.contains(method) || sameMailbox;
    }

    @Override
    public DeviceCredentials getCredentialProvider(KeycloakSession session) {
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
        return !Methods.isFallback(method);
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

    public static final class Sms extends MethodStep {
        public Sms() {
            super(Methods.SMS, "text message", "Sends a code to the user's phone by text message.");
        }
    }

    public static final class Call extends MethodStep {
        public Call() {
            super(Methods.CALL, "phone call", "Calls the user's phone and speaks a code.");
        }
    }

    public static final class Email extends MethodStep {
        public Email() {
            super(Methods.EMAIL, "email", "Sends a code through the realm's SMTP server.");
        }
    }

    public static final class Yubikey extends MethodStep {
        public Yubikey() {
            super(Methods.YUBIKEY, "YubiKey OTP", "Checks a YubiKey's one-time password with a validation server.");
        }
    }

    public static final class Totp extends MethodStep {
        public Totp() {
            super(Methods.TOTP, "authenticator app", "Asks for a code of Keycloak's OTP credential, with throttling.");
        }
    }

    public static final class WebAuthn extends MethodStep {
        public WebAuthn() {
            super(Methods.WEBAUTHN, "security key", "Asks for Keycloak's WebAuthn credential, with throttling.");
        }
    }

    public static final class Backup extends MethodStep {
        public Backup() {
            super(Methods.BACKUP, "backup token", "Asks for one of the user's single-use backup tokens.");
        }
    }
}
