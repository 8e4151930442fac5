package org.isoline.processors.records;

import org.isoline.ecg.state.StateCodec;

/** Where a patient is. The ward is empty when it is not known. */
public record BedLocation(String bed, String ward) {
    public static final BedLocation NOWHERE = new BedLocation("", "");

    /** A device often knows only its bed, which is no reason to forget the ward. */
    public BedLocation updated(String newBed, String newWard) {
        if (newBed.isEmpty() || (newBed.equals(bed) && (newWard.isEmpty() || newWard.equals(ward)))) {
            return this;
        }
        return new BedLocation(newBed, newWard);
    }

    public BedLocation transfer(StateCodec codec) {
        return new BedLocation(codec.transfer(bed), codec.transfer(ward));
    }
}
