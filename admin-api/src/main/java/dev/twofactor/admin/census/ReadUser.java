package dev.twofactor.admin.census;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.SubjectCredentialManager;
import org.keycloak.models.UserModel;

/** A user who answers from {@link UserTables}, so that counts come from the code that judges a login. What else is asked, as a third party's method may, goes to Keycloak's own model. */
record ReadUser(
        UserTables tables,
        String id,
        String username,
        @Nullable String email,
        boolean emailVerified,
        boolean enabled) {
    private static final Set<String> COLUMNS =
            Set.of(UserModel.USERNAME, UserModel.EMAIL, UserModel.FIRST_NAME, UserModel.LAST_NAME);

    UserModel asModel() {
        return proxy(UserModel.class, (model, asked, arguments) -> switch (asked.getName()) {
            case "getId" -> id;
            case "getUsername" -> username;
            case "getEmail" -> email;
            case "isEmailVerified" -> emailVerified;
            case "isEnabled" -> enabled;
            case "isFederated" -> false;
            case "getServiceAccountClientLink", "getFederationLink" -> null;
            case "getRoleMappingsStream" -> tables.roles(id);
            case "credentialManager" -> credentials();
            default -> {
                if (asked.getName().equals("getGroupsStream") && arguments == null) {
                    yield tables.groups(id);
                }
                yield asked.getName().equals("getAttributeStream") && !COLUMNS.contains((String) arguments[0])
                        ? tables.attribute(id, (String) arguments[0])
                        : asked.invoke(tables.load(id), arguments);
            }
        });
    }

    private SubjectCredentialManager credentials() {
        return proxy(SubjectCredentialManager.class, (manager, asked, arguments) -> switch (asked.getName()) {
            case "getStoredCredentialsStream" -> tables.credentials(id).stream();
            case "getStoredCredentialsByTypeStream" ->
                tables.credentials(id).stream().filter(credential -> arguments[0].equals(credential.getType()));
            default -> asked.invoke(tables.load(id).credentialManager(), arguments);
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
