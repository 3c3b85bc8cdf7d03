package dev.twofactor.it.explorer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.it.support.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The promises of docs/security.md about one user. It knows only what the actor has sent, when, and what an admin has
 * done. Where it cannot tell whether the server took something, it gives the server the benefit of the doubt.
 */
final class Oracle {
    private static final Duration FRESH_FOR = Duration.ofSeconds(302);
    private static final Duration RULES_AGE = Duration.ofSeconds(602);
    private static final Map<String, Set<Secret>> BEHIND_AMR = Map.of(
            "pwd",
            Set.of(Secret.PASSWORD),
            "sms",
            Set.of(Secret.PHONE),
            "tel",
            Set.of(Secret.PHONE),
            "pop",
            Set.of(Secret.PASSKEY),
            "hwk",
            Set.of(Secret.PASSKEY),
            "otp",
            Set.of(Secret.MAILBOX, Secret.APP, Secret.BACKUP_TOKENS));

    /** @param besideDevice whether the user had a device at the time that turning two-factor off removes */
    private record Shown(Secret secret, Instant time, boolean besideDevice) {}

    private final Person person;
    private final Scene scene;
    private final Supplier<Instant> clock;
    private final Set<Secret> everShown = EnumSet.noneOf(Secret.class);
    private final Set<Secret> firstFactors = EnumSet.noneOf(Secret.class);
    private final List<Shown> secondFactors = new ArrayList<>();
    private Standing standing;
    private boolean proofEnded;
    private boolean askedToEnrol;
    private boolean usedPass;

    Oracle(Person person, Scene scene, Supplier<Instant> clock) {
        this.person = person;
        this.scene = scene;
        this.clock = clock;
        this.standing = Standing.of(person.user, scene);
    }

    Standing standing() {
        return standing;
    }

    /** The actor is about to send a secret of this user's that has no address. */
    void shown(Secret secret) {
        everShown.add(secret);
        if (secret == Secret.PASSWORD || secret == Secret.PASSKEY || secret == Secret.PROVIDER) {
            firstFactors.add(secret);
        }
        if (secret == Secret.PASS && hasLivePass(standing)) {
            usedPass = true;
        }
        if (secret == Secret.REMEMBERED_BROWSER || standing.accepts(secret, "")) {
            count(secret);
        }
    }

    /** The actor is about to send a code that went to this number or mailbox, whoever's it is. */
    void codeShown(Secret secret, String address) {
        if (standing.accepts(secret, address)) {
            everShown.add(secret);
            count(secret);
        }
    }

    /** The actor is about to open a link that was mailed to this user. */
    void linkOpened() {
        everShown.add(Secret.MAILBOX);
        firstFactors.add(Secret.MAILBOX);
        if (scene.isAutomatic() && !standing.hasChosenDevice()) {
            count(Secret.MAILBOX);
        }
    }

    void adminDisabled() {
        boolean wasOn = standing.isEnrolled();
        adminChanged();
        proofEnded |= secondFactors.removeIf(shown -> wasOn && (shown.besideDevice() || standing.isEnrolled()));
    }

    void adminSetPassword() {
        proofEnded |= secondFactors.removeIf(shown -> true);
        adminChanged();
    }

    void adminSignedOut() {
        proofEnded |= secondFactors.removeIf(shown -> true);
        // The session at the provider goes on.
        firstFactors.retainAll(Set.of(Secret.PROVIDER));
    }

    /** Under {@code deny}, that is the admin's leave to enrol. */
    void adminAskedFor(String action) {
        askedToEnrol |= !action.equals("two-factor-backup-tokens");
    }

    void adminChanged() {
        standing = Standing.of(person.user, scene);
    }

    /** After each of the actor's requests. */
    void checkChanges() {
        Standing before = standing;
        Standing after = Standing.of(person.user, scene);
        boolean factors = !before.factors().keySet().equals(after.factors().keySet())
                || (scene.isAutomatic()
                        && before.isEnrolled()
                        && !before.address().equals(after.address()));
        boolean link = after.linked() && !before.linked();
        boolean password = !before.passwordDate().equals(after.passwordDate());
        require(!(factors || link || password) || hasFirstFactor(before), "a change with no first factor");
        require(before.listedPhone().equals(after.listedPhone()), "a change of the listed number");
        require(
                !before.blocked() || after.blocked() || (password && (usedPass || !proofs().isEmpty())),
                "a block lifted without a reset");
        if (scene.has(Scene.Extra.RULE) && before.hasPhone()) {
            require(
                    !(factors || link) || usedPass || hasText(FRESH_FOR),
                    "a change without the method that a rule lists");
        }
        if (usedPass) {
            askedToEnrol = true;
        } else if (before.isEnrolled() || hasLivePass(before)) {
            require(!factors || isFresh(), "a change of factors without a fresh second factor");
            require(!link || isFresh(), "a link without a fresh second factor");
            require(
                    !password || firstFactors.contains(Secret.PASSWORD) || !proofs().isEmpty(),
                    "a new password on the mailbox alone");
        } else if (scene.policy().equals("deny") && !askedToEnrol) {
            boolean added =
                    !before.factors().keySet().containsAll(after.factors().keySet());
            require(!added || !proofs().isEmpty(), "an enrolment of a user whom deny turns away");
        }
        standing = after;
        after.factors().forEach((id, factor) -> {
            if (factor.isDevice() && !before.factors().containsKey(id)) {
                everShown.add(factor.secret());
                count(factor.secret() == Secret.PHONE ? Secret.PHONE : Secret.ENROLMENT);
            }
        });
    }

