package dev.twofactor.rules;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;

/**
 * One entry of the setting {@code rules}.
 *
 * @param methods empty for any
 * @param fault why it cannot be read; empty if it can. Nobody meets one that cannot
 */
public record Rule(
        String name,
        Audience audience,
        List<String> methods,
        Optional<Duration> maxAge,
        boolean remember,
        String fault) {
    /** An empty list, and false, ask nothing. */
    public record Audience(List<String> clients, List<String> roles, List<String> groups, boolean admins) {
        static final Audience EVERYONE = new Audience(List.of(), List.of(), List.of(), false);

        boolean has(Member user) {
            return (roles.isEmpty() || user.hasRole(roles))
                    && (groups.isEmpty() || user.isInGroup(groups))
                    && (!admins || user.isAdmin());
        }

        boolean has(@Nullable ClientModel client) {
            return clients.isEmpty() || (client != null && clients.contains(client.getClientId()));
        }

        /** Whether every login of the other is certainly one of this. */
        boolean holds(Audience other) {
            return holds(clients, other.clients)
                    && holds(roles, other.roles)
                    && holds(groups, other.groups)
                    && (!admins || other.admins);
        }

        private static boolean holds(List<String> wider, List<String> narrower) {
            return wider.isEmpty() || (!narrower.isEmpty() && wider.containsAll(narrower));
        }

        public boolean mayMeet(Audience other) {
            return clients.isEmpty() || other.clients.isEmpty() || !Collections.disjoint(clients, other.clients);
        }
    }

    static Rule unreadable(String name, Audience audience, String fault) {
        return new Rule(name, audience, List.of(), Optional.empty(), false, fault);
    }

    public boolean takes(String methodId) {
        return fault.isEmpty() && (methods.isEmpty() || methods.contains(methodId));
    }
}
