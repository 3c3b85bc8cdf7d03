package dev.twofactor.it.benchmark;

import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Unchecked;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** Where Keycloak's Java code spends its time in each kind of login. JFR misses most of RSA, which is native code. */
final class Profile {
    private static final int LOGINS = 2000;

    /** A sample counts for the first of these that is on its stack. */
    private enum Work {
        DATABASE("Database", "org.hibernate.", "org.postgresql."),
        PAGES("Pages", "org.keycloak.forms."),
        EXTENSION("The extension", "dev.twofactor."),
        OTHER("The rest of Keycloak", "");

        final String title;
        final List<String> packages;

        Work(String title, String... packages) {
            this.title = title;
            this.packages = List.of(packages);
        }

        static Work of(RecordedEvent sample) {
            List<String> classes = sample.getStackTrace().getFrames().stream()
                    .map(frame -> frame.getMethod().getType().getName())
                    .toList();
            return Stream.of(values())
                    .filter(work -> classes.stream().anyMatch(work::includes))
                    .findFirst()
                    .orElse(OTHER);
        }

        private boolean includes(String className) {
            return packages.stream().anyMatch(className::startsWith);
        }
    }

    private Profile() {}

    static void print(Site site) {
        System.out.println(Stream.of(Work.values())
                .map(work -> work.title)
                .collect(Collectors.joining(" | ", "| Login | ", " |")));
        System.out.println("| --- ".repeat(Work.values().length + 1) + "|");
        for (Scenario scenario : Scenario.chosen()) {
            Map<Work, Long> samples = Unchecked.get(() -> RecordingFile.readAllEvents(record(site, scenario))).stream()
                    .filter(event -> event.getEventType().getName().equals("jdk.ExecutionSample"))
                    .collect(Collectors.groupingBy(Work::of, Collectors.counting()));
            double all = samples.values().stream().mapToLong(Long::longValue).sum();
            System.out.println(Stream.of(Work.values())
                    .map(work -> "%.1f%%".formatted(100 * samples.getOrDefault(work, 0L) / all))
                    .collect(Collectors.joining(" | ", "| " + scenario.title + " | ", " |")));
        }
    }

    private static Path record(Site site, Scenario scenario) {
        Path file = Project.TARGET.resolve("benchmark-" + scenario.name().toLowerCase(Locale.ROOT) + ".jfr");
        site.setRules(scenario.hasRules());
        site.jcmd("JFR.configure", "stackdepth=256");
        site.jcmd(
                "JFR.start",
                "name=login",
                "settings=none",
                "+jdk.ExecutionSample#enabled=true",
                "+jdk.ExecutionSample#period=2ms");
        site.run(scenario, LOGINS);
        site.jcmd("JFR.stop", "name=login", "filename=" + file);
        return file;
    }
}
