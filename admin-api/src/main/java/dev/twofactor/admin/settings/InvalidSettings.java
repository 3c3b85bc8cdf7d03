package dev.twofactor.admin.settings;

import dev.twofactor.settings.SettingProblem;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.keycloak.services.ErrorResponseException;

/** A refusal that also gives each key's fault by itself, for a form. */
final class InvalidSettings extends ErrorResponseException {
    private static final long serialVersionUID = 1L;
    private static final String CODE = "invalid_setting";
    private static final int MOST = 10;

    private final transient List<SettingProblem> problems;

    InvalidSettings(List<SettingProblem> problems) {
        super(
                CODE,
                problems.stream().limit(MOST).map(SettingProblem::message).collect(Collectors.joining(" ")),
                Response.Status.BAD_REQUEST);
        this.problems = problems.stream().limit(MOST).toList();
    }

    @Override
    public Response getResponse() {
        return Response.fromResponse(super.getResponse())
                .entity(Map.of("error", CODE, "error_description", getErrorDescription(), "problems", problems))
                .build();
    }
}
