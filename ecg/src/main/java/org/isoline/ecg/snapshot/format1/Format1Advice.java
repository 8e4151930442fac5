package org.isoline.ecg.snapshot.format1;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.isoline.ecg.snapshot.Fields;

/** The health record, the STEMI criteria and the advice, which format 1 kept together. */
final class Format1Advice {
    private static final int NERVE_BANDS = 6;

    private Format1Advice() {}

    static void read(Format1Input in, Fields out, Fields st) {
        out.group("patient", patient -> patient(in, patient));
        out.group("advice", advice -> {
            advice.strings("otherSigns", in.textList());
            in.flags(advice, "ischemicEpisode", "openST", "openT");
            st.group("stemi", stemi -> stemi(in, stemi));
            advice.group("beatLabels", labels -> beatLabels(in, labels));
            advice.group("readings", readings -> reading(in, readings));
            advice.group(
                    "aihad",
                    aihad -> aihad.group(
                            "anomalies", anomalies -> in.list(anomalies, "quiet", segment -> segment(in, segment))));
            if (in.flag()) {
                skipNerveActivity(in);
            }
            advice.group("assessment", assessment -> {
                in.texts(assessment, "syndrome", "triage");
                in.doubles(assessment, "risk");
            });
            for (String name : List.of("twelveLeadSchedule", "networkSchedule", "mixtureSchedule")) {
                advice.group(name, schedule -> in.longs(schedule, "doneMicros"));
            }
        });
    }

    private static void patient(Format1Input in, Fields out) {
        in.ints(out, "ageYears");
        in.longs(out, "painOnsetMicros");
        out.numbers("riskFactors", in.numberMap());
        in.list(out, "troponins", result -> {
            in.longs(result, "drawnAtMicros");
            in.texts(result, "assay");
            in.doubles(result, "nanogramsPerLitre");
            in.flags(result, "below");
        });
        in.texts(out, "sex", "chestPain");
    }

    private static void stemi(Format1Input in, Fields out) {
        if (in.flag()) {
            out.group("met", met -> {
                in.longs(met, "sinceMicros", "confirmedMicros");
                met.strings("leads", in.textList());
                met.strings("reciprocalLeads", in.textList());
                in.floats(met, "microvolts");
                in.texts(met, "territory", "artery", "rule");
                met.strings("notes", in.textList());
            });
        }
    }

    private static void beatLabels(Format1Input in, Fields out) {
        out.group(
                "references",
                references -> byLead(
                        in,
                        references,
                        (leads, name) -> leads.group(name, beat -> {
                            in.floats(beat, "stMicrovolts", "tMicrovolts");
                            beat.transfer("shape", in.floatArray(32));
                        })));
        out.group("windows", windows -> {
            windows.transfer("beats", in.intArray(6));
            windows.transfer("ischemic", in.intArray(6));
            in.longs(windows, "step");
            in.flags(windows, "open");
            in.longs(windows, "startMicros", "endMicros");
        });
    }

    private static void reading(Format1Input in, Fields out) {
        if (in.flag()) {
            out.group("latest", latest -> {
                in.doubles(latest, "infarction", "stTChange");
                in.texts(latest, "site");
            });
        }
    }

    private static void segment(Format1Input in, Fields out) {
        byLead(in, out, (leads, name) -> leads.transfer(name, in.doubleArray(7)));
        out.transfer("bandPowers", in.doubleArray(NERVE_BANDS));
        in.texts(out, "form");
    }

    private static void byLead(Format1Input in, Fields out, BiConsumer<Fields, String> lead) {
        List<String> names = new ArrayList<>();
        out.group("leads", leads -> {
            for (int left = in.count(); left > 0; left--) {
                names.add(in.text());
                lead.accept(leads, names.get(names.size() - 1));
            }
        });
        out.strings("names", names);
    }

    private static void skipNerveActivity(Format1Input in) {
        Format1Layout layout = Format1Layout.read(in);
        int leads = layout.leads().size();
        in.skip(3 * Long.BYTES + leads * (layout.bandPassBytes(500) + 3 * Integer.BYTES + 3 * Double.BYTES));
        for (int band = 0; band < NERVE_BANDS; band++) {
            in.skip(layout.bandPassBytes(250 + 50 * band));
        }
        in.skip((2 * leads + NERVE_BANDS) * Double.BYTES + Integer.BYTES);
        in.skip(in.count() * ((3 * leads + NERVE_BANDS) * Double.BYTES + Long.BYTES));
    }
}
