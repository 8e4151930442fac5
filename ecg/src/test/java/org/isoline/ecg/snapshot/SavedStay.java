package org.isoline.ecg.snapshot;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofSeconds;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.ChestPain;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.ecg.context.PatientContext.Troponin;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.isoline.ecg.state.StateCodec;

/**
 * Situations in which each release's snapshots are kept as a fixture. It uses only the supported API, so that the
 * release itself can write them: {@code java -cp RELEASE/lib/'*' SavedStay.java VERSION.snapshots.gz}.
 */
enum SavedStay {
    NO_SIGNAL_YET(twoLeads()),
    LEARNING(twoLeads().sinus(ofSeconds(4))),
    ONE_LEAD(Script.patient(2).leads("III").sinus(ofSeconds(90))),
    ONE_LEAD_AT_50_HZ(Script.patient(3).leads("III").sampleRateHz(50).sinus(ofSeconds(90))),
    TWO_LEADS_AT_128_HZ(twoLeads().sampleRateHz(128).sinus(ofSeconds(90))),
    THREE_LEADS_AT_360_HZ(Script.patient(4)
            .leads("I", "II", "V2")
            .sampleRateHz(360)
            .mains(60, 100)
            .sinus(ofSeconds(90))),
    SEVEN_LEADS_AT_500_HZ(Script.patient(5)
            .leads("I", "II", "III", "aVR", "aVL", "aVF", "V1")
            .sampleRateHz(500)
            .sinus(ofSeconds(90))),
    TWELVE_LEADS(Script.patient(6).sinus(ofSeconds(90))),
    EVERY_OPINION_AT_1000_HZ(twoLeads().sampleRateHz(1000).sinus(ofSeconds(90))),
    PAN_TOMPKINS(twoLeads().sinus(ofSeconds(90))),
    HILBERT(twoLeads().sinus(ofSeconds(90))),
    WAVELET(twoLeads().sinus(ofSeconds(90))),
    CHUNK_AWAITED(twoLeads().sinus(ofSeconds(90))),
    LIMITS_AND_CONTEXT(twoLeads().sinus(ofSeconds(90))),
    ECTOPIC(twoLeads().sinus(ofSeconds(60)).ventricularEctopics(ofSeconds(30), 3)),
    MID_EPISODE(Script.patient(7)
            .sinus(ofSeconds(70))
            .elevation(Territory.INFERIOR, 400, ZERO)
            .sinus(ofSeconds(110))),
    PACED(twoLeads().paced(ofSeconds(90), 70)),
    LATCHED(twoLeads().sinus(ofSeconds(60)).asystole(ofSeconds(8)).sinus(ofSeconds(22))),
    IN_ASYSTOLE(twoLeads().sinus(ofSeconds(60)).asystole(ofSeconds(15))),
    PAUSED(twoLeads().sinus(ofSeconds(60)).sinus(ofSeconds(30), 160)),
    LEADS_OFF(twoLeads().sinus(ofSeconds(70)).leadOff().sinus(ofSeconds(20))),
    STANDBY(twoLeads().sinus(ofSeconds(70)).leadOff().sinus(ofSeconds(20)));

    static final long START_MICROS = 1_800_000_000_000_000L;

    /** Every release's fixture was saved at the end of this script. */
    private final Script script;

    private final int savedAtSecond;

    SavedStay(Script script) {
        this.script = script;
        savedAtSecond = (int) script.duration().toSeconds();
        switch (name()) {
            case "PACED" -> script.paced(ofSeconds(60), 70);
            case "IN_ASYSTOLE" -> script.asystole(ofSeconds(60));
            case "PAUSED" -> script.sinus(ofSeconds(150), 160);
            case "STANDBY" -> script.sinus(ofSeconds(60));
            case "LEARNING", "NO_SIGNAL_YET", "MID_EPISODE" -> script.sinus(ofSeconds(60));
            case "ECTOPIC" -> script.ventricularEctopics(ofSeconds(30), 2);
            default -> script.leadsOn().elevation(Territory.INFERIOR, 400, ZERO).sinus(ofSeconds(70));
        }
    }

    private static Script twoLeads() {
        return Script.patient(1).leads("III", "V5");
    }

    int savedAtSecond() {
        return savedAtSecond;
    }

