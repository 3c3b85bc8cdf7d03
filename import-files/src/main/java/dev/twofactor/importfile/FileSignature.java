package dev.twofactor.importfile;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.XZInputStream;

/** What a file's first bytes say about it. */
final class FileSignature {
    private static final String ZIP = "504b0304";

    /** Enough for xz -9. */
    private static final int MOST_KIBIBYTES = 80 * 1024;

    private FileSignature() {}

    /** The file's text bytes, unpacked if it has one of the compressions that dumpdata writes. */
    static BufferedInputStream unpack(InputStream file) throws IOException {
        BufferedInputStream bytes = new BufferedInputStream(file);
        String head = head(bytes);
        if (head.equals(ZIP)) {
            throw new UnreadableFileException("The file is a workbook or a ZIP archive, not text. Unpack the archive.");
        }
        if (head.equals("d0cf11e0")) {
            throw new UnreadableFileException(
                    "The file is an old or password-protected workbook. Save it as .xlsx without a password, or as CSV.");
        }
        try {
            InputStream unpacked = head.startsWith("1f8b")
                    ? new GZIPInputStream(bytes)
                    : head.matches("425a683[1-9]")
                            ? new BZip2CompressorInputStream(bytes, true)
                            : head.equals("fd377a58")
                                    ? new XZInputStream(bytes, MOST_KIBIBYTES)
                                    : head.matches("5d0000..") ? new LZMAInputStream(bytes, MOST_KIBIBYTES) : bytes;
            return unpacked == bytes ? bytes : new BufferedInputStream(new Unpacked(unpacked));
        } catch (IOException e) {
            throw damaged();
        }
    }

    static boolean isZip(BufferedInputStream bytes) throws IOException {
        return head(bytes).equals(ZIP);
    }

    /** The charset that a byte-order mark gives away, or the zero bytes of UTF-16 without one. */
    static Optional<Charset> charset(BufferedInputStream bytes) throws IOException {
        String head = head(bytes);
        String name = null;
        if (head.startsWith("efbbbf")) {
            name = "UTF-8";
        } else if (head.equals("fffe0000") || head.equals("0000feff")) {
            name = "UTF-32";
        } else if (head.startsWith("fffe") || head.matches("..00..00")) {
            name = "UTF-16LE";
        } else if (head.startsWith("feff") || head.matches("00..00..")) {
            name = "UTF-16BE";
        }
        return Optional.ofNullable(name).map(Charset::forName);
    }

    private static String head(BufferedInputStream bytes) throws IOException {
        bytes.mark(4);
        byte[] head = bytes.readNBytes(4);
        bytes.reset();
        return HexFormat.of().formatHex(head);
    }

    private static UnreadableFileException damaged() {
        return new UnreadableFileException("The file is compressed, and is damaged or cut short.");
    }

    private static final class Unpacked extends FilterInputStream {
        Unpacked(InputStream bytes) {
            super(bytes);
        }

        @Override
        public int read(byte[] target, int offset, int length) {
            try {
                return super.read(target, offset, length);
            } catch (IOException e) {
                throw damaged();
            }
        }

        @Override
        public int available() {
            return 0;
        }
    }
}
