package dev.twofactor.rules;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A CIDR block of IPv4 or IPv6. */
public final class Network {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile("(" + OCTET + "\\.){3}" + OCTET);
    private static final Pattern IPV6 = Pattern.compile("[\\p{XDigit}:]*:[\\p{XDigit}:.]*");

    private final String text;
    private final byte[] start;
    private final int bits;

    private Network(String text, byte[] start, int bits) {
        this.text = text;
        this.start = start;
        this.bits = bits;
    }

    public static Network parse(String text) {
        String[] parts = text.split("\\s*/\\s*", -1);
        byte[] start = literal(parts[0]).orElse(new byte[0]);
        int bits = parts.length == 1
                ? 8 * start.length
                : parts.length == 2 && parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : -1;
        if (start.length == 0 || bits < 0 || bits > 8 * start.length) {
            throw new IllegalArgumentException("must be blocks such as 192.0.2.0/24 or 2001:db8::/32");
        }
        return new Network(text, start, bits);
    }

    /** False for anything but an address, since a proxy's header can hold any text. */
    public boolean has(@Nullable String address) {
        return address != null
                && literal(address.replaceFirst("%.*", ""))
                        .filter(bytes ->
                                bytes.length == start.length && prefix(bytes).equals(prefix(start)))
                        .isPresent();
    }

    private BigInteger prefix(byte[] address) {
        return new BigInteger(1, address).shiftRight(8 * address.length - bits);
    }

    // Checked first, and in brackets, so that no name is ever looked up.
    private static Optional<byte[]> literal(String text) {
        String bare = text.replaceAll("^\\[|]$", "");
        boolean six = IPV6.matcher(bare).matches();
        try {
            return six || IPV4.matcher(bare).matches()
                    ? Optional.of(
                            InetAddress.getByName(six ? "[" + bare + "]" : bare).getAddress())
                    : Optional.empty();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return text;
    }
}
