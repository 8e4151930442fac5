package org.isoline.ecg.snapshot.format1;

import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.snapshot.Fields;

/** The stages from the filter to the episodes. */
final class Format1Signal {
    private Format1Signal() {}

    /** Then has {@code rest} read what follows, and add to the ST stage's fields. */
    static void read(Format1Input in, String qrsMethod, Fields out, Consumer<Fields> rest) {
        in.flags(out, "learningHeld");
        out.group("rules", rules -> rules(in, rules));
        in.flag();
        if (!in.flag()) {
            out.group("st", rest);
            return;
        }
        Format1Layout layout = Format1Layout.read(in);
        layout.write(out, "stream", in.int64());
        out.group("beats", beats -> Format1Beats.read(in, qrsMethod, layout.channels(), beats));
        out.group("rhythm", rhythm -> rhythm.group("classifier", classifier -> in.flags(classifier, "everBeat")));
        skipFilter(in, layout);
        Format1Beats.skipWorking(in, qrsMethod, layout);
        skipRhythm(in, layout);
        in.flags(out, "relearnAsked");
        out.group("measure", measure -> measure(in, layout, measure));
        out.group("st", st -> {
            out.group("episodes", episodes -> leads(in, st, episodes));
            rest.accept(st);
        });
    }

    private static void rules(Format1Input in, Fields out) {
        in.doubles(out, "asystoleSeconds");
        in.ints(out, "ventricularBeats");
        in.doubles(out, "ventricularRate", "fibrillationSeconds");
        for (String name : List.of("elevation", "depression", "tWave")) {
            out.group(name, rule -> {
                in.doubles(rule, "thresholdMicrovolts", "boundMicrovolts");
                in.longs(rule, "holdMillis");
            });
        }
    }

    private static void skipFilter(Format1Input in, Format1Layout layout) {
        int leads = layout.leads().size();
        in.int64();
        int waitingSamples = in.int32();
        in.flag();
        in.skip(leads * layout.filterTailSamples() * Float.BYTES);
        in.skip(leads * (waitingSamples * Short.BYTES + Integer.BYTES + Float.BYTES));
        in.skip(layout.mainsCancellers() * (leads * 4 * Float.BYTES + 2 * Double.BYTES + Integer.BYTES));
        in.skip(2 * Long.BYTES);
        for (int lead = 0; lead < layout.allLeads(); lead++) {
            in.sized();
        }
        // The log of faults and pacing spikes.
        in.skip(64 * 5 * Short.BYTES + 32 * Long.BYTES + Integer.BYTES + 2 * Long.BYTES);
    }

    private static void skipRhythm(Format1Input in, Format1Layout layout) {
        int ventricularRun = 4 * Integer.BYTES + 4 * Long.BYTES + 2;
        int heartRate = 13 * Integer.BYTES + Long.BYTES + 1;
        in.skip(ventricularRun + heartRate + 7 * Long.BYTES + Integer.BYTES + 1);
        for (int rhythm = 0; rhythm < 2; rhythm++) {
            in.text();
            in.int64();
        }
        in.skip(1 + Long.BYTES);
        for (int lead = 0; lead < layout.leads().size(); lead++) {
            in.text();
            in.int64();
        }
    }

    private static void measure(Format1Input in, Format1Layout layout, Fields out) {
        in.longs(out, "stepEndMicros", "signalEndMicros");
        in.flags(out, "averaged", "ventricular");
        in.floats(out, "heartRate");
        out.group("average", average -> {
            in.ints(average, "shapeEpoch");
            in.texts(average, "origin");
            in.flags(average, "reshaped");
            in.floats(average, "usualRrMillis");
            int leads = layout.allLeads();
            int spline = 2 * (Long.BYTES + Integer.BYTES + leads * Float.BYTES);
            int sumsOfLead = layout.beatSamples() * (Float.BYTES + Short.BYTES) + Integer.BYTES + 4 * Double.BYTES;
            in.skip(Float.BYTES + Integer.BYTES + spline + 2 * Integer.BYTES + leads * sumsOfLead);
            average.group("boundaries", boundaries -> {
                in.ints(boundaries, "averages", "farAverages");
                in.floats(boundaries, "isoelectricMillis", "qrsOnsetMillis", "jMillis", "tPeakMillis", "tEndMillis");
            });
        });
    }

    private static void leads(Format1Input in, Fields st, Fields episodes) {
        List<String> names = episodes.strings("leads", st.strings("leads", in.textList()));
        st.group(
                "references",
                references -> episodes.group("trackers", trackers -> {
                    for (String name : names) {
                        references.group(name, reference -> reference(in, reference));
                        trackers.group(name, lead -> {
                            lead.group("st", tracker -> tracker(in, tracker));
                            lead.group("t", tracker -> tracker(in, tracker));
                        });
                    }
                }));
        in.flags(st, "referenceReported");
        st.group("points", points -> {
            in.ints(points, "averages");
            in.floats(points, "zeroMillis", "onsetMillis", "jMillis", "qtcMillis");
        });
        episodes.group("mergedSt", merged -> merged(in, merged));
        episodes.group("mergedT", merged -> merged(in, merged));
    }

    private static void reference(Format1Input in, Fields out) {
        List.of("st", "t", "heartRate").forEach(name -> level(in, out, name));
        List.of("recentSt", "recentT", "recentTop", "recentBottom").forEach(name -> window(in, out, name));
        out.group("secondary", secondary -> {
            level(in, secondary, "usualArea");
            window(in, secondary, "recentArea");
            in.floats(secondary, "excess", "ownRise");
        });
        in.longs(out, "lastMicros");
        in.flags(out, "current", "reshaped");
        in.floats(out, "stepped");
    }

    private static void level(Format1Input in, Fields out, String name) {
        out.group(name, level -> in.floats(level, "averages", "learnt", "drifted"));
    }

    private static void window(Format1Input in, Fields out, String name) {
        out.group(name, window -> {
            window.transfer("values", in.floatArray(7));
            in.ints(window, "count");
        });
    }

    private static void tracker(Format1Input in, Fields out) {
        in.flags(out, "trusted");
        in.floats(out, "deviation");
        in.flags(out, "excursion", "onsetSeen", "open");
        in.longs(
                out,
                "lastMicros",
                "startMicros",
                "peakMicros",
                "endMicros",
                "heldMicros",
                "quietMicros",
                "lingerMicros");
        in.floats(out, "peak");
        in.texts(out, "cause");
        out.group("evidence", evidence -> in.floats(evidence, "weights", "rateRise", "slope"));
    }

    private static void merged(Format1Input in, Fields out) {
        in.ints(out, "openLeads");
        in.flags(out, "begun", "reported");
        in.longs(out, "startMicros", "peakMicros", "endMicros", "previousEndMicros");
        in.floats(out, "peak");
        in.texts(out, "cause");
    }
}
