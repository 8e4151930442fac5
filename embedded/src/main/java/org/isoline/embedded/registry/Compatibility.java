package org.isoline.embedded.registry;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** Confluent's compatibility levels. Backward: the new schema reads old data. Forward: old schemas read new data. */
enum Compatibility {
    NONE(false, false),
    BACKWARD(true, false),
    BACKWARD_TRANSITIVE(true, false),
    FORWARD(false, true),
    FORWARD_TRANSITIVE(false, true),
    FULL(true, true),
    FULL_TRANSITIVE(true, true);

    private final boolean backward;
    private final boolean forward;

    Compatibility(boolean backward, boolean forward) {
        this.backward = backward;
        this.forward = forward;
    }

    /** Why {@code candidate} may not follow {@code earlier} (oldest first); empty when it may. */
    List<String> objections(Schema candidate, List<Schema> earlier) {
        int from = name().endsWith("TRANSITIVE") ? 0 : Math.max(0, earlier.size() - 1);
        List<String> objections = new ArrayList<>();
        for (Schema old : earlier.subList(from, earlier.size())) {
            if (backward) {
                objections.addAll(whyUnreadable(candidate, old));
            }
            if (forward) {
                objections.addAll(whyUnreadable(old, candidate));
            }
        }
        return objections;
    }

    private static List<String> whyUnreadable(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities()
                .stream()
                .map(found -> found.getType() + ": " + found.getMessage())
                .toList();
    }
}
