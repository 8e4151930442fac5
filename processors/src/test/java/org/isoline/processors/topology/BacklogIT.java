package org.isoline.processors.topology;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.processors.topology.DrivenPartition.START;

import java.util.List;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.ProcessedWard;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** A stay whose own samples are stuck behind a backlog, while their live copies come. */
class BacklogIT {
    private static final Cluster CLUSTER = TestCluster.fresh(1);
    private static final int OUTAGE_ENDS = 600;

    private final DrivenPartition ward = new DrivenPartition(CLUSTER);
    private final Script patient = Script.patient(1).leads("II").sinus(ofSeconds(OUTAGE_ENDS + 30));

    @AfterAll
    static void closeCluster() {
        CLUSTER.close();
    }

    @Test
    void aBedWhoseLiveSignalComesIsNotSilentUntilThatStops() {
        playLiveAfterOutage(ProcessedWard.chunks("a", patient, START));
        assertThat(ward.alarmStory()).isEmpty();

        ward.pass(25);
        assertThat(ward.alarmStory()).containsExactly("A raised NO_DATA");
    }

    @Test
    void aLiveArrestIsRaisedOnceThoughTheProcessorCrashesBeforeTheBacklogIsDone() {
        List<SampleChunk> chunks = ProcessedWard.chunks("a", patient.asystole(ofSeconds(10)), START);
        playLiveAfterOutage(chunks);
        assertThat(ward.alarmStory()).contains("A raised ASYSTOLE");

        ward.crash();
        ward.play(chunks.subList(20, chunks.size()));

        assertThat(ward.alarmStory())
                .filteredOn(event -> event.contains("raised") || event.contains("escalated"))
                .containsExactly("A raised ASYSTOLE");
    }

    @Test
    void anArrestIsRaisedAheadOfItsTurnFromSignalThatIsSentAheadNowAndThen() {
        List<SampleChunk> chunks = ProcessedWard.chunks("a", patient.asystole(ofSeconds(7)), START);
        ward.play(chunks.subList(0, 20));
        ward.lagging = true;
        for (int second = OUTAGE_ENDS; second < chunks.size(); second++) {
            ward.now = START.plusSeconds(second + 1);
            if (second < OUTAGE_ENDS + 15 || second > OUTAGE_ENDS + 30) {
                ward.sendLive(chunks.get(second));
            }
        }

        assertThat(ward.alarmStory()).containsExactly("A raised ASYSTOLE");
    }

    @Test
    void anAlarmWhoseEventKafkaMayHaveLostIsToldAgainOnce() {
        ward.play(ProcessedWard.chunks(
                "a", Script.patient(1).leads("II").sinus(ofSeconds(20)).asystole(ofSeconds(6)), START));

        ward.activity.askToRestate(0);
        ward.pass(3);

        assertThat(ward.alarmStory()).containsExactly("A raised ASYSTOLE", "A updated ASYSTOLE");
    }

    private void playLiveAfterOutage(List<SampleChunk> chunks) {
        ward.play(chunks.subList(0, 20));
        ward.lagging = true;
        ward.now = START.plusSeconds(OUTAGE_ENDS);
        ward.pass(1);
        ward.lagging = false;
        for (SampleChunk chunk : chunks.subList(OUTAGE_ENDS, chunks.size())) {
            ward.sendLive(chunk);
            ward.pass(1);
        }
    }
}
