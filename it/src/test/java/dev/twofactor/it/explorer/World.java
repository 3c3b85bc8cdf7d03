package dev.twofactor.it.explorer;

import dev.twofactor.it.realm.OutsideProvider;
import dev.twofactor.it.realm.ProfileAttribute;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.server.ProbedServer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The realm that the walks share, its identity provider, and the server's clock. */
final class World {
    static final String EXEMPT = "kiosk";
    static final String WITH_CONSENT = "shop";
    static final String ON_DEVICE = "tv";

    private static final String RULE =
            "[{\"clients\":[\"app\"],\"methods\":[\"sms\"],\"maxAge\":600,\"remember\":false}]";
    private static final String GATE = "two-factor-gate";

    final TestRealm realm;
    final OutsideProvider provider;
    final ProfileAttribute mobile;
    int excusedErrors;
    private int secondsAhead;
    private boolean stockFlows;
    private Set<Scene.Extra> extras = Set.of();

    World(TestRealm realm) {
        this.realm = realm;
        realm.update(
                "internationalizationEnabled",
                true,
                "supportedLocales",
                List.of("en"),
                "defaultLocale",
                "en",
                "registrationAllowed",
                true,
                "otpPolicyCodeReusable",
                true,
                "webAuthnPolicyPasswordlessPasskeysEnabled",
                true);
        realm.createClient(EXEMPT);
        realm.createClient(WITH_CONSENT, "consentRequired", true);
        realm.createClient(ON_DEVICE, "attributes", Map.of("oauth2.device.authorization.grant.enabled", "true"));
        provider = OutsideProvider.of(realm);
        provider.checkSignatures(true);
        mobile = new ProfileAttribute(realm, "mobile");
        mobile.declare("", "admin");
        realm.install().useTwilio().useWebhook();
        realm.webhook().answering((exchange, lasts) -> exchange.answer(503, "text/plain", "down"));
        realm.settings("sms-gateway", "twilio");
        // What bounds sends keeps real time, which a walk does not wait for.
        realm.settings(
                "resend-cooldown",
                0,
                "send-limit-user",
                0,
                "send-limit-number",
                0,
                "send-limit-new-numbers",
                0,
                "send-limit-block",
                0);
        realm.settings("remember-age", 86_400, "throttle-factor", 60, "notify", false);
        if (hasGate()) {
            realm.settings("exempt-clients", EXEMPT);
        }
    }

    void arrange(Scene scene) {
        resetClock();
        bindFlows(false);
        realm.settings(
                "email-method",
                scene.emailMethod(),
                "require-for-all",
                !scene.policy().equals("none"),
                "when-not-enrolled",
                scene.policy().equals("deny") ? "deny" : "setup");
        if (hasGate()) {
            realm.flows()
                    .updateRequiredAction(
                            GATE,
                            "enabled",
                            scene.gate() != Scene.Gate.OFF,
                            "priority",
                            scene.gate() == Scene.Gate.LAST ? 9000 : -9000);
            arrangeExtras(Set.of());
        }
    }

    /** Apart, since the users are set up by ordinary logins. */
    void arrangeExtras(Set<Scene.Extra> on) {
        if (!on.equals(extras)) {
            extras = on;
            realm.settings(
                    "rules",
                    on.contains(Scene.Extra.RULE) ? RULE : "",
                    "exempt-networks",
                    on.contains(Scene.Extra.EXEMPT_NETWORK) ? "127.0.0.0/8, ::1" : "",
                    "trusted-providers",
                    on.contains(Scene.Extra.TRUSTED_PROVIDER) ? "outside:acr=1" : "",
                    "nudge-method",
                    on.contains(Scene.Extra.NUDGE) ? "totp" : "",
                    "notify",
                    on.contains(Scene.Extra.ALARM),
                    "notify-failures",
                    1,
                    "phone-attribute",
                    on.contains(Scene.Extra.LISTED_PHONE) ? mobile.name() : "",
                    "sms-gateway",
                    on.contains(Scene.Extra.FAILOVER) ? "webhook, twilio" : "twilio");
        }
    }

    boolean hasStockFlows() {
        return stockFlows;
    }

    void bindFlows(boolean stock) {
        stockFlows = stock;
        if (stock) {
            realm.flows().bindStock();
            provider.bind("first broker login", "");
        } else {
            realm.flows().bindInstalled();
            provider.bind("two-factor first broker login", "two-factor post broker login");
        }
    }

    String clientWithId(String id) {
        return realm.admin().get("/clients/" + id).ok().json().get("clientId").asText();
    }

    void letPass(int seconds) {
        secondsAhead += seconds;
        ProbedServer.setClockAhead(secondsAhead);
    }

    void resetClock() {
        letPass(-secondsAhead);
    }

    Instant now() {
        return Instant.now().plusSeconds(secondsAhead);
    }

    /** False for a JAR from before the gate, on which the explorer shows that it can fail. */
    private boolean hasGate() {
        return realm.admin().get("/authentication/required-actions/" + GATE).status() == 200;
    }
}
