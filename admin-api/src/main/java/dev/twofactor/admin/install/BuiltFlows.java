package dev.twofactor.admin.install;

import dev.twofactor.admin.flow.Route;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.AuthenticationFlowModel;
import org.keycloak.models.RealmModel;

/**
 * Which flows install built, and from which. Each says so at the end of its own description, which exports carry and
 * no tool cleans up.
 */
final class BuiltFlows {
    private static final Pattern MARK =
            Pattern.compile("\\s*\\[two-factor-install 1 (\\w+) (\\w+) (\\w+)(?: (\\S+) (\\S+) ?(.*))?]$");
    private static final int LONGEST_DESCRIPTION = 255;

    /**
     * @param original none if there was none, or if it has been deleted since
     * @param originalFingerprint the original as it was when it was copied; empty if there was none
     */
    record Entry(
            Route route,
            AuthenticationFlowModel built,
            @Nullable AuthenticationFlowModel original,
            String originalFingerprint) {}

    private final RealmModel realm;

    BuiltFlows(RealmModel realm) {
        this.realm = realm;
    }

    boolean isEmpty() {
        return entries().isEmpty();
    }

    List<Entry> entries() {
        return realm.getAuthenticationFlowsStream()
                .flatMap(flow -> read(flow).stream())
                .toList();
    }

    Optional<Entry> about(Route route, @Nullable AuthenticationFlowModel built) {
        return entries().stream()
                .filter(entry -> built != null
                        && entry.route() == route
                        && entry.built().getId().equals(built.getId()))
                .findFirst();
    }

    // An id outlives a new name, and an alias outlives an import that hands out new ids.
    void add(Entry entry) {
        AuthenticationFlowModel built = entry.built();
        AuthenticationFlowModel original = entry.original();
        String mark = String.join(
                " ", " [two-factor-install 1", entry.route().name(), tag(built.getId()), tag(built.getAlias()));
        if (!entry.originalFingerprint().isEmpty()) {
            mark += " " + entry.originalFingerprint() + " " + (original == null ? "deleted" : original.getId());
        }
        String words = wordsOf(built);
        if (original != null
                && words.length() + mark.length() + original.getAlias().length() + 2 <= LONGEST_DESCRIPTION) {
            mark += " " + original.getAlias();
        }
        describe(
                built,
                words.substring(0, Math.min(words.length(), LONGEST_DESCRIPTION - mark.length() - 1)) + mark + "]");
    }

    void unmark(Entry entry) {
        describe(entry.built(), wordsOf(entry.built()));
    }

    /** Empty for a duplicate of a built flow, which has its description under another id and alias. */
    private Optional<Entry> read(AuthenticationFlowModel flow) {
        Matcher mark = MARK.matcher(Objects.toString(flow.getDescription(), ""));
        if (!mark.find()
                || !(mark.group(2).equals(tag(flow.getId())) || mark.group(3).equals(tag(flow.getAlias())))) {
            return Optional.empty();
        }
        return Route.named(mark.group(1))
                .map(route -> new Entry(
                        route, flow, find(realm, mark.group(5), mark.group(6)), Objects.toString(mark.group(4), "")));
    }

    static @Nullable AuthenticationFlowModel find(RealmModel realm, @Nullable String id, @Nullable String alias) {
        AuthenticationFlowModel flow = id == null ? null : realm.getAuthenticationFlowById(id);
        return flow == null && alias != null && !alias.isEmpty() ? realm.getFlowByAlias(alias) : flow;
    }

    private static String wordsOf(AuthenticationFlowModel flow) {
        return MARK.matcher(Objects.toString(flow.getDescription(), "")).replaceFirst("");
    }

    private static String tag(String text) {
        return HexFormat.of().toHexDigits(text.hashCode());
    }

    // The realm hands out its cached object, which must not be changed in place.
    private void describe(AuthenticationFlowModel cached, String description) {
        AuthenticationFlowModel flow = new AuthenticationFlowModel();
        flow.setId(cached.getId());
        flow.setAlias(cached.getAlias());
        flow.setProviderId(cached.getProviderId());
        flow.setTopLevel(cached.isTopLevel());
        flow.setBuiltIn(cached.isBuiltIn());
        flow.setDescription(description);
        realm.updateAuthenticationFlow(flow);
    }
}
