package org.isoline.alerting.escalation;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.GroupMember;

/** What an alarm's state means for paging. */
public final class AlarmStates {
    static final String RAISED = "raised";
    static final String ESCALATED = "escalated";

    private AlarmStates() {}

    /** Whether it still needs someone. A state that this release does not know does. */
    public static boolean unanswered(AlarmRecord alarm) {
        return switch (alarm.getState()) {
            case "acknowledged", "paused", "cleared" -> false;
            default -> true;
        };
    }

    /** The beds' alarms that a page stands for: its own, unless it is about a group. */
    public static List<GroupMember> behind(AlarmRecord alarm, List<GroupMember> members) {
        return members.isEmpty() ? List.of(new GroupMember(alarm.getStay(), alarm.getAlarmId())) : members;
    }

    /** Its key in the paging-state topic. */
    public static String keyOf(String alarmId) {
        return "alarm:" + alarmId;
    }

    public static boolean cleared(AlarmRecord alarm) {
        return alarm.getState().equals("cleared");
    }

    /** The pager's own alarm has no processor to take an answer. */
    public static boolean answerable(AlarmRecord alarm) {
        return unanswered(alarm) && !alarm.getStay().equals(AnalysisAlarm.STAY);
    }

    /** An id that is the same whenever it is derived from the same parts. */
    static String idOf(Object... parts) {
        return UUID.nameUUIDFromBytes(Arrays.toString(parts).getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}
