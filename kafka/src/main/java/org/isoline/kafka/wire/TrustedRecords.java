package org.isoline.kafka.wire;

import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;

/** Avro decodes and copies only classes that it has been told to trust. This names Isoline's own, and no others. */
public final class TrustedRecords {
    private static boolean declared;

    private TrustedRecords() {}

    /** Making a cluster or a codec does this. Code that builds a record without either calls it first. */
    public static synchronized void declare() {
        if (!declared) {
            declared = true;
            ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                    ClassSecurityValidator.getGlobal(),
                    type -> type.getPackageName().startsWith("org.isoline.")
                            && (SpecificRecord.class.isAssignableFrom(type) || type.isEnum())));
        }
    }
}
