package dev.twofactor.it.http;

import dev.twofactor.it.support.Pairs;
import dev.twofactor.it.support.Reply;
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** A page that a {@link Browser} received. It never changes, so using an old one is pressing Back. */
public final class Page implements Markup {
    private static final Pattern REPLACED_URL = Pattern.compile("history\\.replaceState\\(.*?\"(http[^\"]+)\"\\)");

    private final Browser browser;
    private final Browser.Request request;
    private final Reply reply;
    private final Document document;

    Page(Browser browser, Browser.Request request, Reply reply) {
        this.browser = browser;
        this.request = request;
        this.reply = reply;
        this.document = Jsoup.parse(reply.body(), url());
        backupTokens();
    }

    @Override
    public Document document() {
        return document;
    }

    @Override
    public String url() {
        return request.url().toString();
    }

    public int status() {
        return reply.status();
    }

    public String html() {
        return reply.body();
    }

    public String header(String name) {
        return reply.header(name);
    }

    public Browser browser() {
        return browser;
    }

    /** True when Keycloak has sent the browser back to the app with an authorization code. */
    public boolean isSignedIn() {
        return RelyingApp.isCallback(request.url()) && parameter("code") != null;
    }

    /** A parameter of the URL, such as {@code error} or {@code kc_action_status} at the app. Null if absent. */
    public String parameter(String name) {
        return Pairs.decode(request.url().getRawQuery()).get(name);
    }

    public Tokens tokens() {
        return browser.app().exchange(expectSignedIn().url());
    }

    public Page expectSignedIn() {
        if (!isSignedIn()) {
            throw missing("sign-in");
        }
        return this;
    }

    /** Fails, showing the page, unless it has this {@link #name()}. */
    public Page expect(String name) {
        if (!name().equals(name)) {
            throw missing("page named " + name);
        }
        return this;
    }

    /** Fills in the form that has all these fields or named buttons, and sends it with its other inputs. */
    public Page submit(String... namesAndValues) {
        return prepare(namesAndValues).get();
    }

    /** A {@link #submit} that is yet to be sent, for {@link dev.twofactor.it.support.AtOnce}. */
    public Supplier<Page> prepare(String... namesAndValues) {
        Map<String, String> values = Pairs.strings((Object[]) namesAndValues);
        Browser.Request submission = forms().filter(
                        form -> values.keySet().stream().allMatch(form::has))
                .max(Comparator.comparingLong(form -> form.offers(values)))
                .orElseThrow(() -> missing("form with " + values.keySet()))
                .submit(values);
        return () -> browser.load(submission);
    }

    /** Gives the name and the password, on one page or two, or the password alone when asked for it again. */
    public Page enterPassword(Login user) {
        if (has("input[name=username]:not([hidden]):not([type=hidden])")) {
            return hasField("password")
                    ? submit("username", user.username(), "password", user.password())
                    : submit("username", user.username()).submit("password", user.password());
        }
        return submit("password", user.password());
    }

    /** Clicks the button or link with this text, name or id; or else the first whose text contains it. */
    public Page click(String label, String... namesAndValues) {
        Stream<Element> exact = clickables()
                .filter(element -> label.equalsIgnoreCase(labelOf(element))
                        || label.equals(element.attr("name"))
                        || label.equals(element.id()));
        Stream<Element> partial = clickables().filter(element -> containsIgnoringCase(labelOf(element), label));
        Element target =
                Stream.concat(exact, partial).findFirst().orElseThrow(() -> missing("button or link " + label));
        return click(target, namesAndValues);
    }

    /** Clicks an element from {@link #select}, first filling in any fields given. */
    public Page click(Element target, String... namesAndValues) {
        if (target.is("a") && !target.attr("href").matches("#|javascript:.*")) {
            return browser.get(target.absUrl("href"));
        }
        Form form = Form.owning(target).orElseThrow(() -> missing("form around " + target));
        return browser.load(form.submit(target, Pairs.strings((Object[]) namesAndValues)));
    }

    /** Posts exactly these fields to the step's action, whatever the page offers. */
    public Page post(String... namesAndValues) {
        return browser.post(action(), namesAndValues);
    }

    public String action() {
        return forms().findFirst().orElseThrow(() -> missing("form")).action();
    }

    /** Reloads as a browser does: after a POST, Keycloak's script has swapped the address for one to GET. */
    public Page reload() {
        Matcher replaced = REPLACED_URL.matcher(html());
        return replaced.find() ? browser.get(replaced.group(1)) : resubmit();
    }

    /** Sends again the very request that gave this page, as a reload without JavaScript does. */
    public Page resubmit() {
        return browser.load(request);
    }

    /** The address of another of Keycloak's login actions, such as {@code restart}, for this page's tab. */
    public Optional<String> urlOf(String loginAction) {
        return select("form[action], a[href]").stream()
                .map(element -> element.absUrl(element.is("a") ? "href" : "action"))
                .filter(url -> url.contains("/login-actions/") && url.contains("tab_id="))
                .findFirst()
                .map(url -> {
                    Map<String, String> query = Pairs.decode(URI.create(url).getRawQuery());
                    query.keySet().retainAll(List.of("client_id", "tab_id", "client_data"));
                    return url.replaceFirst("(?<=/login-actions/).*", loginAction + "?") + Pairs.encode(query);
                });
    }

    public Page tryAnotherWay() {
        return submit("tryAnotherWay", "on");
    }

    /** Picks the alternative whose text contains the label, going through "Try another way" first if need be. */
    public Page choose(String label) {
        if (alternatives().isEmpty()) {
            return tryAnotherWay().pick(label);
        }
        return pick(label);
    }

    private Page pick(String label) {
        Optional<Element> heading = select(".select-auth-box-headline").stream()
                .filter(element -> containsIgnoringCase(element.text(), label))
                .findFirst();
        Element choice =
                heading.orElseThrow(() -> missing("alternative " + label)).closest("li, button");
        return submit(
                "authenticationExecution",
                choice.expectFirst("[name=authenticationExecution]").val());
    }

    private Stream<Form> forms() {
        return select("form").stream().map(Form::new);
    }

    private Stream<Element> clickables() {
        return select("a[href], " + Form.BUTTONS).stream();
    }

    private static String labelOf(Element element) {
        String text = element.is("input") ? element.val() : element.text();
        return text.isEmpty() ? element.attr("aria-label") : text;
    }

    private static boolean containsIgnoringCase(String text, String part) {
        return text.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }

    private AssertionError missing(String what) {
        return new AssertionError("No " + what + " at " + this);
    }

    @Override
    public String toString() {
        URI url = request.url();
        return "page '%s' (HTTP %d, %s)%n  fields: %s%n  text: %s"
                .formatted(name(), status(), url, select(Form.CONTROLS).eachAttr("name"), text());
    }
}
