package org.isoline.lab.evaluation;

import java.nio.file.Path;
import java.util.List;

/**
 * The records of one database in one folder. Sets are never pooled with each other.
 *
 * @param id its name in JSON
 * @param place the folder, as the report names it
 */
record RecordSet(String id, Database database, Path folder, String place, List<Entry> entries) {
    /** @param patient equal for the records of one person */
    record Entry(Path header, String patient) {
        String name() {
            return Database.nameOf(header);
        }
    }
}
