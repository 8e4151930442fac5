package org.isoline.alerting.link;

import java.net.URI;
import java.util.Optional;

/** The small page that a link opens. It needs no script, so that any phone can use it. */
record AcknowledgePage(int status, String heading, String text, Optional<URI> station, boolean asks) {
    static AcknowledgePage refusal(int status, String heading) {
        return new AcknowledgePage(
                status, heading, "Acknowledge the alarm at the central station.", Optional.empty(), false);
    }

    String html() {
        return """
                <!doctype html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta name="robots" content="noindex">
                <title>Isoline</title>
                <link rel="stylesheet" href="../acknowledge.css">
                <main>
                <h1>%s</h1>
                <p>%s</p>
                %s%s</main>
                </html>
                """.formatted(
                        escaped(heading),
                        escaped(text),
                        asks ? "<form method=\"post\"><button>Acknowledge</button></form>\n" : "",
                        station.map(url -> "<p><a href=\"" + escaped(url.toString()) + "\">Open the station</a></p>\n")
                                .orElse(""));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
