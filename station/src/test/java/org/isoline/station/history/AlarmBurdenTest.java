package org.isoline.station.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.schemas.avro.AlarmPriority.HIGH;
import static org.isoline.schemas.avro.AlarmPriority.LOW;
import static org.isoline.station.Records.START;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.station.Records;
import org.junit.jupiter.api.Test;

class AlarmBurdenTest {
    private static final Duration DAY = Duration.ofDays(1);

    private final AlarmBurden burden = new AlarmBurden(START, START.plus(DAY.multipliedBy(2)), "ICU"::equals);

    @Test
    void bedDaysAreTheWardsTimeWithinTheSpan() {
        burden.add(Records.patient("throughout")
                .setWard("ICU")
                .setBeganAt(START.minus(DAY))
                .build());
        burden.add(Records.patient("left").setWard("ICU").build());
        burden.add(Records.patient("left")
                .setWard("ICU")
                .setEndedAt(START.plus(DAY.dividedBy(2)))
                .build());
        burden.add(Records.patient("before")
                .setWard("ICU")
                .setBeganAt(START.minus(DAY))
                .setEndedAt(START)
                .build());
        burden.add(Records.patient("elsewhere").setWard("CCU").build());
        IntStream.range(0, 5)
                .forEach(n -> burden.add(
                        Records.raised("left", "alarm" + n, LOW).setWard("ICU").build()));
        burden.add(Records.raised("elsewhere", "other", LOW).setWard("CCU").build());

        JsonNode json = burden.toJson();
        assertThat(json.path("bedDays").asDouble()).isEqualTo(2.5);
        assertThat(json.at("/conditions/0/perBedDay").asDouble()).isEqualTo(2);
    }

    @Test
    void onlyAnAlarmsFirstAcknowledgementIsTimedAndAClearingIsNone() {
        for (int n = 1; n <= 11; n++) {
            AlarmRecord raised =
                    Records.raised("stay", "alarm" + n, HIGH).setWard("ICU").build();
            burden.add(raised);
            burden.add(Records.then(raised, n <= 10 ? "acknowledged" : "cleared", 10 * n));
            burden.add(Records.then(raised, "acknowledged", 999));
        }

        JsonNode total = burden.toJson().path("total");
        assertThat(Stream.of("alarms", "acknowledged", "medianSecondsToAcknowledge", "p90SecondsToAcknowledge"))
                .map(field -> total.path(field).asInt())
                .containsExactly(11, 10, 50, 90);
        assertThat(total.path("perBedDay").isNull())
                .as("a rate over no bed-days")
                .isTrue();
    }
}
