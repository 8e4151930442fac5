package org.isoline.ops.bench;

import java.nio.file.Path;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.Processor;
import org.isoline.processors.ProcessorSettings;
import org.isoline.schemas.topic.Topics;

/** The yardstick: reads the samples topic and writes one small record for each chunk, tuned like the pipeline. */
final class PassThrough implements AutoCloseable {
    private static final byte[] SMALL_RECORD = new byte[16];

    private final KafkaStreams streams;

    PassThrough(Cluster cluster, ProcessorSettings settings, String applicationId, Path folder) {
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(cluster.nameOf(Topics.SAMPLES), Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .mapValues(chunk -> SMALL_RECORD)
                .to(cluster.nameOf(Topics.BEATS), Produced.with(Serdes.String(), Serdes.ByteArray()));
        Properties properties = new Properties();
        properties.putAll(Processor.streamsProperties(cluster, settings, folder));
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, applicationId);
        streams = new KafkaStreams(builder.build(), properties);
        streams.start();
    }

    @Override
    public void close() {
        streams.close();
    }
}
