package dev.twofactor.method;

import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Digests;
import dev.twofactor.store.Notes;
import dev.twofactor.store.RealmKey;
import dev.twofactor.store.Stamps;
import dev.twofactor.text.TypedCode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;
import org.keycloak.sessions.AuthenticationSessionModel;

/** The codes that one login has had sent to one address. They are kept in that login, as keyed hashes. */
public final class SentCodes {
    private static final int TRIES = 5;
    private static final int MOST_ALIVE = 3;
    private static final String CARRIER = "carrier";

    private final AuthenticationSessionModel login;
    private final Account account;
    private final Notes notes;
    private final KeycloakSession session;
    private final Claims claims;
    private final String note;
    private final boolean proved;

    public SentCodes(AuthenticationSessionModel login, Device device) {
        this.login = login;
        this.account = device.account();
        this.notes = new Notes(login, account.user());
        this.session = account.session();
        this.claims = new Claims(session);
        this.proved = device.isProved();
        this.note = "codes."
                + Digests.sha256(device.method().id() + ":" + device.method().identity(device));
    }

    /** The gateway of the last code that the login accepted. */
    public static Optional<String> carrier(Notes notes) {
        return notes.get(CARRIER).filter(gateway -> !gateway.isEmpty());
    }

    /** Adds a code. Earlier ones stay good, since a message can arrive late. */
    public void keep(String code, String gateway) {
        RealmKey key = RealmKey.active(session);
        String salt = Digests.random(16);
        Duration lifetime = account.settings().get(CodeSettings.LIFETIME);
        List<Kept> codes = new ArrayList<>(alive());
        Kept kept = new Kept(
                key.id(),
                salt,
                hash(key, salt, code),
                code.length(),
                Time.currentTimeMillis() + lifetime.toMillis(),
                gateway,
                true);
        claims.take(ticketName(kept), kept.remaining());
        codes.add(0, kept);
        write(codes.subList(0, Math.min(codes.size(), MOST_ALIVE)));
    }

    /** While no new code may be sent, a user who goes Back and starts again needs the one in their hand. */
    public void leaveForBrowser(Duration cooldown) {
        if (!cooldown.isZero()) {
            notes.get(note).ifPresent(codes -> claims.note(browserNote(), codes, cooldown));
        }
    }

    /** Takes the codes that an earlier login of this user in this browser has not used. */
    public void takeOver() {
        if (!anyAlive()) {
            claims.read(browserNote()).ifPresent(codes -> notes.set(note, codes));
            write(alive().stream()
                    .filter(code -> isUnused(code) && !claims.isTaken(tryName(code, TRIES)))
                    .toList());
        }
    }

    public boolean anyAlive() {
        return !alive().isEmpty();
    }

    public Verdict redeem(String typed) {
        Verdict verdict = Verdict.NO_CODE;
        List<Kept> stillGood = new ArrayList<>();
        for (Kept code : alive()) {
            int attempt = takeTry(code);
            if (attempt > TRIES) {
                continue;
            }
            if (matches(code, typed) && useUp(code)) {
                // No later try can succeed, so this one need not be kept.
                claims.release(tryName(code, attempt));
                write(List.of());
                notes.set(CARRIER, Objects.toString(code.gateway(), ""));
                return Verdict.ACCEPTED;
            }
            verdict = Verdict.WRONG;
            if (attempt < TRIES) {
                stillGood.add(code);
            }
        }
        write(stillGood);
        return verdict;
    }

    // Claimed and not counted in the login's notes, which parallel requests of one login would overwrite.
    private int takeTry(Kept code) {
        int attempt = 1;
        while (attempt <= TRIES && !claims.take(tryName(code, attempt), code.remaining())) {
            attempt++;
        }
        return attempt;
    }

    private String browserNote() {

        return String.join(
                ":",
                note,
                Boolean.toString(proved),
                login.getParentSession().getId(),
                account.user().getId(),
                Stamps.ofProof(account));
    }

    private boolean isUnused(Kept code) {
        return code.ticket() ? claims.isTaken(ticketName(code)) : !claims.isTaken(useName(code));
    }

    private boolean useUp(Kept code) {
        return code.ticket() ? claims.release(ticketName(code)) : claims.take(useName(code), code.remaining());
    }

    private static String ticketName(Kept code) {
        return "code-unused:" + code.salt();
    }

    private static String useName(Kept code) {
        return "code-used:" + code.salt();
    }

    private static String tryName(Kept code, int attempt) {
        return "code-try:" + code.salt() + ":" + attempt;
    }

    private boolean matches(Kept code, String typed) {
        return RealmKey.byId(session, code.keyId())
                .filter(key ->
                        Digests.same(code.hash(), hash(key, code.salt(), TypedCode.digits(typed, code.digits()))))
                .isPresent();
    }

    private String hash(RealmKey key, String salt, String code) {
        return Digests.text(key.hash(note + ":" + salt + ":" + code));
    }

    private List<Kept> alive() {
        return notes.read(note, Kept[].class).stream()
                .flatMap(Stream::of)
                .filter(code -> code.expires() > Time.currentTimeMillis())
                .toList();
    }

    private void write(List<Kept> codes) {
        notes.write(note, codes);
    }

    /**
     * @param ticket whether a claim stands for the code until its use, which then leaves nothing in memory. A code that an earlier release sent has none, and its use takes a claim
     */
    record Kept(
            String keyId,
            String salt,
            String hash,
            int digits,
            long expires,
            @Nullable String gateway,
            boolean ticket) {
        Duration remaining() {
            return Duration.ofMillis(expires - Time.currentTimeMillis()).plusSeconds(2);
        }
    }
}
