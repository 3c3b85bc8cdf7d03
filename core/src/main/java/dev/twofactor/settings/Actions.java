package dev.twofactor.settings;

import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RequiredActionProviderModel;

/** The realm's required actions. */
public final class Actions {
    /** Checks every login after its flow, whichever that was. */
    public static final String GATE = "two-factor-gate";

    /** Asks for a second factor before a change, and where there is no gate also where the flow did not. */
    public static final String VERIFY = "two-factor-verify";

    public static final String MANAGE = "two-factor-manage";

    private Actions() {}

    public static boolean isEnabled(RealmModel realm, String alias) {
        RequiredActionProviderModel action = realm.getRequiredActionProviderByAlias(alias);
        return action != null && action.isEnabled();
    }

    public static Optional<String> firstEnabled(RealmModel realm, String... aliases) {
        return Stream.of(aliases).filter(alias -> isEnabled(realm, alias)).findFirst();
    }

    /** The one that looks at the end of each login. Empty in a realm that does not use the extension. */
    public static Optional<String> onGuard(RealmModel realm) {
        return firstEnabled(realm, GATE, VERIFY, Settings.HOLDER);
    }
}
