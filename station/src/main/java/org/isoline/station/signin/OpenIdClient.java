package org.isoline.station.signin;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.Request;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** OpenID Connect's authorization code flow with PKCE. It keeps nothing, so any copy of the station can finish a sign-in. */
final class OpenIdClient {
    private static final int TIMEOUT_MILLIS = 5000;
    private static final int MAX_KEY_SET_BYTES = 1 << 20;
    private static final int MAX_NAME_LENGTH = 200;

    private final OpenIdSettings settings;
    private final ClientID clientId;
    private final URI callback;

    /** The secrets of one sign-in, which the browser holds while it is at the provider. */
    record Challenge(String state, String nonce, String verifier) {
        static Challenge random() {
            return new Challenge(new State().getValue(), new Nonce().getValue(), new CodeVerifier().getValue());
        }
    }

    /** Who the provider says it is. */
    record Member(String name, List<String> groups) {}

    OpenIdClient(OpenIdSettings settings, URI callback) {
        this.settings = settings;
        this.callback = callback;
        clientId = new ClientID(settings.clientId());
    }

    /** With {@code askAgain}, the provider asks who it is even if it remembers someone in that browser. */
    URI signInAddress(Challenge challenge, boolean askAgain) throws GeneralException, IOException {
        Scope scope = new Scope("openid");
        settings.scopes().forEach(scope::add);
        return new AuthenticationRequest.Builder(ResponseType.CODE, scope, clientId, callback)
                .endpointURI(discover().getAuthorizationEndpointURI())
                .prompt(askAgain ? new Prompt(Prompt.Type.LOGIN) : null)
                .state(new State(challenge.state()))
                .nonce(new Nonce(challenge.nonce()))
                .codeChallenge(new CodeVerifier(challenge.verifier()), CodeChallengeMethod.S256)
                .build()
                .toURI();
    }

    Member redeem(String code, Challenge challenge) throws GeneralException, IOException {
        OIDCProviderMetadata provider = discover();
        TokenResponse answer = OIDCTokenResponseParser.parse(send(new TokenRequest.Builder(
                        provider.getTokenEndpointURI(),
                        new ClientSecretBasic(
                                clientId, new Secret(settings.clientSecret().value())),
                        new AuthorizationCodeGrant(
                                new AuthorizationCode(code), callback, new CodeVerifier(challenge.verifier())))
                .build()));
        if (!(answer instanceof OIDCTokenResponse granted)) {
            throw new GeneralException("it gave no token: "
                    + answer.toErrorResponse().getErrorObject().getCode());
        }
        OIDCTokens tokens = granted.getOIDCTokens();
        IDTokenClaimsSet identity = validate(provider, tokens.getIDToken(), challenge);
        Map<String, Object> claims = new HashMap<>(identity.toJSONObject());
        boolean complete = claim(claims, settings.groupsClaim()) != null && claim(claims, settings.nameClaim()) != null;
        if (!complete && provider.getUserInfoEndpointURI() != null) {
            UserInfoResponse info = UserInfoResponse.parse(
                    send(new UserInfoRequest(provider.getUserInfoEndpointURI(), tokens.getAccessToken())));
            if (info.indicatesSuccess()
                    && info.toSuccessResponse().getUserInfo() != null
                    && info.toSuccessResponse().getUserInfo().getSubject().equals(identity.getSubject())) {
                info.toSuccessResponse().getUserInfo().toJSONObject().forEach(claims::putIfAbsent);
            }
        }
        String name = String.valueOf(
                        Objects.requireNonNullElse(claim(claims, settings.nameClaim()), identity.getSubject()))
                .replaceAll("\\p{C}", "");
        Object groups = claim(claims, settings.groupsClaim());
        List<?> memberOf = groups instanceof List<?> several
                ? several
                : Stream.ofNullable(groups).toList();
        return new Member(
                name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH)),
                memberOf.stream().map(String::valueOf).toList());
    }

    /** Only a signature by one of the provider's published keys counts. */
    private IDTokenClaimsSet validate(OIDCProviderMetadata provider, @Nullable JWT token, Challenge challenge)
            throws GeneralException, IOException {
        if (token == null
                || !(token.getHeader().getAlgorithm() instanceof JWSAlgorithm algorithm)
                || !JWSAlgorithm.Family.SIGNATURE.contains(algorithm)) {
            throw new GeneralException("its ID token is missing, or not signed with a public key");
        }
        try {
            return new IDTokenValidator(
                            provider.getIssuer(),
                            clientId,
                            algorithm,
                            provider.getJWKSetURI().toURL(),
                            new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MAX_KEY_SET_BYTES))
                    .validate(token, new Nonce(challenge.nonce()));
        } catch (BadJOSEException | JOSEException invalid) {
            throw new GeneralException("its ID token is not valid: " + invalid.getMessage(), invalid);
        }
    }

    /** By its whole name, or else by a path such as Keycloak's {@code realm_access.roles}. */
    private static @Nullable Object claim(Map<?, ?> claims, String name) {
        int dot = name.indexOf('.');
        if (!claims.containsKey(name) && dot > 0 && claims.get(name.substring(0, dot)) instanceof Map<?, ?> inner) {
            return claim(inner, name.substring(dot + 1));
        }
        return claims.get(name);
    }

    private OIDCProviderMetadata discover() throws GeneralException, IOException {
        OIDCProviderMetadata provider =
                OIDCProviderMetadata.resolve(new Issuer(settings.issuer()), TIMEOUT_MILLIS, TIMEOUT_MILLIS);
        if (!Stream.of(provider.getTokenEndpointURI(), provider.getJWKSetURI())
                .allMatch(address -> address != null && OpenIdSettings.isProtected(address))) {
            throw new GeneralException("its token endpoint or key set is missing, or lacks TLS");
        }
        return provider;
    }

    private static HTTPResponse send(Request request) throws IOException {
        HTTPRequest http = request.toHTTPRequest();
        http.setConnectTimeout(TIMEOUT_MILLIS);
        http.setReadTimeout(TIMEOUT_MILLIS);
        http.setFollowRedirects(false);
        return http.send();
    }
}
