package org.isoline.alerting;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.alerting.receiver.Receiver;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;

/** A made-up alarm that goes straight to one receiver, without Kafka, so that an engineer can see it arrive. */
public final class TestPage {
    private static final String SUMMARY = "Test page from Isoline. No patient is concerned.";

    private final PagingSettings settings;
    private final Receiver receiver;
    private final AlarmRecord raised;

    /** Throws {@link BadInputException}, with the names that exist, if there is no such receiver. */
    public TestPage(PagingSettings settings, String receiverName, AlarmPriority priority) {
        this.settings = settings;
        try {
            receiver = settings.routing().receiverNamed(receiverName);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        Instant now = Instant.now();
        raised = AlarmRecord.newBuilder()
                .setAlarmId("test-" + UUID.randomUUID())
                .setSequence(1)
                .setEvent("raised")
                .setState("active")
                .setStay("test")
                .setBed("TEST")
                .setCondition("TEST_PAGE")
                .setTechnical(true)
                .setPriority(priority)
                .setOnset(now)
                .setAt(now)
                .setDecidedAt(now)
                .setSummary(SUMMARY)
                .build();
    }

    public DeliveryOutcome raise() {
        return send(raised, PageKind.SOUND);
    }

    /** Whether clearing it at once could keep it from ever ringing. */
    public boolean clearingWithdrawsIt() {
        return receiver.channel().withdrawsPages();
    }

    public DeliveryOutcome clear() {
        Instant now = Instant.now();
        return send(
                AlarmRecord.newBuilder(raised)
                        .setSequence(2)
                        .setEvent("cleared")
                        .setState("cleared")
                        .setAt(now)
                        .setEndedAt(now)
                        .build(),
                PageKind.END);
    }

    private DeliveryOutcome send(AlarmRecord alarm, PageKind kind) {
        Page page = Page.newBuilder()
                .setPageId(UUID.randomUUID().toString())
                .setReceiver(receiver.name())
                .setKind(kind)
                .setEvent(alarm.getEvent())
                .setNumber(alarm.getSequence())
                .setCreatedAt(alarm.getAt())
                .setIncident(1)
                .setIncidentPriority(alarm.getPriority())
                .setAlarm(alarm)
                .build();
        return receiver.channel()
                .send(new OutgoingPage(
                        page,
                        Optional.empty(),
                        settings.links().stationUrl(),
                        Optional.empty(),
                        settings.routing().zone()));
    }
}
