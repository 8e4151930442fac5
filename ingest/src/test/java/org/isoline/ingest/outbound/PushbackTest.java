package org.isoline.ingest.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.testkit.SettableClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PushbackTest {
    private static final int ANALYSED_A_SECOND = 100;

    private final SettableClock clock = new SettableClock(RecordingIntake.START);
    private final Pushback pushback = new Pushback(clock);
    private final Deque<Instant> onKafka = new ArrayDeque<>();
    private CompletableFuture<Void> lastAnswer = CompletableFuture.completedFuture(null);
    private int inSender;
    private boolean replay;
    private boolean afterOutage;

    @Test
    void aSenderIsSlowedToThePaceOfAnalysisAndNoFurtherUntilItHasCaughtUp() {
        run(40, 150, ANALYSED_A_SECOND);
        assertThat(inSender).as("under 15 s behind").isZero();

        run(60, 150, ANALYSED_A_SECOND);
        int backlog = onKafka.size();
        int waiting = inSender;
        run(200, 150, ANALYSED_A_SECOND);
        assertThat(onKafka.size()).isBetween(backlog - 200, backlog + 200);
        assertThat(inSender - waiting).isBetween(200 * 49, 200 * 51);

        run(400, 50, ANALYSED_A_SECOND);
        assertThat(inSender + onKafka.size()).as("the last second's").isEqualTo(50);
        assertThat(pushback.slowedPartitions()).isZero();
    }

    @Test
    void nobodyIsSlowedWhileAnalysisStandsStillOrWorksOffAnOutage() {
        run(300, 50, 0);
        run(100, 50, ANALYSED_A_SECOND);

        assertThat(onKafka.size()).isGreaterThan(50 * 60);
        assertThat(inSender).isZero();
    }

    @Test
    void anotherPartitionIsNotSlowedAndNoAnswerWaitsForEver() {
        run(100, 150, ANALYSED_A_SECOND);
        send();
        CompletableFuture<Void> other = new CompletableFuture<>();
        pushback.answer(1, other);

        assertThat(other).isDone();
        assertThat(lastAnswer).succeedsWithin(Duration.ofMinutes(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void nobodyIsSlowedForAReplayOrWhileASpoolDrains(boolean isReplay) {
        replay = isReplay;
        afterOutage = !isReplay;

        run(200, 150, ANALYSED_A_SECOND);

        assertThat(inSender).isZero();
    }

    private void run(int seconds, int offeredASecond, int analysedASecond) {
        for (int second = 0; second < seconds; second++) {
            inSender += offeredASecond;
            clock.pass(Duration.ofSeconds(1));
            for (int i = 0; i < analysedASecond; i++) {
                onKafka.poll();
            }
            Instant upTo = onKafka.isEmpty() ? clock.instant() : onKafka.peek();
            long lagMillis = Duration.between(upTo, clock.instant()).toMillis();
            pushback.hear(
                    new Heartbeat(0, clock.instant(), lagMillis, 50, replay ? 0 : lagMillis, replay ? 0 : 50),
                    afterOutage);
            send();
        }
    }

    /** Like a sender with one connection. */
    private void send() {
        while (inSender > 0 && lastAnswer.isDone()) {
            inSender--;
            onKafka.add(clock.instant());
            lastAnswer = new CompletableFuture<>();
            pushback.answer(0, lastAnswer);
        }
    }
}
