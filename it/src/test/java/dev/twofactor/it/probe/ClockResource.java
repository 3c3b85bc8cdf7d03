package dev.twofactor.it.probe;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.keycloak.Config;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;

/** Sets the server's clock ahead. */
public final class ClockResource implements RealmResourceProviderFactory, RealmResourceProvider {
    @POST
    @Path("{seconds}")
    public void setAhead(@PathParam("seconds") int seconds) {
        Time.setOffset(seconds);
    }

    @Override
    public String getId() {
        return "probe-clock";
    }

    @Override
    public RealmResourceProvider create(KeycloakSession session) {
        return this;
    }

    @Override
    public Object getResource() {
        return this;
    }

    @Override
    public void init(Config.Scope config) {}

    @Override
    public void postInit(KeycloakSessionFactory factory) {}

    @Override
    public void close() {}
}
