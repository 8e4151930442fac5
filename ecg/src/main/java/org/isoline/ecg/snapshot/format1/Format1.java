package org.isoline.ecg.snapshot.format1;

import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.state.StateCodec;

/**
 * Reads the positional snapshots of release 0.1.0, and gives what they knew of the patient its names. Their working
 * state is passed over, and made again from the samples.
 *
 * <p>This package is frozen: it describes bytes that hospitals have stored, so it uses no live class and no live
 * constant.
 */
public final class Format1 {
    private Format1() {}

    /** What a {@code StayMonitor} wrote. Analysis that cannot be read is left out, and the alarms are kept. */
    public static void stayMonitor(StateCodec codec, Fields out) {
        Format1Input in = new Format1Input(codec);
        out.group("order", order -> order(in, order));
        out.group("deviceClock", clock -> in.longs(clock, "errorMicros", "delayMicros", "steadySinceMicros"));
        out.group("secondDevice", device -> in.longs(device, "sinceMicros", "dueMicros"));
        out.group("alarms", alarms -> Format1Alarms.read(in, alarms));
        out.numbers("wardLimits", in.numberMap());
        out.numbers("patientLimits", in.numberMap());
        in.longs(out, "heardMicros");
        in.flags(out, "silenceReported");
        byte[] analysis = in.sized();
        try {
            out.group(
                    "analysis",
                    fields -> StateCodec.restore(
                            Integer.MAX_VALUE, analysis, inner -> analysis(new Format1Input(inner), fields)));
        } catch (RuntimeException unreadable) {
            out.transfer("analysisLost", true);
        }
    }

    /** What a processor wrote first of a stay. */
    public static void bed(StateCodec codec, Fields out) {
        Format1Input in = new Format1Input(codec);
        out.group("place", place -> in.texts(place, "bed", "ward"));
        in.flags(out, "occupiesBed");
    }

    /** What it wrote next, before the monitor. */
    public static void stay(StateCodec codec, Fields out) {
        Format1Input in = new Format1Input(codec);
        in.longs(out, "placedMicros", "arrivedMicros");
        out.group("vitals", vitals -> {
            in.floats(vitals, "heartRate");
            vitals.strings("leadsOff", in.textList());
            vitals.strings("leadsPoor", in.textList());
        });
        out.strings("commandIds", in.textList());
    }

    public static void stayAlarms(StateCodec codec, Fields out) {
        Format1Alarms.read(new Format1Input(codec), out);
    }

    /** What a {@code BedMonitor} wrote, which does not name its QRS method. */
    public static void bedMonitor(StateCodec codec, String qrsMethod, Fields out) {
        Format1Input in = new Format1Input(codec);
        Format1Signal.read(in, qrsMethod, out, st -> {});
    }

    private static void analysis(Format1Input in, Fields out) {
        Format1Signal.read(in, in.text(), out, st -> Format1Advice.read(in, out, st));
    }

    private static void order(Format1Input in, Fields out) {
        int leads = stream(in, out);
        in.longs(out, "nextSample", "lastSample", "dueMicros");
        in.flags(out, "ended");
        in.list(out, "gaps", gap -> in.longs(gap, "from", "to"));
        in.list(out, "superseded", old -> {
            stream(in, old);
            in.longs(old, "nextSample");
        });
        in.list(out, "held", held -> {
            in.longs(held, "firstSample");
            held.bytes("counts", in.bigEndianShorts(in.count() * leads));
            in.longs(held, "sinceMicros");
        });
    }

    /** Returns how many leads it has. */
    private static int stream(Format1Input in, Fields out) {
        String id = in.text();
        long startMicros = in.int64();
        Format1Layout layout = Format1Layout.read(in);
        layout.write(out, id, startMicros);
        return layout.leads().size();
    }
}
