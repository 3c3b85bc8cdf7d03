package dev.twofactor.login;

import dev.twofactor.device.Devices;
import dev.twofactor.device.Passes;
import dev.twofactor.method.Absent;
import dev.twofactor.method.Answer;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Methods;
import dev.twofactor.rules.Rules;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.store.Account;
import dev.twofactor.store.Notes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.OAuth2Constants;
import org.keycloak.WebAuthnConstants;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.common.util.Time;
import org.keycloak.events.Details;
import org.keycloak.events.EventBuilder;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserSessionModel;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.services.managers.AuthenticationSessionManager;
import org.keycloak.sessions.AuthenticationSessionModel;

/** A login whose user is known, in a step or in a required action. */
public final class Login {
    public static final Setting<Duration> TIMEOUT = Setting.of(
            "login-timeout",
            Formats.seconds(0, 86_400),
            "600",
            "Seconds from the first factor to the second. 0 turns it off.");

    private static final String FIRST_FACTOR_AT = "first-factor-at";
    private static final String WATCHED = Login.class.getName() + ".watched";

    private final Account account;
    private final AuthenticationSessionModel authSession;
    private final @Nullable EventBuilder event;
    private final Notes notes;
    private final Origin origin;
    private final Proofs proofs;

    private Login(KeycloakSession session, AuthenticationSessionModel authSession, @Nullable EventBuilder event) {
        this.account = new Account(session, Objects.requireNonNull(authSession.getAuthenticatedUser()));
        this.authSession = authSession;
        this.event = event;
        this.notes = new Notes(authSession, account.user());
        this.origin = new Origin(this);
        this.proofs = new Proofs(this);
    }

    /** Before Keycloak has handled the request, so that whatever its steps check from here on is in this request's form. */
    public static Optional<Login> atStartOfRequest(KeycloakSession session, AuthenticationSessionModel authSession) {
        Optional<Login> login = ifUserIsKnown(session, authSession);
        session.setAttribute(WATCHED, true);
        return login;
    }

    /** For code that has no event of Keycloak's to add to. */
    public static Optional<Login> ifUserIsKnown(KeycloakSession session, AuthenticationSessionModel authSession) {
        if (authSession.getAuthenticatedUser() == null) {
            KeycloakSteps.disown(authSession);
            return Optional.empty();
        }
        return Optional.of(of(session, authSession, null));
    }

    public static Login of(
            KeycloakSession session, AuthenticationSessionModel authSession, @Nullable EventBuilder event) {
        Login login = new Login(session, authSession, event);
        login.proofs.catchUp(KeycloakSteps.haveNews(authSession) ? login.checkedForm() : Form.empty());
        return login;
    }

    public static Login of(AuthenticationFlowContext context) {
        return of(context.getSession(), context.getAuthenticationSession(), context.getEvent());
    }

    public static Login of(RequiredActionContext context) {
        return of(context.getSession(), context.getAuthenticationSession(), context.getEvent());
    }

    public Account account() {
        return account;
    }

    public AuthenticationSessionModel authSession() {
        return authSession;
    }

    public Devices devices() {
        return new Devices(account);
    }

    public Methods methods() {
        return Methods.of(account);
    }

    public Notes notes() {
        return notes;
    }

    public Proofs proofs() {
        return proofs;
    }

    public Origin origin() {
        return origin;
    }

    public Form form() {
        return Form.of(account.session());
    }

    public Answer answer() {
        Form form = form();
        return new Answer(form.text("code"), form, authSession);
    }

    public SessionFacts factsOf(UserSessionModel userSession) {
        return new SessionFacts(account.session(), userSession);
    }

    /** The user's session, if its cookie is what identified them. */
    public Optional<UserSessionModel> ssoSession() {
        if (!AuthenticatorUtil.isSSOAuthentication(authSession)) {
            return Optional.empty();
        }
        KeycloakSession session = account.session();
        if (session.getContext().getUserSession() == null) {
            // Checking the cookie puts its session into the context.
            AuthenticationManager.authenticateIdentityCookie(session, account.realm(), true);
        }
        return Optional.ofNullable(session.getContext().getUserSession()).filter(this::isOwn);
    }

