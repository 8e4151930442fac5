package org.isoline.ingest.message;

import org.isoline.platform.input.BadInputException;

/**
 * News of a patient, who is found by record number or, without one, by bed.
 *
 * @param bed where the patient is now, or empty
 * @param former for a merge, the record number that is given up; for a transfer, the bed that is left; else empty
 */
public record PatientEvent(
        Kind kind, String recordNumber, String former, String bed, String ward, PatientDetails details)
        implements Message {
    /** What happened. */
    public enum Kind {
        /** The patient is in this bed from now on: an admission or a transfer. */
        PLACE,
        /** The same, and whoever was in that bed takes this patient's. */
        SWAP,
        /** A discharge, or an admission that is cancelled. */
        END,
        /** Only the details are new. */
        UPDATE,
        MERGE
    }

    public PatientEvent {
        recordNumber = Identifiers.optional("the record number", recordNumber);
        former = Identifiers.optional("the former bed or record number", former);
        bed = Identifiers.optional("bed", bed);
        ward = Identifiers.optional("ward", ward);
        if (recordNumber.isEmpty() && bed.isEmpty()) {
            throw new BadInputException("neither a record number nor a bed is given");
        }
        if ((kind == Kind.PLACE || kind == Kind.SWAP) && (bed.isEmpty() || recordNumber.isEmpty())) {
            throw new BadInputException("an admission or transfer needs both a record number and a bed");
        }
        if (kind == Kind.MERGE && (former.isEmpty() || recordNumber.isEmpty())) {
            throw new BadInputException("a merge needs both the surviving and the former record number");
        }
    }

    public static PatientEvent of(Kind kind, String recordNumber, String bed, String ward, PatientDetails details) {
        return new PatientEvent(kind, recordNumber, "", bed, ward, details);
    }

    @Override
    public String toString() {
        return kind.name();
    }
}
