package dev.twofactor.it.explorer;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How the realm and its users stand before a walk. The actor has all of the last user, and part of each other one.
 *
 * @param gate without it the flows have the last word, so a walk does not rebind them
 * @param policy {@code none}, or what {@code when-not-enrolled} is under {@code require-for-all}
 */
record Scene(Gate gate, boolean stockFlows, String emailMethod, String policy, List<Profile> users, Set<Extra> extras) {
    /** Further settings, which need the gate. */
    enum Extra {
        /** The client {@code app} takes only a text of the last ten minutes. */
        RULE,
        EXEMPT_NETWORK,
        TRUSTED_PROVIDER,
        NUDGE,
        ALARM,
        /** The first user's number is in {@code phone-attribute}. */
        LISTED_PHONE,
        /** The first gateway of the list is down. */
        FAILOVER
    }

    enum Gate {
        FIRST,
        LAST,
        OFF
    }

    /**
     * @param has devices and further credentials
     * @param held what the actor has of them
     */
    record Profile(Set<Secret> has, boolean verifiedAddress, Set<Secret> held) {}

    static Scene random(Random random) {
        Gate gate = pick(random, Gate.FIRST, Gate.FIRST, Gate.LAST, Gate.OFF);
        List<Profile> users = new ArrayList<>(List.of(victim(random)));
        if (random.nextInt(5) == 0) {
            users.add(victim(random));
        }
        Set<Secret> own = some(random, 0.6, Secret.PHONE, Secret.PASSKEY);
        users.add(new Profile(own, true, EnumSet.of(Secret.PASSWORD, Secret.MAILBOX, Secret.PHONE, Secret.PASSKEY)));
        return new Scene(
                gate,
                gate != Gate.OFF && random.nextInt(3) == 0,
                pick(random, "enrol", "enrol", "enrol", "automatic"),
                pick(random, "none", "none", "none", "none", "setup", "deny"),
                users,
                Stream.of(Extra.values())
                        .filter(extra -> random.nextInt(4) == 0 && gate != Gate.OFF)
                        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Extra.class))));
    }

    boolean has(Extra extra) {
        return extras.contains(extra);
    }

    boolean isAutomatic() {
        return emailMethod.equals("automatic");
    }

    private static Profile victim(Random random) {
        Set<Secret> has = some(random, 0.75, Secret.PHONE);
        has.addAll(some(random, 0.25, Secret.MAILBOX, Secret.PASSKEY, Secret.BACKUP_TOKENS));
        Set<Secret> held = some(random, 0.65, Secret.PASSWORD, Secret.MAILBOX);
        held.addAll(some(random, 0.45, Secret.PHONE));
        held.addAll(some(random, 0.25, Secret.PASSKEY, Secret.BACKUP_TOKENS, Secret.REMEMBERED_BROWSER));
        return new Profile(has, random.nextBoolean(), held);
    }

    private static Set<Secret> some(Random random, double chance, Secret... secrets) {
        Set<Secret> chosen = EnumSet.noneOf(Secret.class);
        Stream.of(secrets).filter(secret -> random.nextDouble() < chance).forEach(chosen::add);
        return chosen;
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
