package org.isoline.processors.topology;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.isoline.processors.topology.DrivenPartition.START;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.input.BadInputException;
import org.isoline.processors.ProcessedWard;
import org.isoline.processors.analysis.AnalysisConfiguration;
import org.isoline.schemas.avro.BeatRecord;
import org.isoline.schemas.avro.FindingRecord;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.Sex;
import org.isoline.schemas.avro.Troponin;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each method is switched on by the configuration, and seen in the output topics. */
class MethodsIT {
    private static final Cluster CLUSTER = TestCluster.fresh(1);

    @AfterAll
    static void closeCluster() {
        CLUSTER.close();
    }

    private static DrivenPartition configured(String yaml) {
        DrivenPartition ward = new DrivenPartition(CLUSTER);
        ward.monitors = AnalysisConfiguration.read(ConfigurationFile.parse(yaml, Map.of()))::monitor;
        ward.crash();
        return ward;
    }

    /** The beats from the 60th to the 80th second are at rest, and those from the 100th on are ischemic. */
    private static DrivenPartition depressed(String yaml) {
        DrivenPartition ward = configured(yaml);
        Script script = Script.patient(1)
                .leads("V5")
                .sinus(ofSeconds(80))
                .depression(300, ofSeconds(5))
                .tInversion(Territory.LATERAL, 500, ofSeconds(5))
                .sinus(ofSeconds(70));
        ward.play(ProcessedWard.chunks("a", script, START));
        return ward;
    }

    private static List<BeatRecord> beats(DrivenPartition ward, int fromSecond, int toSecond) {
        return ward.read(Topics.BEATS).stream()
                .flatMap(batch -> batch.getBeats().stream())
                .filter(beat -> {
                    long second = beat.getAtMicros() / 1_000_000 - START.getEpochSecond();
                    return second >= fromSecond && second < toSecond;
                })
                .toList();
    }

    private static double meanScore(List<BeatRecord> beats) {
        return beats.stream()
                .mapToDouble(BeatRecord::getIschemiaScore)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void eachBeatClassifierLabelsTheBeats(BeatMethod method) {
        DrivenPartition ward = depressed("beatClassifier: " + method.label());

        assertThat(ward.last(Topics.BEATS).getClassifier()).matches(method.label() + " \\w+");
        assertThat(beats(ward, 60, 150)).allMatch(beat -> beat.getIschemic() == beat.getIschemiaScore() >= 0.5);
        // Which way the score moves is a matter of accuracy, which training measures on real patients.
        assertThat(meanScore(beats(ward, 100, 150))).isNotCloseTo(meanScore(beats(ward, 60, 80)), within(0.001));
    }

    @Test
    void labelsThatLastMakeAnEpisodeAmongTheFindings() {
        assertThat(depressed("beatClassifier: rms-difference").read(Topics.FINDINGS))
                .filteredOn(finding -> finding.getKind().equals("ischemic-beats"))
                .singleElement()
                .returns("rms-difference", FindingRecord::getModel)
                .returns(Map.of("state", "open"), FindingRecord::getLabels);
    }

    @Test
    void withNoClassifierBeatsHaveNoLabelAndTheAlarmStillSounds() {
        DrivenPartition ward = depressed("beatClassifier: none");

        assertThat(beats(ward, 0, 150)).isNotEmpty().allMatch(beat -> beat.getIschemic() == null);
        assertThat(ward.alarmStory()).contains("A raised ST_DEPRESSION");
    }

    @ParameterizedTest
    @EnumSource(names = "AIHAD_MIXTURE", mode = EnumSource.Mode.EXCLUDE)
    void eachOpinionIsGivenBesideTheDefaultModels(Opinion opinion) {
        DrivenPartition ward = configured("opinions: [" + opinion.label() + "]");

        ward.play(ProcessedWard.chunks("a", Script.patient(1).sinus(ofSeconds(15)), START));

        assertThat(ward.read(Topics.FINDINGS))
                .allMatch(finding -> finding.getModelVersion().matches("[0-9a-f]{8}"))
                .allSatisfy(finding -> assertThat(finding.getValues()).isNotEmpty())
                .extracting(FindingRecord::getModel)
                .containsExactly("twelve-lead", opinion.label());
    }

    @Test
    void theMixtureLearnsThePatientsQuietMinutesAndThenFlagsAChange() {
        DrivenPartition ward = configured("opinions: [aihad-mixture]");
        Script script = Script.patient(1)
                .leads("II", "V5")
                .sinus(ofSeconds(380))
                .depression(250, ofSeconds(5))
                .sinus(ofSeconds(60));

        ward.play(ProcessedWard.chunks("a", script, START));

        assertThat(ward.read(Topics.FINDINGS))
                .filteredOn(finding -> finding.getModel().equals("aihad-mixture"))
                .extracting(finding -> finding.getLabels().get("state"))
                .startsWith("usual")
                .endsWith("anomalous");
    }

    @Test
    void thePatientsTopicGivesARiskAndASuspectedSyndrome() {
        DrivenPartition ward = new DrivenPartition(CLUSTER);
        ward.send(
                "a",
                Patient.newBuilder()
                        .setStay("a")
                        .setBed("A")
                        .setBeganAt(START)
                        .setUpdatedAt(START)
                        .setAgeYears(68)
                        .setSex(Sex.MALE)
                        .setChestPain("typical")
                        .setTroponins(List.of(new Troponin(START, "roche-hs-ctnt", 80.0, false)))
                        .build());

        assertThat(ward.read(Topics.FINDINGS))
                .extracting(FindingRecord::getModel)
                .containsExactly("coronary-risk", "esc-0-1h");
        assertThat(ward.last(Topics.FINDINGS).getSummary()).isEqualTo("Suspected NSTEMI");
        assertThat(ward.alarmStory()).isEmpty();
    }

    @Test
    void aDamagedModelOrAnUnknownMethodStopsStartUp(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("wavelet.model"), "isoline-model 1\nname wavelet\n");

        assertThatThrownBy(() -> configured("models: " + folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("wavelet.model", "cut short");
        assertThatThrownBy(() -> configured("beatClassifier: tseng")).hasMessageContaining("tseng-svm");
    }
}
