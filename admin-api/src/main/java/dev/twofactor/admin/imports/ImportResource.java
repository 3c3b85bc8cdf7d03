package dev.twofactor.admin.imports;

import dev.twofactor.admin.rest.AdminRequest;
import dev.twofactor.admin.rest.Errors;
import dev.twofactor.admin.rest.Query;
import dev.twofactor.importfile.Capacity;
import dev.twofactor.importfile.DjangoDump;
import dev.twofactor.importfile.Encoding;
import dev.twofactor.importfile.Entry;
import dev.twofactor.importfile.FileTooLargeException;
import dev.twofactor.importfile.PhoneList;
import dev.twofactor.importfile.Report;
import dev.twofactor.importfile.UnreadableFileException;
import dev.twofactor.importfile.UserFile;
import dev.twofactor.method.Methods;
import dev.twofactor.method.Refusal;
import dev.twofactor.methods.phone.PhoneMethod;
import dev.twofactor.methods.phone.PhoneSettings;
import dev.twofactor.methods.sms.SmsMethod;
import dev.twofactor.settings.Settings;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.AdminRoles;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.services.ErrorResponseException;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;

/** The routes under {@code /import}. */
public final class ImportResource {
    private static final String DRY_RUN = "dryRun";
    private static final int PAGE = 200;
    private static final int LARGEST_PAGE = 1000;

    private final KeycloakSession session;
    private final AdminPermissionEvaluator auth;
    private final AdminEventBuilder events;

    private interface FileReading<T> {
        UserFile<T> read(InputStream file) throws IOException;
    }

    public ImportResource(KeycloakSession session, AdminPermissionEvaluator auth, AdminEventBuilder events) {
        this.session = session;
        this.auth = auth;
        this.events = events;
        refuseForms();
    }

    @POST
    @Path("django")
    @Consumes(MediaType.WILDCARD)
    @Produces(MediaType.APPLICATION_JSON)
    public Report django(@Nullable InputStream body) {
        Query query = begin(DRY_RUN, "createUsers", "nameField", "encoding", "region", "first", "max");
        boolean createUsers = query.flag("createUsers");
        String nameField = text(query, "nameField");
        NumberReader numbers = numbers(query);
        return importFile(
                "django",
                query,
                body,
                file -> DjangoDump.read(
                                file,
                                Encoding.named(text(query, "encoding")).certainIf(createUsers),
                                nameField,
                                Capacity.REQUEST)
                        .certainIf(createUsers),
                (dump, records) -> new DjangoUser(records, nameField, createUsers, numbers));
    }

    @POST
    @Path("csv")
    @Consumes(MediaType.WILDCARD)
    @Produces(MediaType.APPLICATION_JSON)
    public Report csv(@Nullable InputStream body) {
        Query query = begin(DRY_RUN, "method", "userColumn", "phoneColumn", "encoding", "region", "first", "max");
        PhoneMethod method = ListedUser.methodNamed(
                        Methods.of(session),
                        text(query, "method"),
                        Methods.of(session).the(SmsMethod.class))
                .orElseThrow(() -> Errors.badRequest("The method must be sms or call."));
        NumberReader numbers = numbers(query);
        return importFile(
                "csv",
                query,
                body,
                file -> PhoneList.read(
                        file,
                        Encoding.named(text(query, "encoding")),
                        text(query, "userColumn"),
                        text(query, "phoneColumn"),
                        Capacity.REQUEST),
                (list, rows) -> new ListedUser(
                        Methods.of(session),
                        rows,
                        list instanceof PhoneList phones && phones.byEmail(),
                        method,
                        numbers));
    }

    @POST
    @Path("tokens")
    @Consumes(MediaType.WILDCARD)
    @Produces(MediaType.APPLICATION_JSON)
    public Report tokens(@Nullable InputStream body) {
        Query query = begin(DRY_RUN, "encoding", "first", "max");
        return importFile(
                "tokens",
                query,
                body,
                file -> TokenUpload.read(file, Encoding.named(text(query, "encoding"))),
                (file, tokens) -> new TokenOwner(tokens));
    }

