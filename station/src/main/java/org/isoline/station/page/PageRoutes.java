package org.isoline.station.page;

import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;

/** The page's files and the API's description, from the jar. They hold no data, so they need no credential. */
public final class PageRoutes implements Routes {
    private static final String OWN = "/org/isoline/station/page/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> FROM_LIBRARIES =
            Map.of("vendor/uplot.js", UPLOT + "uPlot.esm.js", "vendor/uplot.css", UPLOT + "uPlot.min.css");

    private static final Pattern ASSET = Pattern.compile("([a-z]+/)?[a-z-]+\\.(js|css|svg|woff2)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "yaml", "application/yaml",
            "svg", "image/svg+xml",
            "woff2", "font/woff2");

    @Override
    public void register(Router router) {
        router.get("/", Permission.PUBLIC, request -> serve(request, OWN + "index.html"));
        router.get("/openapi.yaml", Permission.PUBLIC, request -> serve(request, OWN + "openapi.yaml"));
        router.get("/assets/<file>", Permission.PUBLIC, request -> {
            String file = request.pathParam("file");
            if (!ASSET.matcher(file).matches()) {
                throw new NotFoundResponse("there is no such file");
            }
            serve(request, FROM_LIBRARIES.getOrDefault(file, OWN + "assets/" + file));
        });
    }

    private static void serve(Context request, String resource) throws IOException {
        try (InputStream in = PageRoutes.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new NotFoundResponse("there is no such file");
            }
            byte[] content = in.readAllBytes();
            // With the tag, Javalin answers 304 to a browser that has this version.
            request.header(Header.CACHE_CONTROL, "no-cache")
                    .header(Header.ETAG, "\"" + UUID.nameUUIDFromBytes(content) + "\"")
                    .contentType(Objects.requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1))))
                    .result(content);
        }
    }
}
