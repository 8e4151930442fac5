package org.isoline.processors.stay;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Standby;
import org.isoline.ecg.alarm.StayAlarms;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.Answer;
import org.isoline.ecg.safety.st.prior.BeatLevels;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.snapshot.Snapshots;
import org.isoline.ecg.snapshot.format1.Format1;
import org.isoline.ecg.state.StateCodec;
import org.isoline.processors.records.BedLocation;
import org.isoline.processors.records.LastVitals;
import org.isoline.processors.records.Micros;
import org.isoline.processors.records.RecordMapper;
import org.isoline.processors.records.StepOutput;
import org.isoline.processors.records.ToldAlarms;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.avro.BeatRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.PriorEcg;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/** One stay as the topics see it: its monitor, its place, and the commands that it has obeyed. */
public final class Stay {
    private static final int REMEMBERED_COMMANDS = 100;
    private static final long NEVER = Long.MIN_VALUE;

    /** Gateways report refusals every 30 s. */
    private static final long REFUSAL_KEPT_MICROS = 100_000_000;

    private final String id;
    private final StayMonitor monitor;
    private final Function<String, Limits> limitsOfWard;
    private BedLocation place = BedLocation.NOWHERE;
    private long placedMicros = NEVER;
    private long arrivedMicros;
    private LastVitals vitals = LastVitals.UNKNOWN;

    /** Not saved, like the copy that it stands for. */
    private long heardLiveMicros;

    private List<String> commandIds = new ArrayList<>();

    /** False for one that only carries a reported fault, such as a whole ward's. */
    private boolean occupiesBed;

    /** When signal was first and last refused for it, while it occupies no bed. */
    private long firstRefusedMicros = NEVER;

    private long lastRefusedMicros = NEVER;

    private Standing published = Standing.NONE;

    private record Standing(
            BedLocation place, Optional<Standby> standby, SampleStream stream, Limits limits, Limits patientLimits) {
        static final Standing NONE =
                new Standing(BedLocation.NOWHERE, Optional.empty(), SampleStream.NONE, Limits.DEFAULT, Limits.DEFAULT);
    }

    public Stay(String id, StayMonitor monitor, Function<String, Limits> limitsOfWard) {
        this.id = id;
        this.monitor = monitor;
        this.limitsOfWard = limitsOfWard;
    }

    BedLocation place() {
        return place;
    }

    boolean occupiesBed() {
        return occupiesBed;
    }

    /** Whether there is neither a patient nor an alarm to keep it for. */
    boolean vacant() {
        return !occupiesBed && lastRefusedMicros == NEVER && monitor.alarms().quiet();
    }

    long analysedToMicros() {
        return monitor.analysedToMicros();
    }

    public Reception accept(Input.Samples samples, StepOutput results) {
        if (!occupiesBed) {
            occupy(samples.bed(), samples.ward(), results);
        }
        Reception reception = analyse(samples.chunk(), results);
        // Samples that were under way during a transfer still name the old bed.
        if (reception == Reception.TAKEN && arrivedMicros > placedMicros) {
            occupy(samples.bed(), samples.ward(), results);
        }
        return reception;
    }

    public void restateAlarms(StepOutput results) {
        monitor.alarms().restate(results.nowMicros(), results::onAlarm);
    }

    public void postponeAdvice(boolean postponed) {
        monitor.postponeAdvice(postponed);
    }

    /** The part of taking a chunk that recovery repeats. */
    Reception analyse(Chunk chunk, StepOutput results) {
        Reception reception = monitor.accept(chunk, results.nowMicros(), results);
        if (reception == Reception.TAKEN) {
            arrivedMicros = chunk.arrivedMicros();
        }
        RhythmStatus rhythm = results.rhythm();
        if (rhythm != null) {
            vitals = LastVitals.of(rhythm);
        }
        if (chunk.endOfStream()) {
            results.demandSnapshot();
        }
        return reception;
    }

    /** Notes that a {@link LiveWatch} has its signal, so that its own samples are late rather than missing. */
    void heardLive(long nowMicros) {
        heardLiveMicros = nowMicros;
    }

    /** Raises what a {@link LiveWatch} has seen in these samples, which this stay has not reached yet. */
    void anticipate(Input.Samples samples, AlarmEvent seen, StepOutput results) {
        if (seen.atMicros() > monitor.analysedToMicros()
                || !monitor.stream().map(samples.chunk().stream()::sameAs).orElse(false)) {
            if (!occupiesBed) {
                occupy(samples.bed(), samples.ward(), results);
            }
            monitor.alarms().stage().anticipate(seen, results.nowMicros(), results::onAlarm);
            results.demandSnapshot();
        }
    }

    /** Notes why a chunk was rejected, for the alarm that follows if no usable one comes. */
    public void rejected(String reason, StepOutput results) {
        monitor.refused("its signal is rejected: " + reason, results.nowMicros());
    }

    public void admit(Patient patient, StepOutput results) {
        placedMicros = Micros.of(patient.getUpdatedAt());
        occupy(patient.getBed(), patient.getWard(), results);
        monitor.setContext(RecordMapper.context(patient), results.nowMicros(), results);
        results.demandSnapshot();
    }

