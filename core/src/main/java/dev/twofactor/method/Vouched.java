package dev.twofactor.method;

import java.util.List;

/** An identity provider's own second factor. It is no device, and nothing is judged here. */
public record Vouched() implements Method {
    public static final String ID = "provider";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public List<String> amr() {
        return List.of("mfa");
    }

    @Override
    public Verdict judge(Device device, Answer answer) {
        return Verdict.UNAVAILABLE;
    }
}
