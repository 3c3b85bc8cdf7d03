package dev.twofactor.admin.users;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.twofactor.device.LastUse;
import dev.twofactor.method.Device;
import dev.twofactor.method.SentCodeMethod;
import dev.twofactor.text.Span;
import dev.twofactor.throttle.Throttle;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One device, as an admin sees it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record DeviceStatus(
        String id,
        String method,
        String label,
        @JsonProperty("default") boolean byDefault,
        @Nullable Long created,
        @Nullable Long lastUsed,
        long failures,
        long waitSeconds,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean damaged) {

    static DeviceStatus of(Device device, boolean byDefault) {
        Throttle throttle = new Throttle(device.account());
        return new DeviceStatus(
                device.id(),
                device.method().id(),
                device.label(),
                byDefault,
                device.state() == Device.State.STORED ? device.credential().getCreatedDate() : null,
                new LastUse(device.account())
                        .of(device)
                        .map(Instant::toEpochMilli)
                        .orElse(null),
                throttle.failures(device),
                Span.wholeSeconds(throttle.remaining(device)),
                device.method() instanceof SentCodeMethod
                        && device.description().isEmpty());
    }
}
