package org.isoline.ingest.stay;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.PatientEvent.Kind;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.Sex;
import org.isoline.schemas.avro.Troponin;
import org.junit.jupiter.api.Test;

class StaysTest {
    private final RecordingIntake bench = new RecordingIntake();
    private final Wards wards = Wards.read(ConfigurationFile.parse("Cardiac: [ccu-*, X-1]", Map.of()));
    private final StayDirectory directory = new StayDirectory(bench);
    private final Admissions admissions = new Admissions(directory, wards);
    private final BedStreams bedsides = new BedStreams(directory, wards, Duration.ofMinutes(5));
    private final List<Patient> topic = new ArrayList<>();
    private final List<Command> commands = new ArrayList<>();
    private final List<SampleChunk> chunks = new ArrayList<>();
    private final BedStreams.Output output = new BedStreams.Output() {
        @Override
        public void write(Patient patient) {
            topic.add(patient);
            directory.learn(patient.getStay(), patient, topic.size());
        }

        @Override
        public void send(Command command) {
            commands.add(command);
        }

        @Override
        public void send(SampleChunk chunk) {
            chunks.add(chunk);
        }
    };

    /** Running analyses are keyed by these ids, so no release may derive others. */
    @Test
    void aBedWithNoAdmissionIsMonitoredUnderAnIdThatEveryGatewayDerives() {
        assertThat(List.of(signal("ICU-7"), signal("icu\u20137"))).containsOnly("96672bc0f4dd5680ec30");
        assertThat(topic).isEmpty();
    }

    @Test
    void aLateAdmissionAndAMergeOnlyAttachAnIdentity() {
        String stay = signal("A");
        place("1", "A");
        tell(new PatientEvent(Kind.MERGE, "2", "1", "", "", PatientDetails.NONE));
        assertThat(signal("A")).isEqualTo(stay);
        assertThat(record(stay)).returns("2", Patient::getRecordNumber).returns(null, Patient::getEndedAt);
    }

    @Test
    void aTransferTakesTheStayAlongAndEndsTheNamelessOneItMeets() {
        place("1", "A");
        String stay = signal("A");
        String early = signal("CCU-2");
        place("1", "CCU-2");
        assertThat(signal("CCU-2")).isEqualTo(stay);
        assertThat(chunks.get(chunks.size() - 1).getWard()).isEqualTo("Cardiac");
        assertThat(record(early).getEndedAt()).isNotNull();
        assertThat(signal("A")).isNotIn(stay, early);
    }

    @Test
    void aTransferOfAPatientWhoseAdmissionWasMissedTakesTheOldBedsStay() {
        String stay = signal("A");
        tell(new PatientEvent(Kind.PLACE, "1", "A", "B", "", PatientDetails.NONE));
        assertThat(signal("B")).isEqualTo(stay);
        assertThat(signal("A")).isNotEqualTo(stay);
    }

    @Test
    void twoPatientsWhoSwapBedsKeepTheirStays() {
        place("1", "A");
        place("2", "B");
        List<String> before = List.of(signal("A"), signal("B"));
        tell(PatientEvent.of(Kind.SWAP, "1", "B", "", PatientDetails.NONE));
        tell(PatientEvent.of(Kind.SWAP, "2", "A", "", PatientDetails.NONE));
        assertThat(List.of(signal("B"), signal("A"))).isEqualTo(before);
        assertThat(topic).allMatch(patient -> patient.getEndedAt() == null);
    }

    @Test
    void anAdmissionToAnOccupiedBedEndsThatStayAndInheritsNothing() {
        tell(PatientEvent.of(Kind.PLACE, "1", "A", "", PatientDetails.ofPerson("Doe", 70, Sex.MALE)));
        String first = signal("A");
        place("2", "A");
        assertThat(record(first).getEndedAt()).isNotNull();
        assertThat(record(signal("A")))
                .returns("2", Patient::getRecordNumber)
                .returns(null, Patient::getName)
                .returns(Sex.UNKNOWN, Patient::getSex);
    }

    @Test
    void eventsThatComeTwiceActOnce() {
        place("1", "A");
        place("1", "A");
        assertThat(topic).extracting(Patient::getStay).containsOnly(signal("A"));
        discharge("1", "A");
        String next = signal("A");
        discharge("1", "A");
        assertThat(signal("A")).isEqualTo(next);
    }

    @Test
    void aDischargeEndsANamelessStayButNeverAnotherPatients() {
        String nameless = signal("A");
        place("2", "B");
        discharge("1", "A");
        discharge("3", "B");
        assertThat(record(nameless).getEndedAt()).isNotNull();
        assertThat(record(signal("B")).getEndedAt()).isNull();
    }

    @Test
    void signalThatTrailsADischargeIsMonitoredAndEndsBeforeNoDataIsDue() {
        place("1", "A");
        String stay = signal("A");
        discharge("1", "A");
        String trailing = signal("A");
        silence(13);
        assertThat(trailing).isNotEqualTo(stay);
        assertThat(record(trailing).getEndedAt()).isNotNull();
    }

    @Test
    void signalThatOutlastsTheHandoverIsMissedLikeAnyOther() {
        place("1", "A");
        signal("A");
        discharge("1", "A");
        String next = signal("A");
        bench.pass(Duration.ofMinutes(5));
        signal("A");
        silence(60);
        assertThat(topic).noneMatch(patient -> patient.getStay().equals(next));
    }

