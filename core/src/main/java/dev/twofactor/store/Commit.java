package dev.twofactor.store;

import org.keycloak.models.AbstractKeycloakTransaction;
import org.keycloak.models.KeycloakSession;

/** Work that goes with the end of the request's transaction. What it throws becomes the request's answer. */
public final class Commit extends AbstractKeycloakTransaction {
    private final Runnable committed;
    private final Runnable rolledBack;

    private Commit(Runnable committed, Runnable rolledBack) {
        this.committed = committed;
        this.rolledBack = rolledBack;
    }

    public static void before(KeycloakSession session, Runnable work) {
        session.getTransactionManager().enlistPrepare(new Commit(work, () -> {}));
    }

    public static void after(KeycloakSession session, Runnable committed) {
        after(session, committed, () -> {});
    }

    static void after(KeycloakSession session, Runnable committed, Runnable rolledBack) {
        session.getTransactionManager().enlistAfterCompletion(new Commit(committed, rolledBack));
    }

    @Override
    protected void commitImpl() {
        committed.run();
    }

    @Override
    protected void rollbackImpl() {
        rolledBack.run();
    }
}
