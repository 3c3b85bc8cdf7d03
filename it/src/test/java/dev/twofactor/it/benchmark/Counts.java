package dev.twofactor.it.benchmark;

import dev.twofactor.it.realm.TestRealm;
import java.util.List;

/** Summary and doctor, against reading every user through Keycloak's own REST. Each starts with an empty user cache. */
record Counts(TestRealm realm) {
    private static final int PAGE = 1000;

    void print(int users) {
        double paging = seconds(() -> {
            for (int first = 0; first < users; first += PAGE) {
                realm.admin().get("/users?first=" + first + "&max=" + PAGE).ok();
            }
        });
        System.out.printf("Paging through Keycloak's users: %.1f s%n", paging);
        for (String route : List.of("/summary", "/doctor")) {
            double own = seconds(() -> realm.api().get(route).ok());
            System.out.printf("%s: %.1f s, ratio %.3f (target: 0.1 at most)%n", route, own, own / paging);
        }
        System.out.println(realm.api().get("/summary").body());
    }

    private double seconds(Runnable work) {
        realm.admin().post("/clear-user-cache", "{}").ok();
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
