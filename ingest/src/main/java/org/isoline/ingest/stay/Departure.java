package org.isoline.ingest.stay;

import java.time.Instant;

/**
 * The last stay to leave a bed.
 *
 * @param byAdmissions true for a discharge or transfer; false when the bedside said that the next patient is there
 */
record Departure(String stay, Instant at, boolean byAdmissions) {}
