package dev.twofactor.method;

import dev.twofactor.store.Account;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;

/** The methods that are deployed. The wizard, the overview, install, REST and the claims all read this list. */
public final class Methods {
    /** Credentials and steps of ours that share the methods' prefix. */
    private static final Set<String> RESERVED = Set.of("state", "browser", "needed", "policy", Vouched.ID);

    private static final Map<KeycloakSessionFactory, Methods> OF_SERVER = new ConcurrentHashMap<>();

    private final List<Method> all;
    private final Map<String, Method> byId;
    private final Map<String, Method> byType;
    private final Map<Class<?>, List<Method>> byAbility = new ConcurrentHashMap<>();
    private final Can.StandIn fallback;

    public Methods(Stream<? extends Method> methods) {
        all = methods.map(Method.class::cast)
                .sorted(Comparator.comparing(Methods::isPass)
                        .thenComparing(Methods::isFallback)
                        .thenComparing(method -> -method.order())
                        .thenComparing(Method::id))
                .toList();
        for (Method method : all) {
            if (!method.id().matches("[a-z][a-z0-9]{0,23}") || RESERVED.contains(method.id())) {
                throw new IllegalStateException("A two-factor method cannot have the id \"" + method.id()
                        + "\". Use up to 24 lower-case letters and digits, and none of " + RESERVED);
            }
        }
        byId = all.stream().collect(Collectors.toMap(Method::id, method -> method));
        byType = all.stream().collect(Collectors.toMap(Method::credentialType, method -> method));
        fallback = that(Can.StandIn.class)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The two-factor method for backup tokens is disabled"));
    }

    public static Methods of(KeycloakSessionFactory server) {
        return OF_SERVER.computeIfAbsent(
                server,
                key -> new Methods(
                        server.getProviderFactoriesStream(Method.class).map(Method.class::cast)));
    }

    public static Methods of(KeycloakSession session) {
        return of(session.getKeycloakSessionFactory());
    }

    public static Methods of(Account account) {
        return of(account.session());
    }

    public static boolean isFallback(Method method) {
        return method instanceof Can.StandIn;
    }

    public static boolean isPass(Method method) {
        return method instanceof Can.Admit;
    }

    /** Those that a user can hold: all but the pass. */
    public Stream<Method> listed() {
        return all.stream().filter(method -> !isPass(method));
    }

    /** The stronger ones first, then the fallback and the pass. */
    public List<Method> all() {
        return all;
    }
    /** Those that turn two-factor on. */
    public Stream<Method> primary() {
        return listed().filter(method -> !isFallback(method));
    }
    /** The order of an admin's lists, since sending is what takes setting up. */
    public Stream<Method> sendersFirst() {
        return all.stream().sorted(Comparator.comparing(method -> !(method instanceof SentCodeMethod)));
    }

    public <T extends Method> Stream<T> that(Class<T> can) {
        return byAbility
                .computeIfAbsent(
                        can, first -> all.stream().filter(can::isInstance).toList())
                .stream()
                .map(can::cast);
    }

    public Can.StandIn fallback() {
        return fallback;
    }

    public Optional<Method> byId(String id) {
        return Optional.ofNullable(byId.get(id));
    }
    /** For code that translates a foreign format, and so does name a method. */
    public <T extends Method> T the(Class<T> type) {
        return that(type)
                .findFirst()
                .orElseThrow(() -> new Refusal("invalidRequestMessage", "This server has that method turned off."));
    }

    public Method orAbsent(String id) {
        return byId(id).orElseGet(() -> new Absent(id));
    }
    /** {@link Absent} for a type that only a method can have written. Empty for a pass. */
    public Optional<Method> byCredentialType(@Nullable String type) {
        return Optional.ofNullable(byType.get(type))
                .or(() -> Optional.ofNullable(type)
                        .filter(ours -> ours.startsWith(Method.PREFIX))
                        .map(ours -> ours.substring(Method.PREFIX.length()))
                        .filter(id -> !RESERVED.contains(id))
                        .map(Absent::new))
                .filter(method -> !isPass(method));
    }
    /** The method that a flow's step asks for, be the step ours or Keycloak's. */
    public Optional<Method> byStep(String provider) {
        return all.stream()
                .filter(method -> method.authenticatorId().equals(provider)
                        || (method instanceof Can.ShareWithKeycloak shared
                                && shared.keycloakSteps().contains(provider)))
                .findFirst();
    }
}
