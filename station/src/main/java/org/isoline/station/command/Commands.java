package org.isoline.station.command;

import java.time.Clock;
import java.util.Locale;
import java.util.UUID;
import org.isoline.platform.access.Caller;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.PriorEcg;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.audit.Audit;
import org.isoline.station.audit.PromptPublisher;
import org.jspecify.annotations.Nullable;

/** Sends what people ask for to the processors, once it is in the audit topic. */
public final class Commands {
    private final PromptPublisher outbox;
    private final Audit audit;
    private final Clock clock;

    public Commands(PromptPublisher outbox, Audit audit, Clock clock) {
        this.outbox = outbox;
        this.audit = audit;
        this.clock = clock;
    }

    Command.Builder draft(CommandKind kind, String stay, Caller caller) {
        return Command.newBuilder()
                .setCommandId(UUID.randomUUID().toString())
                .setKind(kind)
                .setStay(stay)
                .setIssuedBy(caller.name())
                .setIssuedAt(clock.instant());
    }

    void sendToStay(Command command, String detail) {
        audit.record(command.getIssuedBy(), nameOf(command.getKind()), command.getStay(), detail);
        outbox.write(Topics.COMMANDS, command.getStay(), command);
    }

    /** Null takes it away. */
    public void setPriorEcg(String stay, @Nullable PriorEcg prior, Caller caller) {
        sendToStay(
                draft(CommandKind.SET_PRIOR_ECG, stay, caller)
                        .setPriorEcg(prior)
                        .build(),
                prior == null ? "removed" : "attached");
    }

    void sendToScope(Command limits) {
        audit.record(limits.getIssuedBy(), nameOf(limits.getKind()), null, limits.getStay() + " " + limits.getLimits());
        outbox.write(Topics.LIMITS, limits.getStay(), limits);
    }

    /** The name in routes and in the audit topic. */
    static String nameOf(CommandKind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
