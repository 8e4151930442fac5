package org.isoline.ingest.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isoline.testkit.Prerequisites;

/** A self-signed certificate for 127.0.0.1, as {@code NAME.pem}, {@code NAME.key} and {@code NAME.p12}. */
public final class Certificates {
    public static final Map<String, String> ENVIRONMENT = Map.of("STORE_PASSWORD", "changeit");

    private Certificates() {}

    public static void make(Path folder, String name) throws IOException {
        openssl(
                folder,
                "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=NAME -addext subjectAltName=IP:127.0.0.1 -keyout NAME.key -out NAME.pem",
                name);
        openssl(folder, "pkcs12 -export -in NAME.pem -inkey NAME.key -passout pass:changeit -out NAME.p12", name);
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
        assertThat(process.onExit().join().exitValue()).isZero();
    }
}
