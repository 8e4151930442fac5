package org.isoline.station.audit;

import io.javalin.http.ServiceUnavailableResponse;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.topic.Topic;

/** Writes on behalf of someone who is waiting, so it gives up soon. */
public final class PromptPublisher implements AutoCloseable {
    private static final int GIVE_UP_MILLIS = 10_000;

    private final Publisher publisher;

    public PromptPublisher(Cluster cluster) {
        publisher = cluster.publisher(Map.of(
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                GIVE_UP_MILLIS / 2,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                GIVE_UP_MILLIS / 2,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                GIVE_UP_MILLIS,
                ProducerConfig.LINGER_MS_CONFIG,
                0));
    }

    /** Returns once the record is durable, or answers 503. */
    public <V extends SpecificRecord> void write(Topic<V> topic, String key, V value) {
        try {
            publisher.send(topic, key, value).join();
        } catch (CompletionException away) {
            throw new ServiceUnavailableResponse("Kafka did not confirm it, so it may not have been done; try again");
        }
    }

    @Override
    public void close() {
        publisher.close();
    }
}
