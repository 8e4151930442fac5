package org.isoline.ingest.mqtt;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Messages that wait to be stored. Adding never waits, or the client library would drop those at QoS 0 uncounted. The
 * broker bounds the others, by its limit on messages in flight. Thread-safe.
 */
final class MqttBacklog {
    static final int MOST_QOS_0_BYTES = 16 << 20;

    /** About what a message takes on the heap beside its payload. */
    private static final int OVERHEAD_BYTES = 256;

    private final Deque<Mqtt5Publish> acknowledged = new ArrayDeque<>();
    private final Deque<Mqtt5Publish> atQos0 = new ArrayDeque<>();
    private long qos0Bytes;

    /** Returns those that were dropped to make room: the oldest, as the present comes first. */
    synchronized List<Mqtt5Publish> add(Mqtt5Publish message) {
        List<Mqtt5Publish> dropped = new ArrayList<>();
        if (message.getQos() == MqttQos.AT_MOST_ONCE) {
            atQos0.add(message);
            qos0Bytes += bytes(message);
            while (qos0Bytes > MOST_QOS_0_BYTES) {
                dropped.add(nextAtQos0());
            }
        } else {
            acknowledged.add(message);
        }
        notifyAll();
        return dropped;
    }

    /** Up to {@code most} of each quality of service, in order; empty if none came in that time. */
    @SuppressWarnings("WaitNotInLoop") // The caller polls.
    synchronized List<Mqtt5Publish> take(int most, long waitMillis) throws InterruptedException {
        if (acknowledged.isEmpty() && atQos0.isEmpty()) {
            wait(waitMillis);
        }
        List<Mqtt5Publish> batch = new ArrayList<>();
        for (int i = 0; i < most; i++) {
            if (!acknowledged.isEmpty()) {
                batch.add(acknowledged.remove());
            }
            if (!atQos0.isEmpty()) {
                batch.add(nextAtQos0());
            }
        }
        return batch;
    }

    private Mqtt5Publish nextAtQos0() {
        qos0Bytes -= bytes(atQos0.element());
        return atQos0.remove();
    }

    private static int bytes(Mqtt5Publish message) {
        return OVERHEAD_BYTES + message.getPayload().map(ByteBuffer::remaining).orElse(0);
    }
}