    private void occupy(String bed, String ward, StepOutput results) {
        BedLocation updated = place.updated(bed, ward);
        if (!occupiesBed || !updated.equals(place)) {
            occupiesBed = true;
            place = updated;
            followWardLimits(results);
            monitor.alarms().restate(results.nowMicros(), results::onAlarm);
            results.demandSnapshot();
        }
    }

    private void followWardLimits(StepOutput results) {
        Limits limits = limitsOfWard.apply(place.ward());
        if (!limits.equals(monitor.wardLimits())) {
            monitor.setWardLimits(limits);
            results.demandSnapshot();
        }
    }

    /** Acts once on a command, however often it is delivered. */
    public void obey(Command command, StepOutput results) {
        if (commandIds.contains(command.getCommandId())) {
            return;
        }
        commandIds.add(command.getCommandId());
        if (commandIds.size() > REMEMBERED_COMMANDS) {
            commandIds.remove(0);
        }
        StayAlarms alarms = monitor.alarms();
        long now = results.nowMicros();
        String by = command.getIssuedBy();
        Answer answer = new Answer(by, command.getSeenSequence(), Micros.of(command.getIssuedAt()));
        switch (command.getKind()) {
            case ACKNOWLEDGE ->
                alarms.stage().acknowledge(Objects.requireNonNull(command.getAlarmId()), answer, now, results::onAlarm);
            case PAUSE ->
                alarms.stage().pause(command.getAlarmId(), command.getPauseSeconds(), answer, now, results::onAlarm);
            case STANDBY ->
                alarms.standby(
                        Objects.requireNonNullElse(command.getPlace(), ""),
                        command.getStandbySeconds(),
                        by,
                        now,
                        results::onAlarm);
            case RESUME -> monitor.resume(now, results);
            case SET_LIMITS -> monitor.setPatientLimits(new Limits(command.getLimits()));
            case RELEARN -> monitor.relearn();
            case SET_PRIOR_ECG -> setPriorEcg(command.getPriorEcg(), results);
            case REPORT_FAULT -> reportFault(command, results);
            case CLEAR_FAULT -> alarms.clearFault(faultOf(command), now, results::onAlarm);
            case NEW_PATIENT, UNKNOWN -> throw new IllegalArgumentException(command.getKind() + " is not for a stay");
        }
        results.demandSnapshot();
    }

    private void setPriorEcg(@Nullable PriorEcg prior, StepOutput results) {
        if (occupiesBed) {
            monitor.alarms()
                    .stage()
                    .priorEcg()
                    .attach(prior == null ? BeatLevels.NONE : RecordMapper.levels(prior.getBeat()));
            results.add(Topics.PRIORS, prior);
        }
    }

    private void reportFault(Command command, StepOutput results) {
        if (place.bed().isEmpty()) {
            place = new BedLocation(Objects.requireNonNullElse(command.getBed(), id), "");
        }
        String detail = Objects.requireNonNullElse(command.getDetail(), "");
        if (Condition.NO_DATA.name().equals(command.getCondition())) {
            refused(detail.isBlank() ? "its signal is refused" : detail, results);
            return;
        }
        monitor.alarms().reportFault(faultOf(command), detail, results.nowMicros(), results::onAlarm);
    }

    /** One bad chunk for a bed that nobody knows is a mistake. A device that keeps sending them is on a patient. */
    private void refused(String reason, StepOutput results) {
        long now = results.nowMicros();
        if (!occupiesBed) {
            firstRefusedMicros = lastRefusedMicros == NEVER ? now : Math.min(now, firstRefusedMicros);
            lastRefusedMicros = now;
            if (now - firstRefusedMicros < monitor.limits().micros(Limit.NO_DATA)) {
                return;
            }
            occupy(place.bed(), place.ward(), results);
        }
        monitor.refused(reason, now);
    }

    private static Condition faultOf(Command command) {
        return Condition.fault(Objects.requireNonNullElse(command.getCondition(), ""));
    }

    public void tick(long readUpToMicros, StepOutput results) {
        followWardLimits(results);
        long now = results.nowMicros();
        if (lastRefusedMicros != NEVER && Math.abs(now - lastRefusedMicros) > REFUSAL_KEPT_MICROS) {
            lastRefusedMicros = NEVER;
        }
        boolean admitted = occupiesBed && placedMicros != NEVER && !place.bed().isEmpty();
        boolean changed = admitted && monitor.expectSignal(now);
        boolean late = heardLiveMicros > 0
                && Math.abs(now - heardLiveMicros) < monitor.limits().micros(Limit.NO_DATA);
        if (monitor.tick(now, late ? 0 : readUpToMicros, results) || changed) {
            results.demandSnapshot();
        }
    }

    public void end(StepOutput results) {
        monitor.endStay(results.nowMicros(), results);
        occupiesBed = false;
        lastRefusedMicros = NEVER;
        results.add(Topics.STAYS, null);
        results.add(Topics.REFERENCES, null);
        if (monitor.alarms().stage().priorEcg().isAttached()) {
            results.add(Topics.PRIORS, null);
        }
    }

