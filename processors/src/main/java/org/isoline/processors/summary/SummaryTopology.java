package org.isoline.processors.summary;

import java.time.Duration;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.state.Stores;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.schemas.avro.SummaryState;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;

/**
 * Results in, an hour's summary for each stay out. Nothing feeds back into monitoring, so this runs apart from it.
 *
 * <p>The hours are those of each patient's own clock. Streams' windows close by stream time, which one bed with a wrong
 * clock would move for all, so each stay keeps its own. Every input is keyed by stay, and nothing is repartitioned.
 */
final class SummaryTopology {
    /** Part of its changelog's name. */
    static final String STORE = "hours";

    /** A first start, as after an upgrade, reaches the present soon. */
    private static final AutoOffsetReset LAST_DAY = AutoOffsetReset.byDuration(Duration.ofDays(1));

    private SummaryTopology() {}

    static Topology build(Cluster cluster) {
        StreamsBuilder builder = new StreamsBuilder();
        // Like every Avro value, the state names its schema in the registry.
        Topic<SummaryState> state = Topic.compacted("summary-state", SummaryState.class, Topic.Partitioning.BY_STAY);
        builder.addStateStore(Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(STORE),
                        Serdes.String(),
                        cluster.codec(state).serde())
                .withCachingEnabled());
        read(builder, cluster, Topics.BEATS, LAST_DAY)
                .merge(read(builder, cluster, Topics.TRENDS, LAST_DAY))
                .merge(read(builder, cluster, Topics.EPISODES, LAST_DAY))
                .merge(read(builder, cluster, Topics.ALARMS, LAST_DAY))
                .merge(read(builder, cluster, Topics.COMMANDS, LAST_DAY))
                .merge(read(builder, cluster, Topics.STAYS, AutoOffsetReset.earliest()))
                .process(SummaryProcessor::new, Named.as("add-up"), STORE)
                .to(
                        cluster.nameOf(Topics.SUMMARIES),
                        Produced.with(
                                Serdes.String(), cluster.codec(Topics.SUMMARIES).serde()));
        return builder.build();
    }

    private static <V extends SpecificRecord> KStream<String, SpecificRecord> read(
            StreamsBuilder builder, Cluster cluster, Topic<V> topic, AutoOffsetReset start) {
        return builder.stream(
                        cluster.nameOf(topic),
                        Consumed.with(Serdes.String(), cluster.codec(topic).serde())
                                .withName("from-" + topic.name())
                                .withOffsetResetPolicy(start)
                                .withTimestampExtractor((record, partitionTime) -> Math.max(0, record.timestamp())))
                .filter((stay, value) -> stay != null && value != null)
                .mapValues(value -> value);
    }
}
