package dev.twofactor.it.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Reply;
import dev.twofactor.it.support.Unchecked;
import java.util.List;
import java.util.Locale;

/** The file docs/openapi.yaml. */
public final class OpenApi {
    private static final JsonNode FILE = Unchecked.get(() ->
            new YAMLMapper().readTree(Project.ROOT.resolve("docs/openapi.yaml").toFile()));
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_4);

    record Operation(String method, String template, JsonNode description) {
        /** Null if it takes no JSON. */
        JsonNode exampleBody() {
            return resolved(description.path("requestBody"))
                    .at("/content/application~1json")
                    .get("example");
        }

        String path(String userId, String deviceId) {
            return template.replace("{id}", userId).replace("{device}", deviceId);
        }

        String query() {
            return template.endsWith("/explain") ? "?client=app" : template.endsWith("install") ? "?dryRun=true" : "";
        }

        @Override
        public String toString() {
            return method + " " + template;
        }
    }

    private OpenApi() {}

    static List<Operation> operations() {
        return FILE.get("paths").properties().stream()
                .flatMap(path -> path.getValue().properties().stream()
                        .filter(verb -> !verb.getKey().equals("parameters"))
                        .map(verb ->
                                new Operation(verb.getKey().toUpperCase(Locale.ROOT), path.getKey(), verb.getValue())))
                .toList();
    }

    /** Fails unless the file describes this status and this body. */
    static void check(String method, String path, Reply reply) {
        Operation operation = operations().stream()
                .filter(each ->
                        each.method().equals(method) && path.matches(each.path("[^/?]+", "[^/?]+") + "(\\?.*)?"))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Not described: " + reply));
        JsonNode response = resolved(operation.description().at("/responses/" + reply.status()));
        assertThat(response.isObject()).as("a description of %s", reply).isTrue();
        if (response.at("/content/application~1json/schema") instanceof ObjectNode schema) {
            assertThat(reply.header("Content-Type")).as("%s", reply).startsWith("application/json");
            JsonNode whole = schema.deepCopy().set("components", FILE.get("components"));
            assertThat(SCHEMAS.getSchema(whole).validate(reply.json()))
                    .as("%s", reply)
                    .isEmpty();
        } else {
            assertThat(reply.body()).isEmpty();
        }
    }

    /** Every import answers with the same report. */
    public static JsonNode importReport(Reply reply) {
        check("POST", "/import/django", reply.ok());
        return reply.json();
    }

    private static JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? FILE.at(node.get("$ref").asText().substring(1)) : node;
    }
}
