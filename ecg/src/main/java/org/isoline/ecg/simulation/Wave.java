package org.isoline.ecg.simulation;

/** One deflection: a smooth rise, a plateau (of no length but for the ST segment) and a smooth fall, in seconds. */
record Wave(double start, double topStart, double topEnd, double end, LeadVector microvolts) {
    static Wave peak(double start, double peak, double end, LeadVector microvolts) {
        return new Wave(start, peak, peak, end, microvolts);
    }

    /** From 0 to 1. A quartic has the look of a raised cosine at a fraction of its cost. */
    double heightAt(double seconds) {
        double distance = 0;
        if (seconds < topStart) {
            distance = (topStart - seconds) / (topStart - start);
        } else if (seconds > topEnd) {
            distance = (seconds - topEnd) / (end - topEnd);
        }
        double root = 1 - distance * distance;
        return root * root;
    }
}
