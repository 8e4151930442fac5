package org.isoline.station;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.ComplexRecord;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.schemas.avro.LeadTrend;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.avro.TrendRecord;
import org.isoline.schemas.samples.PackedSamples;

/** What the other roles would write, with only as much in it as a test needs. */
public final class Records {
    /** The patient's clock is far from the wall clock, as in a replay. */
    public static final Instant START = Instant.parse("2001-02-03T04:05:00Z");

    static final int RATE_HZ = 50;

    private Records() {}

    static long microsAt(int second) {
        return START.plusSeconds(second).toEpochMilli() * 1000;
    }

    static StayStatus status(String stay) {
        return StayStatus.newBuilder()
                .setStay(stay)
                .setBed("Bed of " + stay)
                .setSince(Instant.now())
                .build();
    }

    public static Patient.Builder patient(String stay) {
        return Patient.newBuilder()
                .setStay(stay)
                .setBed("Bed of " + stay)
                .setBeganAt(START)
                .setUpdatedAt(START);
    }

    public static AlarmRecord.Builder raised(String stay, String alarmId, AlarmPriority priority) {
        return AlarmRecord.newBuilder()
                .setAlarmId(alarmId)
                .setSequence(1)
                .setEvent("raised")
                .setState("active")
                .setStay(stay)
                .setBed("Bed of " + stay)
                .setCondition("ST_ELEVATION")
                .setPriority(priority)
                .setOnset(START)
                .setAt(START)
                .setDecidedAt(START)
                .setSummary("ST up");
    }

    /** The next event of an alarm, named like the state that it leads to. */
    public static AlarmRecord then(AlarmRecord before, String event, int secondsLater) {
        return AlarmRecord.newBuilder(before)
                .setSequence(before.getSequence() + 1)
                .setEvent(event)
                .setState(event)
                .setDecidedAt(before.getDecidedAt().plusSeconds(secondsLater))
                .build();
    }

    static DeliveryRecord page(AlarmRecord alarm, String receiver, String outcome) {
        return DeliveryRecord.newBuilder()
                .setIdempotencyKey(receiver)
                .setAlarmId(alarm.getAlarmId())
                .setStay(alarm.getStay())
                .setEvent(alarm.getEvent())
                .setReceiver(receiver)
                .setAttempt(1)
                .setAt(Instant.now())
                .setOutcome(outcome)
                .build();
    }

    /** One second of leads I and II, at 5 µV a count. Every count of II is the number of that second; I is missing. */
    static SampleChunk second(String stay, int second) {
        short[][] counts = new short[2][RATE_HZ];
        Arrays.fill(counts[0], Short.MIN_VALUE);
        Arrays.fill(counts[1], (short) second);
        return SampleChunk.newBuilder()
                .setStay(stay)
                .setBed("Bed of " + stay)
                .setStream("stream")
                .setStreamStart(START)
                .setFirstSample((long) second * RATE_HZ)
                .setArrivedAt(Instant.now())
                .setSampleRateHz(RATE_HZ)
                .setLeads(List.of("I", "II"))
                .setMicrovoltsPerUnit(List.of(5.0, 5.0))
                .setSamples(PackedSamples.pack(counts))
                .build();
    }

    static TrendRecord trend(String stay, int second, float stChangeMicrovolts) {
        return TrendRecord.newBuilder()
                .setStay(stay)
                .setAtMicros(microsAt(second))
                .setHeartRate(60f)
                .setLeads(List.of(LeadTrend.newBuilder()
                        .setLead("II")
                        .setStChangeMicrovolts(stChangeMicrovolts)
                        .build()))
                .build();
    }

    static ComplexRecord complex(String stay, int second, boolean reference) {
        return ComplexRecord.newBuilder()
                .setStay(stay)
                .setReference(reference)
                .setAtMicros(microsAt(second))
                .setSampleRateHz(RATE_HZ)
                .setLeads(List.of("II"))
                .setMicrovolts(PackedSamples.pack(new short[][] {{(short) second}}))
                .build();
    }
}