    boolean needsRecovery() {
        return monitor.needsRecovery();
    }

    /** Goes on from the last snapshot after a failure. */
    void recover(StepOutput results) {
        monitor.recover(results.nowMicros(), results);
        results.demandSnapshot();
    }

    /** Passes over the samples on which analysis failed. */
    void skip(Input.Samples samples, StepOutput results) {
        if (!occupiesBed) {
            occupy(samples.bed(), samples.ward(), results);
        }
        monitor.skip(samples.chunk());
    }

    /** Adds the records that sum a step up: its beats, the stay's status if that has changed, and its alarms. */
    void conclude(StepOutput results) {
        if (results.rhythm() != null || !results.beats().isEmpty()) {
            results.add(Topics.BEATS, batchOf(results.beats()));
        }
        Standing standing = standing();
        if (occupiesBed && !standing.equals(published)) {
            published = standing;
            results.add(Topics.STAYS, statusOf(standing, results.nowMicros()));
            results.demandSnapshot();
        }
        for (AlarmEvent event : results.alarms()) {
            results.add(Topics.ALARMS, RecordMapper.alarm(id, place, event, results.nowMicros()));
        }
    }

    private BeatBatch batchOf(List<BeatRecord> beats) {
        return new BeatBatch(
                id,
                monitor.analysedToMicros(),
                Micros.instant(arrivedMicros),
                RecordMapper.known(vitals.heartRate()),
                vitals.leadsOff(),
                vitals.leadsPoor(),
                monitor.classifier(),
                beats,
                vitals.rhythm(),
                vitals.paced(),
                RecordMapper.known(vitals.afBurdenPercent()),
                vitals.ventricularBeatsPerMinute());
    }

    private Standing standing() {
        return new Standing(
                place,
                monitor.alarms().presentStandby(),
                monitor.stream().orElse(SampleStream.NONE),
                monitor.limits(),
                monitor.patientLimits());
    }

    private StayStatus statusOf(Standing standing, long nowMicros) {
        SampleStream stream = standing.stream();
        return StayStatus.newBuilder()
                .setStay(id)
                .setBed(place.bed())
                .setWard(place.ward())
                .setSince(Micros.instant(nowMicros))
                .setStandby(standing.standby().isPresent())
                .setStandbyUntil(standing.standby()
                        .map(standby -> Micros.instant(standby.untilMicros()))
                        .orElse(null))
                .setStandbyPlace(standing.standby().map(Standby::place).orElse(""))
                .setStandbyBy(standing.standby().map(Standby::by).orElse(""))
                .setLeads(
                        stream.equals(SampleStream.NONE)
                                ? List.of()
                                : stream.layout().leads())
                .setStream(stream.id())
                .setStreamStartMicros(stream.startMicros())
                .setLimits(standing.limits().all())
                .setPatientLimits(new TreeMap<>(standing.patientLimits().overrides()))
                .build();
    }

    /** Restore into a new stay with the same id. */
    void transfer(StateCodec codec) {
        // On its own, so that the alarm about a damaged snapshot can still say where the patient is.
        Snapshots.transfer(codec, this::transferBed, Format1::bed);
        Snapshots.transfer(codec, this::transferFields, Format1::stay);
        monitor.transfer(codec);
        if (codec.restoring() && occupiesBed) {
            published = standing();
        }
    }

    private void transferBed(Fields fields) {
        place = fields.value("place", place, BedLocation::transfer);
        occupiesBed = fields.transfer("occupiesBed", occupiesBed);
    }

    private void transferFields(Fields fields) {
        placedMicros = fields.transfer("placedMicros", placedMicros);
        arrivedMicros = fields.transfer("arrivedMicros", arrivedMicros);
        firstRefusedMicros = fields.transfer("firstRefusedMicros", firstRefusedMicros);
        lastRefusedMicros = fields.transfer("lastRefusedMicros", lastRefusedMicros);
        vitals = fields.value("vitals", vitals, LastVitals::transfer);
        commandIds = new ArrayList<>(fields.strings("commandIds", commandIds));
    }

    int workingRevision() {
        return monitor.workingRevision();
    }

    /** Another release published its status, perhaps with other limits in force. */
    void republish() {
        published = Standing.NONE;
    }

    void warmUp(List<Chunk> earlier) {
        monitor.warmUp(earlier);
    }

    /** Takes over the bed and the open alarms of one whose snapshot could not be read, so that they can still end. */
    void succeed(Stay unreadable, List<AlarmRecord> open) {
        place = unreadable.place.bed().isEmpty() ? new BedLocation(id, "") : unreadable.place;
        occupiesBed = unreadable.occupiesBed;
        for (AlarmRecord alarm : open) {
            place = new BedLocation(alarm.getBed(), alarm.getWard());
            occupiesBed |= !alarm.getTechnical();
            monitor.alarms().stage().adopt(ToldAlarms.event(alarm));
        }
        monitor.loseAnalysis();
    }
}
