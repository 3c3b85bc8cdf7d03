package dev.twofactor.it.standin;

import dev.twofactor.it.support.Exchange;
import dev.twofactor.it.support.Randoms;
import dev.twofactor.it.support.WebServer;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Any provider that takes a message in one HTTP request. */
final class WebhookStandIn {
    private final Map<String, Webhook> webhooks = new ConcurrentHashMap<>();
    private final WebServer server = new WebServer(0, this::handle);

    Webhook newWebhook() {
        String id = "hook" + Randoms.hex(6);
        webhooks.put(id, new Webhook(server.url() + "/" + id));
        return webhooks.get(id);
    }

    private void handle(Exchange exchange) throws IOException {
        Webhook webhook = webhooks.get(exchange.path().split("/", -1)[1]);
        if (webhook == null) {
            exchange.answer(404, "text/plain", "No such webhook");
            return;
        }
        WebhookRequest request = WebhookRequest.of(exchange);
        request.findCode();
        if (!webhook.failed(request.to(), exchange)) {
            webhook.requests().add(request);
            webhook.answer().answer(exchange, () -> false);
        }
    }
}
