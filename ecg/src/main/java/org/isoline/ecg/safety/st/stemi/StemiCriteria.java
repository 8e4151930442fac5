package org.isoline.ecg.safety.st.stemi;

import static org.isoline.ecg.signal.StandardLead.AVR;
import static org.isoline.ecg.signal.StandardLead.V1;
import static org.isoline.ecg.signal.StandardLead.V2;
import static org.isoline.ecg.signal.StandardLead.V3;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.AveragedBeat.Origin;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.signal.StandardLead;

/**
 * The ECG criteria of the Fourth Universal Definition of Myocardial Infarction. They are absolute, so they also catch
 * the patient who arrives already elevated.
 */
public final class StemiCriteria {
    private static final float ELEVATION_MICROVOLTS = 100;
    private static final float V2_V3_WOMEN_MICROVOLTS = 150;
    private static final float V2_V3_MEN_MICROVOLTS = 200;
    private static final float V2_V3_YOUNG_MEN_MICROVOLTS = 250;
    private static final int YOUNG_UNDER_YEARS = 40;
    private static final float DEPRESSION_MICROVOLTS = 50;
    private static final float T_INVERSION_MICROVOLTS = 100;
    /** Smith's modification of Sgarbossa's rule: discordant elevation counts from a quarter of the S wave. */
    private static final float DISCORDANT_SHARE_OF_S = 0.25f;

    /** Four in five of PTB-XL's acute infarctions reach this share of the limits, and under half reach the whole. */
    private static final float NEAR_SHARE = 0.6f;

    private static final Set<StandardLead> RIGHT_CHEST = Set.of(V1, V2, V3);

    private StemiCriteria() {}

    /** The pattern, if this beat meets the criteria for ST elevation. */
    public static Optional<StemiPattern> judge(AveragedBeat beat, PatientContext patient) {
        return judge(beat, patient, 1);
    }

    /** Whether there are beats and leads that could meet the criteria. */
    public static boolean canJudge(AveragedBeat beat) {
        StandardLeads view = new StandardLeads(beat);
        return beat.origin() != Origin.VENTRICULAR
                && !Contiguity.pairs(lead -> view.of(lead).trusted()).isEmpty();
    }

    /**
     * The pattern, if this beat comes near enough to the criteria for the {@link AcuteInfarctionModel} to be asked:
     * elevation at a share of the limits, or the mirror image of a posterior injury.
     */
    static Optional<StemiPattern> nearlyMet(AveragedBeat beat, PatientContext patient) {
        return judge(beat, patient, NEAR_SHARE)
                .map(pattern -> pattern.underRule(pattern.rule() + ", nearly met"))
                .or(() -> posterior(beat));
    }

    /** Depression of the whole ST segment that is deepest in V1 to V3. Diffuse ischemia's is deepest in V5 or V6. */
    private static Optional<StemiPattern> posterior(AveragedBeat beat) {
        StandardLeads view = new StandardLeads(beat);
        Set<StandardLead> depressed = Contiguity.pairs(lead -> RIGHT_CHEST.contains(lead)
                && Math.max(view.j(lead), view.of(lead).j60()) <= -DEPRESSION_MICROVOLTS);
        boolean deepest = depressed.stream()
                .anyMatch(lead -> !(view.j(StandardLead.V5) < view.j(lead) || view.j(StandardLead.V6) < view.j(lead)));
        return deepest && beat.origin() == Origin.CONDUCTED
                ? pattern(view, depressed, "ST depression that is deepest in V1 to V3")
                : Optional.empty();
    }

    /** With every limit scaled by {@code share}. */
    static Optional<StemiPattern> judge(AveragedBeat beat, PatientContext patient, float share) {
        StandardLeads view = new StandardLeads(beat);
        if (beat.origin() == Origin.VENTRICULAR) {
            return Optional.empty();
        }
        Optional<String> cause = Mimics.secondaryRepolarisation(view);
        if (cause.isPresent()) {
            return pattern(
                    view, leads(lead -> sgarbossa(view, lead, share)), StemiPattern.SGARBOSSA + ", for " + cause.get());
        }
        return pattern(
                view, Contiguity.pairs(lead -> view.j(lead) >= share * limit(lead, patient)), "J-point criteria");
    }

