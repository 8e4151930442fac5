package org.isoline.ecg.advice.ischemia;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.jspecify.annotations.Nullable;

/** The reference of each lead. Its levels are those of the ST trend, so the two never disagree about what is usual. */
public final class ReferenceBeats {
    /** The shape follows slow drift, with a time constant of ten minutes, while the lead is this close to its usual. */
    private static final float DRIFT_SHARE = 1f / 60;

    private static final float QUIET_ST_MICROVOLTS = 50;
    private static final float QUIET_T_MICROVOLTS = 100;

    private final Map<String, ReferenceBeat> leads = new HashMap<>();

    private final Set<FeatureSet> kept = EnumSet.noneOf(FeatureSet.class);

    /** Keeps what these sets of features need, as Tseng's and Alqudah's cost too much to measure unasked. */
    public ReferenceBeats(FeatureSet... used) {
        Arrays.stream(used).forEach(set -> set.keptInReference().ifPresent(kept::add));
    }

    /** Null until the lead has been learnt. */
    public @Nullable ReferenceBeat of(String lead) {
        return leads.get(lead);
    }

    public void forget() {
        leads.clear();
    }

    /** Takes a trend point together with the average that it was measured on. */
    public void accept(TrendPoint point, AveragedBeat average) {
        List<String> names = average.complex().leads();
        leads.keySet().retainAll(names);
        for (TrendPoint.Lead lead : point.leads()) {
            int index = names.indexOf(lead.name());
            if (index < 0 || Float.isNaN(lead.stChange())) {
                continue;
            }
            boolean known = leads.containsKey(lead.name());
            ReferenceBeat reference = leads.computeIfAbsent(lead.name(), name -> new ReferenceBeat());
            reference.setLevels(lead.st() - lead.stChange(), lead.t() - lead.tChange());
            reference.keepOnly(kept);
            if (!known
                    || (Math.abs(lead.stChange()) < QUIET_ST_MICROVOLTS
                            && !(Math.abs(lead.tChange()) >= QUIET_T_MICROVOLTS))) {
                float[] shape = StTShape.of(average.complex(), average.boundaries(), index);
                reference.approach(shape, known ? DRIFT_SHARE : 1);
                for (FeatureSet set : kept) {
                    Beat beat = new Beat(
                            average.atMicros(), BeatType.N, false, true, average.rrMillis(), average.boundaries());
                    reference.approach(
                            set, set.of(new LeadBeat(beat, average.complex(), index, reference)), DRIFT_SHARE);
                }
            }
        }
    }

    public void transfer(Fields fields) {
        List<String> names =
                fields.strings("names", leads.keySet().stream().sorted().toList());
        fields.group(
                "leads",
                group -> names.forEach(name ->
                        group.group(name, leads.computeIfAbsent(name, absent -> new ReferenceBeat())::transfer)));
    }
}
