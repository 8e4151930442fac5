package org.isoline.station.history;

import io.javalin.http.ServiceUnavailableResponse;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.history.TopicRead;

/** Reads the past from the topics when it is asked for, so that the station's memory does not grow with it. */
public final class TopicHistory {
    private static final int READERS = 4;
    private static final Duration DEADLINE = Duration.ofSeconds(30);
    private static final Duration TURN_WAIT = Duration.ofSeconds(10);

    private final Cluster cluster;
    private final Semaphore turns = new Semaphore(READERS, true);

    public TopicHistory(Cluster cluster) {
        this.cluster = cluster;
    }

    public <T> T read(Function<TopicRead, T> question) throws InterruptedException {
        return read(DEADLINE, question);
    }

    public <T> T read(Duration allowed, Function<TopicRead, T> question) throws InterruptedException {
        if (!turns.tryAcquire(TURN_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new ServiceUnavailableResponse("the station is busy reading history; try again");
        }
        try (TopicRead reading = new TopicRead(cluster, allowed)) {
            return question.apply(reading);
        } catch (TopicRead.TooSlowException slow) {
            throw new ServiceUnavailableResponse(String.valueOf(slow.getMessage()));
        } catch (KafkaException away) {
            throw new ServiceUnavailableResponse("the history cannot be read from Kafka just now; try again");
        } finally {
            turns.release();
        }
    }
}
