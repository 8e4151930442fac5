package org.isoline.recording.leads;

import java.util.List;
import java.util.Optional;

/** The numbers of leads in SCP-ECG (EN 1064, section 3), which DICOM and ISO/IEEE 11073 have taken over. */
public final class StandardLeadCodes {
    private static final List<String> FROM_1 = List.of(
            "I", "II", "V1", "V2", "V3", "V4", "V5", "V6", "V7", "V2R", "V3R", "V4R", "V5R", "V6R", "V7R", "X", "Y",
            "Z", "CC5", "CM5");
    private static final List<String> FROM_61 =
            List.of("III", "aVR", "aVL", "aVF", "-aVR", "V8", "V9", "V8R", "V9R", "Nehb D", "Nehb A", "Nehb J");

    private StandardLeadCodes() {}

    public static Optional<String> lead(int code) {
        if (code >= 1 && code <= FROM_1.size()) {
            return Optional.of(FROM_1.get(code - 1));
        }
        return code >= 61 && code < 61 + FROM_61.size() ? Optional.of(FROM_61.get(code - 61)) : Optional.empty();
    }
}