    /** The Definition's other signs of ischemia, in words: depression and T inversion in contiguous leads. */
    public static List<String> otherSigns(AveragedBeat beat) {
        StandardLeads view = new StandardLeads(beat);
        List<String> signs = new ArrayList<>();
        if (beat.origin() != Origin.CONDUCTED
                || Mimics.secondaryRepolarisation(view).isPresent()) {
            return signs;
        }
        Set<StandardLead> depressed = Contiguity.pairs(
                lead -> view.j(lead) <= -DEPRESSION_MICROVOLTS && view.of(lead).st() <= view.j(lead));
        if (!depressed.isEmpty()) {
            signs.add("flat or down-sloping ST depression in " + String.join(", ", Contiguity.labels(depressed))
                    + (RIGHT_CHEST.containsAll(depressed) ? ", which suggests posterior infarction" : ""));
        }
        Set<StandardLead> inverted = Contiguity.pairs(lead ->
                view.of(lead).t() < -T_INVERSION_MICROVOLTS && view.of(lead).r() > view.depth(lead));
        if (!inverted.isEmpty()) {
            signs.add("T inversion in " + String.join(", ", Contiguity.labels(inverted)));
        }
        return signs;
    }

    static float limit(StandardLead lead, PatientContext patient) {
        if (lead != V2 && lead != V3) {
            return ELEVATION_MICROVOLTS;
        }
        Integer age = patient.ageYears();
        return switch (patient.sex()) {
            case FEMALE -> V2_V3_WOMEN_MICROVOLTS;
            case MALE -> age != null && age < YOUNG_UNDER_YEARS ? V2_V3_YOUNG_MEN_MICROVOLTS : V2_V3_MEN_MICROVOLTS;
            case UNKNOWN -> V2_V3_MEN_MICROVOLTS;
        };
    }

    private static boolean sgarbossa(StandardLeads view, StandardLead lead, float share) {
        LeadMeasurement measured = view.of(lead);
        float limit = share * ELEVATION_MICROVOLTS;
        // By its area, as a pacing spike can be taller than any wave.
        if (view.level(lead, 0, view.qrsMillis()) > 0) {
            return measured.j() >= limit;
        }
        return measured.j() >= Math.max(limit, share * DISCORDANT_SHARE_OF_S * view.depth(lead))
                || (RIGHT_CHEST.contains(lead) && measured.j() <= -limit);
    }

    private static Optional<StemiPattern> pattern(StandardLeads view, Set<StandardLead> met, String rule) {
        return met.stream()
                .max(Comparator.comparingDouble(lead -> Math.abs(view.j(lead))))
                .map(worst -> describe(view, met, worst, rule));
    }

    private static StemiPattern describe(StandardLeads view, Set<StandardLead> met, StandardLead worst, String rule) {
        Wall main = Arrays.stream(Wall.values())
                .filter(wall -> wall.faces(worst))
                .findFirst()
                .orElseThrow();
        Set<StandardLead> reciprocal =
                leads(lead -> main.opposes(lead) && !met.contains(lead) && view.j(lead) <= -DEPRESSION_MICROVOLTS);
        boolean mirrored = view.j(worst) < 0;
        List<String> walls = new ArrayList<>();
        for (Wall wall : Wall.values()) {
            long facing = met.stream().filter(wall::faces).count();
            if (!mirrored && (wall == main || facing >= 2)) {
                walls.add(wall == main ? 0 : walls.size(), wall.name().toLowerCase(Locale.ROOT));
            }
        }
        if (mirrored || reciprocal.stream().filter(RIGHT_CHEST::contains).count() >= 2) {
            walls.add("posterior");
        }
        return new StemiPattern(
                Contiguity.labels(met),
                Contiguity.labels(reciprocal),
                view.j(worst),
                String.join(" and ", walls),
                mirrored ? "circumflex or right coronary" : main.artery(view),
                rule,
                Mimics.signs(view));
    }

    /** aVR faces the cavity and no wall, so it is left out. */
    private static Set<StandardLead> leads(Predicate<StandardLead> test) {
        return Arrays.stream(StandardLead.values())
                .filter(lead -> lead != AVR && test.test(lead))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(StandardLead.class)));
    }
}
