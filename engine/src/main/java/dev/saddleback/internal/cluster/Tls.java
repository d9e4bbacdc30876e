package dev.saddleback.internal.cluster;

import dev.saddleback.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The stores for mutual TLS: one's own key, and the authority that must have signed the other side's.
 *
 * @param checksNames whether the other side's certificate must also name the host that was called
 */
public record Tls(Path keyStore, Path trustStore, String password, boolean checksNames) {
    /** Pekko opens the stores at the first connection and only logs what is wrong, so they are tried here. */
    void check() {
        check("key store", keyStore, KeyStore.PrivateKeyEntry.class, "private key");
        check("trust store", trustStore, KeyStore.TrustedCertificateEntry.class, "trusted certificate");
    }

    /** What goes under {@code pekko.remote.artery.ssl.config-ssl-engine}. */
    Map<String, Object> settings() {
        return Map.of(
                "key-store",
                keyStore.toString(),
                "trust-store",
                trustStore.toString(),
                "key-store-password",
                password,
                "key-password",
                password,
                "trust-store-password",
                password,
                "protocol",
                "TLSv1.3",
                "enabled-algorithms",
                List.of("TLS_AES_128_GCM_SHA256", "TLS_AES_256_GCM_SHA384"),
                "require-mutual-authentication",
                true,
                "hostname-verification",
                checksNames);
    }

    private void check(String what, Path file, Class<? extends KeyStore.Entry> needed, String entry) {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException("The " + what + " " + file + " is not there. Name a PKCS #12 file.");
        }
        try {
            KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (store.entryInstanceOf(alias, needed)) {
                    return;
                }
            }
        } catch (IOException | GeneralSecurityException e) {
            throw new InvalidInputException(
                    "The " + what + " " + file + " cannot be opened (" + e.getMessage()
                            + "). Check the password, and that it is a PKCS #12 file.",
                    e);
        }
        throw new InvalidInputException("The " + what + " " + file + " holds no " + entry
                + ". Check that the key store and the trust store are not swapped.");
    }

    /** Without the password. */
    @Override
    public String toString() {
        return "Tls[" + keyStore + ", " + trustStore + "]";
    }
}
