package dev.twofactor.it.realm;

import java.util.Locale;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives a {@link RealmTest} its realm, named after the class, and tidies up after each test and after the class. */
final class RealmExtension implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback, AfterAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
        RealmTest test = testOf(context);
        if (test.realm == null) {
            String words =
                    test.getClass().getSimpleName().replaceFirst("IT$", "").replaceAll("(?<=[a-z])(?=[A-Z])", "-");
            test.realm = TestRealm.create(test.server(), words.toLowerCase(Locale.ROOT));
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        testOf(context).realm.beforeTest();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        RealmTest test = testOf(context);
        test.realm.afterTest();
        boolean failed = context.getExecutionException().isPresent();
        test.returnChromium(failed ? context.getRequiredTestMethod().getName() : null);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (context.getRequiredTestInstance() instanceof RealmTest test) {
            TestRealm.deleteThoseOfThisClass(test.server());
        }
    }

    private static RealmTest testOf(ExtensionContext context) {
        return context.getTestInstances()
                .flatMap(instances -> instances.findInstance(RealmTest.class))
                .orElseGet(() -> testOf(context.getParent().orElseThrow()));
    }
}
