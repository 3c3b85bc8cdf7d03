package dev.twofactor.method;

import dev.twofactor.settings.SettingProblem;
import java.util.List;
import java.util.stream.Collectors;

/** A fault in a realm. An error is a way round the second factor, and anything else is a warning. */
public record Finding(String id, String severity, String message, String fix) {
    private static final String ERROR = "error";
    private static final int MOST_NAMES = 10;

    public static Finding error(String id, String message, String fix) {
        return new Finding(id, ERROR, message, fix);
    }

    public static Finding warning(String id, String message, String fix) {
        return new Finding(id, "warning", message, fix);
    }

    public static Finding of(String id, SettingProblem problem) {
        return warning(id, problem.message(), "Change it on the admin page, or with the settings command.");
    }

    /** What is left of a flow's fault where the gate asks in its place. */
    public Finding behindGate() {
        return warning(
                id,
                "The gate makes up for it, but this flow is weaker than the one that install builds. " + message,
                fix);
    }

    public boolean opensWayRound() {
        return severity.equals(ERROR);
    }

    /** The first few, and how many more there are. */
    public static String some(List<String> names) {
        String first = names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
        return names.size() <= MOST_NAMES ? first : first + " and " + (names.size() - MOST_NAMES) + " more";
    }
}
