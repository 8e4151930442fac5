package org.isoline.processors.summary;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.isoline.schemas.avro.HourSummary;
import org.isoline.schemas.avro.SummaryState;

/** Adds each record to its stay's hours, and decides when an hour that is still growing is sent. */
final class SummaryProcessor extends ContextualProcessor<String, SpecificRecord, String, HourSummary> {
    private static final Duration ROUND = Duration.ofSeconds(5);

    /** A stay with nothing new for this long has fallen silent, or ended. */
    private static final Duration QUIET = Duration.ofSeconds(65);

    /** A growing hour is sent this often, and more often while that is over a tenth of the stay. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

    private static final int WAITS_PER_STAY = 10;

    @Override
    public void init(ProcessorContext<String, HourSummary> context) {
        super.init(context);
        context.schedule(ROUND, PunctuationType.WALL_CLOCK_TIME, this::sendWhatIsDue);
    }

    @Override
    public void process(Record<String, SpecificRecord> record) {
        long now = context().currentSystemTimeMs();
        SummaryState state = Objects.requireNonNullElseGet(
                store().get(record.key()),
                () -> SummaryState.newBuilder().setFirstTakenMillis(now).build());
        state.setLastTakenMillis(now);
        state.setRecordAtMillis(Math.max(state.getRecordAtMillis(), record.timestamp()));
        hoursOf(record.key(), state).add(record.value());
        store().put(record.key(), state);
    }

    private void sendWhatIsDue(long now) {
        List<KeyValue<String, SummaryState>> stays = new ArrayList<>();
        try (KeyValueIterator<String, SummaryState> all = store().all()) {
            all.forEachRemaining(stays::add);
        }
        for (KeyValue<String, SummaryState> stay : stays) {
            SummaryState state = stay.value;
            long idleMillis = now - state.getLastTakenMillis();
            long waitMillis = Math.min(LONGEST_WAIT.toMillis(), (now - state.getFirstTakenMillis()) / WAITS_PER_STAY);
            StayHours hours = hoursOf(stay.key, state);
            boolean fellSilent = idleMillis > QUIET.toMillis() && hours.noteSilence();
            if (fellSilent || (!state.getUnsent().isEmpty() && now - state.getSentMillis() >= waitMillis)) {
                hours.sendChanged();
                state.setSentMillis(now);
                store().put(stay.key, state);
            } else if (idleMillis > StayHours.LONGEST_GAP.toMillis()) {
                store().delete(stay.key);
            }
        }
    }

    /** A summary has the timestamp of what it sums, so that readers find it among the other results of that time. */
    private StayHours hoursOf(String stay, SummaryState state) {
        return new StayHours(
                stay, state, hour -> context().forward(new Record<>(stay, hour, state.getRecordAtMillis())));
    }

    private KeyValueStore<String, SummaryState> store() {
        return context().getStateStore(SummaryTopology.STORE);
    }
}
