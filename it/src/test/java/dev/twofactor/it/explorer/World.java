package dev.twofactor.it.explorer;

import dev.twofactor.it.realm.OutsideProvider;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.server.ProbedServer;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The realm that the walks share, its identity provider, and the server's clock. */
final class World {
    static final String EXEMPT = "kiosk";
    static final String WITH_CONSENT = "shop";
    static final String ON_DEVICE = "tv";

    private static final String GATE = "two-factor-gate";

    final TestRealm realm;
    final OutsideProvider provider;
    int excusedErrors;
    private int secondsAhead;
    private boolean stockFlows;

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
        realm.install().useTwilio();
        // What bounds sends keeps real time, which a walk does not wait for.
        realm.settings("resend-cooldown", 0, "send-limit-user", 0, "send-limit-number", 0, "send-limit-new-numbers", 0);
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
