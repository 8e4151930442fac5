package org.isoline.processors.records;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.EndReason;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.ecg.safety.st.prior.BeatLevels;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.Suspension;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.BeatRecord;
import org.isoline.schemas.avro.ComplexRecord;
import org.isoline.schemas.avro.EpisodeRecord;
import org.isoline.schemas.avro.FindingRecord;
import org.isoline.schemas.avro.LeadTrend;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.RhythmRecord;
import org.isoline.schemas.avro.TrendRecord;
import org.isoline.schemas.samples.PackedSamples;
import org.jspecify.annotations.Nullable;

/** Translates between the engine's types and the topics' records. */
public final class RecordMapper {
    private RecordMapper() {}

    public static AlarmRecord alarm(String stay, BedLocation place, AlarmEvent event, long nowMicros) {
        Evidence evidence = event.evidence();
        EndReason endReason = event.endReason();
        return AlarmRecord.newBuilder()
                .setAlarmId(event.alarmId())
                .setSequence(event.sequence())
                .setEvent(event.kind().label())
                .setState(event.state().label())
                .setStay(stay)
                .setBed(place.bed())
                .setWard(place.ward())
                .setCondition(event.condition().name())
                .setTechnical(event.condition().technical())
                .setPriority(AlarmPriority.valueOf(event.priority().name()))
                .setOnset(Micros.instant(event.onsetMicros()))
                .setAt(Micros.instant(event.atMicros()))
                .setDecidedAt(Micros.instant(nowMicros))
                .setEndedAt(Micros.instantOrNull(event.endedMicros()))
                .setLate(event.late())
                .setLeads(evidence.leads())
                .setReciprocalLeads(evidence.reciprocalLeads())
                .setMicrovolts(known(evidence.microvolts()))
                .setDurationSeconds(event.durationSeconds())
                .setTerritory(evidence.territory().isEmpty() ? null : evidence.territory())
                .setHeartRate(event.heartRate())
                .setSignalQuality(event.signalQuality())
                .setRule(evidence.rule())
                .setNotes(evidence.notes())
                .setSummary(place.bed() + ": " + event.summary())
                .setActedBy(event.actedBy())
                .setPausedUntil(Micros.instantOrNull(event.pausedUntilMicros()))
                .setTitle(event.title())
                .setRhythm(evidence.rhythm().isEmpty() ? null : evidence.rhythm())
                .setArrest(event.arrest())
                .setEndReason(endReason == null ? null : endReason.label())
                .setWorseSequence(event.worseSequence())
                .build();
    }

    static BeatRecord beat(Beat beat) {
        Boundaries bounds = beat.boundaries();
        return new BeatRecord(
                beat.atMicros(),
                beat.type().name(),
                known(bounds.qrsOnsetMillis()),
                known(bounds.jMillis()),
                known(bounds.tEndMillis()),
                null,
                null);
    }

    static TrendRecord trend(String stay, TrendPoint point) {
        Suspension suspension = point.suspension();
        return new TrendRecord(
                stay,
                point.atMicros(),
                known(point.heartRate()),
                known(point.qrsMillis()),
                known(point.qtcMillis()),
                suspension == null ? null : suspension.reason(),
                point.leads().stream()
                        .map(lead -> new LeadTrend(
                                lead.name(),
                                known(lead.st()),
                                known(lead.stChange()),
                                known(lead.j()),
                                known(lead.t())))
                        .toList());
    }

    static ComplexRecord complex(String stay, AveragedBeat average, boolean reference) {
        Complex complex = average.complex();
        BeatLevels levels = BeatLevels.of(average);
        float firstMillis = complex.millisAt(0);
        return new ComplexRecord(
                stay,
                reference,
                average.atMicros(),
                complex.sampleRateHz(),
                complex.leads(),
                PackedSamples.packRounded(complex.microvolts(), complex.length(), complex::usable),
                known(average.boundaries().isoelectricMillis() - firstMillis),
                known(average.boundaries().jMillis() - firstMillis),
                known(average.stMillis() - firstMillis),
                levels.qrsMillis(),
                levels.jMicrovolts(),
                levels.stMicrovolts());
    }

    public static BeatLevels levels(ComplexRecord beat) {
        return new BeatLevels(beat.getJMicrovolts(), beat.getStMicrovolts(), beat.getQrsMillis());
    }

    static EpisodeRecord episode(String stay, Episode episode) {
        String name = stay + "\n" + episode.kind() + "\n" + Objects.requireNonNullElse(episode.lead(), "") + "\n"
                + episode.startMicros();
        return new EpisodeRecord(
                UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString(),
                stay,
                episode.kind().name(),
                episode.lead(),
                episode.startMicros(),
                episode.peakMicros(),
                episode.open() ? null : episode.endMicros(),
                episode.peakMicrovolts(),
                episode.cause().name().toLowerCase(Locale.ROOT));
    }

    static RhythmRecord rhythm(String stay, RhythmEpisode episode) {
        String name = stay + "\n" + episode.rhythm() + "\n" + episode.startMicros();
        return new RhythmRecord(
                UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString(),
                stay,
                episode.rhythm(),
                episode.startMicros(),
                episode.endMicros(),
                episode.fibrillationBurdenPercent());
    }

    static FindingRecord finding(String stay, Finding finding) {
        return new FindingRecord(
                stay,
                finding.atMicros(),
                finding.kind(),
                finding.model(),
                finding.modelVersion(),
                finding.summary(),
                finding.values(),
                finding.labels(),
                finding.reasons());
    }

    /** Leaves the identity behind. */
    public static PatientContext context(Patient patient) {
        Instant painOnset = patient.getPainOnset();
        return new PatientContext(
                patient.getAgeYears(),
                PatientContext.Sex.valueOf(patient.getSex().name()),
                PatientContext.ChestPain.labelled(patient.getChestPain()),
                painOnset == null ? null : Micros.of(painOnset),
                patient.getRiskFactors(),
                patient.getTroponins().stream()
                        .map(result -> new PatientContext.Troponin(
                                Micros.of(result.getDrawnAt()),
                                result.getAssay(),
                                result.getNanogramsPerLitre(),
                                result.getBelow()))
                        .toList());
    }

    public static @Nullable Float known(float value) {
        return Float.isFinite(value) ? value : null;
    }
}
