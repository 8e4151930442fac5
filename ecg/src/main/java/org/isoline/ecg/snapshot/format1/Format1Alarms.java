package org.isoline.ecg.snapshot.format1;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.isoline.ecg.snapshot.Fields;

/** Reads a stay's alarms, pauses, standby and limits as format 1 stored them. */
final class Format1Alarms {
    /** Format 1 kept the reason why ST was not measured in its bedside words. */
    private static final Map<String, String> SUSPENSIONS = Map.of(
            "learning the reference", "LEARNING",
            "no beats to measure", "NO_BEATS",
            "the signal is too noisy", "NOISE",
            "ventricular rhythm", "VENTRICULAR");

    private static final Set<String> UNWATCHED =
            Set.of("NO_DATA", "LEAD_OFF", "POOR_SIGNAL", "TWO_DEVICES", "ANALYSIS_FAILED");

    private Format1Alarms() {}

    static void read(Format1Input in, Fields out) {
        out.group("pause", pause -> {
            in.texts(pause, "by");
            in.longs(pause, "untilMicros");
            in.texts(pause, "ceiling");
        });
        in.list(out, "alarms", alarm -> alarm(in, alarm));
        Map<String, Double> raisedSoFar = new TreeMap<>();
        for (int left = in.count(); left > 0; left--) {
            raisedSoFar.put(in.text(), (double) in.int32());
        }
        out.numbers("raisedSoFar", raisedSoFar);
        int distortedSeconds = in.int32();
        out.group("signalLoss", loss -> in.ints(loss, "blindSeconds", "seeingSeconds"));
        String suspension = SUSPENSIONS.getOrDefault(in.text(), "");
        long stAlarmUntilMicros = in.int64();
        out.group("conditions", conditions -> {
            conditions.group("HEART_RATE_HIGH", rate -> rate.transfer("distortedSeconds", distortedSeconds));
            conditions.group("HEART_RATE_LOW", rate -> rate.transfer("distortedSeconds", distortedSeconds));
            conditions.group("T_WAVE_CHANGE", wave -> wave.transfer("stAlarmUntilMicros", stAlarmUntilMicros));
        });
        out.group("st", st -> stStatus(in, st, suspension));
        out.numbers("limits", in.numberMap());
        in.flags(out, "late");
        in.floats(out, "heartRate");
        in.texts(out, "signalQuality");
        in.flags(out, "standby", "patientLeft");
    }

    private static void alarm(Format1Input in, Fields out) {
        String condition = out.transfer("condition", in.text());
        in.texts(out, "state", "id");
        in.ints(out, "sequence");
        boolean low = out.transfer("priority", in.text()).equals("LOW");
        out.group("evidence", evidence -> {
            String text = evidence.transfer("text", in.text());
            String rhythm = evidence.transfer("rhythm", rhythmOf(text));
            boolean arrest = rhythm.equals("ASYSTOLE") || rhythm.equals("VENTRICULAR_FIBRILLATION");
            out.transfer("stake", arrest ? "ARREST" : !low && UNWATCHED.contains(condition) ? "UNWATCHED" : "ORDINARY");
            in.texts(evidence, "rule");
            evidence.strings("leads", in.textList());
            evidence.strings("reciprocalLeads", in.textList());
            in.floats(evidence, "microvolts");
            in.texts(evidence, "territory");
            evidence.strings("notes", in.textList());
        });
        in.flags(out, "late", "mustBeSeen");
        in.texts(out, "actedBy");
        in.longs(
                out,
                "pausedUntilMicros",
                "firstSeenMicros",
                "onsetMicros",
                "latestOnsetMicros",
                "seenMicros",
                "absentSinceMicros");
        in.flags(out, "ended");
        in.doubles(out, "size", "toldSize");
        out.strings("toldLeads", in.textList());
    }

    private static String rhythmOf(String text) {
        return switch (text) {
            case "asystole" -> "ASYSTOLE";
            case "ventricular tachycardia" -> "VENTRICULAR_TACHYCARDIA";
            case "ventricular fibrillation" -> "VENTRICULAR_FIBRILLATION";
            default -> "";
        };
    }

    private static void stStatus(Format1Input in, Fields out, String suspension) {
        out.transfer("suspended", !suspension.isEmpty());
        out.transfer("suspension", suspension);
        in.longs(out, "atMicros");
        in.list(out, "leads", lead -> {
            in.texts(lead, "name");
            lead.group("st", deviation -> deviation(in, deviation));
            lead.group("t", deviation -> deviation(in, deviation));
        });
        in.flags(out, "depressionWasReciprocal");
    }

    private static void deviation(Format1Input in, Fields out) {
        in.floats(out, "microvolts");
        in.flags(out, "trusted", "inEpisode");
        in.longs(out, "sinceMicros");
        in.floats(out, "peakMicrovolts");
        in.texts(out, "cause");
    }
}
