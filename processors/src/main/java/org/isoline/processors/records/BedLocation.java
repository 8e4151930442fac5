package org.isoline.processors.records;

import org.isoline.ecg.snapshot.Fields;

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

    public BedLocation transfer(Fields fields) {
        return new BedLocation(fields.transfer("bed", bed), fields.transfer("ward", ward));
    }
}
