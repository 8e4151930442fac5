package org.isoline.lab.evaluation;

import java.util.List;

/** What an {@link Evaluation} found. */
public final class EvaluationResult {
    private final List<CheckResult> sections;
    private final List<MethodComparison> comparisons;
    private final List<String> notes;
    private final List<String> failures;

    EvaluationResult(
            List<CheckResult> sections, List<MethodComparison> comparisons, List<String> notes, List<String> failures) {
        this.sections = sections;
        this.comparisons = comparisons;
        this.notes = notes;
        this.failures = failures;
    }

    List<CheckResult> sections() {
        return sections;
    }

    List<MethodComparison> comparisons() {
        return comparisons;
    }

    /** What was left out or amiss, short of a failure. */
    public List<String> notes() {
        return notes;
    }

    /** Why each record that could not be scored was not. */
    public List<String> failures() {
        return failures;
    }

    /** Whether no record at all was scored. */
    public boolean isEmpty() {
        return sections.isEmpty();
    }
}
