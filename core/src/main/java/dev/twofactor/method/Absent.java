package dev.twofactor.method;

import dev.twofactor.store.Account;
import java.util.List;

/** A method whose JAR is gone. Its devices still count, so their owners are not let in by password alone. */
public record Absent(String id) implements Method {
    @Override
    public List<String> amr() {
        return List.of();
    }

    @Override
    public Verdict judge(Device device, Answer answer) {
        return Verdict.UNAVAILABLE;
    }

    @Override
    public boolean isAvailable(Account account) {
        return false;
    }
}
