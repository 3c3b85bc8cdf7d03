package dev.twofactor.it.ldap;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.ldap.sdk.Modification;
import com.unboundid.ldap.sdk.ModificationType;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.realm.TestUser;
import dev.twofactor.it.support.Json;
import dev.twofactor.it.support.Randoms;
import dev.twofactor.it.support.Secrets;
import dev.twofactor.it.support.Unchecked;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** An LDAP server on loopback. */
final class Directory implements AutoCloseable {
    private static final String BASE = "dc=example,dc=com";
    private static final String READER = "cn=reader";
    private static final AtomicInteger PEOPLE = new AtomicInteger();

    private final String readerPassword = Secrets.record(Randoms.hex(16));
    private final InMemoryDirectoryServer server = Unchecked.get(this::start);

    /** Makes this the realm's read-only user federation. */
    void federate(TestRealm realm, boolean importUsers) {
        int port = server.getListenPort();
        String id = realm.federate(
                "vendor",
                "other",
                "connectionUrl",
                "ldap://" + realm.server().hostOfTests(port) + ":" + port,
                "importEnabled",
                importUsers,
                "trustEmail",
                true,
                "bindDn",
                READER,
                "bindCredential",
                readerPassword,
                "usersDn",
                BASE,
                "userObjectClasses",
                "inetOrgPerson",
                "usernameLDAPAttribute",
                "uid",
                "rdnLDAPAttribute",
                "uid",
                "uuidLDAPAttribute",
                "entryUUID");
        realm.admin()
                .post(
                        "/components",
                        Json.of(
                                "name",
                                "mobile",
                                "parentId",
                                id,
                                "providerId",
                                "user-attribute-ldap-mapper",
                                "providerType",
                                "org.keycloak.storage.ldap.mappers.LDAPStorageMapper",
                                "config",
                                Json.of(
                                        "user.model.attribute",
                                        List.of("mobile"),
                                        "ldap.attribute",
                                        List.of("mobile"),
                                        "read.only",
                                        List.of("true"),
                                        "always.read.value.from.ldap",
                                        List.of("true"))))
                .ok();
    }

    /** Returns the new person's name. */
    String addPerson() {
        String uid = "ldap" + PEOPLE.incrementAndGet();
        Unchecked.run(() -> server.add(
                "dn: " + dn(uid),
                "objectClass: inetOrgPerson",
                "uid: " + uid,
                "cn: Directory",
                "sn: Person",
                "mail: " + uid + "@example.com",
                "userPassword: " + TestUser.PASSWORD));
        return uid;
    }

    void setMobile(String uid, String number) {
        Unchecked.run(() -> server.modify(dn(uid), new Modification(ModificationType.REPLACE, "mobile", number)));
    }

    void changePassword(String uid, String password) {
        Unchecked.run(
                () -> server.modify(dn(uid), new Modification(ModificationType.REPLACE, "userPassword", password)));
    }

    /** With its operational attributes, so that any write shows. */
    String entryOf(String uid) {
        return Unchecked.get(() -> server.getEntry(dn(uid), "*", "+").toLDIFString());
    }

    @Override
    public void close() {
        server.shutDown(true);
    }

    private InMemoryDirectoryServer start() throws Exception {
        InMemoryDirectoryServerConfig config = new InMemoryDirectoryServerConfig(BASE);
        config.addAdditionalBindCredentials(READER, readerPassword);
        config.setListenerConfigs(
                InMemoryListenerConfig.createLDAPConfig("ldap", InetAddress.getLoopbackAddress(), 0, null));
        InMemoryDirectoryServer directory = new InMemoryDirectoryServer(config);
        directory.add("dn: " + BASE, "objectClass: domain", "dc: example");
        directory.startListening();
        return directory;
    }

    private static String dn(String uid) {
        return "uid=" + uid + "," + BASE;
    }
}
