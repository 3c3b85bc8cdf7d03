package dev.twofactor.policy;

/** What stands between a login and its app, and why. */
public enum Decision {
    PROVED(Enforcement.Demand.NOTHING, "A second factor is proved."),
    EXEMPT(Enforcement.Demand.NOTHING, "The client is in exempt-clients, and no rule covers the login."),
    NOT_COVERED(Enforcement.Demand.NOTHING, "The user has no device, and no policy or rule covers them here."),
    HAS_DEVICE(Enforcement.Demand.PROOF, "The user has a device that counts here."),
    HAS_PASS(Enforcement.Demand.PROOF, "The user has a temporary pass, so they are asked for it or for a device."),
    WEAKER_FIRST(
            Enforcement.Demand.PROOF,
            "None of the user's devices counts here. They prove one, and then add one that does."),
    MUST_ENROL(Enforcement.Demand.DEVICE, "The user must add a device that counts here."),
    NOT_ENROLLED(Enforcement.Demand.REFUSAL, "The user has no device that counts here, and when-not-enrolled is deny."),
    BLOCKED(
            Enforcement.Demand.REFUSAL,
            "The user has reported that somebody has their password. A reset or unlock ends the block."),
    ELSEWHERE(
            Enforcement.Demand.REFUSAL,
            "Only a login by passkey, or through a trusted provider, counts for the user here."),
    UNMEETABLE(Enforcement.Demand.REFUSAL, "A rule cannot be read, or the rules that cover the login share no method."),
    NO_MFA(Enforcement.Demand.REFUSAL, "The app demands two factors, and the login cannot show them.");

    private final Enforcement.Demand demand;
    private final String why;

    Decision(Enforcement.Demand demand, String why) {
        this.demand = demand;
        this.why = why;
    }

    public Enforcement.Demand demand() {
        return demand;
    }

    public String why() {
        return why;
    }
}
