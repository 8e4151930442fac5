package org.isoline.ecg.alarm;

import java.util.List;
import java.util.stream.Stream;
import org.isoline.ecg.state.StateCodec;

/**
 * What an alarm says for itself.
 *
 * @param text what is wrong, such as {@code ST up 0.41 mV in III}
 * @param rule the rule or model that decided
 * @param microvolts the largest deviation, or NaN
 * @param territory the wall that the leads face, or empty
 */
public record Evidence(
        String text,
        String rule,
        List<String> leads,
        List<String> reciprocalLeads,
        float microvolts,
        String territory,
        List<String> notes) {

    public static Evidence of(String text, String rule) {
        return of(text, rule, List.of());
    }

    public static Evidence of(String text, String rule, List<String> leads) {
        return new Evidence(text, rule, leads, List.of(), Float.NaN, "", List.of());
    }

    public Evidence withNote(String note) {
        List<String> more =
                Stream.concat(notes.stream(), Stream.of(note)).distinct().toList();
        return new Evidence(text, rule, leads, reciprocalLeads, microvolts, territory, more);
    }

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
