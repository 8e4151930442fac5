package org.isoline.ecg.safety.st.shape;

import org.isoline.ecg.safety.st.reference.LeadLevels;

/** One trusted lead of an average, as it was read. */
public record LeadReading(LeadLevels levels, BeatOutline outline) {}
