package org.isoline.ecg.safety.alarms;

/**
 * Everything about one condition. Each has a file of its own, and a line in {@link Condition}.
 *
 * <p>Most are read from the signal, and are a {@link SignalCondition}. The rest are told to the {@link AlarmStage} when
 * they happen.
 */
public interface AlarmCondition {
    /** Asked for once. Others take it from {@link Condition#definition}. */
    ConditionDefinition define();
}
