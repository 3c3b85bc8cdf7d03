package dev.twofactor.memo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MemoTest {
    private final Memo<String, Integer> memo = new Memo<>(2);
    private final List<String> asked = new ArrayList<>();

    @Test
    void worksOutEachKeyOnce() {
        assertThat(Stream.of("a", "bb", "a", "bb").map(this::length).toList()).containsExactly(1, 2, 1, 2);
        assertThat(asked).containsExactly("a", "bb");
    }

    @Test
    void startsAfreshWhenFull() {
        Stream.of("a", "b", "c", "c", "a").forEach(this::length);
        assertThat(asked).containsExactly("a", "b", "c", "a");
    }

    @Test
    void keepsNothingOfWorkThatThrew() {
        assertThatThrownBy(() -> memo.get("a", Integer::valueOf)).isInstanceOf(NumberFormatException.class);
        assertThat(length("a")).isEqualTo(1);
    }

    private int length(String text) {
        return memo.get(text, key -> {
            asked.add(key);
            return key.length();
        });
    }
}
