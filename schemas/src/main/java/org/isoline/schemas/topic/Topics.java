package org.isoline.schemas.topic;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static org.isoline.schemas.topic.Topic.Partitioning.BY_STAY;
import static org.isoline.schemas.topic.Topic.Partitioning.SINGLE;
import static org.isoline.schemas.topic.Topic.compacted;
import static org.isoline.schemas.topic.Topic.kept;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.ComplexRecord;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.schemas.avro.EpisodeRecord;
import org.isoline.schemas.avro.FindingRecord;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.schemas.avro.HourSummary;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PagingState;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.PriorEcg;
import org.isoline.schemas.avro.RejectedRecord;
import org.isoline.schemas.avro.RhythmRecord;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.avro.TrendRecord;

/** The catalogue: every topic with its record, partitioning and default retention. */
public final class Topics {
    private static final List<Topic<?>> ALL = new ArrayList<>();

    public static final Topic<SampleChunk> SAMPLES = add(kept("samples", SampleChunk.class, BY_STAY, ofDays(2)));
    /** Copies of the newest chunks, sent ahead of a backlog so that an arrest need not wait for it. */
    public static final Topic<SampleChunk> LIVE = add(kept("live", SampleChunk.class, BY_STAY, ofHours(1)));

    public static final Topic<Command> COMMANDS = add(kept("commands", Command.class, BY_STAY, ofDays(30)));
    public static final Topic<Patient> PATIENTS = add(compacted("patients", Patient.class, BY_STAY));

    /** Keyed by "hospital", or by "ward:" and the ward's name. */
    public static final Topic<Command> LIMITS = add(compacted("limits", Command.class, SINGLE));

    public static final Topic<BeatBatch> BEATS = add(kept("beats", BeatBatch.class, BY_STAY, ofDays(7)));
    public static final Topic<TrendRecord> TRENDS = add(kept("trends", TrendRecord.class, BY_STAY, ofDays(30)));
    public static final Topic<ComplexRecord> COMPLEXES =
            add(kept("complexes", ComplexRecord.class, BY_STAY, ofDays(7)));

    /** Each stay's reference beat, which may be days old; deleted when the stay ends. */
    public static final Topic<ComplexRecord> REFERENCES = add(compacted("references", ComplexRecord.class, BY_STAY));

    /** The earlier ECG that is attached to a stay; deleted when the stay ends. */
    public static final Topic<PriorEcg> PRIORS = add(compacted("priors", PriorEcg.class, BY_STAY));

    public static final Topic<EpisodeRecord> EPISODES = add(kept("episodes", EpisodeRecord.class, BY_STAY, ofDays(90)));
    public static final Topic<RhythmRecord> RHYTHMS = add(kept("rhythms", RhythmRecord.class, BY_STAY, ofDays(90)));
    public static final Topic<FindingRecord> FINDINGS = add(kept("findings", FindingRecord.class, BY_STAY, ofDays(30)));
    public static final Topic<AlarmRecord> ALARMS = add(kept("alarms", AlarmRecord.class, BY_STAY, ofDays(90)));
    public static final Topic<StayStatus> STAYS = add(compacted("stays", StayStatus.class, BY_STAY));

    public static final Topic<HourSummary> SUMMARIES = add(kept("summaries", HourSummary.class, BY_STAY, ofDays(90)));

    /** Keyed by the number of the samples partition. */
    public static final Topic<Heartbeat> HEARTBEATS = add(kept("heartbeats", Heartbeat.class, SINGLE, ofHours(1)));

    /** The pager's outbox. Keyed by the receiver's name. */
    public static final Topic<Page> PAGES = add(kept("pages", Page.class, SINGLE, ofDays(8)));

    /** The pager's memory. Keyed by the kind of entry, a colon, and the alarm's id or the receiver's name. */
    public static final Topic<PagingState> PAGING_STATE = add(compacted("paging-state", PagingState.class, SINGLE));

    public static final Topic<DeliveryRecord> DELIVERIES =
            add(kept("deliveries", DeliveryRecord.class, BY_STAY, ofDays(90)));

    /** Keyed like the record that was rejected. */
    public static final Topic<RejectedRecord> REJECTED =
            add(kept("rejected", RejectedRecord.class, SINGLE, ofDays(14)));

    /** Keyed by the actor. */
    public static final Topic<AuditRecord> AUDIT = add(kept("audit", AuditRecord.class, SINGLE, ofDays(365)));

    private Topics() {}

    public static List<Topic<?>> all() {
        return List.copyOf(ALL);
    }

    private static <V extends SpecificRecord> Topic<V> add(Topic<V> topic) {
        ALL.add(topic);
        return topic;
    }
}