    @POST
    @Path("keycloak")
    @Consumes(MediaType.WILDCARD)
    @Produces(MediaType.APPLICATION_JSON)
    public Report keycloak() {
        Query query = begin(DRY_RUN, "attributes", "region", "first", "max");
        int first = query.number("first", 0, Integer.MAX_VALUE - LARGEST_PAGE, 0);
        int max = query.number("max", 1, LARGEST_PAGE, PAGE);
        List<String> attributes = query.text("attributes")
                .map(names -> Stream.of(names.split(","))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .toList())
                .orElse(ExtensionUser.USUAL_ATTRIBUTES);
        NumberReader numbers = numbers(query);
        List<UserModel> page = session.users()
                .searchForUserStream(
                        session.getContext().getRealm(), Map.of(UserModel.INCLUDE_SERVICE_ACCOUNT, "false"), first, max)
                .toList();
        List<Arrival> arrivals = page.stream()
                .<Arrival>flatMap(user -> ExtensionUser.of(Methods.of(session), user, attributes, numbers).stream())
                .toList();
        return run("keycloak", query, arrivals, List.of(), page.isEmpty() ? null : first + max, null);
    }

    private void refuseForms() {
        if (request().hasForm()) {
            throw new ErrorResponseException(
                    "unsupported_media_type",
                    "The body is the file itself, not a form. Send it with Content-Type: application/octet-stream.",
                    Response.Status.UNSUPPORTED_MEDIA_TYPE);
        }
    }

    private Query begin(String... parameters) {
        if (!auth.users().canManage()) {
            throw new ErrorResponseException(
                    "forbidden", "An import needs the right to manage all users.", Response.Status.FORBIDDEN);
        }
        return request().query(parameters);
    }

    private AdminRequest request() {
        return new AdminRequest(session, session.getContext().getRealm(), auth, events);
    }

    private static String text(Query query, String name) {
        return query.text(name).orElse("");
    }

    private static Optional<String> region(Query query) {
        try {
            return PhoneSettings.DEFAULT_REGION.format().parse(text(query, "region"));
        } catch (IllegalArgumentException e) {
            throw Errors.badRequest("The region " + e.getMessage() + ".");
        }
    }

    private NumberReader numbers(Query query) {
        Settings settings = Settings.of(session);
        return new NumberReader(
                region(query).or(() -> settings.get(PhoneSettings.DEFAULT_REGION)),
                settings.get(PhoneSettings.ALLOWED_REGIONS));
    }

    private <T> Report importFile(
            String format,
            Query query,
            @Nullable InputStream body,
            FileReading<T> reading,
            BiFunction<UserFile<T>, List<T>, Arrival> arrival) {
        try (UserFile<T> file = reading.read(body == null ? InputStream.nullInputStream() : body)) {
            int total = file.remaining();
            int first = query.number("first", 0, Integer.MAX_VALUE, 0);
            int end = (int) Math.min(total, (long) first + query.number("max", 1, Integer.MAX_VALUE, total));
            List<Arrival> arrivals = new ArrayList<>();
            for (int index = 0; index < end; index++) {
                List<T> records = file.next();
                if (index >= first) {
                    arrivals.add(arrival.apply(file, records));
                }
            }
            return run(
                    format,
                    query,
                    arrivals,
                    end < total ? List.of() : file.notes(),
                    end < total ? end : null,
                    query.text("max").isPresent() ? total : null);
        } catch (FileTooLargeException e) {
            throw new ErrorResponseException(
                    "file_too_large", e.getMessage(), Response.Status.REQUEST_ENTITY_TOO_LARGE);
        } catch (UnreadableFileException e) {
            throw Errors.badRequest("unreadable_file", String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Report run(
            String format,
            Query query,
            List<Arrival> arrivals,
            List<Entry> notes,
            @Nullable Integer next,
            @Nullable Integer total) {
        List<Entry> entries = new ArrayList<>();
        List<Arrival> allowed = new ArrayList<>();
        // Only fine-grained permissions can except single users.
        boolean managesEveryone = auth.hasOneAdminRole(AdminRoles.MANAGE_USERS);
        for (Arrival arrival : arrivals) {
            if (managesEveryone || mayManage(arrival)) {
                allowed.add(arrival);
            } else {
                entries.addAll(arrival.refused("You may not manage this user."));
            }
        }
        entries.addAll(new Importer(session, events, format, query.flag(DRY_RUN)).run(allowed));
        entries.addAll(notes);
        return Report.of(query.flag(DRY_RUN), entries, next, total);
    }

    private boolean mayManage(Arrival arrival) {
        try {
            return arrival.find(session).map(auth.users()::canManage).orElse(true);
        } catch (Refusal e) {
            // The import meets the same refusal, and reports it.
            return true;
        }
    }
}
