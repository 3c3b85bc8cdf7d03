package dev.twofactor.send;

import dev.twofactor.gateway.GatewayException;
import dev.twofactor.login.Login;
import dev.twofactor.method.CodeSettings;
import dev.twofactor.method.Device;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.method.SentCodes;
import dev.twofactor.settings.MissingSecretException;
import dev.twofactor.settings.Setting;
import dev.twofactor.store.Account;
import dev.twofactor.store.Digests;
import dev.twofactor.store.UnreadableCredentialException;
import dev.twofactor.throttle.Throttle;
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

    public CodeSender(Login login, SentCodeMethod method, Device device) {
        this.login = login;
        this.account = login.account();
        this.method = method;
        this.device = device;
    }

    public SendResult send() {
        Optional<String> gateway = Optional.of(method.gateway(account.settings()))
                .filter(id -> method.lacks(account.realm(), account.settings()).isEmpty());
        SendResult result = sendThrough(gateway);
        Meters.send(account.realm(), gateway.orElse(NO_GATEWAY), result);
        if (result != SendResult.SENT) {
            login.reportError(
                    result == SendResult.FAILED ? "two_factor_send_failed" : "two_factor_send_limited", device);
        }
        return result;
    }

    private SendResult sendThrough(Optional<String> gateway) {
        if (!new Throttle(account).remaining(device).isZero()) {
            return SendResult.THROTTLED;
        }
        try {
            Cooldown cooldown = new Cooldown(device);
            String carrier =
                    gateway.orElseThrow(() -> new GatewayException("the realm has no gateway for this method"));
            if (!cooldown.start()) {
                new SentCodes(login.authSession(), device).takeOver();
                return SendResult.TOO_SOON;
            }
            SendResult result = SendResult.FAILED;
            try {
                result = GatewayCalls.bounded(device, carrier, () -> deliverWithinLimits(carrier));
            } finally {
                if (result != SendResult.SENT) {
                    cooldown.clear();
                }
            }
            return result;
        } catch (GatewayException | MissingSecretException | UnreadableCredentialException e) {
            LOG.warnf(
                    "No %s code was sent for user %s in realm %s (gateway %s): %s",
                    method.id(),
                    account.user().getId(),
                    account.realm().getName(),
                    gateway.orElse(NO_GATEWAY),
                    e.getMessage());
            return SendResult.FAILED;
        }
    }

    private SendResult deliverWithinLimits(String gateway) throws GatewayException {
        Optional<Setting<Integer>> reached = new SendLimits(account).take(device, method.address(device));
        if (reached.isPresent()) {
            LOG.warnf(
                    "No %s code was sent for user %s in realm %s: %s is reached",
                    method.id(),
                    account.user().getId(),
                    account.realm().getName(),
                    reached.get().key());
            return SendResult.LIMITED;
        }
        String code = Digests.randomDigits(CodeSettings.digits(account.settings()));
        try {
            Meters.timed(account.realm(), gateway, () -> method.deliver(device, code));
        } catch (GatewayException | RuntimeException e) {
            // A third party's gateway may throw anything, and may quote what it was given.
            String reason = e instanceof GatewayException ? String.valueOf(e.getMessage()) : e.toString();
            throw new GatewayException(reason.replace(code, "[code]"));
        }
        SentCodes codes = new SentCodes(login.authSession(), device);
        codes.keep(code);
        codes.leaveForBrowser(account.settings().get(SendSettings.COOLDOWN));
        return SendResult.SENT;
    }
}
