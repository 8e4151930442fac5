package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.regex.Pattern;
import org.isoline.ecg.simulation.Script;
import org.junit.jupiter.api.Test;

class AcknowledgeLinkIT {
    private static final String BED = "LINK-1";

    @Test
    void aShortAsystoleStaysLatchedUntilItsPagesLinkIsPosted() throws IOException, InterruptedException {
        RunningIsoline isoline = RunningIsoline.shared();
        isoline.play(
                BED,
                Script.patient(1)
                        .leads("II", "V4")
                        .sinus(Duration.ofSeconds(30))
                        .asystole(Duration.ofSeconds(6))
                        .sinus(Duration.ofSeconds(24)));
        URI link = URI.create(isoline.awaitPage("alarm.raised", BED, "ASYSTOLE").text("acknowledgeUrl"));
        assertThat(isoline.awaitPage("alarm.updated", BED, "ASYSTOLE").text("state"))
                .isEqualTo("latched");

        HttpClient browser = HttpClient.newHttpClient();
        assertThat(browser.send(HttpRequest.newBuilder(link).build(), HttpResponse.BodyHandlers.ofString())
                        .body())
                .contains(
                        "Acknowledge this high-priority alarm?",
                        BED,
                        "<dt>Ward",
                        "<dt>Began",
                        "<dt>Ended",
                        "/trace.svg");
        String trace = browser.send(
                        HttpRequest.newBuilder(URI.create(link + "/trace.svg")).build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
        // The first row's zero is at 20 mm, and the asystole begins 50 mm from the left.
        assertThat(Pattern.compile("L([\\d.]+) ([\\d.]+)")
                        .matcher(trace.substring(0, trace.indexOf("<text")))
                        .results()
                        .filter(point -> Math.abs(Double.parseDouble(point.group(2)) - 20) > 4)
                        .map(point -> Double.parseDouble(point.group(1))))
                .as("beats, and then none")
                .isNotEmpty()
                .allMatch(mm -> mm < 60);
        browser.send(
                HttpRequest.newBuilder(link)
                        .POST(HttpRequest.BodyPublishers.noBody())
                        .build(),
                HttpResponse.BodyHandlers.discarding());

        assertThat(isoline.awaitPage("alarm.acknowledged", BED, "ASYSTOLE").text("actedBy"))
                .isEqualTo("page to webhook");
        isoline.awaitPage("alarm.cleared", BED, "ASYSTOLE");
    }

    @Test
    void theLinkOfATachycardiaDoesNotSilenceItsFibrillation() throws IOException, InterruptedException {
        RunningIsoline isoline = RunningIsoline.shared();
        isoline.play(
                "LINK-2",
                Script.patient(3)
                        .leads("II", "V5")
                        .sinus(Duration.ofSeconds(60))
                        .ventricularTachycardia(Duration.ofSeconds(40), 135)
                        .ventricularFibrillation(Duration.ofSeconds(20)));
        String tachycardia = isoline.awaitPage("alarm.raised", "LINK-2", "VENTRICULAR_RHYTHM")
                .text("acknowledgeUrl");
        isoline.awaitPage("alarm.escalated", "LINK-2", "VENTRICULAR_RHYTHM");

        HttpResponse<String> refused = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(tachycardia))
                                .POST(HttpRequest.BodyPublishers.noBody())
                                .build(),
                        HttpResponse.BodyHandlers.ofString());

        assertThat(refused.statusCode()).isEqualTo(409);
        assertThat(refused.body()).contains("Not acknowledged", "ventricular").doesNotContain("<form");
    }
}
