package dev.twofactor.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.twofactor.importfile.Names;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The process's streams and environment. Results go to {@code out}, and all else to {@code err}.
 *
 * @param console null unless a person is at the keyboard
 */
public record Terminal(
        InputStream in,
        PrintWriter out,
        PrintWriter err,
        Map<String, String> environment,
        @Nullable Console console) {

    private static final int LARGEST_VALUE = 1 << 16;

    @SuppressWarnings("SystemConsoleNull")
    public static Terminal ofProcess() {
        Console console = System.console();
        // Under the C locale Java would print every accented letter as a question mark.
        Charset charset =
                console == null || console.charset().equals(StandardCharsets.US_ASCII) ? UTF_8 : console.charset();
        return new Terminal(
                System.in,
                writer(FileDescriptor.out, charset),
                writer(FileDescriptor.err, charset),
                System.getenv(),
                console);
    }

    private static PrintWriter writer(FileDescriptor stream, Charset charset) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), charset)));
    }

    public void say(String line) {
        out.println(Text.printable(line));
    }

    public void warn(String message) {
        out.flush();
        message.lines().map(Text::printable).forEach(err::println);
        err.flush();
    }

    public void print(Object json) {
        out.println(Json.pretty(json));
    }

    public void flush() {
        out.flush();
        err.flush();
    }

    public Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    }

    /** Asks without echo. Empty if nobody is there, or they type nothing. */
    public Optional<String> ask(String prompt) {
        flush();
        return Optional.ofNullable(console)
                .map(keyboard -> keyboard.readPassword("%s: ", Text.printable(prompt)))
                .map(String::valueOf)
                .filter(typed -> !typed.isEmpty());
    }

    /** One value, such as a secret, from a file or from stdin if that is -. */
    public String valueIn(Path file) {
        try (InputStream source = file.toString().equals("-") ? in : Files.newInputStream(file)) {
            byte[] bytes = source.readNBytes(LARGEST_VALUE + 1);
            if (bytes.length > LARGEST_VALUE) {
                throw new Failure(file + " is larger than 64 kB, which no setting or key is.");
            } // PowerShell redirects to UTF-16, whose byte-order mark starts with FE or FF.
            boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
            return Names.clean(new String(bytes, wide ? StandardCharsets.UTF_16 : UTF_8));
        } catch (IOException e) {
            throw Failure.ofFile("read", file, e);
        }
    }
}
