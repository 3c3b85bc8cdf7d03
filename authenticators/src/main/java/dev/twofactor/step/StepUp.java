package dev.twofactor.step;

import dev.twofactor.login.Login;
import dev.twofactor.method.Method;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.authenticators.conditional.ConditionalLoaAuthenticatorFactory;
import org.keycloak.authentication.authenticators.util.AcrStore;
import org.keycloak.authentication.authenticators.util.LoAUtil;
import org.keycloak.models.AuthenticationExecutionModel;
import org.keycloak.models.AuthenticatorConfigModel;
import org.keycloak.models.RealmModel;

/** Levels of authentication above the first. A remembered browser never gives one. */
final class StepUp {
    private static final int FIRST_LEVEL = 1;

    private StepUp() {}

    static boolean isUnderWay(AuthenticationFlowContext context) {
        return requested(context) > FIRST_LEVEL
                || grantsHigherLevel(context.getRealm(), context.getExecution().getParentFlow());
    }

    /** Keycloak grants a level when its subflow has run. One that we skip, since its question is answered, counts too. */
    static void grantIfProved(Login login, AuthenticationFlowContext context) {
        Optional<Method> proved = login.proofs()
                .provedMethod()
                .filter(method -> login.ssoSession().isEmpty());
        if (proved.isEmpty()) {
            return;
        }
        String flowId = context.getExecution().getParentFlow();
        levelConditions(context.getRealm(), flowId).forEach(condition -> {
            int level = levelOf(condition);
            // A passkey is both factors, so it stands for the second level whichever methods that offers.
            boolean enough = offers(context.getRealm(), flowId, proved.get())
                    || (login.proofs().isByPasskey() && level == FIRST_LEVEL + 1);
            if (enough
                    && level > FIRST_LEVEL
                    && level <= requested(context)
                    && asksNothingElse(context.getRealm(), flowId)) {
                grant(level, condition, context);
            }
        });
    }

    private static void grant(int level, AuthenticatorConfigModel condition, AuthenticationFlowContext context) {
        AcrStore levels = new AcrStore(context.getSession(), context.getAuthenticationSession());
        if (levels.getLevelOfAuthenticationFromCurrentAuthentication() != level - 1) {
            return;
        }
        if (LoAUtil.getMaxAgeFromLoaConditionConfiguration(condition) == 0) {
            levels.setLevelAuthenticatedToCurrentRequest(level);
        } else {
            levels.setLevelAuthenticated(level);
        }
    }

    private static boolean offers(RealmModel realm, String flowId, Method method) {
        return steps(realm, flowId).anyMatch(step -> method.authenticatorId().equals(step.getAuthenticator()));
    }

    private static boolean asksNothingElse(RealmModel realm, String flowId) {
        Set<String> conditions =
                Set.of(ConditionalLoaAuthenticatorFactory.PROVIDER_ID, NeededCondition.ID, NotRememberedCondition.ID);
        return steps(realm, flowId)
                .allMatch(step -> step.isAlternative()
                        || (!step.isAuthenticatorFlow() && conditions.contains(step.getAuthenticator())));
    }

    private static int requested(AuthenticationFlowContext context) {
        return new AcrStore(context.getSession(), context.getAuthenticationSession())
                .getRequestedLevelOfAuthentication(context.getTopLevelFlow());
    }

    private static boolean grantsHigherLevel(RealmModel realm, String flowId) {
        AuthenticationExecutionModel enclosing = realm.getAuthenticationExecutionByFlowId(flowId);
        return levelConditions(realm, flowId).anyMatch(condition -> levelOf(condition) > FIRST_LEVEL)
                || (enclosing != null && grantsHigherLevel(realm, enclosing.getParentFlow()));
    }

    private static Stream<AuthenticatorConfigModel> levelConditions(RealmModel realm, String flowId) {
        return steps(realm, flowId)
                .filter(step -> ConditionalLoaAuthenticatorFactory.PROVIDER_ID.equals(step.getAuthenticator()))
                .map(AuthenticationExecutionModel::getAuthenticatorConfig)
                .filter(Objects::nonNull)
                .map(realm::getAuthenticatorConfigById)
                .filter(Objects::nonNull);
    }

    private static int levelOf(AuthenticatorConfigModel condition) {
        return Objects.requireNonNullElse(LoAUtil.getLevelFromLoaConditionConfiguration(condition), 0);
    }

    private static Stream<AuthenticationExecutionModel> steps(RealmModel realm, String flowId) {
        return realm.getAuthenticationExecutionsStream(flowId).filter(AuthenticationExecutionModel::isEnabled);
    }
}
