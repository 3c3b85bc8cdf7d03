package dev.twofactor.step;

import dev.twofactor.challenge.Challenge;
import dev.twofactor.device.RememberSettings;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.login.Login;
import dev.twofactor.method.Device;
import dev.twofactor.method.Form;
import dev.twofactor.method.Methods;
import dev.twofactor.page.Dialog;
import dev.twofactor.page.Page;
import dev.twofactor.policy.Enforcement;
import dev.twofactor.store.Account;
import java.util.Optional;

/** A challenge that signs the user in, and so may remember their browser and prompt for new backup tokens. */
public record SignIn(Login login, Challenge challenge) implements Dialog {
    private static final String REMEMBER = "remember";

    @Override
    public Page show() {
        return offerToRemember(challenge.show());
    }

    @Override
    public Optional<Page> answer(Form form) {
        Optional<Page> next = challenge.answer(form);
        if (next.isEmpty()) {
            complete(challenge.proved(), form);
        }
        return next.map(this::offerToRemember);
    }

    private void complete(Device device, Form form) {
        if (form.isTicked(REMEMBER) && mayRemember(device)) {
            new RememberedBrowsers(login.account()).remember(device);
        }
        if (Methods.isFallback(device.method())) {
            LowTokens.promptIfFew(login);
        }
        login.proofs().tellKeycloakOf(device.method().credentialType());
    }

    private Page offerToRemember(Page page) {
        Account account = login.account();
        return RememberSettings.age(account.settings())
                .filter(age -> mayRemember(challenge.current()))
                .map(age -> page.with("rememberFor", account.words().duration(age))
                        .with(REMEMBER, login.form().isTicked(REMEMBER)))
                .orElse(page);
    }

    // After a mailed link the password is about to change, which would end it at once.
    private boolean mayRemember(Device device) {
        return !Methods.isFallback(device.method())
                && !Methods.isPass(device.method())
                && new Enforcement(login).rules().takeRememberedBrowsers()
                && !login.origin().restsOnMailbox();
    }
}
