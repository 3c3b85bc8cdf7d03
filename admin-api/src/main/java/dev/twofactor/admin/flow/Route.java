package dev.twofactor.admin.flow;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A kind of way into an account, which a flow guards. */
public enum Route {
    BROWSER("browser"),
    DIRECT_GRANT("direct grant"),
    RESET("reset credentials"),
    FIRST_BROKER("first broker login"),
    POST_BROKER("post login"),
    DOCKER("Docker authentication"),
    SAML_ECP("SAML ECP");

    private final String label;

    Route(String label) {
        this.label = label;
    }

    /** As the admin console calls it, before the word "flow". */
    public String label() {
        return label;
    }

    public static Optional<Route> named(@Nullable String name) {
        return Stream.of(values()).filter(route -> route.name().equals(name)).findFirst();
    }

    public boolean showsPages() {
        return this != DIRECT_GRANT && this != DOCKER && this != SAML_ECP;
    }

    /** Whether a remembered browser may stand in for the second factor. */
    public boolean trustsRememberedBrowsers() {
        return this == BROWSER || this == POST_BROKER;
    }

    /** Linking goes on to the post login flow, and the steps without pages apply the policy themselves. */
    public boolean endsWithPolicy() {
        return showsPages() && this != FIRST_BROKER;
    }
}
