package org.isoline.ingest.spool;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.message.Arrival;
import org.isoline.ingest.message.Message;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.schemas.avro.Sex;
import org.isoline.schemas.avro.Troponin;
import org.isoline.schemas.samples.PackedSamples;

/** The bytes of one entry of the spool. It needs no registry, which may be away together with Kafka. */
final class ArrivalCodec implements Spool.Codec<Arrival> {
    private static final byte SIGNAL = 1;
    private static final byte PATIENT_EVENT = 2;
    private static final int NO_AGE = -1;
    private static final long NO_TIME = Long.MIN_VALUE;

    @Override
    public byte[] encode(Arrival arrival) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutput out = new DataOutputStream(bytes);
        out.writeLong(arrival.at().toEpochMilli());
        if (arrival.message() instanceof SignalMessage signal) {
            out.writeByte(SIGNAL);
            write(signal, out);
        } else if (arrival.message() instanceof PatientEvent event) {
            out.writeByte(PATIENT_EVENT);
            for (String text :
                    List.of(event.kind().name(), event.recordNumber(), event.former(), event.bed(), event.ward())) {
                out.writeUTF(text);
            }
            write(event.details(), out);
        }
        return bytes.toByteArray();
    }

    @Override
    public Arrival decode(byte[] bytes) throws IOException {
        DataInput in = new DataInputStream(new ByteArrayInputStream(bytes));
        Instant at = Instant.ofEpochMilli(in.readLong());
        Message message = in.readByte() == SIGNAL
                ? readSignal(in)
                : new PatientEvent(
                        PatientEvent.Kind.valueOf(in.readUTF()),
                        in.readUTF(),
                        in.readUTF(),
                        in.readUTF(),
                        in.readUTF(),
                        readDetails(in));
        return new Arrival(message, at);
    }

    private static void write(SignalMessage signal, DataOutput out) throws IOException {
        SignalLayout layout = signal.layout();
        out.writeByte(layout.leads().size());
        for (int lead = 0; lead < layout.leads().size(); lead++) {
            out.writeUTF(layout.leads().get(lead));
            out.writeDouble(layout.microvoltsPerUnit().get(lead));
        }
        out.writeDouble(layout.sampleRateHz());
        byte[] samples = PackedSamples.pack(signal.block().counts()).array();
        out.writeInt(samples.length);
        out.write(samples);
        out.writeLong(signal.block().firstSample());
        for (String text : List.of(signal.bed(), signal.ward(), signal.patient(), signal.stream())) {
            out.writeUTF(text);
        }
        out.writeLong(signal.streamStart().toEpochMilli());
        out.writeBoolean(signal.endOfStream());
    }

    private static SignalMessage readSignal(DataInput in) throws IOException {
        List<String> leads = new ArrayList<>();
        List<Double> scales = new ArrayList<>();
        for (int left = in.readByte(); left > 0; left--) {
            leads.add(in.readUTF());
            scales.add(in.readDouble());
        }
        SignalLayout layout = new SignalLayout(in.readDouble(), leads, scales);
        byte[] samples = new byte[in.readInt()];
        in.readFully(samples);
        SampleBlock block =
                new SampleBlock(in.readLong(), PackedSamples.unpack(ByteBuffer.wrap(samples), leads.size()));
        return new SignalMessage(
                in.readUTF(),
                in.readUTF(),
                in.readUTF(),
                in.readUTF(),
                Instant.ofEpochMilli(in.readLong()),
                layout,
                block,
                in.readBoolean());
    }

    private static void write(PatientDetails details, DataOutput out) throws IOException {
        out.writeUTF(Objects.requireNonNullElse(details.name(), ""));
        out.writeInt(Objects.requireNonNullElse(details.ageYears(), NO_AGE));
        out.writeUTF(details.sex() == null ? "" : details.sex().name());
        out.writeUTF(Objects.requireNonNullElse(details.chestPain(), ""));
        out.writeLong(
                details.painOnset() == null ? NO_TIME : details.painOnset().toEpochMilli());
        out.writeInt(details.riskFactors().size());
        for (Map.Entry<String, Double> factor : new TreeMap<>(details.riskFactors()).entrySet()) {
            out.writeUTF(factor.getKey());
            out.writeDouble(factor.getValue());
        }
        out.writeInt(details.troponins().size());
        for (Troponin result : details.troponins()) {
            out.writeLong(result.getDrawnAt().toEpochMilli());
            out.writeUTF(result.getAssay());
            out.writeDouble(result.getNanogramsPerLitre());
            out.writeBoolean(result.getBelow());
        }
    }

    private static PatientDetails readDetails(DataInput in) throws IOException {
        String name = in.readUTF();
        int age = in.readInt();
        String sex = in.readUTF();
        String chestPain = in.readUTF();
        long painOnset = in.readLong();
        Map<String, Double> riskFactors = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            riskFactors.put(in.readUTF(), in.readDouble());
        }
        List<Troponin> troponins = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            troponins.add(
                    new Troponin(Instant.ofEpochMilli(in.readLong()), in.readUTF(), in.readDouble(), in.readBoolean()));
        }
        return new PatientDetails(
                name,
                age == NO_AGE ? null : age,
                sex.isEmpty() ? null : Sex.valueOf(sex),
                chestPain.isEmpty() ? null : chestPain,
                painOnset == NO_TIME ? null : Instant.ofEpochMilli(painOnset),
                riskFactors,
                troponins);
    }
}
