package org.isoline.ecg.safety.st.stemi;

import static org.isoline.ecg.signal.StandardLead.AVF;
import static org.isoline.ecg.signal.StandardLead.AVL;
import static org.isoline.ecg.signal.StandardLead.I;
import static org.isoline.ecg.signal.StandardLead.II;
import static org.isoline.ecg.signal.StandardLead.III;
import static org.isoline.ecg.signal.StandardLead.V1;
import static org.isoline.ecg.signal.StandardLead.V2;
import static org.isoline.ecg.signal.StandardLead.V3;
import static org.isoline.ecg.signal.StandardLead.V4;
import static org.isoline.ecg.signal.StandardLead.V5;
import static org.isoline.ecg.signal.StandardLead.V6;

import java.util.Set;
import org.isoline.ecg.signal.StandardLead;

/** The leads that face a wall, those opposite it, and the artery that feeds it. */
enum Wall {
    ANTERIOR(Set.of(V1, V2, V3, V4), Set.of(II, III, AVF)),
    INFERIOR(Set.of(II, III, AVF), Set.of(I, AVL, V1, V2, V3)),
    LATERAL(Set.of(I, AVL, V5, V6), Set.of(III, AVF, V1, V2, V3));

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
    private final Set<StandardLead> facing;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<StandardLead> opposite;

    Wall(Set<StandardLead> facing, Set<StandardLead> opposite) {
        this.facing = facing;
        this.opposite = opposite;
    }

    boolean faces(StandardLead lead) {
        return facing.contains(lead);
    }

    boolean opposes(StandardLead lead) {
        return opposite.contains(lead);
    }

    /** The right coronary artery points the injury towards III, and the circumflex towards II. */
    String artery(StandardLeads view) {
        return switch (this) {
            case ANTERIOR -> "left anterior descending";
            case LATERAL -> "circumflex or a diagonal branch";
            case INFERIOR -> view.j(II) > view.j(III) ? "circumflex" : "right coronary";
        };
    }
}
