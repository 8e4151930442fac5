package org.isoline.processors.topology;

import org.isoline.ecg.state.StateCodec;

/** Where a patient is. The ward is empty when it is not known. */
record Place(String bed, String ward) {
    static final Place NOWHERE = new Place("", "");

    /** A device often knows only its bed, which is no reason to forget the ward. */
    Place updated(String newBed, String newWard) {
        if (newBed.isEmpty() || (newBed.equals(bed) && (newWard.isEmpty() || newWard.equals(ward)))) {
            return this;
        }
        return new Place(newBed, newWard);
    }

    Place transfer(StateCodec codec) {
        return new Place(codec.transfer(bed), codec.transfer(ward));
    }
}
