package dev.twofactor.admin.users;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.twofactor.device.Block;
import dev.twofactor.device.Devices;
import dev.twofactor.device.Passes;
import dev.twofactor.device.RecoveryCodes;
import dev.twofactor.device.RememberedBrowsers;
import dev.twofactor.method.Device;
import dev.twofactor.method.Tokens;
import dev.twofactor.store.Account;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** A user's second factors, with no secret and no whole number or address. */
public record UserStatus(
        String id,
        String username,
        boolean enabled,
        List<DeviceStatus> devices,
        int backupTokens,
        int rememberedBrowsers,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) int recoveryCodes,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) int passkeys,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) long passExpires,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean blocked) {

    static UserStatus of(Account account) {
        List<Device> devices = new Devices(account).all();
        return new UserStatus(
                account.user().getId(),
                account.user().getUsername(),
                !devices.isEmpty(),
                IntStream.range(0, devices.size())
                        .mapToObj(index -> DeviceStatus.of(devices.get(index), index == 0))
                        .toList(),
                Tokens.of(account).left(),
                new RememberedBrowsers(account).all().size(),
                new RecoveryCodes(account).left(),
                account.passkeys(),
                new Passes(account).expiry().map(Instant::toEpochMilli).orElse(0L),
                new Block(account).isSet());
    }
}
