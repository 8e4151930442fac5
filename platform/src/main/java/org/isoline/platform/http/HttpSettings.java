package org.isoline.platform.http;

import java.net.URI;
import java.nio.file.Path;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Tls;
import org.jspecify.annotations.Nullable;

/**
 * The {@code http} section of the configuration.
 *
 * @param port 0 takes any free one
 * @param publicUrl where people reach the station, when that is not the address listened on
 * @param accountsFile null for {@code accounts.json} in the data folder
 */
public record HttpSettings(
        String host,
        int port,
        @Nullable URI publicUrl,
        @Nullable Tls tls,
        @Nullable Path accountsFile) {
    public static final HttpSettings DEFAULT = new HttpSettings("127.0.0.1", 8080, null, null, null);

    public static HttpSettings read(Section http) {
        return new HttpSettings(
                http.text("host").orElse(DEFAULT.host),
                http.integer("port", 0, 65_535).orElse(DEFAULT.port),
                http.url("public-url").orElse(null),
                Tls.forListener(http).orElse(null),
                http.path("accounts-file").orElse(null));
    }

    public HttpSettings withPort(int newPort) {
        return new HttpSettings(host, newPort, publicUrl, tls, accountsFile);
    }

    public HttpSettings withHost(String newHost) {
        return new HttpSettings(newHost, port, publicUrl, tls, accountsFile);
    }

    public Path accountsFileIn(Path dataFolder) {
        return accountsFile != null ? accountsFile : dataFolder.resolve("accounts.json");
    }

    public static Path accountsFileIn(Section http, Path dataFolder) {
        return http.path("accounts-file").orElseGet(() -> DEFAULT.accountsFileIn(dataFolder));
    }

    /** Where people reach the station, with no closing slash. */
    public URI url() {
        if (publicUrl != null) {
            return URI.create(publicUrl.toString().replaceFirst("/+$", ""));
        }
        boolean everyAddress = host.equals("0.0.0.0") || host.equals("::");
        String name = everyAddress ? "localhost" : host.contains(":") ? "[" + host + "]" : host;
        return URI.create((tls == null ? "http" : "https") + "://" + name + ":" + port);
    }
}
