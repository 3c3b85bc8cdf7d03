package dev.twofactor.alarm;

import dev.twofactor.device.Block;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.page.Page;
import dev.twofactor.send.SendLimits;
import dev.twofactor.spi.StatelessFactory;
import dev.twofactor.store.Account;
import dev.twofactor.throttle.Throttle;
import dev.twofactor.verify.Alarm;
import dev.twofactor.verify.BruteForceDetection;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.keycloak.common.util.Time;
import org.keycloak.events.Details;
import org.keycloak.events.EventBuilder;
import org.keycloak.events.EventType;
import org.keycloak.forms.login.LoginFormsProvider;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.services.Urls;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;

/** Opening the link changes nothing, since mail scanners open links. It starts no login either. */
public final class NotMeResource implements RealmResourceProvider {
    private final KeycloakSession session;

    private NotMeResource(KeycloakSession session) {
        this.session = session;
    }

    @GET
    @Path("{link}")
    public Response ask(@PathParam("link") String link) {
        Optional<Account> owner = Alarm.ownerOf(session, link);
        return page(owner.isPresent() ? "ask" : "expired", owner);
    }

    @POST
    @Path("{link}")
    public Response confirm(@PathParam("link") String link) {
        Optional<Account> owner = Alarm.ownerOf(session, link).filter(account -> new Alarm(account).useUp(link));
        return page(owner.map(this::shut).orElse("expired"), owner);
    }

    private String shut(Account account) {
        RealmModel realm = account.realm();
        KeycloakContext request = session.getContext();
        // Also ends offline tokens, and logins that are under way.
        session.users().setNotBeforeForUser(realm, account.user(), Time.currentTime());
        session.sessions()
                .getUserSessionsStream(realm, account.user())
                .toList()
                .forEach(userSession -> AuthenticationManager.backchannelLogout(
                        session,
                        realm,
                        userSession,
                        request.getUri(),
                        request.getConnection(),
                        request.getRequestHeaders(),
                        true));
        new RememberedBrowsers(account).revokeAll();
        boolean blocks = new Block(account).couldBeLifted();
        if (blocks) {
            // The guesser is shut out, and the owner needs their device for the reset.
            new Throttle(account).unlock();
            new SendLimits(account).reset();
            BruteForceDetection.unlock(account);
            new Block(account).set();
        }
        new EventBuilder(realm, session, request.getConnection())
                .event(EventType.LOGIN)
                .user(account.user())
                .detail(Details.USERNAME, account.user().getUsername())
                .detail("two_factor_blocked", Boolean.toString(blocks))
                .error("two_factor_not_me");
        return blocks ? "blocked" : "done";
    }

    private Response page(String state, Optional<Account> owner) {
        LoginFormsProvider form = session.getProvider(LoginFormsProvider.class);
        owner.map(Account::user).ifPresent(form::setUser);
        String reset = Urls.loginResetCredentials(
                        session.getContext().getUri().getBaseUri(),
                        session.getContext().getRealm().getName())
                .toString();
        return Response.fromResponse(Page.named("not-me")
                        .with("state", state)
                        .with("reset", reset)
                        .draw(form))
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .build();
    }

    @Override
    public Object getResource() {
        return this;
    }

    @Override
    public void close() {}

    public static final class Factory implements RealmResourceProviderFactory, StatelessFactory<RealmResourceProvider> {
        @Override
        public String getId() {
            return Alarm.ROUTE;
        }

        @Override
        public RealmResourceProvider create(KeycloakSession session) {
            return new NotMeResource(session);
        }
    }
}
