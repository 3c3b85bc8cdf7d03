package dev.twofactor.admin.doctor;

import dev.twofactor.admin.census.Census;
import dev.twofactor.device.Devices;
import dev.twofactor.method.Absent;
import dev.twofactor.method.Can;
import dev.twofactor.method.Device;
import dev.twofactor.method.Finding;
import dev.twofactor.method.Method;
import dev.twofactor.method.Methods;
import dev.twofactor.rules.Member;
import dev.twofactor.settings.Settings;
import dev.twofactor.store.Account;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;

/** What the realm's users have: devices that leave them no way on, and admins with no device. */
final class UserCheck {
    private static final int MOST_USERS = 20_000;

    private final Map<String, Integer> holders = new TreeMap<>();
    private final Map<Finding, Integer> faults = new LinkedHashMap<>();
    private final List<String> namedAdmins = new ArrayList<>();
    private final KeycloakSession session;
    private final int bareAdmins;
    private final boolean readAll;
    private int withMailboxAlone;

    UserCheck(KeycloakSession session, Predicate<UserModel> mayName) {
        this.session = session;
        List<String> adminIds = new ArrayList<>();
        Predicate<Account> isAdmin = Census.byMembership(account -> new Member(account).isAdmin());
        readAll = Census.visit(session, MOST_USERS, account -> {
            List<Device> devices = new Devices(account).all();
            devices.stream()
                    .map(device -> device.method().id())
                    .distinct()
                    .forEach(id -> holders.merge(id, 1, Integer::sum));
            if (!devices.isEmpty()
                    && new Devices(account)
                            .usable().stream().allMatch(device -> device.method() instanceof Can.ReachMailbox)) {
                withMailboxAlone++;
            }
            devices.stream()
                    .flatMap(device -> device.method() instanceof Can.BeExamined method
                            ? method.faultOf(device).stream()
                            : Stream.empty())
                    .distinct()
                    .forEach(fault -> faults.merge(fault, 1, Integer::sum));
            if (devices.isEmpty() && account.user().isEnabled() && isAdmin.test(account)) {
                adminIds.add(account.user().getId());
            }
        });
        bareAdmins = adminIds.size();
        adminIds.stream()
                .map(id -> session.users().getUserById(session.getContext().getRealm(), id))
                .filter(user -> user != null && mayName.test(user))
                .forEach(user -> namedAdmins.add(user.getUsername()));
    }

    Set<String> methodsHeld() {
        return holders.keySet();
    }

    Stream<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        holders.forEach((id, count) -> remedy(Methods.of(session).orAbsent(id))
                .ifPresent(remedy -> findings.add(Finding.warning(
                        "method-not-served",
                        "The method " + id + " is not set up, and " + usersHave(count)
                                + " it. They cannot sign in with it.",
                        remedy + ", or remove those devices."))));
        faults.forEach((fault, count) ->
                findings.add(Finding.warning(fault.id(), usersHave(count) + " " + fault.message(), fault.fix())));
        if (cannotReset()) {
            findings.add(
                    Finding.warning(
                            "reset-needs-another-method",
                            "Password reset is on, and a user whose only method is email cannot finish one: a mailed code adds nothing to the mailed link."
                                    + (withMailboxAlone == 0 ? "" : " " + usersHave(withMailboxAlone) + " no other."),
                            "Have them add another device or backup tokens, or let your help desk set passwords and turn \"Forgot password\" off."));
        }
        if (bareAdmins > 0) {
            findings.add(Finding.warning(
                    "admin-without-device",
                    bareAdmins + (bareAdmins == 1 ? " admin has" : " admins have") + " no device"
                            + (namedAdmins.isEmpty()
                                    ? "."
                                    : ": "
                                            + Finding.some(namedAdmins.stream()
                                                    .sorted()
                                                    .toList()) + "."),
                    "Set require-for-admins to true, so that they enrol at their next login."));
        }
        if (!readAll) {
            findings.add(Finding.warning(
                    "users-not-all-read",
                    "The realm has a directory, and only the first " + MOST_USERS
                            + " users were read, so findings about users may be missing.",
                    "The report command reads them all."));
        }
        return findings.stream();
    }

    // Before there are users, automatic email says what they will have.
    private boolean cannotReset() {
        boolean automatic = Methods.of(session)
                .that(Can.ReachMailbox.class)
                .anyMatch(method -> method.followsAddress(Settings.of(session)));
        return session.getContext().getRealm().isResetPasswordAllowed()
                && (withMailboxAlone > 0 || (automatic && holders.isEmpty()));
    }

    private Optional<String> remedy(Method method) {
        return method instanceof Absent
                ? Optional.of("Deploy the JAR that has it")
                : method.lacks(session.getContext().getRealm(), Settings.of(session))
                        .map("Set "::concat);
    }

    private static String usersHave(int count) {
        return count + (count == 1 ? " user has" : " users have");
    }
}
