package dev.twofactor.rules;

import dev.twofactor.memo.Memo;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Vouched;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The setting {@code rules}: read leniently for a login, and strictly on save. */
public final class RuleSetting {
    public static final String KEY = "rules";

    private static final Memo<String, List<Rule>> READ = new Memo<>(256);

    private RuleSetting() {}

    public static List<Rule> of(Settings settings) {
        return READ.get(settings.stored().getOrDefault(KEY, ""), RuleReader::read);
    }

    public static Setting<List<Rule>> checkedAgainst(Methods methods) {
        return Setting.of(
                KEY,
                text -> {
                    List<Rule> rules = RuleReader.read(text);
                    for (Rule rule : rules) {
                        faultOf(rule, rules, methods).ifPresent(fault -> {
                            throw new IllegalArgumentException(
                                    "must be rules that can be met, and \"" + rule.name() + "\" " + fault);
                        });
                    }
                    return rules;
                },
                "",
                "A JSON list of rules: which methods count, for whom, and how old the proof may be.");
    }

    /** The ids of what can meet all of these by itself. */
    public static List<String> waysToMeet(List<Rule> rules, Methods methods) {
        return Stream.concat(methods.primary().map(Method::id), Stream.of(Vouched.ID))
                .filter(id -> rules.stream().allMatch(rule -> rule.takes(id)))
                .toList();
    }

    private static Optional<String> faultOf(Rule rule, List<Rule> all, Methods methods) {
        if (!rule.fault().isEmpty()) {
            return Optional.of(rule.fault());
        }
        List<String> known = Stream.concat(methods.listed().map(Method::id), Stream.of(Vouched.ID))
                .toList();
        Optional<String> unknown =
                rule.methods().stream().filter(id -> !known.contains(id)).findFirst();
        if (unknown.isPresent()) {
            return Optional.of("has the method " + unknown.get() + ", which is not " + Words.either(known));
        }
        if (waysToMeet(List.of(rule), methods).isEmpty()) {
            return Optional.of("needs a method beside the tokens that stand in for one");
        }
        List<Rule> together = all.stream()
                .filter(other -> other.fault().isEmpty() && other.audience().holds(rule.audience()))
                .toList();
        return waysToMeet(together, methods).isEmpty()
                ? Optional.of("shares no method with the other rules that cover the same logins")
                : Optional.empty();
    }
}
