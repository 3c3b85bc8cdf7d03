package dev.twofactor.it.explorer;

/** A broken promise. Two are the same fault if they have the same rule. */
final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final String rule;
    private final String details;

    Violation(String rule, Object details) {
        super(rule + ": " + details);
        this.rule = rule;
        this.details = details.toString();
    }

    Violation with(String circumstance) {
        return new Violation(rule + ", " + circumstance, details);
    }
}
