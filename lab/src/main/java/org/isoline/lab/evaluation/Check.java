package org.isoline.lab.evaluation;

import java.util.List;
import java.util.Optional;
import org.isoline.lab.report.Chart;

/** One way of holding the engine's results against the experts'. Any thread may call it. */
interface Check {
    /** Its name in JSON. */
    String id();

    String title();

    /** How it scores, and where it departs from the standard. */
    String method();

    List<Figure> figures();

    /** Empty for a record that this check leaves out. */
    Optional<RecordCounts> score(AnnotatedRecord subject);

    /** False if its figures mean nothing for one record. */
    default boolean scoresEachRecord() {
        return true;
    }

    default Optional<Chart> chart(AnnotatedRecord subject) {
        return Optional.empty();
    }
}
