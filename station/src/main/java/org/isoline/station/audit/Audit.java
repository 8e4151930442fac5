package org.isoline.station.audit;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.platform.access.Access;
import org.isoline.platform.access.Caller;
import org.isoline.platform.access.Session;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/** The audit topic. What cannot be recorded is not done. Copies of the station also learn of sign-outs from it. */
public final class Audit implements AutoCloseable {
    private static final String SIGN_OUT = "sign-out";

    /** An open patient view asks for more every few seconds; one record in this time says as much as all would. */
    private static final Duration READ_INTERVAL = Duration.ofMinutes(5);

    private final PromptPublisher outbox;
    private final Access access;
    private final Clock clock;
    private final Follower signOuts;
    private final Map<Reader, Instant> readsRecorded = new ConcurrentHashMap<>();

    private record Reader(String actor, String stay) {}

    public Audit(Cluster cluster, PromptPublisher outbox, Access access, Clock clock) {
        this.outbox = outbox;
        this.access = access;
        this.clock = clock;
        signOuts = cluster.follow("station-audit")
                .since(Topics.AUDIT, clock.instant().minus(Session.IDLE_LIFETIME), received -> {
                    AuditRecord entry = received.value();
                    if (entry != null && entry.getAction().equals(SIGN_OUT)) {
                        access.signOut(entry.getDetail());
                    }
                })
                .start();
    }

    public void record(String actor, String action, @Nullable String stay, String detail) {
        outbox.write(Topics.AUDIT, actor, new AuditRecord(clock.instant(), actor, action, stay, detail));
    }

    public void recordOpening(Caller caller, String stay) {
        record(caller.name(), "open-patient", stay, "");
        remember(new Reader(caller.name(), stay));
    }

    public void recordRead(Caller caller, String stay) {
        Reader reader = new Reader(caller.name(), stay);
        Instant last = readsRecorded.get(reader);
        if (last == null || isOld(last)) {
            record(caller.name(), "read-patient", stay, "");
            remember(reader);
        }
    }

    public void signOut(Session session) {
        access.signOut(session.id());
        record(session.caller().name(), SIGN_OUT, null, session.id());
    }

    public boolean knowsSignOuts() {
        return signOuts.hasCaughtUp();
    }

    @Override
    public void close() {
        signOuts.close();
    }

    private void remember(Reader reader) {
        readsRecorded.values().removeIf(this::isOld);
        readsRecorded.put(reader, clock.instant());
    }

    private boolean isOld(Instant recorded) {
        return recorded.plus(READ_INTERVAL).isBefore(clock.instant());
    }
}
