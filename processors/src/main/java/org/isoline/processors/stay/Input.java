package org.isoline.processors.stay;

import org.isoline.ecg.ordering.Chunk;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.Patient;
import org.jspecify.annotations.Nullable;

/** A record that has been decoded and checked. */
public sealed interface Input {
    record Samples(String bed, String ward, Chunk chunk) implements Input {}

    /** A copy of samples that will come again in their turn. */
    record Live(Samples samples) implements Input {}

    record Order(Command command) implements Input {}

    /** The patient is null when their record was deleted. */
    record Admission(@Nullable Patient patient) implements Input {}

    record Unusable(String reason) implements Input {}
}
