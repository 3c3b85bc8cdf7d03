package dev.twofactor.admin.rest;

import dev.twofactor.store.Account;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;

/** Who calls, on which realm. Keycloak decides what they may do, and a refusal here also says what is missing. */
public record AdminRequest(
        KeycloakSession session, RealmModel realm, AdminPermissionEvaluator auth, AdminEventBuilder events) {

    public void requireViewRealm() {
        require(auth.realm().canViewRealm(), "the role view-realm");
    }

    public void requireManageRealm() {
        require(auth.realm().canManageRealm(), "the role manage-realm");
    }

    public void requireQueryUsers() {
        require(auth.users().canQuery(), "the role query-users or view-users");
    }

    public void requireViewAllUsers() {
        require(auth.users().canView(), "the role view-users, or the permission to view all users");
    }

    public boolean mayView(UserModel user) {
        return auth.users().canView(user);
    }

    public Account viewed(String userId) {
        UserModel user = user(userId);
        require(mayView(user), "the role view-users, or the permission to view this user");
        return new Account(session, user);
    }

    public Account managed(String userId) {
        UserModel user = user(userId);
        require(auth.users().canManage(user), "the role manage-users, or the permission to manage this user");
        return new Account(session, user);
    }

    public void requireSomeoneElse(UserModel user) {
        if (user.getId().equals(auth.adminAuth().getUser().getId())) {
            throw Errors.forbidden("Nobody can do this for themselves. Ask another admin.");
        }
    }

    /** The query's parameters, which must be among those named. */
    public Query query(String... allowed) {
        return new Query(session.getContext().getUri().getQueryParameters(), List.of(allowed));
    }

    /**
     * A form is what curl -d sends by default. Keycloak parses one before the route runs, which leaves the body empty,
     * and logs the body of a malformed one.
     */
    public boolean hasForm() {
        HttpHeaders headers = session.getContext().getRequestHeaders();
        String type = Objects.toString(headers.getHeaderString(HttpHeaders.CONTENT_TYPE), "")
                .toLowerCase(Locale.ROOT);
        boolean form = type.startsWith(MediaType.APPLICATION_FORM_URLENCODED) || type.startsWith("multipart/");
        return form && (headers.getLength() > 0 || headers.getHeaderString("Transfer-Encoding") != null);
    }

    public AdminEventBuilder event(ResourceType resource, OperationType operation, String action) {
        return events.resource(resource)
                .operation(operation)
                .resourcePath(session.getContext().getUri())
                .detail("two_factor_action", action);
    }

    private UserModel user(String id) {
        // Keycloak fails on an id that starts as a directory's does and then breaks off.
        boolean malformed = id.matches("f:[^:]*") || id.chars().anyMatch(Character::isISOControl);
        UserModel user = malformed ? null : session.users().getUserById(realm, id);
        if (user == null) {
            // Only someone who may search learns which ids exist.
            requireQueryUsers();
            throw Errors.notFound("user_not_found", "The realm has no user with this id.");
        }
        return user;
    }

    public void require(boolean allowed, String what) {
        if (!allowed) {
            throw Errors.forbidden("This needs " + what + ".");
        }
    }
}
