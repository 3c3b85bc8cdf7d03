package dev.twofactor.method;

import dev.twofactor.store.Account;
import java.util.List;

/** A user's set of the tokens that {@linkplain Can.StandIn stand in} for a lost device. */
public interface Tokens {
    static Tokens of(Account account) {
        return Methods.of(account).fallback().tokensOf(account);
    }
    /** Whether the user has a set, even a spent one. */
    boolean exist();
    /** None if the set is unreadable. */
    int left();
    /** Whether so few are left, or none, that the user should make a new set. */
    boolean areFew();
    /** New ones, not yet stored. */
    List<String> generate();
    /** Stores the hashes of these tokens in place of any earlier set. */
    Device replace(List<String> tokens);
}
