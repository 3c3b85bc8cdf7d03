package dev.twofactor.enrol;

import dev.twofactor.challenge.Feedback;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.page.Page;
import dev.twofactor.send.CodeSender;
import dev.twofactor.send.SendResult;
import java.util.Optional;

/** The page on which a user types the code that was sent to a new address. */
public record Confirmation(Login login, SentCodeMethod method, Device device, String destination) {

    public Page page() {
        return Feedback.resending(
                login, device, Page.named("confirm").with("method", method.id()).with("destination", destination));
    }

    public SendResult send() {
        return new CodeSender(login, method, device).send();
    }

    public Optional<Page> answer(Form form) {
        if (!form.has("resend")) {
            return Candidate.prove(login, device, this::page);
        }
        SendResult result = send();
        return Optional.of(
                result == SendResult.SENT ? page().success("twoFactorSentAgain") : Feedback.of(result, device, page()));
    }
}
