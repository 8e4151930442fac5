package org.isoline.ecg.ordering;

/** What became of a chunk. */
public enum Reception {
    /** It had new samples, which were analysed or wait for earlier ones. */
    TAKEN,
    /** All of its samples had come before. */
    DUPLICATE,
    /** Its samples were waited for in vain, and analysis has moved on. */
    TOO_LATE,
    /** It belongs to a stream that was superseded by one that is still sending. */
    SUPERSEDED
}
