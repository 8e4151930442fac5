package org.isoline.ingest.hl7;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.isoline.ecg.signal.SampleBlock.MISSING;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.intake.InputMeters;
import org.isoline.ingest.intake.Mutations;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.PatientEvent.Kind;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.schemas.avro.Sex;
import org.isoline.schemas.avro.Troponin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Hl7ReceiverTest {
    static final String WAVES = """
            MSH|^~\\&|MONITOR^0011223344556677^EUI-64|WARD|||20261221100001+0100||ORU^R01^ORU_R01|M1|P|2.6
            PID|||V9^^^H^VN~MRN-1^^^H^MR||Doe^Test
            PV1||I|ICU^^7
            OBR|1||1|CONTINUOUS WAVEFORM|||20261221100000.000|20261221100000.016
            OBX|1|NA|131334^MDC_ECG_ELEC_POTL_V4^MDC|1.1.1.4|10^-20^32767^40|262656^MDC_DIM_DIMLESS^MDC|||||R
            OBX|2|NM|68320^MDC_ATTR_SAMP_RATE^MDC|1.1.1.4.1|250|264608^MDC_DIM_PER_SEC^MDC
            OBX|3|NM|67945^MDC_ATTR_NU_MSMT_RES^MDC|1.1.1.4.2|0.005|266418^MDC_DIM_MILLI_VOLT^MDC
            OBX|4|NM|262196^MDC_EVT_INOP^MDC|1.1.1.4.3|32767
            OBX|5|NA|150452^MDC_PULS_OXIM_PLETH^MDC|1.1.2.1|7^8
            OBX|6|NM|68320^MDC_ATTR_SAMP_RATE^MDC|1.1.2.1.1|125
            OBX|7|NM|147842^MDC_ECG_HEART_RATE^MDC|1.1.3.1|72
            """;
    private static final String ADT = """
            MSH|^~\\&|HIS||||20261221090000+0000||ADT^A01|M1|P|2.3
            PID|||MRN-1||M\u00fcller \\T\\ Sohn^Test||19651222|F
            PV1||I|ICU^3^B|||CCU^^1
            MRG|MRN-0
            """;
    private static final String LAB = """
            MSH|^~\\&|LAB||||20261221093000+0000||ORU^R01|M1|P|2.5.1
            PID|||MRN-1
            OBR|1||7|TNT|||202612210900
            OBX|1|SN|TNT^Troponin T^L^67151-1^^LN||<^5|ng/L|||||F
            OBX|2|NM|2823-3^Potassium^LN||4.1|mmol/L|||||F
            """;

    private final RecordingIntake bench = new RecordingIntake();
    private Hl7Receiver receiver = receiver("");

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            MONITOR ; MONITOR
            68320^ ; 0^
            67945^MDC_ATTR_NU_MSMT_RES ; 2327^
            262196^MDC_EVT_INOP ; 197378^MDC_EVT_DATA_MISSING
            131334^MDC_ECG_ELEC_POTL_V4 ; 131334^
            131334^MDC_ECG_ELEC_POTL_V4 ; 131329^MDC_ECG_ELEC_POTL_V4
            131334^MDC_ECG_ELEC_POTL_V4 ; 0^ECG V4
            0.005|266418^MDC_DIM_MILLI_VOLT ; 5|uV^
            ^32767^ ; ^^
            100000.000| ; 090000000+0000|
            ICU^^7 ; ICU^7
            ICU^^7 ; ICU^^ICU-7^HOSPITAL
            |1.1.1.4. ; |9.
            OBX|2|NM|68320 ; ZZZ|2|NM|68320
            """)
    void vendorsDialectsGiveTheSameSignal(String usual, String dialect) {
        String message =
                WAVES.replace(usual, dialect).replace("0000|20261221100000.016", "0000|20261221100000.016+0100");
        assertThat(send(message)).contains("\rMSA|AA|M1\r");
        assertIsTheSignal(bench.signals().get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r", "\n", "\r\n"})
    void segmentsMayEndInAnyWayAndDelimitersBeOthers(String end) {
        send(end + WAVES.replace("\n", end).replace('|', '#').replace('^', '$'));
        assertIsTheSignal(bench.signals().get(0));
    }

    @Test
    void aProfileSuppliesWhatAVendorLeavesOut() {
        String bare = """
                MSH|^~\\&|CARE-GW||||20261221100006||ORU^R01|M1|P|2.6
                PV1||I|X^^7
                OBR|1||1|W|||20261221100000
                OBX|1|NA|ch4^Chest|1|10^-20^-32753^40
                OBX|2|NA|131330^MDC_ECG_ELEC_POTL_II|2|
                """;
        receiver = receiver("devices: [{leads: {ch4: V4}}]");
        assertThat(send(bare)).contains("MSA|AE|M1|", "set rate-hz");
        receiver = receiver("devices: [{sender: care, rate-hz: 240, leads: {ch4: V4}}]");
        assertThat(send(bare)).contains("set microvolts-per-unit");
        receiver = receiver("""
                devices:
                  - {sender: other, rate-hz: 500}
                  - {sender: care, rate-hz: 240, microvolts-per-unit: 2.44, missing-values: [-32753], bed: "ICU-{3}",
                     time-zone: Europe/Berlin, leads: {ch4: V4}}""");
        send(bare);
        SignalMessage signal = bench.signals().get(0);
        assertThat(signal)
                .returns("ICU-7", SignalMessage::bed)
                .returns(RecordingIntake.START, SignalMessage::streamStart)
                .returns(new SignalLayout(240, List.of("II", "V4"), List.of(2.44, 2.44)), SignalMessage::layout);
        assertThat(signal.block().counts())
                .isEqualTo(new short[][] {{MISSING, MISSING, MISSING, MISSING}, {10, -20, MISSING, 40}});
    }

    @Test
    void leadsInOrdersOfTheirOwnAreOneChunkAndPatientsAreKeptApart() {
        String order = WAVES.substring(WAVES.indexOf("OBR"));
        send(WAVES + order.replace("_V4", "_I") + "PID|||MRN-2\nPV1||I|ICU^^8\n" + order);
        assertThat(bench.signals())
                .extracting(
                        SignalMessage::bed,
                        SignalMessage::patient,
                        signal -> signal.layout().leads())
                .containsExactly(tuple("ICU-7", "MRN-1", List.of("I", "V4")), tuple("ICU-8", "MRN-2", List.of("V4")));
    }

    @ParameterizedTest
    @CsvSource({
        "A01,PLACE,ICU-3-B,''",
        "A02,PLACE,ICU-3-B,CCU-1",
        "A03,END,ICU-3-B,''",
        "A08,UPDATE,'',''",
        "A11,END,ICU-3-B,''",
        "A12,PLACE,ICU-3-B,''",
        "A13,PLACE,ICU-3-B,''",
        "A17,SWAP,ICU-3-B,''",
        "A40,MERGE,'',MRN-0"
    })
    void adtTriggersBecomeEvents(String trigger, Kind kind, String bed, String former) {
        send(ADT.replace("A01", trigger));
        assertThat(bench.events())
                .extracting(PatientEvent::kind, PatientEvent::recordNumber, PatientEvent::bed, PatientEvent::former)
                .containsExactly(tuple(kind, "MRN-1", bed, former));
    }

    @ParameterizedTest
    @CsvSource({"'',UTF-8", "'',ISO-8859-1", "8859/1,ISO-8859-1", "UNICODE UTF-8,UTF-8", "GB 18030-2000,GB18030"})
    void namesKeepTheirLetters(String stated, String charset) {
        receiver.receive(ADT.replace("|2.3", "|2.3||||||" + stated).getBytes(Charset.forName(charset)));
        assertThat(bench.events().get(0).details())
                .isEqualTo(PatientDetails.ofPerson("M\u00fcller & Sohn, Test", 60, Sex.FEMALE));
    }

    @Test
    void aTransferToAUnitWithoutTelemetryEndsTheStay() {
        receiver = receiver("monitored-units: [CCU]");
        send(ADT.replace("A01", "A02"));
        assertThat(bench.events())
                .extracting(PatientEvent::kind, PatientEvent::bed)
                .containsExactly(tuple(Kind.END, "CCU-1"));
    }

    @Test
    void troponinHasAnAssayOnlyWhenTheSiteNamesIt() {
        send(LAB);
        receiver = receiver("troponin-assays: {TNT: roche-hs-ctnt}");
        send(LAB);
        send(LAB.replace("|F", "|X"));
        assertThat(bench.events())
                .flatMap(event -> event.details().troponins())
                .containsExactly(
                        new Troponin(RecordingIntake.START, "", 5.0, true),
                        new Troponin(RecordingIntake.START, "roche-hs-ctnt", 5.0, true));
    }

    @Test
    void messagesOfNoConcernAreAcknowledgedSoThatTheFeedGoesOn() {
        assertThat(List.of(
                        send(ADT.replace("A01", "A28")),
                        send(ADT.replace("ADT", "SIU")),
                        send(WAVES.replace("R01", "R40"))))
                .allMatch(answer -> answer.contains("MSA|AA|M1"));
        assertThat(bench.stored).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            '|',   AA,    AE, AR, AA, AR
            AL|NE, CA,    CE, CE, CR, CR
            AL|,   CA,    CE, CE, CR, CR
            AL|AL, CA AA, CE, CE, CR, CR
            AL|ER, CA,    CE, CE, CR, CR
            NE|AL, AA,    AE, AR, AA, AR
            NE|ER, '',    AE, AR, '', AR
            NE|SU, AA,    '', '', AA, ''
            NE|NE, '',    '', '', '', ''
            ER|NE, '',    CE, CE, CR, CR
            SU|NE, CA,    '', '', '', ''
            SU|AL, CA AA, AE, AR, AA, AR
            """)
    void msh15And16SayWhichAnswersAreSent(
            String wishes, String good, String wrong, String busy, String otherType, String otherVersion) {
        String message = WAVES.replace("|2.6", "|2.6|||" + wishes);
        assertThat(verdicts(message)).isEqualTo(good);
        assertThat(bench.signals()).hasSize(1);
        assertThat(verdicts(message.replace("^-20^", "^x^"))).isEqualTo(wrong);
        assertThat(verdicts(message.replace("ORU^R01", "SIU^S12"))).isEqualTo(otherType);
        assertThat(verdicts(message.replace("|2.6", "|3.0"))).isEqualTo(otherVersion);
        assertThat(verdicts(message.replace("ORU^R01", "ACK^R01"))).isEmpty();
        bench.busy = true;
        assertThat(verdicts(message)).isEqualTo(busy);
    }

    @Test
    void aProfileGivesOneAnswerToASenderThatAsksForNoneOrTwo() {
        receiver = receiver("devices: [{one-acknowledgement: true}]");
        assertThat(verdicts(WAVES.replace("|2.6", "|2.6|||NE|NE"))).isEqualTo("AA");
        assertThat(verdicts(WAVES.replace("|2.6", "|2.6|||AL|AL"))).isEqualTo("CA");
    }

    @Test
    void aWaveformThatMayBeALeadIsNeverLeftOutInSilence() {
        assertThat(send(WAVES)).as("with a pleth").doesNotContain("ERR|");
        assertThat(send(WAVES + "OBX|8|NA|ch2|1.1.4.1|1^2^3^4\nOBX|9|MA|131330|1.1.5.1|1^2^3^4~5^6^7^8"))
                .contains(
                        "MSA|AA|M1|not monitored: 'ch2' is not known as an ECG lead; 'II' is not sent as",
                        "^HL70357|W|");
    }

    private String verdicts(String message) {
        return send(message)
                .lines()
                .filter(segment -> segment.startsWith("MSA|"))
                .map(segment -> segment.substring(4, 6))
                .collect(Collectors.joining(" "));
    }

    @Test
    void aMessageIsAcknowledgedOnlyOnceItIsDurable() {
        bench.busy = true;
        assertThat(send(WAVES)).contains("MSA|AR|M1|the spool is full", "ERR|||207^");
        bench.busy = false;
        assertThat(send(WAVES.replace("|2.6", "|2.6|||AL|NE"))).contains("MSA|CA|M1");
        assertIsTheSignal(bench.signals().get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ^-20^ ; ^a&b^ ; sample 1 of 'V4' is not a number: 'a\\T\\b'
            |250| ; |0| ; the sample rate must be from 50
            ICU^^7 ; ^^ ; PV1-3 gives no bed
            20261221100000.000 ; 20261321100000 ; OBR-7 must be a time
            MSH|^~ ; MSH|^^ ; does not begin with MSH
            """)
    void aBadMessageIsRefusedWithItsReason(String usual, String mistake, String reason) {
        assertThat(send(WAVES.replace(usual, mistake))).contains("MSA|AE|", reason);
        assertThat(bench.stored).isEmpty();
    }

    @Test
    void aListenerOpenToTheNetworkMustSayWhoMaySend() {
        assertThatThrownBy(() -> receiver("host: 0.0.0.0")).hasMessageContaining("allowed-senders");
    }

    @Test
    void damagedMessagesAreAlwaysAnsweredInGoodForm() {
        int rounds = Integer.getInteger("isoline.fuzz.rounds", 1000);
        Set<String> verdicts = Stream.of(WAVES, ADT.replace("A01", "A02"), LAB)
                .flatMap(message -> Mutations.of(message, rounds))
                .flatMap(damaged -> receiver.receive(damaged).stream())
                .map(answer -> new String(answer, ISO_8859_1))
                .map(answer -> answer.replaceFirst(
                        "^MSH\\|[^\r\\x0b\\x1c]*\rMSA\\|(..)\\|[^\r\\x0b\\x1c]*\r(ERR[^\r\\x0b\\x1c]*\r)?\\z", "$1"))
                .collect(Collectors.toSet());
        assertThat(verdicts).containsOnly("AA", "AE", "AR");
    }

    private static void assertIsTheSignal(SignalMessage signal) {
        assertThat(signal)
                .returns("ICU-7", SignalMessage::bed)
                .returns("ICU", SignalMessage::ward)
                .returns("MRN-1", SignalMessage::patient)
                .returns(RecordingIntake.START, SignalMessage::streamStart)
                .returns(new SignalLayout(250, List.of("V4"), List.of(5.0)), SignalMessage::layout);
        assertThat(signal.block().counts()[0]).containsExactly(10, -20, MISSING, 40);
    }

    private Hl7Receiver receiver(String yaml) {
        return new Hl7Receiver(
                Hl7Settings.read(ConfigurationFile.parse(yaml, Map.of())),
                bench,
                new InputMeters(new SimpleMeterRegistry(), "hl7"),
                bench);
    }

    private String send(String message) {
        return receiver.receive(message.getBytes(ISO_8859_1)).stream()
                .map(answer -> new String(answer, ISO_8859_1))
                .collect(Collectors.joining());
    }
}
