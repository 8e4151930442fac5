package org.isoline.ecg.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.snapshot.Fields;

/** Keeps a method's exception from the stages that called it, and tells that its findings are missing. */
final class AdviceFailures {
    private final ReadingSchedule schedule = new ReadingSchedule();
    private List<String> unreported = List.of();

    void contain(String method, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | StackOverflowError failure) {
            // Not the message, which could hold anything of the patient's.
            String cause = method + " threw " + failure.getClass().getSimpleName();
            unreported = Stream.concat(unreported.stream(), Stream.of(cause))
                    .distinct()
                    .toList();
        }
    }

    /** Findings are handed on afterwards, so that a listener's own exception is not taken for the method's. */
    void contain(String method, Consumer<Finding> findings, Consumer<Consumer<Finding>> work) {
        List<Finding> found = new ArrayList<>();
        contain(method, () -> work.accept(found::add));
        found.forEach(findings);
    }

    void report(long atMicros, Consumer<Finding> findings) {
        if (!unreported.isEmpty() && schedule.due(atMicros)) {
            schedule.done(atMicros);
            String summary = "Some findings are missing because their method failed. Alarms are not affected";
            findings.accept(
                    new Finding(atMicros, "advice-failed", "advice", "1", summary, Map.of(), Map.of(), unreported));
            unreported = List.of();
        }
    }

    void transfer(Fields fields) {
        fields.group("schedule", schedule::transfer);
        unreported = fields.strings("unreported", unreported);
    }
}