    @Test
    void aMonitorLeftOnAtAVacatedBedBeginsNoStay() {
        place("1", "A");
        discharge("1", "A");
        SignalMessage blank = RecordingIntake.second("A", "s", "", 0);
        Arrays.fill(blank.block().counts()[0], SampleBlock.MISSING);
        bedsides.route(blank, bench.instant(), output);
        assertThat(chunks).isEmpty();
    }

    @Test
    void newPatientAtTheStationBeginsAStayWhoseSilenceCounts() {
        place("1", "A");
        String stay = signal("A");
        directory.endAtStation(stay);
        String next = signal("A");
        silence(60);
        assertThat(next).isNotEqualTo(stay);
        assertThat(topic).extracting(Patient::getStay).containsOnly(stay);
        assertThat(record(stay).getEndedAt()).isNotNull();
    }

    @Test
    void anAdmissionStraightAfterNewPatientDoesNotReviveTheEndedStay() {
        String ended = signal("A");
        directory.endAtStation(ended);
        place("1", "A");
        assertThat(record(signal("A"))).returns("1", Patient::getRecordNumber).doesNotReturn(ended, Patient::getStay);
    }

    @Test
    void spooledSignalFromBeforeADischargeIsNotGivenToTheNextPatient() {
        place("1", "A");
        String stay = signal("A");
        Instant spooled = bench.instant();
        discharge("1", "A");
        place("2", "A");
        bedsides.route(RecordingIntake.second("A", "s", "", 1), spooled, output);
        assertThat(chunks).extracting(SampleChunk::getStay).containsExactly(stay, stay);
    }

    @Test
    void aGatewayClockThatIsSetBackDoesNotSendSignalToTheStayThatLeft() {
        place("1", "A");
        String left = signal("A");
        discharge("1", "A");
        bench.pass(Duration.ofHours(-1));
        assertThat(signal("A")).isNotEqualTo(left);
    }

    @Test
    void aDeviceThatNamesAnotherPatientRaisesOneFaultAndTheAdmissionWins() {
        place("1", "A");
        assertThat(List.of(signal("A", "MRN-9"), signal("A", "MRN-9"), signal("A", "1")))
                .containsOnly(topic.get(0).getStay());
        assertThat(commands)
                .extracting(Command::getKind)
                .containsExactly(CommandKind.REPORT_FAULT, CommandKind.CLEAR_FAULT);
        assertThat(commands.toString() + chunks).doesNotContain("MRN-9");
    }

    @Test
    void withNoAdmissionADeviceThatNamesANewPatientBeginsANewStay() {
        String first = signal("A", "1");
        assertThat(signal("A", "")).isEqualTo(first);
        assertThat(signal("A", "2")).isNotEqualTo(first);
    }

    @Test
    void troponinsStayInOrderAndACorrectionReplacesItsResult() {
        place("1", "A");
        for (Troponin result : List.of(troponin(60, 20), troponin(0, 9), troponin(60, 25))) {
            tell(PatientEvent.of(Kind.UPDATE, "1", "", "", PatientDetails.ofTroponins(List.of(result))));
        }
        assertThat(record(signal("A")).getTroponins()).containsExactly(troponin(0, 9), troponin(60, 25));
    }

    @Test
    void aGatewayThatReadsTheCompactedTopicInAnyOrderAgrees() {
        Random random = new Random(7);
        for (int step = 0; step < 300; step++) {
            String patient = "P" + random.nextInt(6);
            if (random.nextInt(3) == 0) {
                discharge(patient, "");
            } else {
                place(patient, "B" + random.nextInt(4));
            }
            List<Patient> compacted = new ArrayList<>(topic.stream()
                    .collect(Collectors.toMap(Patient::getStay, one -> one, (older, newer) -> newer))
                    .values());
            Collections.shuffle(compacted, random);
            StayDirectory other = new StayDirectory(bench);
            compacted.forEach(kept -> other.learn(kept.getStay(), kept, 0));
            for (String bed : List.of("B0", "B1", "B2", "B3")) {
                assertThat(other.inBed(bed, bench.instant()).getStay()).isEqualTo(signal(bed));
            }
            assertThat(compacted.stream()
                            .filter(kept -> kept.getEndedAt() == null)
                            .map(Patient::getBed))
                    .doesNotHaveDuplicates();
        }
    }

    private static Troponin troponin(int minute, double value) {
        return new Troponin(RecordingIntake.START.plusSeconds(60L * minute), "", value, false);
    }

    private String signal(String bed) {
        return signal(bed, "");
    }

    private String signal(String bed, String patient) {
        bench.pass(Duration.ofSeconds(1));
        bedsides.route(RecordingIntake.second(bed, "s", patient, 0), bench.instant(), output);
        return chunks.get(chunks.size() - 1).getStay();
    }

    private void silence(int seconds) {
        bench.pass(Duration.ofSeconds(seconds));
        bedsides.endTrailingStays(bench.instant(), output);
    }

    private void place(String recordNumber, String bed) {
        tell(PatientEvent.of(Kind.PLACE, recordNumber, bed, "", PatientDetails.NONE));
    }

    private void discharge(String recordNumber, String bed) {
        tell(PatientEvent.of(Kind.END, recordNumber, bed, "", PatientDetails.NONE));
    }

    private void tell(PatientEvent event) {
        bench.pass(Duration.ofSeconds(1));
        admissions.apply(event, bench.instant()).forEach(output::write);
    }

    private Patient record(String stay) {
        return topic.stream()
                .filter(patient -> patient.getStay().equals(stay))
                .reduce((older, newer) -> newer)
                .orElseThrow();
    }
}
