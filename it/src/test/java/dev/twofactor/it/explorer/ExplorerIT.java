package dev.twofactor.it.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.twofactor.it.realm.RealmTest;
import dev.twofactor.it.server.KeycloakServer;
import dev.twofactor.it.server.ProbedServer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Goes looking for a way round. See docs/testing.md. */
@ResourceLock(ProbedServer.LOCK)
class ExplorerIT extends RealmTest {
    private static final int QUICK_WALKS = 30;
    private static final int FULL_WALKS = 600;

    private World world;

    @Override
    protected KeycloakServer server() {
        return ProbedServer.get();
    }

    @BeforeAll
    void prepare() {
        world = new World(realm);
    }

    @AfterAll
    void resetClock() {
        world.resetClock();
    }

    @Test
    void someWalksBreakNoPromise() {
        explore(Long.getLong("explorer.seed", 0), Integer.getInteger("explorer.walks", QUICK_WALKS));
    }

    @Test
    @Tag("full")
    void manyWalksBreakNoPromise() {
        explore(QUICK_WALKS, FULL_WALKS);
    }

    /** Shrinks and shows the first walk that breaks each rule. */
    private void explore(long firstSeed, int walks) {
        Explorer explorer = new Explorer(world);
        Map<String, String> reports = new LinkedHashMap<>();
        for (long seed = firstSeed; seed < firstSeed + walks; seed++) {
            String shown = "Seed " + seed;
            explorer.explore(seed, rule -> !reports.containsKey(rule)).ifPresent(finding -> {
                boolean isNew = reports.putIfAbsent(finding.rule(), finding.report()) == null;
                System.out.println(isNew ? finding.report() : shown + " breaks it too: " + finding.rule());
            });
        }
        assertThat(reports.values()).isEmpty();
    }
}
