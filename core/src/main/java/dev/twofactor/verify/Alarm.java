package dev.twofactor.verify;

import dev.twofactor.device.Notices;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Digests;
import dev.twofactor.store.RealmKey;
import dev.twofactor.store.Slots;
import dev.twofactor.store.Stamps;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.Urls;
import org.keycloak.urls.UrlType;

/** Wrong codes after a right password mean that somebody has the password. This mails the user a link to say so. */
public final class Alarm {
    public static final String ROUTE = "two-factor-not-me";
    public static final Setting<Integer> FAILURES = Setting.of(
            "notify-failures",
            Formats.integer(0, 100),
            "3",
            "Mail the user after this many wrong codes in a row, once an hour at most. 0 turns it off.");

    private static final Duration QUIET_FOR = Duration.ofHours(1);
    private static final Duration LINK_LIFETIME = Duration.ofDays(1);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Account account;
    private final Claims claims;

    public Alarm(Account account) {
        this.account = account;
        this.claims = new Claims(account.session());
    }

    /** Empty for a link that is false, has expired or was used. */
    public static Optional<Account> ownerOf(KeycloakSession session, String link) {
        String[] parts = link.split("\\.", -1);
        if (parts.length != 4
                || !link.matches("[\\w-]{1,700}\\.[\\w-]{1,200}\\.\\d{1,12}\\.[\\w-]{43}")
                || Long.parseLong(parts[2]) < Time.currentTime()) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(
                            session.users().getUserById(session.getContext().getRealm(), decoded(parts[0])))
                    .map(user -> new Account(session, user))
                    .filter(owner -> RealmKey.byId(session, decoded(parts[1]))
                            .filter(key -> Digests.same(new Alarm(owner).link(key, Long.parseLong(parts[2])), link))
                            .isPresent())
                    .filter(owner -> !new Claims(session).isTaken(link));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    /** False if another request has. */
    public boolean useUp(String link) {
        return claims.take(link, LINK_LIFETIME);
    }

    void wrongCode() {
        Slots inARow = inARow();
        if (inARow.limit() == 0) {
            return;
        }
        inARow.take(LINK_LIFETIME);
        if (inARow.areFull() && claims.take("alarm:" + account.user().getId(), QUIET_FOR)) {
            KeycloakContext request = account.session().getContext();
            String link = Urls.realmBase(request.getUri(UrlType.FRONTEND).getBaseUri())
                    .path("{realm}/{route}/{link}")
                    .build(
                            account.realm().getName(),
                            ROUTE,
                            link(RealmKey.active(account.session()), Time.currentTime() + LINK_LIFETIME.toSeconds()))
                    .toASCIIString();
            String address = Objects.toString(request.getConnection().getRemoteAddr(), "");
            new Notices(account)
                    .wrongCodes(
                            List.of(
                                    TIME.format(Instant.ofEpochSecond(Time.currentTime())),
                                    new RememberedBrowsers(account).browserName(),
                                    address.matches("[\\p{XDigit}:.]{1,45}") ? address : ""),
                            link);
        }
    }

    void rightCode() {
        if (inARow().isFirstTaken()) {
            inARow().releaseAll();
        }
    }

    /** It holds the account's stamp, so it ends with a new password and with the sign-out that it causes. */
    private String link(RealmKey key, long expires) {
        String claim = String.join(
                ".",
                Digests.text(Digests.utf8(account.user().getId())),
                Digests.text(Digests.utf8(key.id())),
                Long.toString(expires));
        return claim + "." + Digests.text(key.hash(ROUTE + ":" + claim + ":" + Stamps.ofProof(account)));
    }

    private Slots inARow() {
        return new Slots(
                claims,
                "wrong-in-a-row:" + account.user().getId() + ":",
                account.settings().get(FAILURES));
    }

    private static String decoded(String text) {
        return new String(Base64.getUrlDecoder().decode(text), StandardCharsets.UTF_8);
    }
}
