package org.isoline.ops.drill;

import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** A broker's policy that forbids topic settings, as managed clusters do. It is public for the broker to load. */
public final class ManagedClusterPolicy implements CreateTopicPolicy {
    /** Confluent Cloud's. */
    private static final long LEAST_SEGMENT_BYTES = 50 << 20;

    @Override
    public void validate(RequestMetadata topic) {
        if (topic.configs().containsKey(TopicConfig.SEGMENT_MS_CONFIG)) {
            throw new PolicyViolationException("segment.ms cannot be set");
        }
        String segmentBytes = topic.configs().get(TopicConfig.SEGMENT_BYTES_CONFIG);
        if (segmentBytes != null && Long.parseLong(segmentBytes) < LEAST_SEGMENT_BYTES) {
            throw new PolicyViolationException("segment.bytes must be at least " + LEAST_SEGMENT_BYTES);
        }
    }

    @Override
    public void configure(Map<String, ?> configs) {}

    @Override
    public void close() {}
}
