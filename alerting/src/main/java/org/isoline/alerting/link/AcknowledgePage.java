package org.isoline.alerting.link;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.isoline.schemas.avro.AlarmRecord;

/** The small page that a link opens. It needs no script, so that any phone can use it. */
record AcknowledgePage(int status, String heading, String text, Optional<URI> station, boolean asks, String evidence) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss z, d MMM yyyy", Locale.ENGLISH);

    AcknowledgePage(int status, String heading, String text, Optional<URI> station, boolean asks) {
        this(status, heading, text, station, asks, "");
    }

    /** Adds where and when, and the trace. That is an image, so that the button never waits for it. */
    AcknowledgePage about(AlarmRecord alarm, Optional<String> traceUrl, ZonedDateTime now) {
        Instant ended = alarm.getEndedAt();
        boolean recovered = alarm.getEndReason() == null || alarm.getEndReason().equals("recovered");
        long minutes = Duration.between(alarm.getOnset(), now.toInstant()).toMinutes();
        String facts = fact("Ward", alarm.getWard().isEmpty() ? "not known" : alarm.getWard())
                + fact("Bed", alarm.getBed())
                + fact(
                        "Began",
                        TIME.format(alarm.getOnset().atZone(now.getZone()))
                                + (minutes > 0 && minutes < 120 ? " (" + minutes + " min ago)" : ""))
                + (ended == null
                        ? fact("Now", "still going on")
                        : fact(recovered ? "Ended" : "Not followed since", TIME.format(ended.atZone(now.getZone()))));
        String trace = traceUrl.map(url -> "<figure><img src=\"" + escaped(url) + "\" alt=\"The ECG of this alarm\">"
                        + "<figcaption>6 s, recorded. A square is 0.2 s by 0.5 mV.</figcaption></figure>\n")
                .orElse("");
        return new AcknowledgePage(status, heading, text, station, asks, trace + "<dl>" + facts + "</dl>\n");
    }

    private static String fact(String name, String value) {
        return "<dt>" + name + "</dt><dd>" + escaped(value) + "</dd>";
    }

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
                %s%s%s</main>
                </html>
                """.formatted(
                        escaped(heading),
                        escaped(text),
                        evidence,
                        asks ? "<form method=\"post\"><button>Acknowledge</button></form>\n" : "",
                        station.map(url -> "<p><a href=\"" + escaped(url.toString()) + "\">Open the station</a></p>\n")
                                .orElse(""));
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
