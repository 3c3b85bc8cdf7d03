package dev.twofactor.it.explorer;

/** What one can hold of a user, or show for them. */
enum Secret {
    PASSWORD,
    MAILBOX,
    PHONE,
    BACKUP_TOKENS,
    PASSKEY,
    REMEMBERED_BROWSER,
    /** An authenticator app. Nobody has one until the actor adds it. */
    APP,
    /** An account at the identity provider. The actor has one that looks like the first user's. */
    PROVIDER,
    /** From the help desk. */
    PASS,
    /** No secret: having just added a device is as good as proving it. */
    ENROLMENT
}
