package dev.twofactor.login;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.twofactor.method.Vouched;
import dev.twofactor.settings.Formats;
import dev.twofactor.settings.Setting;
import dev.twofactor.store.Account;
import dev.twofactor.store.Stamps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.authenticators.broker.util.PostBrokerLoginConstants;
import org.keycloak.authentication.authenticators.broker.util.SerializedBrokeredIdentityContext;
import org.keycloak.broker.oidc.OIDCIdentityProvider;
import org.keycloak.common.util.Base64Url;
import org.keycloak.common.util.Time;
import org.keycloak.dom.saml.v2.assertion.AssertionType;
import org.keycloak.dom.saml.v2.assertion.AttributeStatementType;
import org.keycloak.dom.saml.v2.assertion.AuthnContextType;
import org.keycloak.dom.saml.v2.assertion.AuthnStatementType;
import org.keycloak.events.Details;
import org.keycloak.jose.jws.JWSInput;
import org.keycloak.jose.jws.JWSInputException;
import org.keycloak.models.FederatedIdentityModel;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.protocol.saml.SamlProtocol;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.util.JsonSerialization;

/** An identity provider's signed word, in this very login, that it has checked a second factor. */
public final class TrustedProviders {
    public static final Setting<List<Sign>> SIGNS = Setting.of(
            "trusted-providers",
            Formats.listOf(Sign::parse),
            "",
            "Identity providers whose second factor counts: ALIAS for mfa in amr, or ALIAS:acr=VALUE, or ALIAS:amr=VALUE.");

    /** A client note, since a first broker login clears the others. Each response replaces it. */
    private static final String SAML_WORD = "two-factor.saml-word";

    private static final String SEEN = "provider-seen";
    private static final Set<String> SAML_AMR =
            Set.of("amr", "http://schemas.microsoft.com/claims/authnmethodsreferences");
    private static final Set<String> SAML_MFA =
            Set.of("http://schemas.microsoft.com/claims/multipleauthn", MfaRequest.REFEDS);

    public record Sign(String alias, String claim, String value) {
        private static final Pattern WRITTEN = Pattern.compile("([^:=\\s]+)(?:\\s*:\\s*(acr|amr)\\s*=\\s*(\\S+))?");

        static Sign parse(String text) {
            Matcher parts = WRITTEN.matcher(text);
            if (!parts.matches()) {
                throw new IllegalArgumentException(
                        "must be ALIAS, ALIAS:acr=VALUE or ALIAS:amr=VALUE, with commas between them");
            }
            return parts.group(2) == null
                    ? new Sign(text, "amr", "mfa")
                    : new Sign(parts.group(1), parts.group(2), parts.group(3));
        }
    }

    /** @param time when the provider checked the user, in epoch seconds; 0 if it does not say */
    record Word(String subject, List<String> amr, String acr, long time) {}

    private TrustedProviders() {}

    /** For a response whose signature Keycloak has checked, if the provider has that on. */
    public static void noteSaml(AssertionType assertion, AuthenticationSessionModel authSession) {
        Optional<AuthnStatementType> statement = assertion.getStatements().stream()
                .filter(AuthnStatementType.class::isInstance)
                .map(AuthnStatementType.class::cast)
                .findFirst();
        String acr = statement
                .map(AuthnStatementType::getAuthnContext)
                .map(AuthnContextType::getSequence)
                .map(AuthnContextType.AuthnContextTypeSequence::getClassRef)
                .map(ref -> String.valueOf(ref.getValue()))
                .orElse("");
        List<String> amr = new ArrayList<>(assertion.getAttributeStatements().stream()
                .flatMap(attributes -> attributes.getAttributes().stream())
                .map(AttributeStatementType.ASTChoiceType::getAttribute)
                .filter(attribute -> attribute != null && SAML_AMR.contains(attribute.getName()))
                .flatMap(attribute -> attribute.getAttributeValue().stream())
                .map(String::valueOf)
                .toList());
        if (SAML_MFA.contains(acr) || !Collections.disjoint(SAML_MFA, amr)) {
            amr.add("mfa");
        }
        long time = statement
                .map(AuthnStatementType::getAuthnInstant)
                .map(instant -> instant.toGregorianCalendar().toInstant().getEpochSecond())
                .orElse(0L);
        authSession.setClientNote(
                SAML_WORD,
                JsonSerialization.mapper
                        .valueToTree(new Word("", amr, acr, time))
                        .toString());
    }

