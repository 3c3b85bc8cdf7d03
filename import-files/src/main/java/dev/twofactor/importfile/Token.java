package dev.twofactor.importfile;

/**
 * A hardware token and whose it is. Every value is text, as in a vendor's list, and is empty for the usual.
 *
 * @param secret in base32
 * @param counter empty for a token with a clock
 */
public record Token(
        String source,
        String user,
        String serial,
        String secret,
        String interval,
        String digits,
        String algorithm,
        String counter,
        String drift) {
    @Override
    public String toString() {
        return source;
    }
}
