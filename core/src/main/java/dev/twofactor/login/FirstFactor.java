package dev.twofactor.login;

/** What showed who the user is, before any second factor. */
enum FirstFactor {
    PASSWORD,
    /** A mailed link, or a link to an identity provider that a mail may have confirmed. */
    MAILBOX,
    /** A Kerberos ticket or a client certificate. */
    MACHINE,
    /** In a session of format 1 only, which did not tell the last two apart. */
    OTHER
}
