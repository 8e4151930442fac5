package org.isoline.ecg.alarm;

/**
 * A bounded time in which only lethal rhythms alarm, as when the patient is away from the ward.
 *
 * @param place where the patient is, or empty
 * @param sinceMicros on the wall clock, like its end
 */
public record Standby(String place, String by, long sinceMicros, long untilMicros) {}
