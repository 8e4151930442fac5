package org.isoline.processors.stay;

import java.util.Collection;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.isoline.schemas.avro.AlarmRecord;

/** What the topology must know of its topics beyond the record in hand. Called from every stream thread. */
public interface SampleLog {
    /**
     * Reads the committed records from one offset up to another again, as far as the topic still has them.
     *
     * @return false if it gave up, as that took too long
     */
    boolean reread(int partition, long fromOffset, long toOffset, Consumer<ConsumerRecord<byte[], byte[]>> each);

    /** The last record of every alarm of this partition's stays that has not cleared. It reads the whole partition. */
    Collection<AlarmRecord> openAlarms(int partition);

    /** How far in time a reader has come that has processed everything before this offset; empty until that is known. */
    Optional<Reach> reach(int partition, long nextOffset);

    /**
     * Every record that was in the partition at {@code millis}, on the wall clock, has been processed.
     *
     * @param settled false just after a start or an outage, when senders may not have delivered what they hold
     */
    record Reach(long millis, boolean settled) {}
}