    /** One for each second, to well after the snapshot. */
    List<Chunk> chunks() {
        SampleStream stream = new SampleStream("device", START_MICROS, script.layout());
        return script.blocks((int) script.layout().sampleRateHz()).stream()
                .map(block -> Chunk.recorded(stream, block))
                .toList();
    }

    StayMonitor newMonitor() {
        QrsMethod method = Arrays.stream(QrsMethod.values())
                .filter(each -> each.name().equals(name()))
                .findAny()
                .orElse(QrsMethod.ISOLINE);
        Methods methods = this == EVERY_OPINION_AT_1000_HZ
                ? new Methods(BeatMethod.RULES, Set.of(Opinion.AIHAD_MIXTURE, Opinion.AIHAD_NETWORK), 0.05)
                : Methods.DEFAULT;
        return new StayMonitor(name(), new AnalysisSettings(method), methods, Models.shipped());
    }

    private StayMonitor played(StayListener listener) {
        StayMonitor monitor = newMonitor();
        if (this == LIMITS_AND_CONTEXT) {
            monitor.setWardLimits(new Limits(Map.of("heartRateLowPerMinute", 35.0)));
            monitor.setPatientLimits(new Limits(Map.of("heartRateHighPerMinute", 123.0)));
            List<Troponin> troponins = List.of(new Troponin(START_MICROS, "hs-cTnT", 80, false));
            monitor.setContext(
                    new PatientContext(
                            61, Sex.FEMALE, ChestPain.TYPICAL, START_MICROS, Map.of("cholesterol", 240.0), troponins),
                    START_MICROS,
                    listener);
        }
        List<Chunk> chunks = new ArrayList<>(chunks().subList(0, savedAtSecond));
        if (this == CHUNK_AWAITED) {
            chunks.remove(savedAtSecond - 2);
        }
        chunks.forEach(chunk -> monitor.accept(chunk, listener));
        long nowMicros = START_MICROS + savedAtSecond * 1_000_000L;
        if (this == PAUSED) {
            monitor.alarms().pause(null, 120, "nurse", nowMicros, listener::onAlarm);
        } else if (this == STANDBY) {
            monitor.alarms().standby(nowMicros, listener::onAlarm);
        }
        return monitor;
    }

    /** A snapshot, and the ids of the alarms that were open in it, by their conditions' names. */
    record Fixture(byte[] snapshot, Map<String, String> openAlarms) {}

    Fixture saveNow() {
        Map<String, String> open = new TreeMap<>();
        StayMonitor monitor = played(new StayListener() {
            @Override
            public void onAlarm(AlarmEvent event) {
                open.compute(
                        event.condition().name(),
                        (name, id) -> event.kind() == AlarmEvent.Kind.CLEARED ? null : event.alarmId());
            }
        });
        return new Fixture(StateCodec.save(1, monitor::transfer), open);
    }

    static Map<SavedStay, Fixture> read(Path file) {
        Map<SavedStay, Fixture> fixtures = new EnumMap<>(SavedStay.class);
        try (DataInputStream in = new DataInputStream(new GZIPInputStream(Files.newInputStream(file)))) {
            for (int left = in.readInt(); left > 0; left--) {
                Map<String, String> open = new TreeMap<>();
                fixtures.put(valueOf(in.readUTF()), new Fixture(in.readNBytes(in.readInt()), open));
                for (int alarms = in.readInt(); alarms > 0; alarms--) {
                    open.put(in.readUTF(), in.readUTF());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return fixtures;
    }

    public static void main(String[] arguments) throws IOException {
        try (DataOutputStream out =
                new DataOutputStream(new GZIPOutputStream(Files.newOutputStream(Path.of(arguments[0]))))) {
            out.writeInt(values().length);
            for (SavedStay stay : values()) {
                Fixture fixture = stay.saveNow();
                out.writeUTF(stay.name());
                out.writeInt(fixture.snapshot.length);
                out.write(fixture.snapshot);
                out.writeInt(fixture.openAlarms.size());
                for (Map.Entry<String, String> alarm : fixture.openAlarms.entrySet()) {
                    out.writeUTF(alarm.getKey());
                    out.writeUTF(alarm.getValue());
                }
            }
        }
    }
}
