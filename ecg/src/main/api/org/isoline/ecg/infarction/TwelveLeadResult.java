package org.isoline.ecg.infarction;

/**
 * The default model's reading of an averaged twelve-lead beat.
 *
 * @param infarction the probability of an infarction of any age
 * @param stTChange the probability of an ST or T abnormality
 * @param site the likeliest site if there were an infarction
 */
public record TwelveLeadResult(double infarction, double stTChange, Site site) {}
