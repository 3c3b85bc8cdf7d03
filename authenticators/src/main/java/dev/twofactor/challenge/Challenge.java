package dev.twofactor.challenge;

import dev.twofactor.login.Login;
import dev.twofactor.method.Answer;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.method.Tokens;
import dev.twofactor.method.Verdict;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.send.CodeSender;
import dev.twofactor.send.SendResult;
import dev.twofactor.store.UnreadableCredentialException;
import dev.twofactor.verify.Verification;
import dev.twofactor.verify.Verifier;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Has the user prove one of some devices. It starts with the first, and they can switch to another. */
public final class Challenge implements Dialog {

    private static final String DEVICE = "device";

    private final Login login;
    private final List<Device> offered;
    private final String chosenNote;
    private @Nullable Device proved;

    public Challenge(Login login, List<Device> offered) {
        this.login = login;
        this.offered = offered;
        this.chosenNote = "chosen." + offered.get(0).method().id();
    }

    /** Sends a code the first time that a device is shown, and so never on a reload. A mail scanner may have opened a link. */
    @Override
    public Page show() {
        Device device = current();
        if (device.method() instanceof SentCodeMethod
                && !login.notes().has(askedNote(device))
                && !login.isSilent()
                && !login.origin().isMailed()) {
            return send(device);
        }
        Duration pause = new Verifier(login).pause(judgedWith(device));
        return pause.isZero()
                ? page(device)
                : Feedback.of(new Verification(Verdict.THROTTLED, device, pause), page(device));
    }

    @Override
    public Optional<Page> answer(Form form) {
        Optional<Device> picked = byId(form.text(DEVICE));
        picked.ifPresent(device -> login.notes().set(chosenNote, device.id()));
        Device device = current();
        Answer answer = login.answer();
        if (form.has("resend") || (picked.isPresent() && Verifier.isEmpty(answer, device.method()))) {
            boolean sends = device.method() instanceof SentCodeMethod
                    && (form.has("resend") || !login.origin().isMailed());
            return Optional.of(sends ? sendAgain(device, form) : show());
        }
        Verification result =
                new Verifier(login).verify(picked.map(List::of).orElseGet(() -> judgedWith(device)), answer);
        if (!result.isAccepted()) {
            return Optional.of(Feedback.of(result, page(device)));
        }
        proved = result.device();
        reset();
        return Optional.empty();
    }

    @Override
    public void reset() {
        login.notes().remove(chosenNote);
        offered.forEach(device -> login.notes().remove(askedNote(device)));
    }

    /** For a user who picks the method anew: back to its first device, with a new code if theirs is gone. */
    public void restart() {
        switchTo(offered.get(0).id());
    }

    /** The same, for any of the devices. */
    public void switchTo(String deviceId) {
        byId(deviceId).ifPresent(device -> {
            login.notes().set(chosenNote, device.id());
            if (!Feedback.hasCode(login, device)) {
                login.notes().remove(askedNote(device));
            }
        });
    }

    /** What the user can choose between. */
    public List<Device> ways() {
        return offered.stream()
                .filter(device -> judgedWith(device).get(0).id().equals(device.id()))
                .toList();
    }

    /** The device that the last answer proved. */
    public Device proved() {
        return Objects.requireNonNull(proved);
    }

    public Device current() {
        return login.notes().get(chosenNote).flatMap(this::byId).orElse(offered.get(0));
    }

    private Page sendAgain(Device device, Form form) {
        boolean again = login.notes().has(askedNote(device));
        Page page = send(device);
        return form.has("resend") && again && !page.hasMessage() ? page.success("twoFactorSentAgain") : page;
    }

    private Page send(Device device) {
        login.notes().mark(askedNote(device));
        SendResult result = new CodeSender(login, (SentCodeMethod) device.method(), device).send();
        return Feedback.of(result, device, page(device));
    }

    private Page page(Device device) {
        Method method = device.method();
        Page page = question(method, judgedWith(device));
        if (Methods.isFallback(method)) {
            page.with("tokensLeft", Tokens.of(login.account()).left());
        }
        page.with("device", Page.view(device))
                .with("others", othersThan(device).stream().map(Page::view).toList());
        return method instanceof SentCodeMethod ? Feedback.resending(login, device, page) : page;
    }

    private Page question(Method method, List<Device> devices) {
        try {
            Map<String, Object> values = method.question(devices, login.authSession());
            return Page.named(values.isEmpty() ? "code" : method.id()).with(values);
        } catch (UnreadableCredentialException e) {
            // A page must still be drawn, since it offers the other ways.
            return Page.named("code").with("showOtherWays", true).error("twoFactorUnavailable");
        }
    }

    /** A sent code belongs to one device. Any of the user's apps or keys will do, so they need not say which. */
    private List<Device> judgedWith(Device device) {
        return device.method() instanceof SentCodeMethod
                ? List.of(device)
                : offered.stream()
                        .filter(other -> other.method().equals(device.method()))
                        .toList();
    }

    private List<Device> othersThan(Device device) {
        return ways().stream()
                .filter(other -> !judgedWith(device).get(0).id().equals(other.id()))
                .toList();
    }

    private Optional<Device> byId(String id) {
        return offered.stream().filter(device -> device.id().equals(id)).findFirst();
    }

    private static String askedNote(Device device) {
        return "asked." + device.id();
    }
}
