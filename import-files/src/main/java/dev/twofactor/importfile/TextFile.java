package dev.twofactor.importfile;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The one place where a file's bytes become text. It never swaps a letter for a question mark. */
final class TextFile extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final String ADVICE =
            "Name its encoding with --encoding (the parameter encoding over REST), or save it as UTF-8.";

    private final BufferedInputStream source;
    private final Capacity capacity;
    private final CharsetDecoder decoder;
    private final boolean mayGuess;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 14).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 15).flip();
    private long bytesRead;
    private boolean sourceEnded;
    private boolean started;
    private long line = 1;
    private long firstGuessedLine;

    private TextFile(BufferedInputStream source, Encoding encoding, Capacity capacity) throws IOException {
        this.source = source;
        this.capacity = capacity;
        decoder = FileSignature.charset(source).orElse(encoding.charset()).newDecoder();
        mayGuess = encoding.mayGuess() && decoder.charset().equals(StandardCharsets.UTF_8);
    }

    static TextFile open(InputStream file, Encoding encoding, Capacity capacity) throws IOException {
        return new TextFile(FileSignature.unpack(file), encoding, capacity);
    }

    /** Says so if some bytes so far were read as Windows-1252. */
    Optional<String> guess() {
        return firstGuessedLine == 0
                ? Optional.empty()
                : Optional.of("Line " + firstGuessedLine + " is not UTF-8, so such letters were read as Windows-1252."
                        + " If names look wrong: " + ADVICE);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (sourceEnded && !bytes.hasRemaining()) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    private void decodeMore() throws IOException {
        if (!sourceEnded && bytes.remaining() < Long.BYTES) {
            readMore();
        }
        chars.clear();
        CoderResult result = decoder.decode(bytes, chars, sourceEnded);
        for (int i = 0; i < chars.position(); i++) {
            line += chars.get(i) == '\n' ? 1 : 0;
        }
        if (result.isError()) {
            chars.put(guessNextByte());
        }
        chars.flip();
        if (!started && chars.hasRemaining()) {
            started = true;
            chars.position(chars.get(0) == BYTE_ORDER_MARK ? 1 : 0);
        }
    }

    private String guessNextByte() {
        if (!mayGuess) {
            throw new UnreadableFileException(
                    "Line " + line + " of the file is not " + decoder.charset() + " text. " + ADVICE);
        }
        if (firstGuessedLine == 0) {
            firstGuessedLine = line;
        }
        return new String(new byte[] {bytes.get()}, WINDOWS);
    }

    private void readMore() throws IOException {
        bytes.compact();
        byte[] more = source.readNBytes(bytes.remaining());
        sourceEnded = more.length == 0;
        bytes.put(more).flip();
        bytesRead += more.length;
        capacity.require(bytesRead);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
