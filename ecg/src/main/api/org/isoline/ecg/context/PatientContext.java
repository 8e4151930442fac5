package org.isoline.ecg.context;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.isoline.ecg.safety.alarms.TroponinRule;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * What the health record says of a patient. Any part may be missing.
 *
 * @param painOnsetMicros on the same clock as the troponin results
 * @param riskFactors by name: restingSystolicMmHg, cholesterolMgPerDl, fastingGlucoseHigh and exerciseAngina (0 or 1)
 */
public record PatientContext(
        @Nullable Integer ageYears,
        Sex sex,
        ChestPain chestPain,
        @Nullable Long painOnsetMicros,
        Map<String, Double> riskFactors,
        List<Troponin> troponins) {
    public static final PatientContext UNKNOWN = of(null, Sex.UNKNOWN);

    /** Sex, as the ST criteria need it. */
    public enum Sex {
        UNKNOWN,
        FEMALE,
        MALE
    }

    /** Chest pain in Diamond and Forrester's classes. */
    public enum ChestPain {
        UNKNOWN,
        NONE,
        NON_ANGINAL,
        ATYPICAL,
        TYPICAL;

        /** From "typical", "atypical", "non-anginal" or "none"; anything else is unknown. */
        public static ChestPain labelled(@Nullable String label) {
            for (ChestPain pain : values()) {
                if (pain.name().replace('_', '-').equalsIgnoreCase(label)) {
                    return pain;
                }
            }
            return UNKNOWN;
        }
    }

    /**
     * One high-sensitivity troponin result.
     *
     * @param assay {@code roche-hs-ctnt}, {@code abbott-hs-ctni}, or anything else for one whose limits are not known
     * @param below true when it was reported as below that concentration
     */
    public record Troponin(long drawnAtMicros, String assay, double nanogramsPerLitre, boolean below) {}

    public PatientContext {
        riskFactors = Map.copyOf(riskFactors);
        troponins = troponins.stream()
                .sorted(Comparator.comparingLong(Troponin::drawnAtMicros))
                .toList();
    }

    public static PatientContext of(@Nullable Integer ageYears, Sex sex) {
        return new PatientContext(ageYears, sex, ChestPain.UNKNOWN, null, Map.of(), List.of());
    }

    /** Why an ST or T alarm of this patient deserves a priority one step higher, if it does. Nothing lowers one. */
    public Optional<String> reasonToRaisePriority() {
        if (TroponinRule.apply(this).triage() == TroponinRule.Triage.RULE_IN) {
            return Optional.of("troponin meets the rule-in limit");
        }
        return chestPain == ChestPain.TYPICAL ? Optional.of("typical chest pain") : Optional.empty();
    }

    /** Saves this context and returns an equal one, or returns the stored one. */
    public PatientContext transfer(StateCodec codec) {
        int age = codec.transfer(ageYears == null ? Integer.MIN_VALUE : ageYears);
        long onset = codec.transfer(painOnsetMicros == null ? Long.MIN_VALUE : painOnsetMicros);
        Map<String, Double> factors = new TreeMap<>();
        codec.transferList(new ArrayList<>(new TreeMap<>(riskFactors).keySet()), () -> "", name -> {
            String stored = codec.transfer(name);
            factors.put(stored, codec.transfer(riskFactors.getOrDefault(name, 0.0)));
            return stored;
        });
        List<Troponin> results = codec.transferList(
                troponins,
                () -> new Troponin(0, "", 0, false),
                result -> new Troponin(
                        codec.transfer(result.drawnAtMicros()),
                        codec.transfer(result.assay()),
                        codec.transfer(result.nanogramsPerLitre()),
                        codec.transfer(result.below())));
        return new PatientContext(
                age == Integer.MIN_VALUE ? null : age,
                codec.transfer(sex),
                codec.transfer(chestPain),
                onset == Long.MIN_VALUE ? null : onset,
                factors,
                results);
    }
}
