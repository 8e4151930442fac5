package org.isoline.ecg.safety.st.stemi;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Trees;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.morphology.StandardBeat;

/**
 * Tells an acute infarction from the other causes of a shifted ST segment. It sets the priority of an alarm, so it is
 * on the safety path, and no other model has a part in it.
 *
 * <p>Two sets of boosted trees add their logits. One has learnt infarction of any age, of which there are thousands of
 * examples, and so knows the look-alikes. The other has learnt what is acute, and so holds back the old infarctions.
 */
public final class AcuteInfarctionModel {
    public static final String NAME = "acute-infarction";

    /**
     * Faster than this, flutter and P waves fall on the ST segment, and the model has few examples: in cross-validation
     * it was wrong seven times as often. So only a share of the score counts, which is set by inspection.
     */
    private static final float FAST_PER_MINUTE = 120;

    private static final double FAST_SHARE = 0.5;

    /** The leads that it has trees for. */
    public enum LeadSet {
        TWELVE,
        LIMB;

        /** Its part of the model file. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Empty when the beat lacks these leads. */
        public Optional<double[]> features(AveragedBeat beat) {
            return (this == TWELVE ? StandardBeat.twelveLeads(beat) : StandardBeat.limbLeads(beat))
                    .map(InjuryFeatures::of);
        }
    }

    /** One lead set's trees. */
    public record Forests(Trees infarction, Trees acute) {
        public static final String INFARCTION = "infarction";
        public static final String ACUTE = "acute";

        /** Chosen by cross-validation. More would page for fewer old infarctions, and miss more acute ones. */
        private static final double ACUTE_WEIGHT = 0.6;

        public static Forests read(ModelFile file) {
            return new Forests(
                    new Trees(file.part(INFARCTION), InjuryFeatures.COUNT),
                    new Trees(file.part(ACUTE), InjuryFeatures.COUNT));
        }

        public double logit(double[] features) {
            return infarction.logit(features) + ACUTE_WEIGHT * acute.logit(features);
        }
    }

    private record Part(Forests trees, double acuteFrom, double doubtfulFrom) {
        double score(double[] features) {
            return (trees.logit(features) - doubtfulFrom) / (acuteFrom - doubtfulFrom);
        }
    }

    private final Map<LeadSet, Part> parts = new EnumMap<>(LeadSet.class);

    public AcuteInfarctionModel(ModelFile file) {
        for (LeadSet leads : LeadSet.values()) {
            ModelFile part = file.part(leads.key());
            Part read = new Part(Forests.read(part), part.number("acute-from"), part.number("doubtful-from"));
            if (read.acuteFrom() <= read.doubtfulFrom()) {
                throw file.problem("\"" + leads.key() + ".acute-from\" must be above \"doubtful-from\"");
            }
            parts.put(leads, read);
        }
    }

    /** Whether the beat is one that it is asked about. */
    public static boolean concerns(AveragedBeat beat, PatientContext patient) {
        return StemiCriteria.nearlyMet(beat, patient).isPresent();
    }

    /**
     * From 1 the pattern is an acute infarction, and under 0 a look-alike. NaN when the model cannot see it: there are
     * neither twelve leads, nor six limb leads with the whole pattern in them.
     */
    float score(AveragedBeat beat, StemiPattern pattern) {
        boolean inLimbLeads = pattern.leads().stream().noneMatch(lead -> lead.startsWith("V"));
        double score = score(LeadSet.TWELVE, beat)
                .or(() -> inLimbLeads ? score(LeadSet.LIMB, beat) : Optional.empty())
                .orElse(Double.NaN);
        return (float) (score > 0 && beat.heartRate() > FAST_PER_MINUTE ? FAST_SHARE * score : score);
    }

    private Optional<Double> score(LeadSet leads, AveragedBeat beat) {
        return leads.features(beat).map(Objects.requireNonNull(parts.get(leads))::score);
    }
}
