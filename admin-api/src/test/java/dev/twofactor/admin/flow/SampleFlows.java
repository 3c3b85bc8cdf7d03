package dev.twofactor.admin.flow;

import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;

/** Flows in a few words, and a server that has every authenticator. */
public final class SampleFlows {
    public static final Methods METHODS =
            new Methods(ServiceLoader.load(Method.class).stream().map(ServiceLoader.Provider::get));

    public static final Authenticators SERVER = new Authenticators() {
        @Override
        public Methods methods() {
            return METHODS;
        }

        @Override
        public boolean exists(String provider) {
            return true;
        }

        @Override
        public boolean isCondition(String provider) {
            return provider.startsWith("conditional-")
                    || provider.equals(Ids.NEEDED)
                    || provider.equals(Ids.NOT_REMEMBERED);
        }

        @Override
        public boolean allowsSetup(String provider) {
            return provider.equals(Ids.OTP_FORM) || provider.equals(Ids.WEBAUTHN);
        }
    };

    public static final Step PASSWORD = Step.required("auth-username-password-form");

    private SampleFlows() {}

    public static Flow flow(Step... steps) {
        return Flow.basic("own", "", List.of(steps));
    }

    public static Step subflow(String alias, Requirement requirement, Step... steps) {
        return Step.of(requirement, Flow.basic(alias, "", List.of(steps)));
    }

    public static Step conditional(Step... steps) {
        return subflow("conditional", Requirement.CONDITIONAL, steps);
    }

    public static Step configured(String provider, String key, String value) {
        return new Step(provider, Requirement.REQUIRED, new Step.Config("config", Map.of(key, value)), null);
    }

    public static Step stockOtp() {
        return subflow(
                "2FA",
                Requirement.CONDITIONAL,
                Step.required(Ids.USER_CONFIGURED),
                configured(Ids.CREDENTIAL_USED, "credentials", "webauthn-passwordless"),
                Step.alternative(Ids.OTP_FORM));
    }

    public static Flow stockBrowser() {
        return flow(Step.alternative("auth-cookie"), subflow("forms", Requirement.ALTERNATIVE, PASSWORD, stockOtp()));
    }

    /** Any tree of Keycloak's steps and an unknown one, sensible or not. */
    public static Flow random(Random random, int depth) {
        List<String> providers = List.of(
                "auth-cookie",
                PASSWORD.provider(),
                "their-own",
                Ids.OTP_FORM,
                Ids.WEBAUTHN,
                Ids.USER_CONFIGURED,
                "conditional-user-role",
                Ids.RESET_PASSWORD,
                "reset-credential-email");
        List<Requirement> requirements =
                List.of(Requirement.REQUIRED, Requirement.ALTERNATIVE, Requirement.DISABLED, Requirement.CONDITIONAL);
        List<Step> steps = new ArrayList<>();
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            steps.add(
                    depth > 0 && random.nextInt(3) == 0
                            ? Step.of(requirements.get(random.nextInt(4)), random(random, depth - 1))
                            : new Step(
                                    providers.get(random.nextInt(providers.size())),
                                    requirements.get(random.nextInt(3)),
                                    null,
                                    null));
        }
        return Flow.basic("flow " + random.nextInt(), "", steps);
    }
}
