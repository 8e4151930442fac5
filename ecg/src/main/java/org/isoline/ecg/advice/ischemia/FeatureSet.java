package org.isoline.ecg.advice.ischemia;

import java.util.Arrays;
import java.util.Optional;
import org.isoline.ecg.learned.Vectors;

/** What the beat classifiers measure on one lead of one beat. */
public enum FeatureSet {
    /** The ST level and the T amplitude, less the reference's. */
    LEVEL_CHANGES(2),
    /** Tseng 2016, from the isoelectric line alone. See {@link TsengFeatures}. */
    TSENG(7),
    /** Alqudah 2021: the ST-T wave's duration and its peak-to-peak size. See {@link CumulativeArea}. */
    ALQUDAH(2),
    /** The ST-T complex less the reference's, which a model projects on its Karhunen-Loève basis. */
    SHAPE_CHANGE(StTShape.POINTS),
    /** García 2000: the root mean square of that difference, over the ST segment and over the whole complex. */
    RMS_DIFFERENCE(2),
    /** The logarithm of that difference's energy in each of four wavelet scales, and in what is left. */
    WAVELET_ENERGIES(Daubechies.LEVELS + 1),
    /** Tseng's features, less the reference's. */
    TSENG_CHANGE(7),
    /** Alqudah's features, less the reference's. */
    ALQUDAH_CHANGE(2);

    /** The ST segment's share of the ST-T complex. */
    private static final int ST_POINTS = StTShape.POINTS * 3 / 8;

    private final int width;

    FeatureSet(int width) {
        this.width = width;
    }

    public int width() {
        return width;
    }

    /** The published features that the reference must keep for this set, if any. */
    Optional<FeatureSet> keptInReference() {
        return switch (this) {
            case TSENG_CHANGE -> Optional.of(TSENG);
            case ALQUDAH_CHANGE -> Optional.of(ALQUDAH);
            default -> Optional.empty();
        };
    }

    public double[] of(LeadBeat beat) {
        return switch (this) {
            case LEVEL_CHANGES -> new double[] {beat.stChange(), beat.tChange()};
            case TSENG -> TsengFeatures.of(beat);
            case ALQUDAH -> CumulativeArea.features(beat);
            case TSENG_CHANGE -> beat.reference().changeOf(TSENG, TsengFeatures.of(beat));
            case ALQUDAH_CHANGE -> beat.reference().changeOf(ALQUDAH, CumulativeArea.features(beat));
            case SHAPE_CHANGE -> beat.change();
            case RMS_DIFFERENCE -> rmsDifferences(beat.change());
            case WAVELET_ENERGIES ->
                Arrays.stream(Daubechies.energies(beat.change()))
                        .map(Math::log1p)
                        .toArray();
        };
    }

    private static double[] rmsDifferences(double[] change) {
        return new double[] {
            Vectors.norm(Arrays.copyOf(change, ST_POINTS)) / Math.sqrt(ST_POINTS),
            Vectors.norm(change) / Math.sqrt(change.length)
        };
    }
}
