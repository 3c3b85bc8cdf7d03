package dev.twofactor.methods.backup;

import dev.twofactor.login.Login;
import dev.twofactor.method.Form;
import dev.twofactor.method.Tokens;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import java.util.Optional;

/** Says how many backup tokens are left, and makes a new set when asked to. */
public final class TokenRenewal implements Dialog {

    private final Login login;
    private final NewTokens newTokens;

    public TokenRenewal(Login login) {
        this.login = login;
        this.newTokens = new NewTokens(login);
    }

    @Override
    public Page show() {
        if (newTokens.isBegun()) {
            return newTokens.show().with("back", true);
        }
        Tokens tokens = Tokens.of(login.account());
        return Page.named("backup-tokens")
                .with("tokensLeft", tokens.left())
                .with("few", tokens.exist() && tokens.areFew());
    }

    @Override
    public Optional<Page> answer(Form form) {
        if (newTokens.isBegun()) {
            return newTokens.answer(form).map(page -> page.with("back", true));
        }
        return Optional.of(form.has("generate") ? newTokens.show().with("back", true) : show());
    }

    @Override
    public boolean back() {
        boolean begun = newTokens.isBegun();
        reset();
        return begun;
    }

    @Override
    public void reset() {
        newTokens.reset();
    }
}
