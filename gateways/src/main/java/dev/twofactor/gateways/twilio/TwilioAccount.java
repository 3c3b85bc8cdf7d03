package dev.twofactor.gateways.twilio;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.twilio.http.HttpClient;
import com.twilio.http.Request;
import com.twilio.http.Response;
import com.twilio.http.TwilioRestClient;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateways.http.ProviderHttp;
import dev.twofactor.gateways.http.ProviderReply;
import dev.twofactor.gateways.http.ProviderRequest;
import dev.twofactor.gateways.http.Redactor;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.hc.core5.http.Header;
import org.jspecify.annotations.Nullable;

/** Runs one of the SDK's creators with a realm's credentials, over our HTTP in place of the SDK's own. */
final class TwilioAccount {

    private static final int CREATED = 201;
    private static final int UPDATED = 200;
    private static final Pattern SID = Pattern.compile("[A-Z]{2}\\p{XDigit}{32}");

    private final ProviderHttp http;
    private final String baseUrl;
    private final String accountSid;
    private final String username;
    private final String password;
    private final Redactor redactor;

    TwilioAccount(ProviderHttp http, Settings settings, Setting<String> api, String to, String code) {
        this.http = http;
        baseUrl = settings.get(api).replaceFirst("(/2010-04-01|/v2)?/*$", "");
        accountSid = settings.reveal(TwilioSettings.ACCOUNT_SID);
        String apiKey = settings.reveal(TwilioSettings.API_KEY_SID);
        username = apiKey.isEmpty() ? accountSid : apiKey;
        password = settings.reveal(apiKey.isEmpty() ? TwilioSettings.AUTH_TOKEN : TwilioSettings.API_KEY_SECRET);
        String basic = Base64.getEncoder().encodeToString((username + ":" + password).getBytes(UTF_8));
        redactor = new Redactor(List.of(password, basic)).hiding(to, code);
    }

    /** The creation returns the SID of what it made. */
    String create(Function<TwilioRestClient, @Nullable String> creation) throws GatewayException {
        return run(CREATED, creation);
    }

    void update(Function<TwilioRestClient, @Nullable String> change) throws GatewayException {
        run(UPDATED, change);
    }

    private String run(int expected, Function<TwilioRestClient, @Nullable String> creation) throws GatewayException {
        Transport transport = new Transport(expected);
        TwilioRestClient client = new TwilioRestClient.Builder(username, password)
                .accountSid(accountSid)
                .httpClient(transport)
                .build();
        try {
            String sid = creation.apply(client);
            return sid != null && SID.matcher(sid).matches() ? "accepted as " + sid : "accepted";
        } catch (Failure e) {
            throw e.reason;
        } catch (RuntimeException e) {
            if (transport.created) {
                // The code is on its way, even if the SDK cannot read the receipt.
                return "accepted";
            }
            throw GatewayException.notSent("the request to Twilio could not be built: " + redactor.clean(e.toString()));
        }
    }

    private final class Transport extends HttpClient {

        private final int expected;
        private boolean created;

        Transport(int expected) {
            this.expected = expected;
        }

        // The SDK would try a 5xx three times, and Twilio could send and bill each of them.
        @Override
        public Response reliableRequest(Request request) {
            return makeRequest(request);
        }

        @Override
        public Response makeRequest(Request request) {
            URI uri = URI.create(baseUrl + request.constructURL().getPath());
            Map<String, String> headers = Map.of(
                    "Authorization", request.getAuthString(),
                    "Accept", "application/json",
                    "Content-Type", "application/x-www-form-urlencoded");
            ProviderReply reply;
            try {
                reply = http.exchange(new ProviderRequest("POST", uri, headers, request.encodeFormBody()), redactor);
            } catch (GatewayException e) {
                throw new Failure(e);
            }
            // The SDK would take a redirect, or the 200 of a proxy's own page, for success.
            created = reply.status() == expected;
            if (!created) {
                throw new Failure(TwilioErrors.of(reply, redactor));
            }
            // At debug level the SDK walks the headers, and fails if there is no array.
            return new Response(reply.body(), reply.status(), new Header[0]);
        }
    }

    /** Carries a checked exception through the SDK. */
    private static final class Failure extends RuntimeException {

        private static final long serialVersionUID = 1L;

        private final GatewayException reason;

        Failure(GatewayException reason) {
            super(reason);
            this.reason = reason;
        }
    }
}
