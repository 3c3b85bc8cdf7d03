package dev.twofactor.it.standin;

import dev.twofactor.it.support.Exchange;
import dev.twofactor.it.support.Randoms;
import dev.twofactor.it.support.Wait;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A way for an HTTP stand-in to misbehave. The message is not delivered. */
public interface Fault {
    /** HTTP 503. */
    Fault REFUSE = status(503, "Service unavailable");

    /** Closes the connection with no answer. */
    Fault DISCONNECT = (exchange, lasts) -> {
        throw new IOException("Disconnecting on purpose");
    };

    /** Answers nothing until the fault is cleared, for two minutes at most. */
    Fault HANG = (exchange, lasts) -> {
        for (int tick = 0; tick < 1200 && lasts.getAsBoolean(); tick++) {
            Wait.seconds(0.1);
        }
        DISCONNECT.answer(exchange, lasts);
    };

    /** Starts a 200 and adds a byte every half second, which never trips a read time-out. */
    Fault DRIP = (exchange, lasts) -> {
        OutputStream body = exchange.stream(200, "application/json");
        for (int tick = 0; tick < 240 && lasts.getAsBoolean(); tick++) {
            body.write(' ');
            body.flush();
            Wait.seconds(0.5);
        }
    };

    /** A 200 of random bytes. */
    Fault RUBBISH =
            (exchange, lasts) -> exchange.stream(200, "application/json").write(Randoms.bytes(512));

    /** A 200 of one gibibyte, or as much of it as the client reads. */
    Fault HUGE = (exchange, lasts) -> {
        byte[] block = new byte[64 * 1024];
        Arrays.fill(block, (byte) 'x');
        OutputStream body = exchange.stream(200, "application/json");
        for (int i = 0; i < 16 * 1024 && lasts.getAsBoolean(); i++) {
            body.write(block);
        }
    };

    static Fault echo(int status) {
        return (exchange, lasts) -> exchange.answer(
                status,
                "text/plain",
                "error 987654 " + exchange.headers().getOrDefault("Authorization", List.of()) + exchange.body());
    }

    static Fault status(int status, String body) {
        return (exchange, lasts) -> exchange.answer(status, "text/plain", body);
    }

    /** Twilio's error JSON, for example {@code twilio(400, 21610, "Attempt to send to unsubscribed recipient")}. */
    static Fault twilio(int status, int code, String message) {
        return (exchange, lasts) -> new TwilioError(status, code, message).send(exchange);
    }

    /** {@code lasts} turns false when the test clears the fault. */
    void answer(Exchange exchange, BooleanSupplier lasts) throws IOException;
}