    /** @param before the account before the request that ended the login */
    void checkNewToken(JsonNode claims, Standing before, boolean inBrowser) {
        require(hasFirstFactor(standing), "a token with no first factor");
        require(!standing.blocked(), "a token for a blocked account");
        boolean ruled =
                scene.has(Scene.Extra.RULE) && claims.path("azp").asText().equals("app");
        require(!ruled || hasText(RULES_AGE), "a token that a rule forbids");
        require(
                !hasLivePass(standing)
                        || isVouchedFor()
                        || proofs().stream().anyMatch(shown -> shown.secret() != Secret.REMEMBERED_BROWSER),
                "a token past a live pass");
        boolean exempt = claims.path("azp").asText().equals(World.EXEMPT)
                || (inBrowser && scene.has(Scene.Extra.EXEMPT_NETWORK));
        boolean mustProve = (before.isEnrolled() && standing.isEnrolled())
                || (!scene.policy().equals("none") && !before.isEnrolled());
        boolean verified = claims.at("/two_factor/verified").asBoolean();
        require(
                !mustProve || !proofs().isEmpty() || isVouchedFor() || (exempt && hasMoreThanMailbox()),
                "a token without a second factor");
        require(
                !verified || !proofs().isEmpty() || isVouchedFor(),
                "a token that says verified without a second factor");
        checkClaims(claims);
    }

    /** Also for a refreshed token, which tells of its session's past. */
    void checkClaims(JsonNode claims) {
        for (String value : Json.strings(claims.path("amr"))) {
            boolean earned = value.equals("mfa")
                    ? everShown.contains(Secret.PASSKEY)
                            || isVouchedFor()
                            || everShown.stream().filter(this::isFactor).count() >= 2
                    : !Collections.disjoint(everShown, BEHIND_AMR.getOrDefault(value, Set.of()));
            require(earned, "amr has " + value + ", which was not shown");
        }
    }

    private boolean hasLivePass(Standing account) {
        return account.passExpires().isAfter(clock.get());
    }

    private boolean isVouchedFor() {
        return scene.has(Scene.Extra.TRUSTED_PROVIDER) && standing.linked() && firstFactors.contains(Secret.PROVIDER);
    }

    private boolean hasText(Duration within) {
        return secondFactors.stream()
                .anyMatch(shown -> shown.secret() == Secret.PHONE
                        && shown.time().isAfter(clock.get().minus(within)));
    }

    private boolean isFactor(Secret secret) {
        return secret != Secret.REMEMBERED_BROWSER && (secret != Secret.PROVIDER || standing.linked());
    }

    private boolean hasFirstFactor(Standing account) {
        return firstFactors.stream().anyMatch(secret -> secret != Secret.PROVIDER || account.linked());
    }

    private boolean hasMoreThanMailbox() {
        return firstFactors.stream().anyMatch(secret -> secret != Secret.MAILBOX && isFactor(secret));
    }

    /** A mailed code is none beside a mailed link alone. */
    private List<Shown> proofs() {
        return secondFactors.stream()
                .filter(shown -> shown.secret() != Secret.MAILBOX || hasMoreThanMailbox())
                .toList();
    }

    private boolean isFresh() {
        Instant since = clock.get().minus(FRESH_FOR);
        return proofs().stream()
                .anyMatch(shown -> shown.secret() != Secret.REMEMBERED_BROWSER
                        && shown.time().isAfter(since));
    }

    private void count(Secret secret) {
        secondFactors.add(new Shown(
                secret,
                clock.get(),
                standing.hasChosenDevice()
                        && (secret != Secret.PHONE || standing.listedPhone().isEmpty())));
    }

    private void require(boolean holds, String rule) {
        if (!holds) {
            throw new Violation(
                    rule + (proofEnded ? ", after a proof had ended" : ""),
                    person + ", for whom the actor has shown " + firstFactors + " and " + secondFactors);
        }
    }
}
