package dev.twofactor.method;

import org.keycloak.provider.Spi;

/** Tells Keycloak about methods. */
public final class MethodSpi implements Spi {
    @Override
    public boolean isInternal() {
        return false;
    }

    @Override
    public String getName() {
        return "two-factor-method";
    }

    @Override
    public Class<Method> getProviderClass() {
        return Method.class;
    }

    @Override
    public Class<Method> getProviderFactoryClass() {
        return Method.class;
    }
}