    public static boolean checksSignatures(@Nullable IdentityProviderModel provider) {
        return provider != null && Boolean.parseBoolean(provider.getConfig().get("validateSignature"));
    }

    static boolean isStillTrusted(Account account, String alias) {
        return account.settings().get(SIGNS).stream()
                        .anyMatch(sign -> sign.alias().equals(alias))
                && linkOf(account, alias).isPresent();
    }

    /** Looks once, when the provider has just named the user. Never in a login that links an account. */
    static Optional<Proof> proofIn(Login login) {
        Account account = login.account();
        AuthenticationSessionModel authSession = login.authSession();
        if (!account.settings().isSet(SIGNS) || login.notes().has(SEEN)) {
            return Optional.empty();
        }
        SerializedBrokeredIdentityContext brokered = SerializedBrokeredIdentityContext.readFromAuthenticationSession(
                authSession, PostBrokerLoginConstants.PBL_BROKERED_IDENTITY_CONTEXT);
        String alias = brokered == null
                ? authSession.getUserSessionNotes().get(Details.IDENTITY_PROVIDER)
                : brokered.getIdentityProviderId();
        if (alias == null) {
            return Optional.empty();
        }
        login.notes().mark(SEEN);
        IdentityProviderModel provider = account.session().identityProviders().getByAlias(alias);
        String linked = linkOf(account, alias).orElse(null);
        if (provider == null
                || !checksSignatures(provider)
                || linked == null
                || (brokered != null && !linked.equals(brokered.getId()))
                || login.origin().isLinking()
                || login.origin().isMailed()
                || KeycloakSteps.changedUser(authSession)) {
            return Optional.empty();
        }
        Optional<Word> word = SamlProtocol.LOGIN_PROTOCOL.equals(provider.getProviderId())
                ? samlWord(authSession)
                : oidcWord(brokered, authSession).filter(said -> said.subject().equals(linked));
        return word.filter(said -> account.settings().get(SIGNS).stream()
                        .anyMatch(sign -> sign.alias().equals(alias)
                                && (sign.claim().equals("acr")
                                        ? said.acr().equals(sign.value())
                                        : said.amr().contains(sign.value()))))
                .map(said -> new Proof(
                        new Vouched(),
                        alias,
                        Proof.Kind.PROVIDER,
                        Math.min(said.time(), Time.currentTime()),
                        new Grounds(Stamps.ofProof(account), List.of()),
                        ""));
    }

    private static Optional<String> linkOf(Account account, String alias) {
        return Optional.ofNullable(
                        account.session().users().getFederatedIdentity(account.realm(), account.user(), alias))
                .map(FederatedIdentityModel::getUserId);
    }

    private static Optional<Word> samlWord(AuthenticationSessionModel authSession) {
        try {
            String note = authSession.getClientNote(SAML_WORD);
            return note == null ? Optional.empty() : Optional.of(JsonSerialization.readValue(note, Word.class));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** From the ID token alone, since nothing signs the userinfo. */
    private static Optional<Word> oidcWord(
            @Nullable SerializedBrokeredIdentityContext brokered, AuthenticationSessionModel authSession) {
        try {
            JsonNode claims = MissingNode.getInstance();
            var entry =
                    brokered == null ? null : brokered.getContextData().get(OIDCIdentityProvider.VALIDATED_ID_TOKEN);
            String token = brokered == null
                    ? authSession.getUserSessionNotes().get(OIDCIdentityProvider.FEDERATED_ID_TOKEN)
                    : null;
            if (entry != null) {
                claims = JsonSerialization.mapper.readTree(Base64Url.decode(entry.getData()));
            } else if (token != null) {
                claims = JsonSerialization.mapper.readTree(new JWSInput(token).getContent());
            }
            List<String> amr = new ArrayList<>();
            claims.path("amr").forEach(value -> amr.add(value.asText()));
            return Optional.of(new Word(
                    claims.path("sub").asText(""),
                    amr,
                    claims.path("acr").asText(""),
                    claims.path("auth_time").asLong()));
        } catch (IOException | JWSInputException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
