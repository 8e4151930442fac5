package org.isoline.ecg.safety.alarms;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.Troponin;

/**
 * The European Society of Cardiology's 0/1 h algorithm for high-sensitivity troponin. The assays' limits and the 3 h
 * since the pain are the algorithm's; the bounds on a pair and on a work-up are design choices.
 */
public final class TroponinRule {
    /** The algorithm's three arms, and its absence. */
    public enum Triage {
        NOT_MEASURED,
        RULE_OUT,
        OBSERVE,
        RULE_IN
    }

    public record Verdict(Triage triage, String reason) {}

    /** An assay's limits, in ng/L. */
    private record Limits(double veryLow, double low, double noChange, double high, double change) {}

    private static final Map<String, Limits> ASSAYS = Map.of(
            "roche-hs-ctnt", new Limits(5, 12, 3, 52, 5),
            "abbott-hs-ctni", new Limits(4, 5, 2, 64, 6));

    /** One very low result rules out only once troponin has had this long to rise. */
    private static final long TIME_TO_RISE_MICROS = micros(Duration.ofHours(3));
    /** A flat pair that is closer than this says nothing. */
    private static final long SHORTEST_PAIR_MICROS = micros(Duration.ofMinutes(50));
    /** The limits of change are for an hour; over a much longer time, ordinary variation passes them. */
    private static final long LONGEST_PAIR_MICROS = micros(Duration.ofHours(3));
    /** Results this much older than the newest belong to an earlier work-up. */
    private static final long WORK_UP_MICROS = micros(Duration.ofHours(24));

    private TroponinRule() {}

    /** The assays whose limits are known. */
    public static Set<String> assays() {
        return ASSAYS.keySet();
    }

    public static Verdict apply(PatientContext context) {
        List<Troponin> results = workUp(context.troponins());
        if (results.isEmpty()) {
            return new Verdict(Triage.NOT_MEASURED, "no troponin result");
        }
        for (int i = 0; i < results.size(); i++) {
            Troponin result = results.get(i);
            Limits limits = ASSAYS.get(result.assay());
            if (limits == null) {
                continue;
            }
            if (least(result) >= limits.high()) {
                return verdict(Triage.RULE_IN, "troponin %.0f ng/L is at least %.0f", least(result), limits.high());
            }
            for (Troponin earlier : results.subList(0, i)) {
                double change = Math.max(least(result) - most(earlier), least(earlier) - most(result));
                if (paired(earlier, result) && change >= limits.change()) {
                    return verdict(
                            Triage.RULE_IN, "troponin changed by %.0f ng/L, at least %.0f", change, limits.change());
                }
            }
        }
        return ruleOut(context, results);
    }

    private static Verdict ruleOut(PatientContext context, List<Troponin> results) {
        Troponin last = results.get(results.size() - 1);
        Limits limits = ASSAYS.get(last.assay());
        if (limits == null) {
            return new Verdict(Triage.OBSERVE, "the troponin assay is not known, so no limits apply");
        }
        if (results.subList(0, results.size() - 1).stream()
                .anyMatch(earlier -> earlier.assay().equals(last.assay()) && least(earlier) >= limits.low())) {
            return verdict(
                    Triage.OBSERVE, "an earlier troponin was %.0f ng/L or more, and none rules in", limits.low());
        }
        Long onset = context.painOnsetMicros();
        if (onset != null && last.drawnAtMicros() - onset > TIME_TO_RISE_MICROS && under(last, limits.veryLow())) {
            return verdict(Triage.RULE_OUT, "troponin is under %.0f ng/L over 3 h after the pain", limits.veryLow());
        }
        for (Troponin earlier : results) {
            boolean anHourApart = last.drawnAtMicros() - earlier.drawnAtMicros() >= SHORTEST_PAIR_MICROS;
            boolean afterThePain = onset == null || earlier.drawnAtMicros() >= onset;
            boolean flat = Math.abs(most(last) - most(earlier)) < limits.noChange();
            if (paired(earlier, last) && anHourApart && afterThePain && flat && under(earlier, limits.low())) {
                return verdict(Triage.RULE_OUT, "troponin is under %.0f ng/L and has not changed", limits.low());
            }
        }
        return new Verdict(Triage.OBSERVE, "troponin neither rules in nor rules out");
    }

    private static List<Troponin> workUp(List<Troponin> all) {
        if (all.isEmpty()) {
            return all;
        }
        long newest = all.get(all.size() - 1).drawnAtMicros();
        return all.stream()
                .filter(result -> newest - result.drawnAtMicros() <= WORK_UP_MICROS)
                .filter(result -> Double.isFinite(most(result)) && most(result) >= 0)
                .toList();
    }

    private static boolean paired(Troponin earlier, Troponin later) {
        return earlier.assay().equals(later.assay())
                && later.drawnAtMicros() - earlier.drawnAtMicros() <= LONGEST_PAIR_MICROS;
    }

    private static boolean under(Troponin result, double limit) {
        return result.below() ? most(result) <= limit : most(result) < limit;
    }

    private static double least(Troponin result) {
        return result.below() ? 0 : result.nanogramsPerLitre();
    }

    private static double most(Troponin result) {
        return result.nanogramsPerLitre();
    }

    private static Verdict verdict(Triage triage, String pattern, double... nanogramsPerLitre) {
        Object[] figures = Arrays.stream(nanogramsPerLitre).boxed().toArray();
        return new Verdict(triage, String.format(Locale.ROOT, pattern, figures));
    }

    private static long micros(Duration duration) {
        return duration.toMillis() * 1000;
    }
}
