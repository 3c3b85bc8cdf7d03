package dev.twofactor.wizard;

import dev.twofactor.enrol.Enrolments;
import dev.twofactor.gate.GuardedChange;
import dev.twofactor.login.Login;
import dev.twofactor.method.Form;
import dev.twofactor.method.Method;
import dev.twofactor.method.Tokens;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.policy.Enforcement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Why it matters, which method, set it up, backup tokens, done. It names no method. */
public final class Wizard implements Dialog {

    private static final String STAGE = "wizard.stage";
    private static final String METHOD = "wizard.method";
    private static final String ENROLLED = "wizard.enrolled";

    private final Login login;

    private enum Stage {
        WELCOME,
        CHOOSE,
        ENROL,
        TOKENS,
        DONE
    }

    public Wizard(Login login) {
        this.login = login;
    }

    public boolean isBegun() {
        return login.notes().has(STAGE);
    }

    @Override
    public Page show() {
        return dressed(
                switch (stage()) {
                    case WELCOME -> welcome();
                    case CHOOSE -> choice();
                    case ENROL, TOKENS -> task().map(Dialog::show).orElseGet(this::chooseAgain);
                    case DONE ->
                        suggestBackupPhone(Page.named("done"))
                                .with("tokensLeft", Tokens.of(login.account()).left())
                                .with("spareDevice", login.devices().anySpare());
                });
    }

    @Override
    public Optional<Page> answer(Form form) {
        Stage stage = stage();
        if (stage == Stage.DONE && !form.has("method")) {
            return Optional.empty();
        }
        if (form.has("skip") && hasEnrolled() && stage != Stage.DONE) {
            task().ifPresent(Dialog::reset);
            goTo(stage == Stage.TOKENS ? Stage.DONE : afterEnrolment());
        } else if (stage != Stage.ENROL && stage != Stage.TOKENS) {
            choose(stage, form);
        } else {
            return Optional.of(task().map(task -> work(task, stage, form)).orElseGet(this::show));
        }
        return Optional.of(show());
    }

    @Override
    public boolean back() {
        Optional<Dialog> task = task();
        if (task.filter(Dialog::back).isPresent()) {
            return true;
        }
        Stage stage = stage();
        task.ifPresent(Dialog::reset);
        goTo(
                switch (stage) {
                    case WELCOME, CHOOSE -> Stage.WELCOME;
                    case ENROL -> onlyMethod().isPresent() ? Stage.WELCOME : Stage.CHOOSE;
                    case TOKENS -> Stage.CHOOSE;
                    case DONE -> afterEnrolment() == Stage.TOKENS ? Stage.TOKENS : Stage.CHOOSE;
                });
        return stage != Stage.WELCOME;
    }

    @Override
    public void reset() {
        List.of(STAGE, METHOD, ENROLLED).forEach(login.notes()::remove);
    }

    private void choose(Stage stage, Form form) {
        Optional<Method> method = Enrolments.offered(login, form.text("method"))
                .or(() -> stage == Stage.WELCOME ? onlyMethod() : Optional.empty());
        method.ifPresent(chosen -> login.notes().set(METHOD, chosen.id()));
        goTo(method.isPresent() ? Stage.ENROL : Stage.CHOOSE);
    }

    private Page work(Dialog task, Stage stage, Form form) {
        return task.answer(form).map(this::dressed).orElseGet(() -> {
            task.reset();
            login.notes().mark(ENROLLED);
            goTo(stage == Stage.ENROL ? afterEnrolment() : Stage.DONE);
            return show();
        });
    }

    /** Empty at a stage that has none, or if what it was to add is no longer on offer. */
    private Optional<Dialog> task() {
        Optional<Dialog> task = switch (stage()) {
            case ENROL ->
                login.notes()
                        .get(METHOD)
                        .flatMap(id -> Enrolments.offered(login, id))
                        .map(method -> Enrolments.of(login, method));
            case TOKENS ->
                Enrolments.offersTokens(login) ? Optional.of(Enrolments.firstTokens(login)) : Optional.empty();
            case WELCOME, CHOOSE, DONE -> Optional.empty();
        };
        return task.map(guarded -> new GuardedChange(login, guarded));
    }

    private Page welcome() {
        Enforcement enforcement = new Enforcement(login);
        Duration grace = enforcement.graceLeft();
        Page page = suggestBackupPhone(Page.named("welcome"))
                .with("enrolled", login.devices().isEnabled() && enforcement.demand() != Enforcement.Demand.DEVICE)
                .with(
                        "tooWeak",
                        login.devices().isEnabled()
                                && enforcement.demand() == Enforcement.Demand.DEVICE
                                && !login.proofs().isByPass())
                .with("required", enforcement.demand() == Enforcement.Demand.DEVICE || enforcement.wasAskedToEnrol());
        return grace.isZero()
                ? page
                : page.with("graceLeft", login.account().words().duration(grace));
    }

    private Page suggestBackupPhone(Page page) {
        // What a pass adds becomes the default, so it is no backup.
        return Enrolments.backupPhone(login)
                .filter(method -> !login.proofs().isByPass())
                .map(method -> page.with("backupPhone", method.id()))
                .orElse(page);
    }

    private Page choice() {
        List<Method> offered = Enrolments.offered(login);
        return offered.isEmpty() && !hasEnrolled()
                ? Page.stop("notOffered")
                : Page.named("choose").with("methods", Enrolments.view(offered));
    }

    private Page chooseAgain() {
        goTo(Stage.CHOOSE);
        return choice();
    }

    private Page dressed(Page page) {
        Stage stage = stage();
        return page.with("back", stage != Stage.WELCOME)
                .with("skip", hasEnrolled() && (stage == Stage.CHOOSE || stage == Stage.TOKENS))
                .with("afterPass", login.proofs().beganWithPass())
                .with("finishing", hasEnrolled());
    }

    private Stage afterEnrolment() {
        return Enrolments.offersTokens(login) && Tokens.of(login.account()).areFew() ? Stage.TOKENS : Stage.DONE;
    }

    /** The choice is skipped, except for someone who has come back to it to add another. */
    private Optional<Method> onlyMethod() {
        List<Method> offered = Enrolments.offered(login);
        return offered.size() == 1 && !hasEnrolled() ? Optional.of(offered.get(0)) : Optional.empty();
    }

    private boolean hasEnrolled() {
        return login.notes().has(ENROLLED);
    }

    private Stage stage() {
        return login.notes().get(STAGE).map(Stage::valueOf).orElse(Stage.WELCOME);
    }

    private void goTo(Stage stage) {
        login.notes().set(STAGE, stage.name());
    }
}
