package org.isoline.processors.summary;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.avro.BeatRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.EpisodeRecord;
import org.isoline.schemas.avro.HourSummary;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.avro.SummaryState;
import org.isoline.schemas.avro.TrendRecord;

/** Adds one stay's results up by the hour. It changes the state that it is given. */
final class StayHours {
    /** A longer step of the patient's clock is a clock that was set, not time that passed. */
    static final Duration LONGEST_GAP = Duration.ofDays(3);

    private static final long HOUR_MICROS = 3_600_000_000L;

    /** An episode's start and end are traced back, so an hour may change after the next has begun. */
    private static final int HOURS_KEPT = 3;

    /** Batches this close are continuous signal. Between others, only what the beats span was seen. */
    private static final long CONTINUOUS_MICROS = 5_000_000;

    private static final long EDGE_MICROS = 2_000_000;

    private static final double TREND_SECONDS = 10;

    private final String stay;
    private final SummaryState state;
    private final Consumer<HourSummary> out;

    StayHours(String stay, SummaryState state, Consumer<HourSummary> out) {
        this.stay = stay;
        this.state = state;
        this.out = out;
    }

    void add(SpecificRecord result) {
        if (result instanceof BeatBatch batch) {
            addSignal(batch);
        } else if (result instanceof TrendRecord trend) {
            addTrend(trend);
        } else if (result instanceof EpisodeRecord episode) {
            addEpisode(episode);
        } else if (result instanceof AlarmRecord alarm) {
            addAlarm(alarm);
        } else if (result instanceof Command command) {
            addCommand(command);
        } else if (result instanceof StayStatus status) {
            state.setBed(status.getBed());
            state.setWard(status.getWard());
            state.setStandby(status.getStandby());
        }
    }

    /** Marks the newest hour with the time of the last signal. False if there is nothing new in that. */
    boolean noteSilence() {
        Long counted = state.getCountedToMicros();
        if (counted == null || state.getHours().stream().anyMatch(hour -> hour.getSilentSince() != null)) {
            return false;
        }
        change(counted - 1).setSilentSince(Instant.ofEpochMilli(state.getSignalAtMillis()));
        return true;
    }

    void sendChanged() {
        state.getHours().forEach(this::sendIfChanged);
    }

    private void addSignal(BeatBatch batch) {
        long to = batch.getAnalysedToMicros();
        if (to == 0 || to == Long.MIN_VALUE) {
            return;
        }
        Long counted = state.getCountedToMicros();
        boolean continues = counted != null && Math.abs(to - counted) <= LONGEST_GAP.toMillis() * 1000;
        long from = counted != null && continues ? Math.min(counted, to) : to;
        Float rate = batch.getHeartRate();
        boolean watched = rate != null && !state.getStandby();
        long watchedFrom = watched ? to - seenMicros(batch, to - from) : to;
        List.copyOf(state.getHours()).stream()
                .filter(hour -> hour.getSilentSince() != null)
                .forEach(hour -> change(microsOf(hour.getHour())).setSilentSince(null));
        spread(from, watchedFrom, (hour, seconds) -> hour.setUnwatchedSeconds(hour.getUnwatchedSeconds() + seconds));
        spread(watchedFrom, to, (hour, seconds) -> addWatched(hour, seconds, batch));
        if (watched) {
            batch.getBeats().forEach(beat -> addBeat(change(Math.max(from, Math.min(to, beat.getAtMicros()))), beat));
        }
        state.setCountedToMicros(to);
        state.setSignalAtMillis(batch.getChunkArrivedAt().toEpochMilli());
    }

    private static long seenMicros(BeatBatch batch, long stepMicros) {
        long spanned = EDGE_MICROS;
        for (int i = 1; i < batch.getBeats().size(); i++) {
            long interval = batch.getBeats().get(i).getAtMicros()
                    - batch.getBeats().get(i - 1).getAtMicros();
            spanned += interval <= CONTINUOUS_MICROS ? interval : 0;
        }
        return stepMicros <= CONTINUOUS_MICROS ? stepMicros : Math.min(stepMicros, spanned);
    }

    private static void addWatched(HourSummary hour, double seconds, BeatBatch batch) {
        float rate = Objects.requireNonNull(batch.getHeartRate());
        hour.setWatchedSeconds(hour.getWatchedSeconds() + seconds);
        if (!batch.getRhythm().isEmpty()) {
            hour.getRhythmSeconds().merge(batch.getRhythm(), seconds, Double::sum);
        }
        hour.setLowestHeartRate(Math.min(rate, Objects.requireNonNullElse(hour.getLowestHeartRate(), rate)));
        hour.setHighestHeartRate(Math.max(rate, Objects.requireNonNullElse(hour.getHighestHeartRate(), rate)));
    }

    private static void addBeat(HourSummary hour, BeatRecord beat) {
        hour.setBeats(hour.getBeats() + 1);
        if (beat.getType().equals("V")) {
            hour.setVentricularBeats(hour.getVentricularBeats() + 1);
        } else if (beat.getType().equals("S")) {
            hour.setSupraventricularBeats(hour.getSupraventricularBeats() + 1);
        }
    }

