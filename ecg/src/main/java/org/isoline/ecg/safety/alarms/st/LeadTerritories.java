package org.isoline.ecg.safety.alarms.st;

import java.util.List;

/** Which wall of the heart each lead faces, and which leads are neighbours. */
final class LeadTerritories {
    /** Leads next to each other in a row are contiguous. II and III count too, as both face the inferior wall. */
    private static final List<List<String>> ROWS = List.of(
            List.of("aVL", "I"), List.of("II", "aVF", "III", "II"), List.of("V1", "V2", "V3", "V4", "V5", "V6"));

    private LeadTerritories() {}

    static boolean anyContiguous(List<String> leads) {
        for (List<String> row : ROWS) {
            for (int i = 1; i < row.size(); i++) {
                if (leads.contains(row.get(i - 1)) && leads.contains(row.get(i))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Empty for a lead that faces none, or is not a standard one. */
    static String facedBy(String lead) {
        return switch (lead) {
            case "II", "III", "aVF" -> "inferior";
            case "I", "aVL", "V5", "V6" -> "lateral";
            case "V1", "V2", "V3", "V4" -> "anterior";
            default -> "";
        };
    }
}
