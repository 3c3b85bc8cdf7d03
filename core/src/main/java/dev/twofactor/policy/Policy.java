package dev.twofactor.policy;

import dev.twofactor.rules.Member;
import dev.twofactor.rules.Rules;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;

/** Whether the {@code require-for-*} settings, or a rule, cover a user. */
public record Policy(Account account) {
    public boolean covers(@Nullable ClientModel client) {
        return requires(client) || !Rules.covering(account, client).isEmpty();
    }

    public static boolean mayCoverAnyone(Settings settings) {
        return settings.stored().keySet().stream().anyMatch(PolicySettings::demands);
    }

    /** A client that is named on both sides is asked. */
    public static boolean exempts(Settings settings, ClientModel client) {
        return settings.get(PolicySettings.EXEMPT_CLIENTS).contains(client.getClientId())
                && !settings.get(PolicySettings.FOR_CLIENTS).contains(client.getClientId());
    }

    boolean requires(@Nullable ClientModel client) {
        Settings settings = account.settings();
        Member user = new Member(account);
        return account.user().getServiceAccountClientLink() == null
                && (settings.get(PolicySettings.FOR_ALL)
                        || (client != null
                                && settings.get(PolicySettings.FOR_CLIENTS).contains(client.getClientId()))
                        || user.isInGroup(settings.get(PolicySettings.FOR_GROUPS))
                        || user.hasRole(settings.get(PolicySettings.FOR_ROLES))
                        || (settings.get(PolicySettings.FOR_ADMINS) && user.isAdmin()));
    }
}
