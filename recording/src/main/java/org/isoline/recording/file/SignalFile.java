package org.isoline.recording.file;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A file format's view of a recording. It knows nothing of ECG, and can be read any number of times. */
public interface SignalFile {
    /** About how many samples of a channel one {@link SampleRun} holds. */
    int STRETCH_SAMPLES = 4096;

    List<SignalChannel> channels();

    /** From the first sample to the end, gaps included. */
    double seconds();

    /** The rate that WFDB annotations count in, where the format has frames. */
    default OptionalDouble frameRateHz() {
        return OptionalDouble.empty();
    }

    default List<String> comments() {
        return List.of();
    }

    default Acquisition acquisition() {
        return Acquisition.UNKNOWN;
    }

    /** Starts a pass over the channels with these indexes. */
    Pass read(int[] channels) throws IOException;

    interface Pass extends Closeable {
        /** Later than the one before and never empty; null at the end. */
        @Nullable
        SampleRun next() throws IOException;
    }
}
