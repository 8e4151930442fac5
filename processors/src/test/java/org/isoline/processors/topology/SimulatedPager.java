package org.isoline.processors.topology;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isoline.alerting.PagingSettings;
import org.isoline.alerting.escalation.PagingDecisions;
import org.isoline.alerting.escalation.PagingDispatcher;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.schemas.avro.FailingReceiver;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;
import org.isoline.schemas.avro.PagedAlarm;

/** The real paging decisions, between a nurse's receiver that may refuse pages and a desk that takes over. */
final class SimulatedPager implements PagingDecisions {
    private static final PagingSettings SETTINGS = PagingSettings.read(ConfigurationFile.parse("""
            receivers:
              nurse: {type: console}
              desk: {type: console}
            fallback: desk
            routes:
              - {priority: low, to: []}
              - {to: nurse}
            """, Map.of()));

    final List<Command> commands = new ArrayList<>();
    boolean nurseRefuses;

    private final Map<String, PagedAlarm> remembered = new LinkedHashMap<>();
    private final Map<String, FailingReceiver> failing = new LinkedHashMap<>();
    private final Deque<Page> onTheirWay = new ArrayDeque<>();
    private PagingDispatcher dispatcher;

    SimulatedPager(Instant now) {
        restart(now);
    }

    /** Only what was stored is left. */
    void restart(Instant now) {
        dispatcher = new PagingDispatcher(SETTINGS.routing(), SETTINGS.grouping(), SETTINGS.failAfter(), this);
        dispatcher.restore(
                remembered.values().stream().map(SimulatedPager::copy).toList(), List.copyOf(failing.values()), now);
    }

    /** Returns the alarms that a page woke someone for. */
    List<AlarmRecord> run(List<AlarmRecord> events, Instant now) {
        events.forEach(event -> dispatcher.onAlarm(event, now));
        dispatcher.advance(now);
        List<AlarmRecord> heard = new ArrayList<>();
        for (Page page = onTheirWay.poll(); page != null; page = onTheirWay.poll()) {
            boolean delivered = !(nurseRefuses && page.getReceiver().equals("nurse"));
            dispatcher.onFinished(page, delivered, now);
            if (delivered && page.getKind() == PageKind.SOUND) {
                heard.add(page.getAlarm());
            }
        }
        return heard;
    }

    @Override
    public void page(Page page) {
        onTheirWay.add(page);
    }

    @Override
    public void command(Command command) {
        commands.add(command);
    }

    @Override
    public void delivery(DeliveryRecord delivery) {}

    @Override
    public void remember(String alarmId, PagedAlarm alarm) {
        remembered.compute(alarmId, (id, before) -> alarm == null ? null : copy(alarm));
    }

    @Override
    public void rememberFailure(String receiver, FailingReceiver failure) {
        failing.compute(receiver, (name, before) -> failure);
    }

    private static PagedAlarm copy(PagedAlarm alarm) {
        return PagedAlarm.newBuilder(alarm).build();
    }
}