    private void addTrend(TrendRecord trend) {
        // Topics may be read hours apart, and an hour that has been let go must not be opened again, empty.
        long start = startOfHour(trend.getAtMicros() - 1);
        boolean isKept = state.getHours().stream().anyMatch(hour -> microsOf(hour.getHour()) == start);
        if (isKept
                && !state.getStandby()
                && trend.getStSuspended() == null
                && trend.getLeads().stream().anyMatch(lead -> lead.getStChangeMicrovolts() != null)) {
            HourSummary hour = change(start);
            hour.setStWatchedSeconds(hour.getStWatchedSeconds() + TREND_SECONDS);
        }
    }

    private void addEpisode(EpisodeRecord episode) {
        if (episode.getLead() == null && episode.getKind().equals("ST")) {
            List<EpisodeRecord> episodes = new ArrayList<>(state.getEpisodes());
            episodes.removeIf(known -> known.getEpisodeId().equals(episode.getEpisodeId()));
            episodes.add(episode);
            state.setEpisodes(episodes);
            List.copyOf(state.getHours()).stream()
                    .map(hour -> microsOf(hour.getHour()))
                    .filter(start -> start + HOUR_MICROS > episode.getStartMicros())
                    .forEach(this::change);
        }
    }

    private void addAlarm(AlarmRecord alarm) {
        if (state.getBed().isEmpty()) {
            state.setBed(alarm.getBed());
            state.setWard(alarm.getWard());
        }
        if (alarm.getEvent().equals("raised")) {
            near(alarm.getAt()).getAlarms().merge(alarm.getCondition(), 1, Integer::sum);
        } else if (alarm.getEvent().equals("acknowledged")) {
            HourSummary hour = near(alarm.getAt());
            hour.setAcknowledgements(hour.getAcknowledgements() + 1);
        }
    }

    private void addCommand(Command command) {
        if (command.getKind() == CommandKind.STANDBY) {
            HourSummary hour = near(command.getIssuedAt());
            hour.setStandbys(hour.getStandbys() + 1);
        } else if (command.getKind() == CommandKind.SET_LIMITS) {
            HourSummary hour = near(command.getIssuedAt());
            hour.setLimitChanges(hour.getLimitChanges() + 1);
        }
    }

    /** The hour of that time, or the signal's newest where the time is on another clock than the patient's. */
    private HourSummary near(Instant time) {
        Long counted = state.getCountedToMicros();
        long micros = microsOf(time);
        return change(counted == null || Math.abs(micros - counted) < HOUR_MICROS ? micros : counted);
    }

    private void spread(long fromMicros, long toMicros, ObjDoubleConsumer<HourSummary> adding) {
        for (long at = fromMicros; at < toMicros; ) {
            long end = Math.min(toMicros, startOfHour(at) + HOUR_MICROS);
            adding.accept(change(at), (end - at) / 1e6);
            at = end;
        }
    }

    /** The hour that holds this time, marked to be sent. The hour that was opened longest ago makes room for a new one. */
    private HourSummary change(long micros) {
        Instant start = Instant.ofEpochMilli(startOfHour(micros) / 1000);
        HourSummary hour = state.getHours().stream()
                .filter(kept -> kept.getHour().equals(start))
                .findFirst()
                .orElseGet(() -> open(start));
        hour.setBed(state.getBed());
        hour.setWard(state.getWard());
        if (!state.getUnsent().contains(start.toEpochMilli())) {
            state.setUnsent(Stream.concat(state.getUnsent().stream(), Stream.of(start.toEpochMilli()))
                    .toList());
        }
        return hour;
    }

    private HourSummary open(Instant start) {
        List<HourSummary> hours = new ArrayList<>(state.getHours());
        if (hours.size() == HOURS_KEPT) {
            sendIfChanged(hours.remove(0));
            long earliest = microsOf(hours.get(0).getHour());
            state.setEpisodes(state.getEpisodes().stream()
                    .filter(episode -> Objects.requireNonNullElse(episode.getEndMicros(), Long.MAX_VALUE) > earliest)
                    .toList());
        }
        HourSummary hour = HourSummary.newBuilder()
                .setStay(stay)
                .setHour(start)
                .setAlarms(new HashMap<>())
                .setRhythmSeconds(new HashMap<>())
                .build();
        hours.add(hour);
        state.setHours(hours);
        return hour;
    }

    private void sendIfChanged(HourSummary hour) {
        long startMillis = hour.getHour().toEpochMilli();
        if (state.getUnsent().contains(startMillis)) {
            state.setUnsent(state.getUnsent().stream()
                    .filter(other -> other != startMillis)
                    .toList());
            hour.setIschemiaSeconds(ischemiaSeconds(startMillis * 1000));
            out.accept(hour);
        }
    }

    private double ischemiaSeconds(long startMicros) {
        long counted = Objects.requireNonNullElse(state.getCountedToMicros(), startMicros);
        long micros = 0;
        for (EpisodeRecord episode : state.getEpisodes()) {
            if (episode.getCause().equals("ischemia")) {
                long end = Math.min(
                        Objects.requireNonNullElse(episode.getEndMicros(), counted), startMicros + HOUR_MICROS);
                micros += Math.max(0, end - Math.max(episode.getStartMicros(), startMicros));
            }
        }
        return micros / 1e6;
    }

    private static long startOfHour(long micros) {
        return Math.floorDiv(micros, HOUR_MICROS) * HOUR_MICROS;
    }

    private static long microsOf(Instant time) {
        return time.toEpochMilli() * 1000;
    }
}