    public boolean isImpersonated() {
        return ssoSession().filter(SessionFacts::isImpersonated).isPresent();
    }

    /** The user's session in this browser, even where the login asks them anew. */
    public Optional<UserSessionModel> browserSession() {
        return ssoSession()
                .or(() -> Optional.ofNullable(
                                new AuthenticationSessionManager(account.session()).getUserSession(authSession))
                        .filter(this::isOwn));
    }

    /** What this login can be proved with. A mailed code adds nothing to a mailed link. */
    public List<Device> usableDevices() {
        return Stream.concat(new Passes(account).live().stream(), devices().usable().stream())
                .filter(device -> !(device.method() instanceof Absent))
                .filter(device -> !(device.method() instanceof Can.ReachMailbox && origin.hasOnlyMailbox()))
                .toList();
    }

    /** Those of them that allow a change of factors. */
    public List<Device> devicesForChange() {
        Set<String> needed = Rules.forChanges(account);
        return usableDevices().stream()
                .filter(device ->
                        needed.isEmpty() || needed.contains(device.method().id()) || Methods.isPass(device.method()))
                .toList();
    }

    /** False for Docker and SAML ECP, whose sessions end with the request. */
    public boolean hasBrowser() {
        return authSession.getClientNote(AuthenticationManager.USER_SESSION_PERSISTENT_STATE) == null;
    }

    public boolean isPasswordGrant() {
        return authSession.getRedirectUri() == null
                && form().text(OAuth2Constants.GRANT_TYPE).equals(OAuth2Constants.PASSWORD);
    }

    /** Whether the app asked for no page to be shown. */
    public boolean isSilent() {
        return SilentRequest.is(account.session(), authSession);
    }

    public void startClock() {
        proofs.stamp();
        if (!notes.has(FIRST_FACTOR_AT)) {
            notes.set(FIRST_FACTOR_AT, Long.toString(Time.currentTimeMillis()));
        }
    }

    public boolean isTimedOut() {
        Duration timeout = account.settings().get(TIMEOUT);
        return !timeout.isZero()
                && notes.get(FIRST_FACTOR_AT)
                        .filter(start -> Time.currentTimeMillis() - Long.parseLong(start) > timeout.toMillis())
                        .isPresent();
    }

    /** An event about this user, app and request, apart from the one that Keycloak is building. */
    public EventBuilder newEvent() {
        KeycloakSession session = account.session();
        return event().map(EventBuilder::clone)
                .orElseGet(() -> new EventBuilder(
                        account.realm(), session, session.getContext().getConnection()))
                .user(account.user())
                .client(authSession.getClient())
                .detail(Details.USERNAME, account.user().getUsername());
    }

    public void reportError(String error, Device device) {
        reportError(error, device, "");
    }

    public void reportError(String error, Device device, String gateways) {
        newEvent()
                .removeDetail(Proof.GATEWAY_DETAIL)
                .detail(Proof.GATEWAY_DETAIL, gateways)
                .event(EventType.LOGIN)
                .detail(Proof.METHOD_DETAIL, device.method().id())
                .detail(Proof.DEVICE_DETAIL, device.id())
                .removeDetail(Proof.REMEMBERED_DETAIL)
                .error(error);
    }

    Optional<EventBuilder> event() {
        return Optional.ofNullable(event);
    }

    private boolean isOwn(UserSessionModel userSession) {
        return userSession.getUser() != null
                && userSession.getUser().getId().equals(account.user().getId());
    }

    /** Empty unless it is certain that the news from Keycloak's steps are of this request. */
    private Form checkedForm() {
        Map<String, String> details =
                event().map(builder -> builder.getEvent().getDetails()).orElse(Map.of());
        boolean current = account.session().getAttribute(WATCHED) != null
                || details.containsKey(WebAuthnConstants.USER_VERIFICATION_CHECKED)
                || isPasswordGrant();
        return current ? form() : Form.empty();
    }
}
