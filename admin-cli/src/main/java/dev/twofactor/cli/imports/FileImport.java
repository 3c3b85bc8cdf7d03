package dev.twofactor.cli.imports;

import com.fasterxml.jackson.databind.JsonNode;
import dev.twofactor.cli.server.AdminApi;
import dev.twofactor.cli.server.ServerRefusal;
import dev.twofactor.cli.terminal.Failure;
import dev.twofactor.cli.terminal.Progress;
import dev.twofactor.cli.terminal.Text;
import dev.twofactor.importfile.Capacity;
import dev.twofactor.importfile.Encoding;
import dev.twofactor.importfile.Entry;
import dev.twofactor.importfile.UserFile;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads a file to its end, so that a broken one changes nothing, and then sends it in batches. */
abstract class FileImport<T> extends Import {
    /** Few enough that a request ends within a proxy's usual minute, though backup tokens are slow to hash. */
    private static final int USERS_PER_BATCH = 100;

    private static final int RECORDS_PER_BATCH = 2_000;
    /** Far below Keycloak's 10 MB, and within the 1 MB that proxies often allow. */
    private static final int BYTES_PER_BATCH = 1_000_000;

    private static final int LARGEST_REQUEST = 9_000_000;

    private final String route;

    @Parameters(paramLabel = "FILE", description = "The file, which may be compressed; - for stdin.")
    private Path file = Path.of("-");

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 5,
            description = "The file's encoding, if it is not Unicode: windows-1252, say.")
    private @Nullable String encoding;

    FileImport(String route) {
        this.route = route;
    }

    abstract UserFile<T> read(InputStream bytes, Encoding encoding) throws IOException;

    /** What the server needs to know beyond the batch itself. */
    abstract Map<String, String> parameters();

    abstract Entry refusal(T record, String why);

    @Override
    protected final void prepare() {
        super.prepare();
        Encoding.named(encoding);
        try {
            if (!isStdin()) {
                Capacity.COMMAND_LINE.require(Files.size(file));
            }
        } catch (IOException e) {
            throw Failure.ofFile("read", file, e);
        }
    }

    @Override
    final void send(AdminApi api, Map<String, String> parameters, ImportLog log) {
        parameters.putAll(parameters());
        Function<byte[], JsonNode> upload = batch -> api.upload(route + AdminApi.query(parameters), batch);
        Progress progress = new Progress(terminal());
        try (InputStream bytes = isStdin() ? terminal().in() : Files.newInputStream(file);
                UserFile<T> users = read(new Metered(bytes, progress), Encoding.named(encoding))) {
            int total = users.remaining();
            // Even an empty file goes to the server, which checks the options and the permission.
            do {
                send(users, nextBatch(users), upload, log);
                progress.show(() -> Text.format("Done %,d of %,d users", total - users.remaining(), total));
            } while (users.remaining() > 0);
            users.notes().forEach(log::add);
        } catch (IOException e) {
            throw Failure.ofFile("read", file, e);
        } catch (UncheckedIOException e) {
            throw Failure.ofFile("read", file, Objects.requireNonNull(e.getCause()));
        }
    }

    private List<List<T>> nextBatch(UserFile<T> users) throws IOException {
        List<List<T>> batch = new ArrayList<>();
        int records = 0;
        while (users.remaining() > 0 && batch.size() < USERS_PER_BATCH && records < RECORDS_PER_BATCH) {
            List<T> user = users.next();
            batch.add(user);
            records += user.size();
        }
        return batch;
    }

    private void send(UserFile<T> users, List<List<T>> batch, Function<byte[], JsonNode> upload, ImportLog log)
            throws IOException {
        byte[] body = users.write(batch.stream().flatMap(List::stream).toList());
        if (body.length <= (batch.size() > 1 ? BYTES_PER_BATCH : LARGEST_REQUEST)) {
            try {
                log.addAll(upload.apply(body));
                return;
            } catch (ServerRefusal refusal) {
                if (!refusal.isTooLarge() || batch.isEmpty()) {
                    throw refusal;
                }
            }
        }
        if (batch.size() == 1) {
            batch.get(0)
                    .forEach(record -> log.add(refusal(record, "This user's records are too large for one request.")));
        } else {
            send(users, batch.subList(0, batch.size() / 2), upload, log);
            send(users, batch.subList(batch.size() / 2, batch.size()), upload, log);
        }
    }

    private boolean isStdin() {
        return file.toString().equals("-");
    }

    private static final class Metered extends FilterInputStream {
        private final Progress progress;
        private long total;

        Metered(InputStream bytes, Progress progress) {
            super(bytes);
            this.progress = progress;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = super.read(target, offset, length);
            total += Math.max(0, count);
            progress.show(() -> Text.format("Read %,d MB", total >> 20));
            return count;
        }

        // Java's file stream asks a pipe for its position here, and fails. Gzip only needs to know that more may come.
        @Override
        public int available() {
            return 1;
        }
    }
}
