package dev.twofactor.send;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.login.Login;
import dev.twofactor.method.CodeSettings;
import dev.twofactor.method.Device;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.method.SentCodes;
import dev.twofactor.settings.Setting;
import dev.twofactor.store.Account;
import dev.twofactor.store.Digests;
import dev.twofactor.store.UnreadableCredentialException;
import dev.twofactor.throttle.Throttle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/** The one way by which a code is sent, at login and at enrolment. */
public final class CodeSender {
    private static final Logger LOG = Logger.getLogger(CodeSender.class);
    private static final String NO_GATEWAY = "none";

    private final Login login;
    private final Account account;
    private final SentCodeMethod method;
    private final Device device;
    private final List<String> tried = new ArrayList<>();
    private boolean counted;

    public CodeSender(Login login, SentCodeMethod method, Device device) {
        this.login = login;
        this.account = login.account();
        this.method = method;
        this.device = device;
    }

    public SendResult send() {
        SendResult result;
        try {
            result = sendTo(method.address(device));
        } catch (UnreadableCredentialException e) {
            result = fail(NO_GATEWAY, String.valueOf(e.getMessage()));
        }
        if (result != SendResult.SENT) {
            login.reportError(
                    result == SendResult.FAILED ? "two_factor_send_failed" : "two_factor_send_limited",
                    device,
                    String.join(",", tried));
        }
        return result;
    }

    /** After the user has typed a code that was sent to the device. */
    public void accepted() {
        new Cooldown(device).clear();
        SentCodes.carrier(login.notes()).ifPresent(gateway -> method.codeAccepted(device, gateway));
        Meters.phone("confirmations", device);
        if (!device.isProved()) {
            new SendLimits(account).confirm(method.address(device));
        }
    }

    private SendResult sendTo(String address) {
        List<String> gateways = method.gateways(account.realm(), account.settings(), address);
        if (!new Throttle(account).remaining(device).isZero()) {
            return count(gateways.stream().findFirst().orElse(NO_GATEWAY), SendResult.THROTTLED);
        }
        if (gateways.isEmpty()) {
            return fail(NO_GATEWAY, "the realm has no gateway for this method");
        }
        Cooldown cooldown = new Cooldown(device);
        if (!cooldown.start()) {
            new SentCodes(login.authSession(), device).takeOver();
            return count(gateways.get(0), SendResult.TOO_SOON);
        }
        SendResult result = SendResult.FAILED;
        try {
            result = sendThrough(gateways, address);
            return result;
        } finally {
            if (result != SendResult.SENT) {
                cooldown.clear();
            }
        }
    }

    private SendResult sendThrough(List<String> gateways, String address) {
        String code = Digests.randomDigits(CodeSettings.digits(account.settings()));
        GatewayHealth health = new GatewayHealth(device, address);
        Failover failover = new Failover(account.session(), code);
        Optional<Failover.Taken<SendResult>> taken = failover.send(
                health.sorted(gateways),
                gateway -> GatewayCalls.bounded(device, gateway, () -> deliverWithinLimits(gateway, address, code)));
        failover.failures().forEach(failure -> fail(failure.gateway(), failure.reason()));
        if (gateways.size() > 1) {
            failover.failures().forEach(health::failed);
            taken.ifPresentOrElse(
                    done -> health.worked(done.gateway()), () -> health.doubt(tried.get(tried.size() - 1)));
        }
        return taken.map(done -> count(done.gateway(), done.answer())).orElse(SendResult.FAILED);
    }

    private SendResult deliverWithinLimits(String gateway, String address, String code) throws GatewayException {
        Optional<Setting<Integer>> reached = counted ? Optional.empty() : new SendLimits(account).take(device, address);
        counted = true;
        if (reached.isPresent()) {
            LOG.warnf(
                    "No %s code was sent for user %s in realm %s: %s is reached",
                    method.id(),
                    account.user().getId(),
                    account.realm().getName(),
                    reached.get().key());
            return SendResult.LIMITED;
        }
        Meters.timed(account.realm(), gateway, () -> method.deliver(device, gateway, code));
        Meters.phone("sends", device);
        SentCodes codes = new SentCodes(login.authSession(), device);
        codes.keep(code, gateway);
        codes.leaveForBrowser(account.settings().get(SendSettings.COOLDOWN));
        return SendResult.SENT;
    }

    private SendResult fail(String gateway, String reason) {
        LOG.warnf(
                "No %s code was sent for user %s in realm %s (gateway %s): %s",
                method.id(), account.user().getId(), account.realm().getName(), gateway, reason);
        tried.add(gateway);
        return count(gateway, SendResult.FAILED);
    }

    private SendResult count(String gateway, SendResult result) {
        Meters.send(account.realm(), gateway, result);
        return result;
    }
}
