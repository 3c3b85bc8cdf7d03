package dev.twofactor.it.http;

import dev.twofactor.it.support.Http;
import dev.twofactor.it.support.Pairs;
import dev.twofactor.it.support.Reply;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** A browser without JavaScript, at the level of HTTP. Pages held side by side are its tabs. */
public final class Browser {
    private static final int MAX_REDIRECTS = 20;
    private static final String FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

    /** A GET, or a POST if it has a form. */
    record Request(URI url, String form) {}

    /** Where a real browser would give up too. */
    public static final class RedirectLoop extends AssertionError {
        private static final long serialVersionUID = 1L;

        RedirectLoop(URI last) {
            super("Too many redirects, the last to " + last);
        }
    }

    private final RelyingApp app;
    private final CookieJar cookies = new CookieJar();
    private final Map<String, String> headers =
            new ConcurrentHashMap<>(Map.of("Accept", "text/html,*/*;q=0.8", "User-Agent", FIREFOX));
    private UnaryOperator<URI> route = UnaryOperator.identity();

    public Browser(RelyingApp app) {
        this.app = app;
    }

    public CookieJar cookies() {
        return cookies;
    }

    /** Another browser that starts with the same cookies and headers. */
    public Browser copy() {
        Browser copy = new Browser(app).routeThrough(route);
        copy.headers.putAll(headers);
        cookies.all().forEach(copy.cookies::put);
        return copy;
    }

    public Browser header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    /** While this is on, Keycloak fails to draw any page in a realm with languages, and rolls the request back. */
    public Browser failToDraw(boolean on) {
        return header("Accept-Language", on ? "en;q=x" : "en");
    }

    /** Changes where each request really goes, as a load balancer would. */
    public Browser routeThrough(UnaryOperator<URI> balancer) {
        route = balancer;
        return this;
    }

    /** Starts an OIDC login, with the parameters of {@link RelyingApp#loginUrl}. */
    public Page start(String... parameters) {
        return get(app.loginUrl(parameters));
    }

    /** Starts a login and gives the password. Returns whatever comes next. */
    public Page login(Login user, String... parameters) {
        return start(parameters).enterPassword(user);
    }

    /** Signs out through the end-session endpoint, confirming if asked. */
    public Page logout() {
        Page page = get(app.endpoint("logout"));
        return page.hasField("confirmLogout") ? page.click("confirmLogout") : page;
    }

    public Page get(String url) {
        return load(new Request(URI.create(url), null));
    }

    public Page post(String url, String... namesAndValues) {
        return load(new Request(URI.create(url), Pairs.encode(Pairs.strings((Object[]) namesAndValues))));
    }

    RelyingApp app() {
        return app;
    }

    /** Follows redirects, and stops short of the app's callback. */
    Page load(Request first) {
        Request request = first;
        for (int redirects = 0; redirects < MAX_REDIRECTS; redirects++) {
            Reply reply = send(request);
            if (reply.status() / 100 != 3) {
                return new Page(this, request, reply);
            }
            URI next = request.url().resolve(reply.header("Location"));
            request = new Request(next, reply.status() >= 307 ? request.form() : null);
            if (RelyingApp.isCallback(next)) {
                return new Page(this, request, reply);
            }
        }
        throw new RedirectLoop(request.url());
    }

    private Reply send(Request request) {
        URI url = route.apply(request.url());
        HttpRequest.Builder builder = request.form() == null ? Http.request(url) : Http.form(url, request.form());
        headers.forEach(builder::header);
        String cookieHeader = cookies.headerFor(url);
        if (!cookieHeader.isEmpty()) {
            builder.header("Cookie", cookieHeader);
        }
        Reply reply = Http.send(builder);
        reply.headers("Set-Cookie").forEach(header -> cookies.put(Cookie.parse(header, url)));
        return reply;
    }
}
