package dev.twofactor.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
    @ParameterizedTest
    @CsvSource({
        "192.0.2.0/24, 192.0.2.255, true",
        "192.0.2.0/24, 192.0.3.0, false",
        "192.0.2.7, 192.0.2.7, true",
        "192.0.2.0 / 24, ::ffff:192.0.2.1, true",
        "2001:db8::/32, 2001:DB8:1::1, true",
        "2001:db8::/32, 2001:db9::, false",
        "fe80::/10, fe80::1%eth0, true",
        "0.0.0.0/0, ::1, false",
        "127.0.0.0/8, localhost, false"
    })
    void aBlockHasItsAddressesAndNoNames(String block, String address, boolean inside) {
        assertThat(Network.parse(block).has(address)).isEqualTo(inside);
    }

    @ParameterizedTest
    @ValueSource(strings = {"example.com", "10.0.0.0/33", "10.0.0/8", "010.0.0.0/8", "::/129", "10.0.0.0/", ":::"})
    void otherTextIsRefused(String block) {
        assertThatThrownBy(() -> Network.parse(block)).hasMessageContaining("192.0.2.0/24");
    }

    @Property(seed = "15", tries = 300)
    void onlyTheLeadingBitsDecide(
            @ForAll int address, @ForAll @IntRange(max = 32) int bits, @ForAll @IntRange(max = 31) int flipped) {
        assertThat(Network.parse(dotted(address) + "/" + bits).has(dotted(address ^ (1 << (31 - flipped)))))
                .isEqualTo(flipped >= bits);
    }

    private static String dotted(int address) {
        return "%d.%d.%d.%d".formatted(address >>> 24, address >> 16 & 255, address >> 8 & 255, address & 255);
    }
}
