package dev.twofactor.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.twofactor.cli.server.AdminApi;
import dev.twofactor.cli.server.ServerRefusal;
import dev.twofactor.cli.terminal.Failure;
import dev.twofactor.cli.terminal.Json;
import dev.twofactor.cli.terminal.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "doctor",
        description = {
            "List each way round the second factor, with its fix.",
            "Exits with 1 if there is one. Warnings alone exit with 0."
        },
        footer = {"  two-factor-cli doctor", "  two-factor-cli doctor --send-test +41791234567 --call"})
public final class Doctor extends ServerCommand {
    // Several words, so that a number can be typed with its spaces.
    @Option(
            names = "--send-test",
            arity = "1..*",
            hideParamSyntax = true,
            paramLabel = "NUMBER",
            description = "Also send a real text message, and show the provider's answer.")
    private List<String> number = new ArrayList<>();

    @Option(names = "--call", description = "Make the test a call.")
    private boolean call;

    @Option(names = "--method", paramLabel = "ID", description = "Test another method that sends to a phone.")
    private @Nullable String method;

    @Option(names = "--gateway", paramLabel = "ID", description = "Test just this one of the gateways.")
    private @Nullable String gateway;

    static List<String> describe(JsonNode finding) {
        return List.of(
                finding.path("severity").asText() + " [" + finding.path("id").asText() + "] "
                        + finding.path("message").asText(),
                "  Fix: " + finding.path("fix").asText());
    }

    @Override
    protected void prepare() {
        if ((call || method != null || gateway != null) && number.isEmpty()) {
            throw Failure.usage("Each of --call, --method and --gateway goes with --send-test NUMBER.");
        }
    }

    @Override
    protected int run(AdminApi api) {
        List<JsonNode> findings = Json.list(api.get("/doctor").path("findings"));
        long errors = findings.stream()
                .filter(finding -> finding.path("severity").asText().equals("error"))
                .count();
        List<String> lines = new ArrayList<>();
        findings.forEach(finding -> lines.addAll(describe(finding)));
        lines.add((errors == 0 ? "No way" : Text.count(errors, "way")) + " round the second factor in the realm "
                + api.realm() + ", and " + Text.count(findings.size() - errors, "warning") + ".");
        ObjectNode result = Json.object();
        result.putArray("findings").addAll(findings);
        boolean sent = number.isEmpty() || sendTest(api, String.join(" ", number), result, lines);
        show(result, lines.stream());
        return errors == 0 && sent ? DONE : FAILED;
    }

    private boolean sendTest(AdminApi api, String phone, ObjectNode result, List<String> lines) {
        try {
            JsonNode sent = api.post(
                    "/send-test",
                    Json.object()
                            .put("phone", phone)
                            .put("method", call ? "call" : method)
                            .put("gateway", gateway));
            result.set("sendTest", sent);
            lines.add("Test to " + sent.path("to").asText() + " through "
                    + sent.path("gateway").asText() + ": " + sent.path("answer").asText());
            return true;
        } catch (ServerRefusal refusal) {
            result.putObject("sendTest").put("error", refusal.getMessage());
            lines.add("The test was not sent. " + refusal.getMessage());
            return false;
        }
    }
}
