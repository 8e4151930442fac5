package org.isoline.alerting.escalation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EscalationTest {
    private static final String RECEIVERS = """
            receivers:
              nurse: {type: webhook, url: "http://127.0.0.1:1"}
              doctor: {type: webhook, url: "http://127.0.0.1:1"}
              consultant: {type: webhook, url: "http://127.0.0.1:1"}
              desk: {type: webhook, url: "http://127.0.0.1:1"}
            """;
    private static final String CHAIN = RECEIVERS + """
            routes:
              - to: nurse
                escalate:
                  - {after: 1min, to: doctor}
                  - {after: 2min, to: consultant}
            """;
    private static final String WARDS = RECEIVERS + """
            fallback: desk
            routes:
              - {priority: high, to: doctor, continue: true}
              - {ward: icu, condition: lead off, to: []}
              - {ward: icu, to: nurse}
            """;

    private final Story alarm = Story.elevation("ICU-7");

    @Test
    void eachTierIsPagedInItsTimeWhileNobodyAnswers() {
        Exchange exchange = new Exchange(CHAIN);
        assertThat(exchange.hears(alarm.raised()).told()).containsExactly("nurse SOUND raised");
        assertThat(exchange.waits(59).told()).isEmpty();
        assertThat(exchange.waits(1).told()).containsExactly("doctor SOUND escalated");
        assertThat(exchange.waits(120).pages())
                .singleElement()
                .returns("consultant", Page::getReceiver)
                .returns(3, Page::getTier);
        assertThat(exchange.waits(3600).told()).isEmpty();
    }

    @Test
    void anAcknowledgementStopsTheChainAndIsPassedOnToAllWhoWerePaged() {
        Exchange exchange = new Exchange(CHAIN);
        exchange.hears(alarm.raised()).waits(60).pages();
        assertThat(exchange.hears(alarm.acknowledged()).waits(600).told())
                .containsExactlyInAnyOrder("nurse QUIET acknowledged", "doctor QUIET acknowledged");
        assertThat(exchange.hears(alarm.cleared()).told())
                .containsExactlyInAnyOrder("nurse END cleared", "doctor END cleared");
        assertThat(exchange.remembered).isEmpty();
    }

    @Test
    void anAcknowledgedAlarmThatWorsensBeginsAgainAtTheFirstTier() {
        Exchange exchange = new Exchange(CHAIN);
        exchange.hears(alarm.raised(), alarm.acknowledged()).waits(300).pages();
        assertThat(exchange.hears(alarm.escalated(AlarmPriority.HIGH)).waits(59).told())
                .containsExactly("nurse SOUND escalated");
        assertThat(exchange.waits(1).told()).containsExactly("doctor SOUND escalated");
    }

    @Test
    void laterTiersWaitWhileAnAlarmBelowHighIsOverAndGoOnWhenItIsBack() {
        Exchange exchange = new Exchange(CHAIN);
        exchange.hears(alarm.raised(), alarm.latched()).pages();
        assertThat(exchange.waits(300).told()).isEmpty();

        assertThat(exchange.hears(alarm.with(back -> back.setEndedAt(null)).next("updated", "active"))
                        .told())
                .contains("doctor SOUND escalated");
    }

    @Test
    void aStemiThatInheritsAnAnswerStillPagesThoseWhomOnlyAStemiConcerns() {
        Exchange exchange = new Exchange(RECEIVERS + """
                routes:
                  - {condition: stemi pattern, to: consultant, continue: true}
                  - {to: nurse}
                """);
        Story stemi = new Story("ICU-7", "STEMI_PATTERN", AlarmPriority.HIGH);

        assertThat(exchange.hears(stemi.next("raised", "acknowledged"))
                        .waits(600)
                        .told())
                .containsExactly("consultant SOUND raised");
    }

    @Test
    void worseningDoesNotPutOffTheNextTier() {
        Exchange exchange = new Exchange(CHAIN);
        exchange.hears(alarm.raised())
                .waits(50)
                .hears(alarm.escalated(AlarmPriority.HIGH))
                .pages();
        assertThat(exchange.waits(10).told()).containsExactly("doctor SOUND escalated");
    }

    @Test
    void aShortAsystoleGoesOnEscalatingWhileItIsLatched() {
        Story asystole = Story.asystole("ICU-7");
        assertThat(new Exchange(CHAIN)
                        .hears(asystole.raised())
                        .waits(6)
                        .hears(asystole.latched())
                        .waits(54)
                        .told())
                .containsExactly("nurse SOUND raised", "nurse UPDATE updated", "doctor SOUND escalated");
    }

    @Test
    void aPauseSilencesTheChainUntilItEnds() {
        Exchange exchange = new Exchange(CHAIN)
                .hears(alarm.raised(), alarm.next("paused", "paused"))
                .waits(120);
        assertThat(exchange.hears(alarm.next("resumed", "active")).told())
                .containsExactly("nurse SOUND raised", "nurse QUIET paused", "nurse SOUND resumed");
    }

    @Test
    void theLastTierCanBePagedAgainAndAgain() {
        Exchange exchange = new Exchange(RECEIVERS + "routes: [{to: nurse, repeat-every: 1min}]");
        assertThat(exchange.hears(alarm.raised()).waits(120).pages())
                .extracting(Page::getIncident)
                .containsExactly(1, 2, 3);
    }

    @Test
    void aDeadlineSurvivesARestart() {
        Exchange exchange = new Exchange(CHAIN);
        exchange.hears(alarm.raised()).waits(30).pages();
        assertThat(exchange.isDownFor(Duration.ofSeconds(20))
                        .restart(CHAIN)
                        .waits(9)
                        .told())
                .isEmpty();
        assertThat(exchange.waits(1).told()).containsExactly("doctor SOUND escalated");
        assertThat(exchange.isDownFor(Duration.ofHours(1))
                        .restart(CHAIN)
                        .waits(1)
                        .told())
                .containsExactly("consultant SOUND escalated");
    }

    @Test
    void anOpenAlarmFollowsRoutesThatChangedDuringARestart() {
        Exchange exchange = new Exchange(CHAIN);
        exchange.hears(alarm.raised()).pages();
        assertThat(exchange.restart(RECEIVERS + "routes: [{ward: icu, to: desk}, {to: nurse}]")
                        .waits(300)
                        .told())
                .containsExactly("desk SOUND raised");
    }

    @Test
    void routesMatchWardPriorityAndConditionAndTheFallbackTakesTheRest() {
        Exchange exchange = new Exchange(WARDS);
        assertThat(exchange.hears(Story.asystole("ICU-1").raised()).told())
                .containsExactly("doctor SOUND raised", "nurse SOUND raised");
        assertThat(exchange.hears(new Story("ICU-2", "LEAD_OFF", AlarmPriority.LOW).raised())
                        .told())
                .isEmpty();
        assertThat(exchange.hears(Story.elevation("CCU-1").raised()).told()).containsExactly("desk SOUND raised");
    }

    @Test
    void anAlarmFollowsItsPatientToAnotherWard() {
        Story moved = Story.elevation("CCU-1");
        Exchange exchange = new Exchange(WARDS).hears(moved.raised());
        assertThat(exchange.hears(moved.with(record -> record.setWard("ICU")).next("updated", "active"))
                        .told())
                .containsExactly("desk SOUND raised", "nurse SOUND raised", "desk UPDATE updated");
    }

    @Test
    void aRouteCanSkipLateAlarmsThatAreOverWhileAFeedGetsThemAll() {
        Exchange exchange = new Exchange(RECEIVERS + "every-event: desk\nroutes: [{to: nurse, skip-late-ended: true}]");
        Story over = Story.asystole("ICU-1").with(record -> record.setLate(true));
        assertThat(exchange.hears(over.raised())
                        .waits(2)
                        .hears(over.latched())
                        .waits(60)
                        .told())
                .containsExactly("desk SOUND raised", "desk UPDATE updated");
        assertThat(exchange.hears(alarm.with(record -> record.setLate(true)).raised())
                        .waits(10)
                        .told())
                .containsExactly("desk SOUND raised", "nurse SOUND raised");
    }

    @Test
    void anEventThatIsReadTwiceIsPagedOnce() {
        AlarmRecord raised = alarm.raised();
        assertThat(new Exchange(CHAIN).hears(raised, raised).told()).hasSize(1);
    }

    @Test
    void aRateLimitHoldsPagesBackButNeverAHighOne() {
        Exchange exchange = new Exchange("receivers: {sms: {type: console, rate-limit: {pages: 1, per: 1min}}}");
        Story brief = Story.elevation("ICU-2");
        exchange.hears(alarm.raised(), new Story("ICU-1", "LEAD_OFF", AlarmPriority.LOW).raised(), brief.raised());
        exchange.waits(1)
                .hears(
                        Story.elevation("ICU-3").raised(),
                        Story.asystole("ICU-4").raised(),
                        brief.cleared());
        assertThat(exchange.pages())
                .extracting(page -> page.getAlarm().getBed())
                .containsExactly("ICU-7", "ICU-4");
        assertThat(exchange.deliveries).singleElement().returns("withheld", DeliveryRecord::getOutcome);
        assertThat(exchange.waits(59).pages())
                .extracting(page -> page.getAlarm().getBed())
                .containsExactly("ICU-3");
        assertThat(exchange.waits(60).pages())
                .extracting(page -> page.getAlarm().getBed())
                .containsExactly("ICU-1");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void whateverHappensAFeedGetsEachEventOnceAndEveryoneWhoWasWokenHearsTheEnd(int seed) {
        String yaml = CHAIN + "every-event: desk\nfallback: consultant\n";
        Exchange exchange = new Exchange(yaml);
        Random random = new Random(seed);
        List<Story> stories = IntStream.range(0, 12)
                .mapToObj(bed -> bed < 8 ? Story.silence("ICU-" + bed) : Story.elevation("ICU-" + bed))
                .toList();
        List<AlarmRecord> events =
                new ArrayList<>(stories.stream().map(Story::raised).toList());
        events.forEach(exchange::hears);
        for (int step = 0; step < 80; step++) {
            Story story = stories.get(random.nextInt(stories.size()));
            events.add(
                    switch (random.nextInt(4)) {
                        case 0 -> story.acknowledged();
                        case 1 -> story.next("paused", "paused");
                        case 2 -> story.next("resumed", "active");
                        default -> story.escalated(AlarmPriority.values()[random.nextInt(3)]);
                    });
            exchange.hears(events.get(events.size() - 1)).waits(random.nextInt(12));
            if (random.nextInt(5) == 0) {
                exchange.restart(yaml);
            }
        }
        stories.stream().map(Story::cleared).forEach(event -> {
            events.add(event);
            exchange.hears(event);
        });
        List<Page> pages = exchange.waits(1).pages();

        assertThat(pages)
                .filteredOn(page -> page.getReceiver().equals("desk"))
                .extracting(Page::getAlarm)
                .isEqualTo(events);
        assertThat(pages).extracting(Page::getPageId).doesNotHaveDuplicates();
        Map<String, PageKind> last = new HashMap<>();
        pages.forEach(page -> last.put(page.getReceiver() + page.getAlarm().getAlarmId(), page.getKind()));
        assertThat(last.values()).containsOnly(PageKind.END);
        assertThat(exchange.remembered).isEmpty();
    }
}
