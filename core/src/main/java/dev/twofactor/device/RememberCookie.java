package dev.twofactor.device;

import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import dev.twofactor.store.Digests;
import jakarta.ws.rs.core.Cookie;
import jakarta.ws.rs.core.NewCookie;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.keycloak.models.KeycloakContext;
import org.keycloak.services.resources.RealmsResource;
import org.keycloak.utils.SecureContextResolver;

/** One user's cookie. Its name is theirs alone, so that people can share a browser. */
final class RememberCookie {
    private static final Pattern VERSION_1 = Pattern.compile("1\\.([0-9a-f-]{36})\\.([\\w-]{43})");

    private final Account account;
    private final Settings settings;
    private final KeycloakContext context;
    private final String name;

    record Content(String browserId, String key) {
        @Override
        public String toString() {
            return browserId;
        }
    }

    RememberCookie(Account account) {
        this.account = account;
        this.settings = account.settings();
        this.context = account.session().getContext();
        this.name = settings.get(RememberSettings.PREFIX)
                + Digests.sha256(account.user().getId()).substring(0, 22);
    }

    boolean isPresent() {
        return sent().isPresent();
    }

    Optional<Content> read() {
        return sent().map(cookie -> VERSION_1.matcher(Objects.requireNonNullElse(cookie.getValue(), "")))
                .filter(Matcher::matches)
                .map(parts -> new Content(parts.group(1), parts.group(2)));
    }

    void write(Content content, Duration age) {
        set("1." + content.browserId() + "." + content.key(), age);
    }

    void clear() {
        set("", Duration.ZERO);
    }

    private Optional<Cookie> sent() {
        return Optional.ofNullable(
                context.getHttpRequest().getHttpHeaders().getCookies().get(name));
    }

    private void set(String value, Duration age) {
        String domain = settings.get(RememberSettings.DOMAIN);
        String path = settings.get(RememberSettings.PATH);
        String realmPath = RealmsResource.realmBaseUrl(context.getUri())
                .path("/")
                .build(account.realm().getName())
                .getRawPath();
        context.getHttpResponse()
                .setCookieIfAbsent(new NewCookie.Builder(name)
                        .value(value)
                        .domain(domain.isEmpty() ? null : domain)
                        .path(path.isEmpty() ? realmPath : path)
                        .maxAge(Math.toIntExact(age.toSeconds()))
                        .secure(settings.get(RememberSettings.SECURE)
                                .orElseGet(() -> SecureContextResolver.isSecureContext(account.session())))
                        .httpOnly(settings.get(RememberSettings.HTTP_ONLY))
                        .sameSite(NewCookie.SameSite.valueOf(
                                settings.get(RememberSettings.SAME_SITE).toUpperCase(Locale.ROOT)))
                        .build());
    }
}
