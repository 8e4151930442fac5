package org.isoline.ecg.safety.alarms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.ChestPain;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.ecg.context.PatientContext.Troponin;
import org.isoline.ecg.safety.alarms.TroponinRule.Triage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class TroponinRuleTest {
    /** Results are written as minutes since the pain began, a colon and the value. */
    public static PatientContext patient(ChestPain pain, String assay, String results) {
        List<Troponin> troponins = Pattern.compile("(-?\\d+):(<?)(\\S+)")
                .matcher(results)
                .results()
                .map(one -> new Troponin(
                        Long.parseLong(one.group(1)) * 60_000_000,
                        assay,
                        Double.parseDouble(one.group(3)),
                        !one.group(2).isEmpty()))
                .toList();
        return new PatientContext(60, Sex.MALE, pain, 0L, Map.of(), troponins);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            roche-hs-ctnt,  '',               NOT_MEASURED
            roche-hs-ctnt,  60:NaN,           NOT_MEASURED
            roche-hs-ctnt,  200:<5,           RULE_OUT
            roche-hs-ctnt,  200:5,            OBSERVE
            roche-hs-ctnt,  120:<5,           OBSERVE
            roche-hs-ctnt,  60:11 120:13,     RULE_OUT
            roche-hs-ctnt,  120:13 60:11,     RULE_OUT
            roche-hs-ctnt,  60:11 70:11,      OBSERVE
            roche-hs-ctnt,  -30:8 30:8,       OBSERVE
            roche-hs-ctnt,  60:12 120:12,     OBSERVE
            roche-hs-ctnt,  60:8 120:11,      OBSERVE
            roche-hs-ctnt,  60:8 120:13,      RULE_IN
            roche-hs-ctnt,  60:30 120:25,     RULE_IN
            roche-hs-ctnt,  60:<5 120:10,     RULE_IN
            roche-hs-ctnt,  60:51,            OBSERVE
            roche-hs-ctnt,  60:52,            RULE_IN
            roche-hs-ctnt,  60:<100,          OBSERVE
            roche-hs-ctnt,  -9000:90 200:<5,  RULE_OUT
            roche-hs-ctnt,  60:6 600:45,      OBSERVE
            roche-hs-ctnt,  60:40 600:4,      OBSERVE
            abbott-hs-ctni, 200:3,            RULE_OUT
            abbott-hs-ctni, 60:4 120:5,       RULE_OUT
            abbott-hs-ctni, 60:10 120:15,     OBSERVE
            abbott-hs-ctni, 60:10 120:16,     RULE_IN
            abbott-hs-ctni, 60:64,            RULE_IN
            unknown,        200:1,            OBSERVE
            unknown,        60:900,           OBSERVE
            """)
    void theLimitsOfEachAssayDecide(String assay, String results, Triage expected) {
        assertThat(TroponinRule.apply(patient(ChestPain.TYPICAL, assay, results))
                        .triage())
                .isEqualTo(expected);
    }
}
