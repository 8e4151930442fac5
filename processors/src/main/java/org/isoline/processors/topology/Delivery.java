package org.isoline.processors.topology;

import org.jspecify.annotations.Nullable;

/** An input with the bytes that it came as, which are kept if it is rejected. */
record Delivery(Input input, byte @Nullable [] key, byte @Nullable [] value, long timestamp) {}
