package org.isoline.ingest.outbound;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.apache.avro.specific.SpecificRecord;
import org.isoline.ingest.spool.Spool;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;

/** A record for a topic that is keyed by stay, in the wire format. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
public record OutboundRecord(Topic<?> topic, String stay, byte[] value) {
    static final Spool.Codec<OutboundRecord> SPOOLED = new Spool.Codec<>() {
        @Override
        public byte[] encode(OutboundRecord record) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(bytes);
            out.writeUTF(record.topic.name());
            out.writeUTF(record.stay);
            out.write(record.value);
            return bytes.toByteArray();
        }

        @Override
        public OutboundRecord decode(byte[] bytes) throws IOException {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
            String name = in.readUTF();
            Topic<?> topic = Topics.all().stream()
                    .filter(known -> known.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("this release has no topic " + name));
            return new OutboundRecord(topic, in.readUTF(), in.readAllBytes());
        }
    };

    public static <V extends SpecificRecord> OutboundRecord of(Cluster cluster, Topic<V> topic, String stay, V value) {
        return new OutboundRecord(topic, stay, cluster.codec(topic).encode(value));
    }
}
