package org.isoline.ecg.snapshot;

/**
 * The kinds of value in a snapshot, stored as their position here, so the order is fixed.
 *
 * <pre>
 * snapshot  group
 * group     count | (name | type | value)...
 * name      0 and a text at its first use, and from then on its number, counted from 1
 * </pre>
 *
 * Counts and whole numbers are zigzag varints, and other numbers big-endian IEEE 754. A text, an array or a value of
 * a type that is added later begins with its length in bytes, so that it can be skipped.
 */
enum FieldType {
    FALSE,
    TRUE,
    LONG,
    FLOAT,
    DOUBLE,
    GROUP,
    TEXT,
    BYTES,
    LONGS,
    FLOATS,
    /** Floats that are all whole numbers, as differences. Waveforms take a byte a sample so. */
    WHOLE_FLOATS,
    DOUBLES
}
