package org.isoline.ingest.message;

import java.time.Instant;

/** A message, and the gateway's time when it came. */
public record Arrival(Message message, Instant at) {}
