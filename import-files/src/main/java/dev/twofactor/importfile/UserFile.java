package dev.twofactor.importfile;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** A file that was read to its end, and now hands out its records one user at a time. */
public abstract class UserFile<T> implements Closeable {
    static final int MAX_USERS = 1_000_000;

    final Piles<T> piles;
    private final Queue<String> waiting = new ArrayDeque<>();
    private final List<Entry> notes = new ArrayList<>();

    UserFile(Class<T> type, Capacity capacity) throws IOException {
        piles = new Piles<>(type, capacity);
    }

    /** How many users {@link #next} has yet to hand out. */
    public int remaining() {
        return waiting.size();
    }

    /** All the records of the next user, or some that belong to nobody. */
    public List<T> next() throws IOException {
        return piles.take(waiting.remove());
    }

    /** What the admin should know about the file as a whole. */
    public List<Entry> notes() {
        return List.copyOf(notes);
    }

    /** A file of the same format, in UTF-8, that holds just these records. */
    public abstract byte[] write(List<T> records) throws IOException;

    void addToUser(String pile, T record) throws IOException {
        if (!piles.has(pile)) {
            enqueue(pile);
        }
        piles.add(pile, record);
    }

    void enqueue(String pile) {
        if (waiting.size() >= MAX_USERS) {
            throw tooManyUsers();
        }
        waiting.add(pile);
    }

    void note(String source, String detail) {
        report(new Entry(Outcome.NOTE, null, source, "other", detail));
    }

    void report(Entry entry) {
        notes.add(entry);
    }

    static FileTooLargeException tooManyUsers() {
        return new FileTooLargeException("The file has more than 1,000,000 users, the limit of one import. Split it.");
    }

    @Override
    public void close() throws IOException {
        piles.close();
    }
}
