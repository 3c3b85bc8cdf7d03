package dev.twofactor.it.explorer;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/**
 * One step of a walk. Its numbers pick among whatever there is at the time, so any part of a walk is a walk too.
 *
 * @param user the user that it is about
 * @param age which page, link or token: 0 is the newest
 */
record Move(Kind kind, int user, int age, int choice) {
    /** With how often each is drawn. The first few are in every walk. */
    enum Kind {
        START(4),
        ADVANCE(7),
        GO_ON(7),
        CLICK(4),
        RELOAD(1),
        RESUBMIT(1),
        RESTART(4),
        SWITCH_FLOW(2),
        POST_ELSEWHERE(2),
        START_ACTION(5),
        FORGET_SESSION(1),
        RESET(3),
        OPEN_MAIL(3),
        PROVIDER(3),
        PASSWORD_GRANT(1),
        DEVICE_GRANT(1),
        REFRESH(1),
        API_DELETE(2),
        API_ADDRESS(2),
        GUESS(2),
        NOT_ME(2),
        FAIL_MIDWAY(1),
        CLOCK(2),
        ADMIN_DISABLE(2),
        ADMIN_ADD_PHONE(2),
        ADMIN_PASSWORD(2),
        ADMIN_SIGN_OUT(2),
        ADMIN_LINK(4),
        ADMIN_REQUIRE(2),
        ADMIN_UNLOCK(1),
        ADMIN_PASS(3),
        ADMIN_REBIND(1);

        private final int weight;

        Kind(int weight) {
            this.weight = weight;
        }
    }

    /** Each walk leaves out most kinds, so that those it has meet each other often. */
    static List<Move> random(Random random, int count, int users) {
        List<Kind> bag = Stream.of(Kind.values())
                .filter(kind -> kind.compareTo(Kind.GO_ON) <= 0 || random.nextInt(5) < 2)
                .flatMap(kind -> Collections.nCopies(kind.weight, kind).stream())
                .toList();
        return Stream.generate(() -> new Move(
                        bag.get(random.nextInt(bag.size())),
                        random.nextInt(4) == 0 ? random.nextInt(users) : 0,
                        random.nextInt(3) == 0 ? 1 + random.nextInt(1 + random.nextInt(6)) : 0,
                        random.nextInt(10_000)))
                .limit(count)
                .toList();
    }

    <T> T among(List<T> choices) {
        return choices.get(choice % choices.size());
    }

    /** A second choice, which does not follow from the first. */
    <T> T alsoAmong(List<T> choices) {
        return choices.get(choice / 100 % choices.size());
    }

    <T> Optional<T> recent(List<T> oldestFirst) {
        return oldestFirst.isEmpty()
                ? Optional.empty()
                : Optional.of(oldestFirst.get(oldestFirst.size() - 1 - age % oldestFirst.size()));
    }
}
