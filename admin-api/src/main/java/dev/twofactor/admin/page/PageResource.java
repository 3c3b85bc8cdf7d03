package dev.twofactor.admin.page;

import dev.twofactor.spi.StatelessFactory;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Map;
import org.keycloak.Config;
import org.keycloak.common.util.UriUtils;
import org.keycloak.headers.SecurityHeadersProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;
import org.keycloak.urls.UrlType;

/** The page's files, and what it needs to know before a login. */
public final class PageResource implements RealmResourceProvider {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css");
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self' %s; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types lit-html";

    private final KeycloakSession session;

    /** @param masterPage empty unless master is another realm, and has the page too */
    public record Start(
            String realm, boolean master, boolean installed, String page, String loginServer, String masterPage) {}

    private PageResource(KeycloakSession session) {
        this.session = session;
    }

    @GET
    public Response index() {
        boolean endsInSlash =
                session.getContext().getUri().getRequestUri().getRawPath().endsWith("/");
        // Relative, so that it holds behind any proxy.
        return endsInSlash
                ? serve("index.html")
                : Response.status(Response.Status.FOUND)
                        .header(HttpHeaders.LOCATION, PageClient.ID + "/")
                        .build();
    }

    @GET
    @Path("config")
    @Produces(MediaType.APPLICATION_JSON)
    public Start config() {
        RealmModel realm = session.getContext().getRealm();
        PageClient own = new PageClient(realm);
        PageClient master = new PageClient(session.realms().getRealmByName(Config.getAdminRealm()));
        boolean isMaster = master.realm().getId().equals(realm.getId());
        return new Start(
                realm.getName(),
                isMaster,
                own.isUsable(),
                own.address(session),
                loginServer().toASCIIString(),
                !isMaster && master.isUsable() ? master.address(session) : "");
    }

    @GET
    @Path("{file: [a-z/-]+(\\.min)?\\.(js|css)}")
    public Response file(@PathParam("file") String file) {
        return serve(file);
    }

    private Response serve(String file) {
        try (InputStream content = PageResource.class.getResourceAsStream("/dev/twofactor/admin/page/" + file)) {
            if (content == null) {
                throw new NotFoundException();
            }
            // Keycloak would put the realm's far looser policy in the place of ours.
            session.getProvider(SecurityHeadersProvider.class).options().skipHeaders();
            return Response.ok(
                            content.readAllBytes(),
                            TYPES.get(file.substring(file.lastIndexOf('.') + 1)) + "; charset=utf-8")
                    .header("Content-Security-Policy", POLICY.formatted(UriUtils.getOrigin(loginServer())))
                    .header(
                            "Strict-Transport-Security",
                            session.getContext()
                                    .getRealm()
                                    .getBrowserSecurityHeaders()
                                    .get("strictTransportSecurity"))
                    .header("X-Content-Type-Options", "nosniff")
                    .header("Referrer-Policy", "no-referrer")
                    .header(HttpHeaders.CACHE_CONTROL, "no-cache")
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private URI loginServer() {
        return session.getContext().getUri(UrlType.FRONTEND).getBaseUri();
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
            return PageClient.ID;
        }

        @Override
        public RealmResourceProvider create(KeycloakSession session) {
            return new PageResource(session);
        }
    }
}
