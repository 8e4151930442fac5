package org.isoline.processors.limits;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.isoline.ecg.limit.Limits;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.wire.MalformedRecordException;
import org.isoline.processors.topology.MonitoringTopology;
import org.isoline.processors.topology.PartitionActivity;
import org.isoline.schemas.topic.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fills the global store from the limits topic. A global processor cannot write to a topic, so it only logs a bad one. */
public final class LimitsUpdater extends ContextualProcessor<String, byte[], Void, Void> {
    private static final Logger LOG = LoggerFactory.getLogger(LimitsUpdater.class);

    private final Cluster cluster;
    private final PartitionActivity activity;

    public LimitsUpdater(Cluster cluster, PartitionActivity activity) {
        this.cluster = cluster;
        this.activity = activity;
    }

    @Override
    public void process(Record<String, byte[]> record) {
        KeyValueStore<String, byte[]> store = context().getStateStore(MonitoringTopology.LIMITS);
        try {
            if (record.key() == null) {
                throw new IllegalArgumentException("the record has no key");
            }
            Limits limits = record.value() == null
                    ? Limits.DEFAULT
                    : withoutUnknown(
                            cluster.codec(Topics.LIMITS).decode(record.value()).getLimits());
            store.put(record.key(), WardLimits.stored(limits));
        } catch (MalformedRecordException | IllegalArgumentException unusable) {
            activity.rejected();
            LOG.warn("New limits were ignored: {}", unusable.getMessage());
        }
    }

    /** A limit of a later release must not cost a ward its others. */
    private static Limits withoutUnknown(Map<String, Double> commanded) {
        Map<String, Double> known = new HashMap<>(commanded);
        if (known.keySet().retainAll(Limits.DEFAULT.all().keySet())) {
            LOG.warn("Limits that this release does not know were skipped");
        }
        return new Limits(known);
    }
}
