package org.isoline.ingest.message;

import org.isoline.platform.input.BadInputException;

/**
 * News of a patient, who is found by record number or, without one, by bed.
 *
 * @param bed where the patient is now, or empty
 * @param formerRecordNumber for a merge, the number that is given up; else empty
 */
public record PatientEvent(
        Kind kind, String recordNumber, String formerRecordNumber, String bed, String ward, Details details)
        implements Message {
    /** What happened. */
    public enum Kind {
        /** The patient is in this bed from now on: an admission or a transfer. */
        PLACE,
        /** A discharge, or an admission that is cancelled. */
        END,
        /** Only the details are new. */
        UPDATE,
        MERGE
    }

    public PatientEvent {
        recordNumber = Names.optional("the record number", recordNumber);
        formerRecordNumber = Names.optional("the former record number", formerRecordNumber);
        bed = Names.optional("bed", bed);
        ward = Names.optional("ward", ward);
        if (recordNumber.isEmpty() && bed.isEmpty()) {
            throw new BadInputException("neither a record number nor a bed is given");
        }
        if (kind == Kind.PLACE && (bed.isEmpty() || recordNumber.isEmpty())) {
            throw new BadInputException("an admission or transfer needs both a record number and a bed");
        }
        if (kind == Kind.MERGE && (formerRecordNumber.isEmpty() || recordNumber.isEmpty())) {
            throw new BadInputException("a merge needs both the surviving and the former record number");
        }
    }

    public static PatientEvent of(Kind kind, String recordNumber, String bed, String ward, Details details) {
        return new PatientEvent(kind, recordNumber, "", bed, ward, details);
    }

    @Override
    public String toString() {
        return kind.name();
    }
}
