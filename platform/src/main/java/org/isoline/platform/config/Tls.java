package org.isoline.platform.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * The TLS settings of one listener or client.
 *
 * @param keys this side's own key, from {@code key-store} (PKCS #12) and {@code key-store-password}
 * @param trust whom to trust, from {@code trusted-certificates} (PEM). Without it a client trusts the JDK's
 *     authorities; with it a listener demands a client certificate.
 */
public record Tls(SSLContext context, Optional<KeyManagerFactory> keys, Optional<TrustManagerFactory> trust) {
    /** The {@code tls} section of a listener, which must have a key; empty when there is none. */
    public static Optional<Tls> forListener(Section parent) {
        Optional<Tls> tls = forClient(parent);
        if (tls.isPresent() && tls.get().keys().isEmpty()) {
            throw parent.problem("tls", "needs a key-store");
        }
        return tls;
    }

    /** The {@code tls} section of a client; {@code tls: {}} turns it on with the defaults. */
    public static Optional<Tls> forClient(Section parent) {
        if (!parent.has("tls")) {
            return Optional.empty();
        }
        Section section = parent.section("tls");
        Optional<KeyManagerFactory> keys = section.path("key-store").map(file -> keysIn(file, section));
        Optional<TrustManagerFactory> trust =
                section.path("trusted-certificates").map(file -> trustIn(file, section));
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    keys.map(KeyManagerFactory::getKeyManagers).orElse(null),
                    trust.map(TrustManagerFactory::getTrustManagers).orElse(null),
                    null);
            return Optional.of(new Tls(context, keys, trust));
        } catch (GeneralSecurityException e) {
            throw parent.problem("tls", "cannot be set up: " + e.getMessage());
        }
    }

    private static KeyManagerFactory keysIn(Path file, Section section) {
        char[] password = section.secret("key-store-password")
                .map(Secret::value)
                .orElse("")
                .toCharArray();
        try {
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(KeyStore.getInstance(file.toFile(), password), password);
            return factory;
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw section.problem("key-store", "cannot be opened: " + e.getMessage());
        }
    }

    private static TrustManagerFactory trustIn(Path file, Section section) {
        try (InputStream pem = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw section.problem("trusted-certificates", "holds no certificate");
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return factory;
        } catch (IOException | GeneralSecurityException e) {
            throw section.problem("trusted-certificates", "cannot be read: " + e.getMessage());
        }
    }
}
