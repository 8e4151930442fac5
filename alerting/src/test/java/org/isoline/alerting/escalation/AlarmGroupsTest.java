package org.isoline.alerting.escalation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.PageKind;
import org.junit.jupiter.api.Test;

class AlarmGroupsTest {
    private static final String YAML = """
            receivers:
              nurse: {type: webhook, url: "http://127.0.0.1:1"}
              engineer: {type: webhook, url: "http://127.0.0.1:1"}
            routes: [{to: nurse, escalate: {after: 5min, to: engineer}}]
            """;

    private final Exchange exchange = new Exchange(YAML);
    private final List<Story> ward =
            IntStream.range(10, 50).mapToObj(bed -> Story.silence("ICU-" + bed)).toList();

    @Test
    void aWardWideOutageIsOnePageOneEscalationAndOneEnd() {
        ward.forEach(bed -> exchange.hears(bed.raised()));
        assertThat(exchange.waits(5).pages()).singleElement().satisfies(page -> {
            assertThat(page.getAlarm().getSummary())
                    .startsWith("ICU: no data at 40 beds (ICU-10, ICU-11,")
                    .endsWith("and 32 more)");
            assertThat(page.getMembers()).hasSize(40);
        });
        assertThat(exchange.restart(YAML).waits(300).told()).containsExactly("engineer SOUND escalated");
        ward.forEach(bed -> exchange.hears(bed.cleared()).waits(1));
        assertThat(exchange.told()).containsExactlyInAnyOrder("nurse END cleared", "engineer END cleared");
        assertThat(exchange.remembered).isEmpty();
    }

    @Test
    void bedsThatFallSilentAMomentLaterJoinWithoutWakingAnyoneAgain() {
        ward.forEach(bed -> exchange.hears(bed.raised()).waits(1));
        assertThat(exchange.pages())
                .filteredOn(page -> page.getKind() == PageKind.SOUND)
                .hasSize(1);
    }

    @Test
    void aBedThatFallsSilentMuchLaterIsPagedByItself() {
        ward.forEach(bed -> exchange.hears(bed.raised()));
        exchange.waits(90).pages();
        assertThat(exchange.hears(Story.silence("ICU-99").raised()).waits(5).pages())
                .extracting(page -> page.getAlarm().getBed())
                .containsExactly("ICU-99");
    }

    @Test
    void oneBedThatStaysSilentKeepsTheEscalationGoingUnderItsOwnName() {
        ward.forEach(bed -> exchange.hears(bed.raised()));
        exchange.waits(5).pages();
        ward.subList(1, 40).forEach(bed -> exchange.hears(bed.cleared()));
        assertThat(exchange.waits(300).pages())
                .extracting(page -> page.getAlarm().getSummary())
                .containsExactly("ICU: no data at 1 bed (ICU-10)");
    }

    @Test
    void acknowledgingEveryBedStopsTheGroup() {
        ward.forEach(bed -> exchange.hears(bed.raised()));
        exchange.waits(5).pages();
        ward.forEach(bed -> exchange.hears(bed.acknowledged()));
        assertThat(exchange.waits(600).told()).containsExactly("nurse QUIET acknowledged");
    }

    @Test
    void aFewBedsOrBedsOnDifferentWardsArePagedOneByOne() {
        exchange.hears(
                ward.get(0).raised(),
                ward.get(1).raised(),
                Story.silence("CCU-1").raised());
        assertThat(exchange.waits(5).pages())
                .extracting(page -> page.getAlarm().getBed())
                .containsExactly("ICU-10", "ICU-11", "CCU-1");
    }

    @Test
    void highPriorityIsNeverGathered() {
        exchange.restart(YAML + "grouping: {conditions: [asystole, no data]}");
        IntStream.range(0, 5)
                .forEach(bed -> exchange.hears(Story.asystole("ICU-" + bed).raised()));
        exchange.hears(ward.get(0).raised(), ward.get(0).escalated(AlarmPriority.HIGH));
        assertThat(exchange.told()).hasSize(6).containsOnly("nurse SOUND raised");
    }
}
