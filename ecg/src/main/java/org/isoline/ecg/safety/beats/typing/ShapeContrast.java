package org.isoline.ecg.safety.beats.typing;

/**
 * How ventricular one beat looks, for judging a run of them. {@link TemplateDistance} explains the measures.
 *
 * @param ventricularOdds log odds, above 0 for a beat that is typed V in a run
 */
public record ShapeContrast(
        float ventricularOdds,
        float slopeDistance,
        float nearestChannel,
        float growth,
        float bluntness,
        float widening) {
    /** Of a beat that has the normal shape. */
    public static final ShapeContrast NONE = new ShapeContrast(-10, 0, 0, 0, 0, 0);

    /** Of a wide tachycardia with no normal beat to compare it with: the values of an ordinary ventricular beat. */
    public static final ShapeContrast ASSUMED = new ShapeContrast(5, 1, 1, 0, 0.5f, 0.5f);
}
