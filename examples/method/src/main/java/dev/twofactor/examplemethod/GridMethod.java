package dev.twofactor.examplemethod;

import dev.twofactor.action.AddDeviceAction;
import dev.twofactor.console.MethodCredentials;
import dev.twofactor.method.Answer;
import dev.twofactor.method.Device;
import dev.twofactor.method.OnePageEnrolment;
import dev.twofactor.method.Verdict;
import dev.twofactor.step.MethodStep;
import dev.twofactor.store.Account;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.keycloak.sessions.AuthenticationSessionModel;

/** A printed card of 25 cells. Each login asks for three of them. */
public final class GridMethod implements OnePageEnrolment {
    private static final String ID = "grid";
    private static final String KEY = "key";
    private static final String USES = "uses";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public List<String> amr() {
        return List.of("otp");
    }

    @Override
    public String icon() {
        return "fa fa-th";
    }

    @Override
    public String describe(Device device) {
        return card(device).serial();
    }

    @Override
    public Map<String, Object> enrolmentPage(Account account, byte[] secret) {
        Card card = new Card(secret);
        return Map.of("serial", card.serial(), "columns", Card.COLUMNS, "rows", card.rows(), "cells", card.asked(0));
    }

    @Override
    public Device candidate(Account account, byte[] secret, Answer answer) {
        return Device.create(
                account, this, Map.of(USES, "0"), Map.of(KEY, HexFormat.of().formatHex(secret)));
    }

    /** The question follows from the count of uses, so that reloading the page does not bring an easier one. */
    @Override
    public Map<String, Object> question(List<Device> devices, AuthenticationSessionModel login) {
        return Map.of(
                "cards",
                devices.stream()
                        .map(device -> Map.of(
                                "serial",
                                describe(device),
                                "cells",
                                card(device).asked(uses(device))))
                        .toList());
    }

    @Override
    public Verdict judge(Device device, Answer answer) {
        int uses = uses(device);
        boolean right = answer.is(card(device).answer(uses))
                && device.useUp(":" + uses, stored -> stored.withField(USES, Integer.toString(uses + 1)));
        return right ? Verdict.ACCEPTED : Verdict.WRONG;
    }

    private static Card card(Device device) {
        return new Card(HexFormat.of().parseHex(device.secret(KEY)));
    }

    private static int uses(Device device) {
        return Integer.parseInt(device.field(USES));
    }

    public static final class Step extends MethodStep {
        public Step() {
            super(ID, "grid card", "Asks for three cells of a printed card.");
        }
    }

    public static final class Action extends AddDeviceAction {
        public Action() {
            super(ID, "a grid card");
        }
    }

    public static final class Credentials extends MethodCredentials {
        public Credentials() {
            super(ID);
        }
    }
}
