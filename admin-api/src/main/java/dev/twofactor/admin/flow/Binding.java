package dev.twofactor.admin.flow;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.AuthenticationFlowModel;

/**
 * A place where a flow is bound.
 *
 * @param owner the realm, a client or an identity provider, in words
 * @param flow none only for an identity provider without a post login flow
 * @param reachable false while the route is switched off, as the password reset can be
 * @param binder none where Keycloak finds the flow by its alias
 */
public record Binding(
        Route route,
        String owner,
        @Nullable AuthenticationFlowModel flow,
        boolean reachable,
        @Nullable Consumer<@Nullable AuthenticationFlowModel> binder) {

    public void bind(@Nullable AuthenticationFlowModel other) {
        if (binder == null) {
            throw new IllegalStateException(place() + " cannot be bound");
        }
        binder.accept(other);
    }

    public boolean isOfRealm() {
        return owner.equals(Bindings.REALM);
    }

    public String place() {
        return "the " + route.label() + " flow of " + owner;
    }
}
