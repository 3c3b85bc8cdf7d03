package dev.twofactor.it.explorer;

/** A broken promise. Two are the same fault if they have the same rule. */
final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final String rule;

    Violation(String rule, Object details) {
        super(rule + ": " + details);
        this.rule = rule;
    }
}
