package org.isoline.testkit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Self-signed certificates, each as {@code NAME.pem}, {@code NAME.key} and {@code NAME.p12}. */
public final class Certificates {
    public static final String PASSWORD = "store-password";
    public static final Map<String, String> ENVIRONMENT = Map.of("STORE_PASSWORD", PASSWORD);

    private Certificates() {}

    /** Makes one for 127.0.0.1, and returns its key store. */
    public static Path make(Path folder, String name) throws IOException {
        return make(folder, name, "IP:127.0.0.1");
    }

    /** Makes one for a subject such as {@code DNS:other.example}, and returns its key store. */
    public static Path make(Path folder, String name, String subject) throws IOException {
        openssl(
                folder,
                "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=NAME -keyout NAME.key -out NAME.pem -addext subjectAltName="
                        + subject,
                name);
        openssl(folder, "pkcs12 -export -in NAME.pem -inkey NAME.key -out NAME.p12 -passout pass:" + PASSWORD, name);
        return folder.resolve(name + ".p12");
    }

    /** The {@code tls} setting of a side that shows one certificate and trusts another. */
    public static String setting(Path folder, String own, String trusted) {
        return "tls: {key-store: '%s.p12', key-store-password: {env: STORE_PASSWORD}, trusted-certificates: '%s.pem'}"
                .formatted(folder.resolve(own), folder.resolve(trusted));
    }

    private static void openssl(Path folder, String arguments, String name) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(Prerequisites.program("openssl").toString()));
        command.addAll(List.of(arguments.replace("NAME", name).split(" ", -1)));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("openssl failed: " + command);
        }
    }
}
