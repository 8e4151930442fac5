package org.isoline.ecg.safety.st.stemi;

import static org.isoline.ecg.signal.StandardLead.AVF;
import static org.isoline.ecg.signal.StandardLead.AVL;
import static org.isoline.ecg.signal.StandardLead.AVR;
import static org.isoline.ecg.signal.StandardLead.I;
import static org.isoline.ecg.signal.StandardLead.II;
import static org.isoline.ecg.signal.StandardLead.III;
import static org.isoline.ecg.signal.StandardLead.V1;
import static org.isoline.ecg.signal.StandardLead.V2;
import static org.isoline.ecg.signal.StandardLead.V3;
import static org.isoline.ecg.signal.StandardLead.V4;
import static org.isoline.ecg.signal.StandardLead.V5;
import static org.isoline.ecg.signal.StandardLead.V6;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.signal.StandardLead;

/**
 * Signs of the conditions that raise the ST segment without an occlusion. The signs are the textbooks'; numbers that
 * name no source are design choices, which put them in terms of an averaged beat.
 */
final class Mimics {
    /** The usual bound of a bundle branch block. */
    private static final float WIDE_QRS_MILLIS = 120;
    /** Many devices filter pacing spikes out, and the width is then all that shows the pacing. */
    private static final float VERY_WIDE_QRS_MILLIS = 170;

    /** Sokolow and Lyon's index of hypertrophy. */
    private static final float SOKOLOW_LYON_MICROVOLTS = 3500;
    /** Ginzton's ratio. */
    private static final float J_SHARE_OF_T = 0.25f;

    private static final float BLOCK_DEPTH_OVER_R = 3;
    private static final float RAISED_MICROVOLTS = 50;
    private static final int WIDESPREAD_LEADS = 6;
    private static final float FULL_R_MICROVOLTS = 1000;
    private static final float P_WAVE_MICROVOLTS = 50;
    private static final float SLURRED_QRS_MILLIS = 110;
    private static final float DELTA_MICROVOLTS = 100;
    private static final float DELTA_SHARE_OF_R = 0.45f;

    private static final Window BEFORE_P = new Window(-170, -130);
    private static final Window USUAL_P = new Window(-120, -90);
    private static final Window LATE_P = new Window(-80, -40);
    private static final Window DELTA = new Window(30, 40);

    /** From the QRS onset. */
    private record Window(float fromMillis, float toMillis) {
        float level(StandardLeads view, StandardLead lead) {
            return view.level(lead, fromMillis, toMillis);
        }
    }

    private Mimics() {}

    /** Why the ST segment is shifted by the way that the ventricles are activated, if it is. */
    static Optional<String> secondaryRepolarisation(StandardLeads view) {
        if (view.beat().origin() == AveragedBeat.Origin.PACED) {
            return Optional.of("ventricular pacing");
        }
        if (leftBundleBranchBlock(view)) {
            return Optional.of("left bundle branch block");
        }
        return view.qrsMillis() >= VERY_WIDE_QRS_MILLIS
                ? Optional.of("a very wide QRS, perhaps paced")
                : Optional.empty();
    }

    /** A wide complex that points away from V1 and ends towards the left. */
    private static boolean leftBundleBranchBlock(StandardLeads view) {
        float width = view.qrsMillis();
        return width >= WIDE_QRS_MILLIS
                && view.depth(V1) > BLOCK_DEPTH_OVER_R * view.of(V1).r()
                && view.level(V1, width / 2, width) < 0
                && Stream.of(I, V6)
                        .anyMatch(lead -> view.of(lead).q() > -RAISED_MICROVOLTS
                                && view.level(lead, width / 2, width) > RAISED_MICROVOLTS);
    }

    static List<String> signs(StandardLeads view) {
        List<String> signs = new ArrayList<>();
        if (pericarditis(view)) {
            signs.add("widespread elevation without reciprocal depression: consider pericarditis");
        }
        if (earlyRepolarisation(view)) {
            signs.add("tall R and T waves without reciprocal depression: consider early repolarisation");
        }
        if (preExcitation(view)) {
            signs.add("short PR interval with a slurred upstroke: consider pre-excitation");
        }
        if (view.depth(V1) + Math.max(view.of(V5).r(), view.of(V6).r()) >= SOKOLOW_LYON_MICROVOLTS) {
            signs.add("high voltage: consider left ventricular hypertrophy");
        }
        return signs;
    }

    private static boolean pericarditis(StandardLeads view) {
        long raised = Stream.of(I, II, AVF, V2, V3, V4, V5, V6)
                .filter(lead -> view.j(lead) >= RAISED_MICROVOLTS)
                .count();
        return raised >= WIDESPREAD_LEADS
                && view.j(II) >= RAISED_MICROVOLTS
                && view.j(II) > view.j(III)
                && view.j(AVR) < 0
                && Stream.of(III, AVL).noneMatch(lead -> view.j(lead) <= -RAISED_MICROVOLTS);
    }

    /** The J point is raised in V4 or V5, but by under a quarter of the T wave (Ginzton's ratio), after a full R wave. */
    private static boolean earlyRepolarisation(StandardLeads view) {
        return view.of(V4).r() >= FULL_R_MICROVOLTS
                && Stream.of(V4, V5).anyMatch(lead -> view.j(lead) >= RAISED_MICROVOLTS)
                && Stream.of(V4, V5)
                        .allMatch(lead ->
                                view.j(lead) < J_SHARE_OF_T * view.of(lead).t())
                && Stream.of(II, III, AVL).allMatch(lead -> view.j(lead) > -RAISED_MICROVOLTS);
    }

    /** The P wave peaks within 90 ms of the QRS, whose first 40 ms climb slowly in two leads or more. */
    private static boolean preExcitation(StandardLeads view) {
        float lateP = LATE_P.level(view, II);
        boolean shortPr = lateP - BEFORE_P.level(view, II) >= P_WAVE_MICROVOLTS && lateP > USUAL_P.level(view, II);
        long slurred = Stream.of(I, II, V3, V4, V5, V6)
                .filter(lead -> view.of(lead).q() == 0)
                .filter(lead -> DELTA.level(view, lead) >= DELTA_MICROVOLTS)
                .filter(lead -> DELTA.level(view, lead)
                        < DELTA_SHARE_OF_R * view.of(lead).r())
                .count();
        return view.qrsMillis() >= SLURRED_QRS_MILLIS && shortPr && slurred >= 2;
    }
}
