package org.isoline.ingest.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.json.PatientJson;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.recording.Recording;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.Sex;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;

class PlayerTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final RecordingIntake bench = new RecordingIntake();

    @Test
    void aFiniteWardSendsEverySampleOnceThoughItIsPushedBackAndEndsItsStreams() {
        AtomicInteger submissions = new AtomicInteger();
        Intake fickle = message -> submissions.incrementAndGet() == 5
                ? CompletableFuture.failedFuture(new BusyException("full"))
                : bench.submit(message);
        try (Player player = Player.start(SimulatedWard.finite("W", 2), Player.MAX_SPEED, fickle, bench)) {
            assertThat(player.done()).succeedsWithin(PATIENCE);
        }
        for (String bed : List.of("W-1", "W-2")) {
            long next = 0;
            for (SignalMessage chunk : bench.signals().stream()
                    .filter(signal -> signal.bed().equals(bed))
                    .toList()) {
                assertThat(chunk.block().firstSample()).isEqualTo(next);
                next = chunk.block().endSample();
                assertThat(chunk.endOfStream()).isEqualTo(next == 180 * 250);
            }
            assertThat(next).isEqualTo(180 * 250);
        }
    }

    @Test
    void anEndlessWardCatchesUpToNowAndEndsItsStreamsWhenStopped() {
        try (Player player = Player.start(SimulatedWard.endless("W", 8), 1e-9, bench, bench)) {
            await().atMost(PATIENCE)
                    .until(() -> bench.signals().stream()
                                    .filter(signal -> endOf(signal).equals(RecordingIntake.START))
                                    .count()
                            == 8);
            assertThat(player.done()).isNotDone();
        }
        await().atMost(PATIENCE)
                .until(() -> bench.signals().stream()
                                .filter(SignalMessage::endOfStream)
                                .count()
                        == 8);
        assertThat(bench.signals()).noneMatch(signal -> endOf(signal).isAfter(RecordingIntake.START));
    }

    @Test
    void aFilesAgeAndSexGoToItsBedAndSurviveTheContextRoute() {
        Recording recording =
                Recording.open(Prerequisites.recordings("hospital").resolve("dicom/dicom-1.dcm"));
        try (Player player = Player.start(List.of(Feed.of(recording, "B-1")), Player.MAX_SPEED, bench, bench)) {
            player.done().join();
        }
        PatientEvent sent = bench.events().get(0);
        assertThat(sent.bed()).isEqualTo("B-1");
        assertThat(sent.details()).isEqualTo(PatientDetails.ofPerson(null, 42, Sex.FEMALE));
        assertThat(PatientJson.context(new ByteArrayInputStream(PatientJson.ageAndSex(sent))))
                .isEqualTo(sent);
    }

    @Test
    void speedsAreReadAsTyped() {
        assertThat(Stream.of("10", " 2.5x", "MAX").map(Player::speed)).containsExactly(10.0, 2.5, Player.MAX_SPEED);
        assertThatThrownBy(() -> Player.speed("0")).isInstanceOf(BadInputException.class);
    }

    private static Instant endOf(SignalMessage signal) {
        return signal.streamStart()
                .plusMillis(signal.layout().microsAt(signal.block().endSample()) / 1000);
    }
}
