package dev.twofactor.examplemethod;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** What is printed on a card, and what is asked of it. All follows from its key. */
final class Card {
    static final List<String> COLUMNS = List.of("A", "B", "C", "D", "E");

    private static final int SIDE = COLUMNS.size();
    private static final int ASKED = 3;

    private final byte[] key;

    Card(byte[] key) {
        this.key = key.clone();
    }

    String serial() {
        return String.format(Locale.ROOT, "%04d", number("serial", 10_000));
    }

    List<List<String>> rows() {
        return IntStream.rangeClosed(1, SIDE)
                .mapToObj(row ->
                        COLUMNS.stream().map(column -> cell(column + row)).toList())
                .toList();
    }

    /** Such as B2, E1, A5. */
    List<String> asked(int uses) {
        return IntStream.iterate(0, draw -> draw + 1)
                .map(draw -> number("ask:" + uses + ":" + draw, SIDE * SIDE))
                .distinct()
                .limit(ASKED)
                .mapToObj(place -> COLUMNS.get(place % SIDE) + (place / SIDE + 1))
                .toList();
    }

    String answer(int uses) {
        return asked(uses).stream().map(this::cell).collect(Collectors.joining());
    }

    private String cell(String name) {
        return String.format(Locale.ROOT, "%02d", number("cell:" + name, 100));
    }

    private int number(String purpose, int bound) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
            return Math.floorMod(
                    ByteBuffer.wrap(mac.doFinal(purpose.getBytes(StandardCharsets.UTF_8)))
                            .getLong(),
                    bound);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
