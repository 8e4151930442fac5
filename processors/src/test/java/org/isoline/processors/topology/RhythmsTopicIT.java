package org.isoline.processors.topology;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isoline.processors.topology.DrivenPartition.START;

import java.util.List;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.ProcessedWard;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.avro.RhythmRecord;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class RhythmsTopicIT {
    private static final Cluster CLUSTER = TestCluster.fresh(1);

    private final DrivenPartition ward = new DrivenPartition(CLUSTER);

    @AfterAll
    static void closeCluster() {
        CLUSTER.close();
    }

    @Test
    void aFibrillationIsSentOnceAsItOpensAndOnceAsItClosesAcrossACrash() {
        Script script = Script.patient(1)
                .leads("II", "V1")
                .sinus(ofSeconds(40))
                .atrialFibrillation(ofSeconds(80), 100)
                .sinus(ofSeconds(80));
        List<SampleChunk> chunks = ProcessedWard.chunks("a", script, START);

        ward.play(chunks.subList(0, 100));
        ward.crash();
        ward.play(chunks.subList(100, chunks.size()));

        List<RhythmRecord> sent = ward.read(Topics.RHYTHMS).stream()
                .filter(record -> record.getRhythm().equals("AF"))
                .toList();
        assertThat(sent).hasSize(2);
        assertThat(sent.get(0).getEndMicros()).isNull();
        assertThat(sent.get(1).getEpisodeId()).isEqualTo(sent.get(0).getEpisodeId());
        assertThat((sent.get(1).getEndMicros() - sent.get(1).getStartMicros()) / 1e6)
                .isCloseTo(80, within(12.0));
        assertThat(ward.read(Topics.BEATS))
                .extracting(BeatBatch::getRhythm)
                .containsSubsequence("SINUS", "AF", "SINUS");
        assertThat(ward.last(Topics.BEATS).getAfBurdenPercent()).isCloseTo(40f, within(8f));
        assertThat(ward.alarmStory()).containsOnlyOnce("A raised ATRIAL_FIBRILLATION");
    }
}
