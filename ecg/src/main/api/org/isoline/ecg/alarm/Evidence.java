package org.isoline.ecg.alarm;

import java.util.List;
import java.util.stream.Stream;
import org.isoline.ecg.Internal;
import org.isoline.ecg.state.StateCodec;

/**
 * What an alarm says for itself.
 *
 * @param text what is wrong, such as {@code ST up 0.41 mV in III}
 * @param rule the rule or model that decided
 * @param microvolts the largest deviation, or NaN
 * @param territory the wall that the leads face, or empty
 * @param rhythm such as {@code VENTRICULAR_FIBRILLATION}, or empty
 * @param heartRate beats a minute during the event, or NaN
 */
public record Evidence(
        String text,
        String rule,
        List<String> leads,
        List<String> reciprocalLeads,
        float microvolts,
        String territory,
        List<String> notes,
        String rhythm,
        float heartRate) {

    public Evidence(
            String text,
            String rule,
            List<String> leads,
            List<String> reciprocalLeads,
            float microvolts,
            String territory,
            List<String> notes) {
        this(text, rule, leads, reciprocalLeads, microvolts, territory, notes, "", Float.NaN);
    }

    @Internal
    public static Evidence of(String text, String rule) {
        return of(text, rule, List.of());
    }

    @Internal
    public static Evidence of(String text, String rule, List<String> leads) {
        return new Evidence(text, rule, leads, List.of(), Float.NaN, "", List.of());
    }

    @Internal
    public Evidence withNote(String note) {
        List<String> more =
                Stream.concat(notes.stream(), Stream.of(note)).distinct().toList();
        return new Evidence(text, rule, leads, reciprocalLeads, microvolts, territory, more, rhythm, heartRate);
    }

    public Evidence withText(String other) {
        return new Evidence(other, rule, leads, reciprocalLeads, microvolts, territory, notes, rhythm, heartRate);
    }

    public Evidence withRhythm(String name) {
        return new Evidence(text, rule, leads, reciprocalLeads, microvolts, territory, notes, name, heartRate);
    }

    public Evidence withHeartRate(float perMinute) {
        return new Evidence(text, rule, leads, reciprocalLeads, microvolts, territory, notes, rhythm, perMinute);
    }

    /** Leaves out the rhythm and the heart rate, as its layout is fixed. */
    @Internal
    public Evidence transfer(StateCodec codec) {
        return new Evidence(
                codec.transfer(text),
                codec.transfer(rule),
                codec.transferList(leads, () -> "", codec::transfer),
                codec.transferList(reciprocalLeads, () -> "", codec::transfer),
                codec.transfer(microvolts),
                codec.transfer(territory),
                codec.transferList(notes, () -> "", codec::transfer));
    }
}
