package dev.twofactor.device;

import dev.twofactor.store.Account;
import java.io.IOException;
import java.util.List;
import org.keycloak.credential.CredentialModel;
import org.keycloak.models.credential.RecoveryAuthnCodesCredentialModel;
import org.keycloak.models.credential.dto.RecoveryAuthnCodesCredentialData;
import org.keycloak.util.JsonSerialization;

/** Keycloak's own recovery codes, which pass as a second factor where a flow has their step. */
public final class RecoveryCodes {
    private static final String JUST_ENDED = RecoveryCodes.class.getName() + ".ended";

    private final Account account;

    public RecoveryCodes(Account account) {
        this.account = account;
    }

    public int left() {
        return stored().stream().mapToInt(RecoveryCodes::left).sum();
    }

    /** They took no second factor to make, so they must not become one. */
    public void endBeforeFirstDevice() {
        if (!stored().isEmpty()) {
            stored().forEach(account::remove);
            account.session().setAttribute(JUST_ENDED, true);
            new Notices(account).recoveryCodesRemoved();
        }
    }

    public boolean endedInThisRequest() {
        return account.session().getAttribute(JUST_ENDED) != null;
    }

    private List<CredentialModel> stored() {
        return account.credentials(RecoveryAuthnCodesCredentialModel.TYPE);
    }

    private static int left(CredentialModel credential) {
        try {
            return JsonSerialization.readValue(credential.getCredentialData(), RecoveryAuthnCodesCredentialData.class)
                    .getRemainingCodes();
        } catch (IOException | RuntimeException unreadable) {
            return 0;
        }
    }
}
