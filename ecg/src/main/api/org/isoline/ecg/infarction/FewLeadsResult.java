package org.isoline.ecg.infarction;

import java.util.List;

/**
 * The reading of an averaged beat that has some of the standard leads, but not all.
 *
 * @param infarction the probability of an infarction of any age
 * @param stTChange the probability of an ST or T abnormality
 * @param leads those that it was read from, derived limb leads included
 */
public record FewLeadsResult(double infarction, double stTChange, List<String> leads) {
    public FewLeadsResult {
        leads = List.copyOf(leads);
    }
}
