package org.isoline.ops.export;

import java.io.IOException;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.topic.Topics;

/** The bed that each stay is in, or was in last. */
public record StayBeds(Map<String, String> byStay) {
    public static StayBeds read(Cluster cluster) throws IOException {
        SelectedRecords source =
                new SelectedRecords(cluster, new ExportSelection(Set.of(), Instant.MIN, Instant.MAX, Duration.ZERO));
        Map<String, String> beds = new HashMap<>();
        source.each(Topics.STAYS, status -> beds.put(status.getStay(), status.getBed()));
        source.each(Topics.PATIENTS, patient -> beds.put(patient.getStay(), patient.getBed()));
        return new StayBeds(beds);
    }

    /** At least one. */
    public List<String> staysIn(String bed) {
        String wanted = Normalizer.normalize(bed.strip(), Normalizer.Form.NFC);
        List<String> stays = byStay.entrySet().stream()
                .filter(stay -> stay.getValue().equalsIgnoreCase(wanted))
                .map(Map.Entry::getKey)
                .toList();
        if (stays.isEmpty()) {
            throw new BadInputException(
                    "no stay is known in the bed '" + bed + "'; 'isoline tail stays --no-follow' lists them");
        }
        return stays;
    }
}
