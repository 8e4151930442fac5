package org.isoline.processors.topology;

import org.isoline.processors.stay.Input;
import org.jspecify.annotations.Nullable;

/** An input with the bytes that it came as, which are kept if it is rejected. */
record RawInput(Input input, byte @Nullable [] key, byte @Nullable [] value, long timestamp) {}
