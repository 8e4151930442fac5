package org.isoline.alerting.escalation;

import java.time.Duration;

/**
 * How well the processors keep up.
 *
 * @param unwatchedBeds on partitions whose analysis has stopped
 * @param lateBeds on partitions whose analysis is far behind
 * @param behind on the slowest of those
 */
public record AnalysisState(int unwatchedBeds, int lateBeds, Duration behind) {}
