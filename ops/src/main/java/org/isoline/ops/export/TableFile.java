package org.isoline.ops.export;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table that is being written. */
interface TableFile extends Closeable {
    /** Takes a cell for each column. */
    void add(List<@Nullable Object> row) throws IOException;
}
