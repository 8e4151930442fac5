package org.isoline.lab.evaluation;

import java.util.List;
import java.util.Map;

/**
 * One check, run with each of the methods that can be chosen for a stage.
 *
 * @param setting the configuration key that chooses among them
 * @param chosen the method that the other figures are for
 */
record MethodComparison(String stage, String setting, String chosen, Map<String, CheckResult> byMethod) {
    CheckResult any() {
        return byMethod.values().iterator().next();
    }

    /** Those with targets, if the check has any. */
    List<Figure> figures() {
        List<Figure> all = any().check().figures();
        List<Figure> main =
                all.stream().filter(figure -> !Double.isNaN(figure.target())).toList();
        return main.isEmpty() ? all : main;
    }
}
