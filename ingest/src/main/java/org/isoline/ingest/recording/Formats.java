package org.isoline.ingest.recording;

import java.io.IOException;
import java.nio.file.Path;

/** Chooses the reader for a file. */
final class Formats {
    private Formats() {}

    static SignalFile open(Path file, ReadOptions options, Notes notes) throws IOException {
        return WfdbRecord.open(file, options, notes);
    }
}
