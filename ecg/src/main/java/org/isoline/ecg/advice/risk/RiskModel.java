package org.isoline.ecg.advice.risk;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;

/** The probability of a narrowed coronary artery, from the health record alone. Any of its inputs may be missing. */
public record RiskModel(Classifier classifier, String version) {
    public static final String NAME = "coronary-risk";
    public static final int FEATURES = 6;

    /** A value outside its range is a mistake or another unit, and counts as missing. */
    private record Factor(String name, double least, double most) {}

    private static final Factor AGE = new Factor("ageYears", 18, 120);
    private static final List<Factor> FACTORS = List.of(
            new Factor("restingSystolicMmHg", 50, 300),
            new Factor("cholesterolMgPerDl", 50, 700),
            new Factor("fastingGlucoseHigh", 0, 1),
            new Factor("exerciseAngina", 0, 1));

    public static RiskModel read(ModelFile file) {
        return new RiskModel(Classifier.read(file, FEATURES), file.version());
    }

    /** Age, sex and the risk factors; NaN for each that is missing. */
    public static double[] features(PatientContext patient) {
        Integer age = patient.ageYears();
        double male = switch (patient.sex()) {
            case MALE -> 1;
            case FEMALE -> 0;
            case UNKNOWN -> Double.NaN;
        };
        return DoubleStream.concat(
                        DoubleStream.of(plausible(AGE, age == null ? Double.NaN : age), male),
                        FACTORS.stream()
                                .mapToDouble(factor -> plausible(
                                        factor, patient.riskFactors().getOrDefault(factor.name(), Double.NaN))))
                .toArray();
    }

    /** Empty when nothing at all is known. */
    OptionalDouble probability(PatientContext patient) {
        double[] features = features(patient);
        return Arrays.stream(features).allMatch(Double::isNaN)
                ? OptionalDouble.empty()
                : OptionalDouble.of(classifier.score(features));
    }

    private static double plausible(Factor factor, double value) {
        return value >= factor.least() && value <= factor.most() ? value : Double.NaN;
    }
}
