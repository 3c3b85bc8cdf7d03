package dev.twofactor.login;

import dev.twofactor.device.Devices;
import dev.twofactor.method.Device;
import dev.twofactor.store.Account;
import dev.twofactor.store.Stamps;
import java.util.List;
import java.util.stream.Stream;

/**
 * What was true of the account when a factor was proved, and must still be where the proof is used.
 *
 * @param stamp from {@link Stamps#ofProof}
 * @param credentials none only after the user removed their last device
 */
record Grounds(String stamp, List<String> credentials) {
    /** For a proof by the credential, which turning two-factor off removes. */
    static Grounds of(Account account, String credentialId) {
        return new Grounds(Stamps.ofProof(account), List.of(credentialId));
    }

    /** For a proof by a credential that stays when two-factor is turned off, so a device that does not stands with it. */
    static Grounds ofLasting(Account account, String credentialId) {
        Stream<String> chosen = new Devices(account)
                .all().stream()
                        .filter(device -> !device.isAutomatic())
                        .map(Device::id)
                        .limit(1);
        return new Grounds(
                Stamps.ofProof(account),
                Stream.concat(Stream.of(credentialId), chosen).distinct().toList());
    }

    boolean hold(Account account) {
        return credentials.isEmpty() ? hold(account, "") && !new Devices(account).isEnabled() : hold(account, "");
    }

    /** Whether they held until this request removed the credential. */
    boolean hold(Account account, String removedId) {
        return stamp.equals(Stamps.ofProof(account))
                && credentials.stream().allMatch(id -> id.equals(removedId) || exists(account, id));
    }

    /** After a change that the proof itself allowed. */
    Grounds renewed(Account account) {
        List<String> left =
                credentials.stream().filter(id -> exists(account, id)).toList();
        return new Grounds(
                Stamps.ofProof(account),
                left.isEmpty()
                        ? new Devices(account)
                                .all().stream().map(Device::id).limit(1).toList()
                        : left);
    }

    private static boolean exists(Account account, String id) {
        return account.credentials().stream()
                        .anyMatch(credential -> credential.getId().equals(id))
                || new Devices(account).byId(id).isPresent();
    }
}
