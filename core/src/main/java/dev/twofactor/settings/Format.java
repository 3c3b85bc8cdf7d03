package dev.twofactor.settings;

import dev.twofactor.spi.SupportedSpi;
import java.util.List;

/** How a setting's text becomes its value. */
@SupportedSpi
@FunctionalInterface
public interface Format<T> {
    /**
     * Reads trimmed text. It is empty only for a setting that has no default.
     *
     * @throws IllegalArgumentException with words that finish the sentence "The setting …", and never quote a secret
     */
    T parse(String text);

    /** The only values allowed, for the admin console's drop-down; empty for free text. */
    default List<String> choices() {
        return List.of();
    }

    /** What a number counts, such as {@code seconds}; empty for anything else. */
    default String unit() {
        return "";
    }
}
