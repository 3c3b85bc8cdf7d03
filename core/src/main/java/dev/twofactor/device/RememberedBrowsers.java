package dev.twofactor.device;

import dev.twofactor.method.Device;
import dev.twofactor.method.Methods;
import dev.twofactor.store.Account;
import dev.twofactor.store.Claims;
import dev.twofactor.store.Digests;
import dev.twofactor.store.Stamps;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.common.util.Time;
import org.keycloak.credential.CredentialModel;
import org.keycloak.device.DeviceRepresentationProvider;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.keycloak.representations.account.DeviceRepresentation;

/** A user's remembered browsers. Each has a key of its own, so a rotation of the realm's keys does not touch them. */
public final class RememberedBrowsers {
    public static final String TYPE = "two-factor-browser";

    private static final int MOST = 20;
    private static final String UNKNOWN = "Other";

    private final Account account;

    public RememberedBrowsers(Account account) {
        this.account = account;
    }

    /** Those that would be honoured now, the oldest first. */
    public List<RememberedBrowser> all() {
        List<RememberedBrowser> stored = stored();
        return stored.isEmpty() ? stored : stored.stream().filter(inForce()).toList();
    }

    /** The browser that this request comes from, if it is remembered. A cookie that is no good is cleared. */
    public Optional<RememberedBrowser> recognise() {
        RememberCookie cookie = new RememberCookie(account);
        if (!cookie.isPresent()) {
            return Optional.empty();
        }
        Optional<RememberedBrowser> browser = cookie.read()
                .flatMap(content -> stored().stream()
                        .filter(candidate -> candidate.id().equals(content.browserId()))
                        .filter(candidate -> Digests.same(
                                candidate.signature(),
                                candidate
                                        .signedWith(content.key(), account.user())
                                        .signature()))
                        .findFirst()
                        .filter(inForce()));
        if (browser.isEmpty()) {
            cookie.clear();
        }
        return browser;
    }

    /** Removes those that have ended, so that the consoles do not list them and no later change revives them. */
    public void dropEnded() {
        List<CredentialModel> stored = account.credentials(TYPE);
        if (stored.isEmpty()) {
            return;
        }
        Predicate<RememberedBrowser> inForce = inForce();
        Claims claims = new Claims(account.session());
        stored.stream()
                .filter(credential -> read(credential).filter(inForce).isEmpty())
                .filter(claims::takeRevision)
                .forEach(account::remove);
    }

    /** Remembers the browser of this request, which has just proved the device. */
    public void remember(Device device) {
        Optional<Duration> age = RememberSettings.age(account.settings());
        if (age.isEmpty()) {
            return;
        }
        RememberCookie cookie = new RememberCookie(account);
        makeRoom(cookie.read().map(RememberCookie.Content::browserId).orElse(""));
        Instant now = now();
        String key = Digests.random(32);
        RememberedBrowser browser = new RememberedBrowser(
                        KeycloakModelUtils.generateId(),
                        new CredentialNames(account).unique(browserName(), TYPE),
                        device.method(),
                        device.id(),
                        now,
                        now.plus(age.get()),
                        Stamps.ofBrowser(account),
                        "")
                .signedWith(key, account.user());
        account.user().credentialManager().createStoredCredential(browser.toCredential());
        cookie.write(new RememberCookie.Content(browser.id(), key), age.get());
    }

    /** Whether there was such a browser. */
    public boolean revoke(String id) {
        return revokeIf(credential -> credential.getId().equals(id));
    }

    public void revokeAll() {
        account.removeCredentials(TYPE);
    }

    public void revokeAuthorisedBy(String deviceId) {
        revokeIf(credential -> read(credential)
                .filter(browser -> browser.deviceId().equals(deviceId))
                .isPresent());
    }

    private void makeRoom(String replacedId) {
        List<String> good = all().stream()
                .map(RememberedBrowser::id)
                .filter(id -> !id.equals(replacedId))
                .toList();
        List<String> kept = good.subList(Math.max(0, good.size() - (MOST - 1)), good.size());
        revokeIf(credential -> !kept.contains(credential.getId()));
    }

    private boolean revokeIf(Predicate<CredentialModel> condition) {
        List<CredentialModel> revoked =
                account.credentials(TYPE).stream().filter(condition).toList();
        revoked.forEach(account::remove);
        return !revoked.isEmpty();
    }

    private List<RememberedBrowser> stored() {
        return account.credentials(TYPE).stream()
                .flatMap(credential -> read(credential).stream())
                .sorted(Comparator.comparing(RememberedBrowser::created))
                .toList();
    }

    private Optional<RememberedBrowser> read(CredentialModel credential) {
        return RememberedBrowser.read(credential, Methods.of(account));
    }

    private Predicate<RememberedBrowser> inForce() {
        Duration age = RememberSettings.age(account.settings()).orElse(Duration.ZERO);
        Set<String> devices =
                new Devices(account).all().stream().map(Device::id).collect(Collectors.toSet());
        String stamp = Stamps.ofBrowser(account);
        Instant now = now();
        return browser -> now.isBefore(browser.expires())
                && now.isBefore(browser.created().plus(age))
                && devices.contains(browser.deviceId())
                && browser.stamp().equals(stamp);
    }

    /** Of the browser that this request comes from. */
    public String browserName() {
        DeviceRepresentation client = account.session()
                .getProvider(DeviceRepresentationProvider.class)
                .deviceRepresentation();
        String name = client == null
                ? ""
                : Stream.of(client.getBrowser().split("/")[0], client.getOs())
                        .filter(part -> !part.equals(UNKNOWN) && !part.equals(DeviceRepresentation.UNKNOWN))
                        .collect(Collectors.joining(", "));
        return name.isEmpty() ? account.words().say("twoFactorUnknownBrowser") : name;
    }

    private static Instant now() {
        return Instant.ofEpochMilli(Time.currentTimeMillis());
    }
}
