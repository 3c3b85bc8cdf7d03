package dev.twofactor.it.benchmark;

import dev.twofactor.it.realm.TestRealm;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Summary and doctor, against reading every user through Keycloak's own REST. Each starts with an empty user cache. */
record Counts(TestRealm realm) {
    private static final int PAGE = 1000;
    private static final int LONGEST_PAGING = 11;

    void print(int users) {
        Map<String, Double> own = new LinkedHashMap<>();
        for (String route : List.of("/summary", "/doctor")) {
            own.put(route, seconds(() -> realm.api().get(route).ok()));
            System.out.printf("%s: %.1f s%n", route, own.get(route));
        }
        System.out.println(realm.api().get("/summary").body());

        // All of the paging takes many minutes, so it stops once the target is decided.
        long end = System.nanoTime() + (long) (LONGEST_PAGING * Collections.max(own.values()) * 1e9);
        AtomicInteger read = new AtomicInteger();
        double paging = seconds(() -> {
            while (read.get() < users && System.nanoTime() < end) {
                realm.admin()
                        .get("/users?first=" + read.getAndAdd(PAGE) + "&max=" + PAGE)
                        .ok();
            }
        });
        System.out.printf("Paging through %,d of Keycloak's users: %.1f s%n", read.get(), paging);
        own.forEach((route, time) -> System.out.printf("%s: ratio %.3f at most (target: 0.1)%n", route, time / paging));
    }

    private double seconds(Runnable work) {
        realm.admin().post("/clear-user-cache", "{}").ok();
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
