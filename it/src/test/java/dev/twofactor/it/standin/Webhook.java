package dev.twofactor.it.standin;

/** A URL at the webhook stand-in. It takes any method, body, query and further path. */
public final class Webhook extends Account {
    private final String url;
    private volatile Fault answer =
            (exchange, lasts) -> exchange.answer(200, "application/json", "{\"accepted\":true}");
    private final Inbox<WebhookRequest> requests = new Inbox<>();

    Webhook(String url) {
        this.url = url;
    }

    /** What it says to a request that it takes. */
    public Webhook answering(Fault reply) {
        answer = reply;
        return this;
    }

    Fault answer() {
        return answer;
    }

    public String url() {
        return url;
    }

    public Inbox<WebhookRequest> requests() {
        return requests;
    }
}
