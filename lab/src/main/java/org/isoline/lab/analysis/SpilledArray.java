package org.isoline.lab.analysis;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/** A JSON array that grows beside the document that it will be copied into. */
final class SpilledArray implements Closeable {
    private final SpillBuffer bytes;
    private final JsonGenerator items;

    SpilledArray(JsonFactory json, Path folder) throws IOException {
        bytes = new SpillBuffer(folder);
        items = json.createGenerator(bytes);
        items.writeStartArray();
    }

    JsonGenerator items() {
        return items;
    }

    /** Ends the array and writes it as a field of {@code document}, whose target is {@code file}. */
    void copyTo(JsonGenerator document, String field, OutputStream file) throws IOException {
        items.writeEndArray();
        items.close();
        document.writeFieldName(field);
        document.writeRawValue("");
        document.flush();
        try (InputStream in = bytes.reread()) {
            in.transferTo(file);
        }
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
