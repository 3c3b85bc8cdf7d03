package dev.twofactor.it.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Takes seeded walks, and cuts one that breaks a promise down to the moves that matter. */
final class Explorer {
    private static final int MOVES = 28;

    private final World world;

    /** @param report the seed, the scene, and the shrunk walk with what came of each move */
    record Finding(String rule, String report) {}

    Explorer(World world) {
        this.world = world;
    }

    Optional<Finding> explore(long seed, Predicate<String> worthShrinking) {
        // Random's first values hardly differ between neighbouring seeds.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Scene scene = Scene.random(random);
        List<Move> moves = Move.random(random, MOVES, scene.users().size());
        Walk walk = new Walk(world, scene);
        return walk.run(moves).map(found -> {
            Failure first = new Failure(moves, walk.story, found);
            Failure least = worthShrinking.test(found.rule) ? shrink(scene, first) : first;
            return new Finding(
                    found.rule,
                    "Seed %d breaks a promise: %s%n%s%n%s"
                            .formatted(seed, least.violation().getMessage(), scene, String.join("\n", least.story())));
        });
    }

    private record Failure(List<Move> moves, List<String> story, Violation violation) {}

    /** Drops ever shorter stretches, for as long as the same rule breaks. */
    private Failure shrink(Scene scene, Failure first) {
        Failure least = first;
        for (int stretch = MOVES / 2; stretch >= 1; stretch /= 2) {
            for (int end = least.moves().size(); end > 0; end -= stretch) {
                List<Move> fewer = new ArrayList<>(least.moves());
                fewer.subList(Math.max(0, end - stretch), Math.min(end, fewer.size()))
                        .clear();
                Walk walk = new Walk(world, scene);
                Optional<Violation> found = walk.run(fewer).filter(again -> again.rule.equals(first.violation().rule));
                if (found.isPresent()) {
                    least = new Failure(fewer, walk.story, found.get());
                }
            }
        }
        return least;
    }
}
