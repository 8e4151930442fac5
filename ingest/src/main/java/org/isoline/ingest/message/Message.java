package org.isoline.ingest.message;

/** What every input makes of what it receives. It names a bed or a patient; the stay is looked up later. */
public sealed interface Message permits SignalMessage, PatientEvent {
    /** About how much memory it takes. */
    default int heapBytes() {
        int overheadBytes = 1024;
        return overheadBytes
                + (this instanceof SignalMessage signal
                        ? Short.BYTES * signal.block().length() * signal.block().counts().length
                        : 0);
    }
}
