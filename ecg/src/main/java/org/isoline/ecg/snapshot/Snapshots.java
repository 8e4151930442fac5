package org.isoline.ecg.snapshot;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.isoline.ecg.state.StateCodec;

/** Puts {@link Fields} into the positional bytes that callers store, behind a marker that format 1 cannot begin with. */
public final class Snapshots {
    /** Format 1 begins with a length or a flag. */
    private static final int FORMAT_2 = -2;

    private Snapshots() {}

    /** Saves or restores {@code state}. Bytes without the marker go through {@code format1} first. */
    public static void transfer(StateCodec codec, Consumer<Fields> state, BiConsumer<StateCodec, Fields> format1) {
        if (!codec.marker(FORMAT_2)) {
            state.accept(Fields.of(fields -> format1.accept(codec, fields)));
        } else if (codec.restoring()) {
            byte[] saved = codec.transferSized(new byte[0]);
            state.accept(Fields.decode(saved));
        } else {
            codec.transferSized(Fields.encode(state));
        }
    }
}
