package dev.twofactor.admin;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.twofactor.admin.doctor.Doctor;
import dev.twofactor.admin.imports.ImportResource;
import dev.twofactor.admin.install.Changes;
import dev.twofactor.admin.install.InstallException;
import dev.twofactor.admin.install.Installer;
import dev.twofactor.admin.page.PageClient;
import dev.twofactor.admin.rest.AdminRequest;
import dev.twofactor.admin.rest.Errors;
import dev.twofactor.admin.rest.JsonBody;
import dev.twofactor.admin.rest.Transactions;
import dev.twofactor.admin.settings.SettingsResource;
import dev.twofactor.admin.settings.TestMessage;
import dev.twofactor.admin.users.Summary;
import dev.twofactor.admin.users.UsersResource;
import dev.twofactor.method.Finding;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.KeycloakSession;

/** The root of the admin routes. */
@Produces(MediaType.APPLICATION_JSON)
public final class TwoFactorResource {
    private final AdminRequest request;

    /** What install or uninstall changed, or would, and the admin page's address. */
    public record Outcome(
            boolean dryRun,
            List<String> changes,
            List<String> notes,
            List<Finding> findings,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) String page) {
        Outcome(boolean dryRun, Changes changes, List<Finding> findings, String page) {
            this(dryRun, changes.made(), changes.notes(), findings, page);
        }
    }

    TwoFactorResource(AdminRequest request) {
        this.request = request;
        // The import routes take files, and word their own refusal.
        if (request.hasForm()
                && !request.session().getContext().getUri().getPath().contains("/two-factor/import/")) {
            throw Errors.badRequest("Send the body with the header Content-Type: application/json.");
        }
    }

    @POST
    @Path("install")
    public Outcome install(InputStream body) {
        boolean dryRun = isDryRun(body);
        return change("install", dryRun, session -> {
            Changes changes = new Installer(session, session.getContext().getRealm()).install();
            return new Outcome(
                    dryRun,
                    changes,
                    new Doctor(session).waysRound(),
                    new PageClient(request.realm()).address(request.session()));
        });
    }

    @POST
    @Path("uninstall")
    public Outcome uninstall(InputStream body) {
        boolean dryRun = isDryRun(body);
        return change(
                "uninstall",
                dryRun,
                session -> new Outcome(
                        dryRun, new Installer(session, session.getContext().getRealm()).uninstall(), List.of(), ""));
    }

    @Path("settings")
    public SettingsResource settings() {
        return new SettingsResource(request);
    }

    @Path("users")
    public UsersResource users() {
        return new UsersResource(request);
    }

    @Path("import")
    public ImportResource imports() {
        return new ImportResource(request.session(), request.auth(), request.events());
    }

    @GET
    @Path("access")
    public Access access() {
        return Access.of(request);
    }

    @GET
    @Path("summary")
    public Summary summary() {
        request.requireViewAllUsers();
        return Summary.of(request.session());
    }

    @GET
    @Path("doctor")
    public Map<String, List<Finding>> doctor() {
        request.requireViewRealm();
        // A session of its own sees every client, whichever ones fine-grained permissions show to the caller.
        return Map.of(
                "findings",
                Transactions.apart(request.session(), session -> new Doctor(session).examine(request::mayView)));
    }

    @POST
    @Path("send-test")
    public TestMessage sendTest(InputStream body) {
        request.requireManageRealm();
        TestMessage sent =
                TestMessage.send(request.session(), JsonBody.read(body).allowing("phone", "method", "gateway"));
        request.event(ResourceType.REALM, OperationType.ACTION, "send-test")
                .detail("gateway", sent.gateway())
                .detail("to", sent.masked())
                .success();
        return sent;
    }

    // A misspelt dryRun must not turn into a real run.
    private boolean isDryRun(InputStream body) {
        request.requireManageRealm();
        JsonBody.read(body).allowing();
        return request.query("dryRun").flag("dryRun");
    }

    private Outcome change(String action, boolean dryRun, Function<KeycloakSession, Outcome> work) {
        Outcome outcome;
        try {
            outcome = Transactions.inTurn(request.session(), session -> {
                Outcome done = work.apply(session);
                if (dryRun) {
                    session.getTransactionManager().setRollbackOnly();
                }
                return done;
            });
        } catch (InstallException e) {
            throw Errors.conflict("cannot_" + action, e);
        }
        if (!dryRun && !outcome.changes().isEmpty()) {
            request.event(ResourceType.AUTH_FLOW, OperationType.ACTION, action)
                    .representation(Map.of("changes", outcome.changes()))
                    .success();
        }
        return outcome;
    }
}
