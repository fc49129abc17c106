package org.geoadjust.formats.internal.postgis;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Properties;
import org.geoadjust.formats.internal.io.Faults;

/** Turns libpq's rules for TLS into settings of the JDBC driver, whose own rules are laxer under the same names. */
final class Tls {
    private final Keywords keywords;
    private final boolean systemRoots;
    private final Path root;
    private final String mode;

    Tls(Keywords keywords) {
        this.keywords = keywords;
        systemRoots = keywords.get("sslrootcert", "").equals("system");
        root = file("sslrootcert", "root.crt");
        mode = keywords.get(
                "sslmode",
                systemRoots ? "verify-full" : keywords.get("requiressl", "").equals("1") ? "require" : "prefer");
        if (systemRoots && !mode.equals("verify-full")) {
            throw Faults.of(
                    "sslrootcert=system needs sslmode=verify-full, since any owner of a domain can get such a certificate.");
        }
    }

    /**
     * The driver's modes to try, in order. Wherever libpq finds a root certificate it verifies the server, whatever the
     * mode; and it never encrypts a local socket.
     */
    List<String> modes(Endpoint endpoint) {
        if (endpoint.isSocket() || mode.equals("disable")) {
            return List.of("disable");
        }
        if (!systemRoots && !Files.exists(root)) {
            if (mode.startsWith("verify")) {
                throw Faults.of("sslmode=" + mode + " needs a root certificate, and there is no " + root
                        + ". Name it with sslrootcert.");
            }
            return List.of(mode);
        }
        for (String list : List.of("sslcrl", "sslcrldir")) {
            if (Files.exists(file(list, "root.crl"))) {
                throw Keywords.unsupported(list + " (the revocation list " + file(list, "root.crl") + ")");
            }
        }
        if (mode.equals("verify-full") && !endpoint.name().equals(endpoint.host())) {
            throw Keywords.unsupported("hostaddr together with host and sslmode=verify-full");
        }
        return switch (mode) {
            case "allow" -> List.of("disable", "verify-ca");
            case "prefer" -> List.of("verify-ca", "disable");
            case "require" -> List.of("verify-ca");
            default -> List.of(mode);
        };
    }

    /** Names the certificates and the key. Like libpq, it does without a client certificate that does not exist. */
    void addFiles(Properties driver) {
        driver.setProperty("sslrootcert", root.toString());
        if (systemRoots) {
            driver.setProperty("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory");
        }
        Path certificate = file("sslcert", "postgresql.crt");
        boolean bundle = key().toString().matches(".*\\.(p12|pfx)");
        boolean offered = !keywords.get("sslcertmode", "").equals("disable")
                && (bundle || Files.exists(certificate))
                && advice().isEmpty();
        driver.setProperty("sslcert", offered ? certificate.toString() : "");
        driver.setProperty("sslkey", offered ? key().toString() : "");
        driver.setProperty("sslpassword", keywords.get("sslpassword", ""));
        if (offered && !bundle) {
            try (InputStream in = Files.newInputStream(certificate)) {
                driver.setProperty(
                        "pemKeyAlgorithm",
                        CertificateFactory.getInstance("X.509")
                                .generateCertificate(in)
                                .getPublicKey()
                                .getAlgorithm());
            } catch (IOException | CertificateException e) {
                throw Faults.of("The sslcert " + certificate + " cannot be read as a certificate.");
            }
        }
    }

    /** What to add to a failure if the client's key is in a form that the driver cannot read; else empty. */
    String advice() {
        try {
            String text = Files.isRegularFile(key()) ? Files.readString(key(), StandardCharsets.ISO_8859_1) : "";
            return text.matches("(?s).*BEGIN \\w+ PRIVATE KEY.*")
                    ? " The sslkey " + key()
                            + " was not used, because a PEM key must be PKCS #8 without a password: convert it with openssl pkcs8 -topk8 -nocrypt."
                    : "";
        } catch (IOException e) {
            return " The sslkey " + key() + " cannot be read.";
        }
    }

    /** The driver's usual name for the key counts too. */
    private Path key() {
        Path key = file("sslkey", "postgresql.key");
        return Files.exists(key) ? key : file("sslkey", "postgresql.pk8");
    }

    private Path file(String keyword, String usual) {
        return keywords.file(keyword, ".postgresql/" + usual, usual);
    }
}
