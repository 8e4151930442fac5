package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.beat.TypedBeat;

/**
 * A typed beat with what the rhythm stages need besides. Every conducted beat is still {@code N}.
 *
 * @param clear whether it stood far enough above the noise to count towards a life-threatening alarm
 * @param familiar whether it has exactly the normal shape, which noise and fibrillation do not produce
 * @param evidence the log odds that it is a beat at all
 * @param usualTicks the interval of the patient's own rhythm
 * @param weights the say of each channel, for a squared microvolt; not copied
 */
public record ClassifiedBeat(
        TypedBeat beat,
        boolean clear,
        boolean familiar,
        float evidence,
        ShapeContrast contrast,
        float usualTicks,
        float[] weights,
        QrsShape qrs) {}
