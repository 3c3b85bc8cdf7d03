package dev.twofactor.page;

import dev.twofactor.login.Login;
import dev.twofactor.method.Absent;
import dev.twofactor.method.Device;
import dev.twofactor.rules.Rules;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.keycloak.forms.login.LoginFormsProvider;
import org.keycloak.models.utils.FormMessage;

/** What to draw: the template {@code two-factor-NAME.ftl}, the values that it reads from {@code twoFactor}, and a message. */
public final class Page {

    private final String name;
    private final Map<String, Object> model = new HashMap<>();
    private Consumer<LoginFormsProvider> message = form -> {};
    private boolean hasMessage;
    private @Nullable Supplier<Response> instead;

    private Page(String name) {
        this.name = name;
    }

    public static Page named(String name) {
        return new Page(name)
                .with("page", name)
                .with("version", Version.NUMBER)
                .with("messageKeys", BundleFiles.OUR_KEYS);
    }

    /** A page with no way forward of its own. Its words are the keys {@code twoFactorStop.REASON} and {@code twoFactorStopTitle.REASON}. */
    public static Page stop(String reason) {
        return named("stop").with("reason", reason);
    }

    /** For a user who has devices, and none that this login can use. */
    public static Page noWayOn(Login login) {
        if (!login.origin().hasOnlyMailbox()
                && login.account().passkeys() > 0
                && !Rules.forChanges(login.account()).isEmpty()) {
            return Page.stop("elsewhere");
        }
        return login.devices().all().stream().allMatch(device -> device.method() instanceof Absent)
                ? Page.stop("unavailable")
                : Page.stop("mailbox");
    }

    /** No page at all, but an answer to the app. */
    public static Page replacedBy(Supplier<Response> answer) {
        Page page = new Page("");
        page.instead = answer;
        return page;
    }

    public Page with(String key, Object value) {
        model.put(key, value);
        return this;
    }

    public Page with(Map<String, Object> values) {
        model.putAll(values);
        return this;
    }

    /** The arguments of a message are never a user's text: Keycloak resolves {@code ${…}} in them. */
    public Page error(String key, Object... arguments) {
        return tell(form -> form.setError(key, arguments));
    }

    public Page fieldError(String field, String key, Object... arguments) {
        return tell(form -> form.setErrors(List.of(new FormMessage(field, key, arguments))));
    }

    public Page info(String key, Object... arguments) {
        return tell(form -> form.setInfo(key, arguments));
    }

    public Page success(String key) {
        return tell(form -> form.setSuccess(key));
    }

    public boolean hasMessage() {
        return hasMessage;
    }

    public Response draw(LoginFormsProvider form) {
        if (instead != null) {
            return instead.get();
        }
        message.accept(form);
        return form.setAttribute("twoFactor", model).createForm("two-factor-" + name + ".ftl");
    }

    /** A device as templates see it. */
    public static Map<String, Object> view(Device device) {
        Map<String, Object> view = new HashMap<>();
        view.put("id", device.id());
        view.put("method", device.method().id());
        view.put("icon", device.method().icon());
        view.put("label", device.label());
        view.put("description", device.description());
        return view;
    }

    private Page tell(Consumer<LoginFormsProvider> newMessage) {
        message = newMessage;
        hasMessage = true;
        return this;
    }
}
