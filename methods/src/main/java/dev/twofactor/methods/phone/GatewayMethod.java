package dev.twofactor.methods.phone;

import dev.twofactor.gateway.Channel;
import dev.twofactor.gateway.GatewayException;
import dev.twofactor.gateway.PhoneGateway;
import dev.twofactor.method.Device;
import dev.twofactor.method.Finding;
import dev.twofactor.settings.MissingSecretException;
import dev.twofactor.settings.Setting;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Commit;
import dev.twofactor.store.StoredAccount;
import dev.twofactor.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jboss.logging.Logger;
import org.keycloak.executors.ExecutorsProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;

/** A phone method whose codes go through the gateways that the realm has chosen. */
public abstract class GatewayMethod extends PhoneMethod {
    private static final Logger LOG = Logger.getLogger(GatewayMethod.class);

    private Gateways deployed = new Gateways(List.of());

    protected GatewayMethod(Channel channel) {
        super(channel);
    }

    @Override
    public void postInit(KeycloakSessionFactory server) {
        deployed = Gateways.of(server);
    }

    @Override
    public List<Setting<?>> settings() {
        return deployed.settings();
    }

    @Override
    public Optional<String> lacks(RealmModel realm, Settings settings) {
        return routes(settings).list().isEmpty()
                ? Optional.of(Routes.listSetting(channel()).key())
                : Optional.empty();
    }

    @Override
    public List<String> gateways(RealmModel realm, Settings settings, String number) {
        return routes(settings).to(number);
    }

    @Override
    public String deliver(KeycloakSession session, Words words, String gateway, String number, String code)
            throws GatewayException {
        PhoneGateway provider = session.getProvider(PhoneGateway.class, gateway);
        if (provider == null) {
            throw GatewayException.notSent(
                    Routes.listSetting(channel()).key() + " names no gateway that this server has");
        }
        return new PhoneMessages(session, Settings.of(session), words).deliver(provider, channel(), number, code);
    }

    @Override
    public void codeAccepted(Device device, String gateway) {
        if (deployed.serving(channel())
                .noneMatch(factory -> factory.getId().equals(gateway) && factory.wantsFeedback())) {
            return;
        }
        StoredAccount user = StoredAccount.of(device.account());
        String number = address(device);
        KeycloakSession session = device.account().session();
        Executor later = session.getProvider(ExecutorsProvider.class).getExecutor("two-factor-feedback");
        Commit.after(
                session,
                () -> later.execute(() -> user.run(account -> {
                    try {
                        account.session()
                                .getProvider(PhoneGateway.class, gateway)
                                .codeAccepted(number, account.settings());
                    } catch (GatewayException | MissingSecretException e) {
                        LOG.warnf(
                                "The gateway %s of realm %s was not told of an accepted code: %s",
                                gateway, account.realm().getName(), e.getMessage());
                    }
                })));
    }

    @Override
    public List<Finding> findings(KeycloakSession session, Settings settings) {
        List<String> used = routes(settings).all();
        if (used.contains(Routes.LOG)) {
            return List.of(Finding.warning(
                    "log-gateway",
                    "The setting " + Routes.listSetting(channel()).key()
                            + " is log: codes go to the server's log, and to no phone.",
                    "Outside development, choose a gateway that sends."));
        }
        return deployed.serving(channel())
                .filter(gateway -> used.contains(gateway.getId()))
                .flatMap(gateway -> gateway.problems(settings, channel()).stream())
                .map(problem -> Finding.of("gateway-incomplete", problem))
                .toList();
    }

    protected Routes routes(Settings settings) {
        return new Routes(channel(), settings);
    }
}
