package dev.twofactor.methods.backup;

import dev.twofactor.enrol.Seed;
import dev.twofactor.login.Login;
import dev.twofactor.method.Form;
import dev.twofactor.method.Tokens;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.policy.DeviceChanges;
import dev.twofactor.store.Account;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Shows a new set of backup tokens, which replaces the old one only when the user says that it is saved. */
public final class NewTokens implements Dialog {

    private static final String SEED = "new-tokens";
    private static final String SAVED = "saved";

    private final Login login;

    public NewTokens(Login login) {
        this.login = login;
    }

    @Override
    public Page show() {
        List<Map<String, String>> tokens = BackupTokens.derive(Seed.findOrCreate(login, SEED)).stream()
                .map(token -> Map.of("value", token, "grouped", BackupTokens.grouped(token)))
                .toList();
        Account account = login.account();
        return Page.named("save-tokens")
                .with("tokens", tokens)
                .with("replacing", Tokens.of(account).left() > 0)
                .with("site", account.words().siteName())
                .with("username", account.user().getUsername());
    }

    @Override
    public Optional<Page> answer(Form form) {
        Optional<Seed> shown = Seed.find(login, SEED);
        if (shown.isEmpty() || !form.isTicked(SAVED)) {
            return Optional.of(show().fieldError(SAVED, "twoFactorTokensNotSaved"));
        }
        DeviceChanges.byUser(login).replaceBackupTokens(BackupTokens.derive(shown.get()));
        return Optional.empty();
    }

    @Override
    public void reset() {
        login.notes().remove(SEED);
    }

    boolean isBegun() {
        return login.notes().has(SEED);
    }
}
