package org.isoline.ingest.waveform;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.isoline.ingest.message.Identifiers;

/** The waveforms of one message that may be ECG leads and were not stored, which the sender must hear of. */
public final class SkippedWaveforms {
    private static final int MOST_NAMED = 8;

    private final Set<String> named = new LinkedHashSet<>();

    /** One that is no known lead. Nothing is said if it is known as another signal. */
    public void addUnknown(String code, String name) {
        if (!LeadCodes.isAnotherSignal(code, name)) {
            add(Identifiers.quote((code + " " + name).strip()) + " is not known as an ECG lead");
        }
    }

    public void addUnreadable(String lead, String wantedForm) {
        add(Identifiers.quote(lead) + " is not sent as " + wantedForm);
    }

    private void add(String what) {
        named.add(named.size() < MOST_NAMED || named.contains(what) ? what : "and more");
    }

    public Optional<String> warning() {
        return named.isEmpty() ? Optional.empty() : Optional.of("not monitored: " + String.join("; ", named));
    }
}
