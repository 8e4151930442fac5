package org.isoline.ecg.safety.alarms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.AlarmEvent.Kind;
import org.isoline.ecg.alarm.AlarmState;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.EndReason;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.snapshot.Fields;
import org.junit.jupiter.api.Test;

/** Seeded random walks through the state machine, judged only by the events that a ward would see. */
class AlarmWalkPropertyTest {
    private static final int WALKS = 300;
    private static final Answer NURSE = Answer.now("nurse");
    private static final int STEPS = 300;
    private static final List<Condition> CONDITIONS =
            List.of(Condition.ASYSTOLE, Condition.ST_ELEVATION, Condition.HEART_RATE_HIGH, Condition.LEAD_OFF);

    private final Set<List<AlarmState>> moves = new HashSet<>();

    @Test
    void noAlarmIsLostOrRaisedTwiceAndEveryOneCanEnd() {
        for (int seed = 0; seed < WALKS; seed++) {
            assertThat(new Walk(seed, true).run())
                    .as("seed %d, with restores", seed)
                    .isEqualTo(new Walk(seed, false).run());
        }
        for (AlarmState from : AlarmState.values()) {
            for (AlarmState to : from.successors()) {
                // A pending alarm that goes away tells nobody, and only a chain raises one acknowledged.
                if (from != AlarmState.PENDING || (to != AlarmState.CLEARED && to != AlarmState.ACKNOWLEDGED)) {
                    assertThat(moves).as("the walks reach every legal move").contains(List.of(from, to));
                }
            }
        }
    }

    private final class Walk {
        private final Random random;
        private final boolean restoring;
        private final List<AlarmEvent> events = new ArrayList<>();
        private final Map<Condition, AlarmEvent> open = new EnumMap<>(Condition.class);
        private final Set<String> ids = new HashSet<>();
        private AlarmSet board = new AlarmSet("stay");
        private long nowMicros;
        private boolean stayEnding;

        Walk(int seed, boolean restoring) {
            random = new Random(seed);
            this.restoring = restoring;
        }

        List<AlarmEvent> run() {
            for (int i = 0; i < STEPS; i++) {
                nowMicros += (1 + random.nextInt(random.nextBoolean() ? 2 : 40)) * 1_000_000L;
                board.endPauses(nowMicros, moment());
                assertThat(open.values())
                        .noneMatch(
                                alarm -> alarm.pausedUntilMicros() != null && alarm.pausedUntilMicros() <= nowMicros);
                step(CONDITIONS.get(random.nextInt(CONDITIONS.size())));
                if (restoring) {
                    byte[] saved = Fields.encode(board::transfer);
                    board = new AlarmSet("stay");
                    board.transfer(Fields.decode(saved));
                }
            }
            if (random.nextBoolean()) {
                stayEnding = true;
                board.forEachOpen(alarm -> alarm.dismiss(EndReason.STAY_ENDED, moment()));
            } else {
                recoverAndAcknowledge();
            }
            assertThat(open).isEmpty();
            return events;
        }

        private void recoverAndAcknowledge() {
            for (int minute = 0; minute < 20; minute++) {
                nowMicros += 60_000_000;
                CONDITIONS.forEach(condition -> board.observe(condition, Lacking.ABSENT, moment()));
            }
            List.copyOf(open.values()).forEach(alarm -> board.acknowledge(alarm.alarmId(), NURSE, moment()));
            assertThat(board.isEmpty()).isTrue();
        }

        private void step(Condition condition) {
            AlarmEvent before = open.get(condition);
            String id = before == null ? "none" : before.alarmId();
            switch (random.nextInt(12)) {
                case 0, 1, 2, 3 -> present(condition);
                case 4, 5, 6 -> board.observe(condition, Lacking.ABSENT, moment());
                case 7 -> {
                    board.observe(condition, Lacking.UNKNOWN, moment());
                    if (before == null || before.endedMicros() == null) {
                        assertThat(open.get(condition)).as("doubt ends nothing").isEqualTo(before);
                    }
                }
                case 8 -> board.acknowledge(id, NURSE, moment());
                case 9 -> board.pause(id, NURSE, nowMicros + 120_000_000, moment());
                case 10 -> board.pauseAll(NURSE, nowMicros + 60_000_000, moment());
                default -> board.endOfSignal(moment());
            }
        }

        private void present(Condition condition) {
            AlarmEvent before = open.get(condition);
            Priority priority = Priority.values()[random.nextInt(condition.technical() ? 2 : 3)];
            long holdMicros = random.nextInt(3) == 0 ? 10_000_000 : 0;
            Evidence evidence = Evidence.of("text", "rule", List.of("V" + (1 + random.nextInt(3))));
            // The same onset every time, as from a device whose clock is stuck.
            board.observe(
                    condition,
                    Present.of(priority, 0, evidence).heldFor(holdMicros).sized(random.nextInt(400), 100),
                    moment());

            AlarmEvent after = open.get(condition);
            if (holdMicros == 0 || before != null) {
                assertThat(after).as("a condition that holds has an alarm").isNotNull();
                assertThat(after.endedMicros()).isNull();
                assertThat(priority.outranks(after.priority())).isFalse();
                if (before == null
                        ? priority == Priority.HIGH
                        : priority.outranks(before.priority()) || (before.endedMicros() != null && !awaited(before))) {
                    assertThat(after.state()).as("it sounds").isEqualTo(AlarmState.ACTIVE);
                }
            }
        }

        /** Whether it has stayed open so that a return joins it in silence. */
        private static boolean awaited(AlarmEvent ended) {
            return !ended.condition().definition().recurrence().first().isZero();
        }

        private AlarmContext moment() {
            return new AlarmContext(nowMicros, nowMicros, false, null, null, this::check);
        }

        private void check(AlarmEvent event) {
            AlarmEvent before = open.put(event.condition(), event);
            AlarmState from = before == null ? AlarmState.PENDING : before.state();
            events.add(event);
            moves.add(List.of(from, event.state()));
            assertThat(event.state() == from || from.successors().contains(event.state()))
                    .isTrue();
            assertThat(event.kind() == Kind.RAISED).isEqualTo(before == null);
            assertThat(ids.add(event.alarmId())).as("an id is raised once").isEqualTo(before == null);
            assertThat(event.sequence()).isEqualTo(before == null ? 1 : before.sequence() + 1);
            if (event.kind() == Kind.CLEARED) {
                open.remove(event.condition());
                if (event.priority() == Priority.HIGH && !stayEnding) {
                    assertThat(from).as("a high alarm is seen before it goes").isEqualTo(AlarmState.ACKNOWLEDGED);
                }
            }
        }
    }
}
