package dev.twofactor.login;

import dev.twofactor.device.Devices;
import dev.twofactor.settings.Actions;
import dev.twofactor.store.Account;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.authentication.authenticators.broker.AbstractIdpAuthenticator;
import org.keycloak.broker.provider.AbstractIdentityProvider;
import org.keycloak.models.DefaultActionTokenKey;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.PasswordCredentialModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** How a login came to its user. Nothing that was shown for another user counts. */
public final class Origin {
    private static final String FIRST_FACTOR = "first-factor.";
    private static final String FLOW_FINISHED = "came-without-mail";
    private static final String REGISTERED = "registered";
    private static final String INVITED = "invited";
    private static final String LINKED_WITHOUT_MAIL = "linked-without-mail";

    private final Login login;
    private final AuthenticationSessionModel authSession;

    Origin(Login login) {
        this.login = login;
        this.authSession = login.authSession();
    }

    /** Whether the mailbox alone may have brought the user this far: a mailed link, or linking an account by mail. */
    public boolean restsOnMailbox() {
        return (isMailed() || (isLinking() && !login.notes().has(LINKED_WITHOUT_MAIL)))
                && !hasFinishedFlow()
                && !showedMoreThanMail();
    }

    public boolean isMailed() {
        return authSession.getAuthNote(DefaultActionTokenKey.ACTION_TOKEN_USER_ID) != null;
    }

    /** Whether no flow has had its say on this user: a link ends a login wherever it stands, and steps run only once. */
    public boolean mayHaveSkippedSteps() {
        return (isMailed() && !hasFinishedFlow()) || KeycloakSteps.changedUser(authSession);
    }

    /** Whether the login may be a reset or a link, which no exemption and no remembered browser covers. */
    public boolean mayTakeOver() {
        return isLinking() || mayHaveSkippedSteps();
    }

    /** Whether a new password in this login would replace one that the user has not shown. */
    public boolean mayResetPassword() {
        return (isMailed() || isLinking()) && !has(FirstFactor.PASSWORD);
    }

    /** Whether this is an account's first password, by a link that may itself have turned automatic email codes on. */
    public boolean isInvitation() {
        Account account = login.account();
        return link().filter(link -> link.isInvitation() || isSignUpUnfinished())
                        .isPresent()
                && !new Devices(account).anyChosen()
                && !account.user().credentialManager().isConfiguredFor(PasswordCredentialModel.TYPE);
    }

    /** Whether a link has led back to an account that was never set up. Keycloak gives no token before it has its password. */
    public boolean resumesSignUp() {
        return isMailed() && isSignUpUnfinished() && isInvitation();
    }

    /** Whether an admin's link lets this login set up an account that had no password, so that it may add the factors too. */
    boolean setsUpAccount() {
        return login.notes().has(INVITED) && !login.devices().anyChosen();
    }

    /** Notes what only the early requests of a link can tell. */
    void catchUp() {
        if (isMailed()
                && isInvitation()
                && (askedByAdmin().contains(UserModel.RequiredAction.UPDATE_PASSWORD.name())
                        || (link().filter(MailedLink::isAdmins).isPresent() && hasNoWayIn()))) {
            login.notes().mark(INVITED);
        }
        if (isLinking() && !login.notes().has(LINKED_WITHOUT_MAIL) && AutomaticLink.wasMade(authSession)) {
            login.notes().mark(LINKED_WITHOUT_MAIL);
        }
    }

    /** The required actions that an admin put on the user, or mailed them a link for. */
    public List<String> askedByAdmin() {
        return Stream.concat(
                        login.account().user().getRequiredActionsStream(),
                        link().stream().flatMap(link -> link.actions().stream()))
                .toList();
    }

    /** Whether an account at an identity provider is being linked to a user who was there before, or just was. */
    public boolean isLinking() {
        // Keycloak notes no existing user where the mail was confirmed in another browser.
        boolean firstBrokerLogin = authSession.getAuthNote(AbstractIdpAuthenticator.BROKERED_CONTEXT_NOTE) != null
                || authSession.getAuthNote(AbstractIdpAuthenticator.FIRST_BROKER_LOGIN_SUCCESS) != null;
        return firstBrokerLogin
                && (authSession.getAuthNote(AbstractIdentityProvider.BROKER_REGISTERED_NEW_USER) == null
                        || KeycloakSteps.changedUser(authSession));
    }

    /** For the end of a flow: someone whom it let in does not rest on the mailbox when they go on to verify it. */
    public void noteFlowFinished() {
        if (!isMailed() && !isLinking() && !hasFinishedFlow()) {
            login.notes().mark(FLOW_FINISHED);
        }
    }

    /** The password of an account that this login made is one that its user chose here. */
    public void noteRegistered() {
        login.notes().mark(REGISTERED);
    }

    boolean hasFinishedFlow() {
        return login.notes().has(FLOW_FINISHED);
    }

    /** Whether a mailed code would be a second look at the one mailbox. */
    public boolean hasOnlyMailbox() {
        if (restsOnMailbox()) {
            return true;
        }
        return !showedMoreThanMail()
                && login.browserSession()
                        .filter(session -> login.factsOf(session).restsOnMailbox())
                        .isPresent();
    }

    public boolean showedPassword() {
        return has(FirstFactor.PASSWORD);
    }

    /** Whether a mailed link has brought the user to set a new password, which they have yet to do. */
    public boolean isResetting() {
        String action = UserModel.RequiredAction.UPDATE_PASSWORD.name();
        return isMailed()
                && link().isPresent()
                && authSession.getRequiredActions().contains(action);
    }

    void note(FirstFactor factor) {
        login.notes().mark(FIRST_FACTOR + factor);
    }

    List<FirstFactor> factors() {
        return Stream.of(FirstFactor.values()).filter(this::has).toList();
    }

    private boolean has(FirstFactor factor) {
        return switch (factor) {
            case PASSWORD -> login.notes().has(FIRST_FACTOR + factor) || registeredWithPassword();
            case MAILBOX -> restsOnMailbox() && (isLinking() || link().isPresent());
            case MACHINE, OTHER -> login.notes().has(FIRST_FACTOR + factor);
        };
    }

    private boolean isSignUpUnfinished() {
        String action = UserModel.RequiredAction.UPDATE_PASSWORD.name();
        return login.account().user().getRequiredActionsStream().anyMatch(action::equals)
                && Actions.isEnabled(login.account().realm(), action)
                && hasNoWayIn();
    }

    private boolean hasNoWayIn() {
        Account account = login.account();
        return account.passkeys() == 0
                && !account.user().isFederated()
                && account.session()
                        .users()
                        .getFederatedIdentitiesStream(account.realm(), account.user())
                        .findAny()
                        .isEmpty();
    }

    private boolean showedMoreThanMail() {
        return has(FirstFactor.PASSWORD) || has(FirstFactor.MACHINE);
    }

    private boolean registeredWithPassword() {
        return login.notes().has(REGISTERED)
                && !login.account().credentials(PasswordCredentialModel.TYPE).isEmpty();
    }

    private Optional<MailedLink> link() {
        return MailedLink.of(authSession, login.account().user());
    }
}
