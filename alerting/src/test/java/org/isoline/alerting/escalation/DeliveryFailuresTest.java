package org.isoline.alerting.escalation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeliveryFailuresTest {
    private static final String YAML = """
            receivers:
              nurse: {type: webhook, url: "http://127.0.0.1:1"}
              desk: {type: webhook, url: "http://127.0.0.1:1"}
            fallback: desk
            """;

    private final Exchange exchange = new Exchange(YAML).waits(10);
    private final Story alarm = Story.asystole("ICU-7");

    @BeforeEach
    void theNursesPagerIsOff() {
        exchange.unreachable.add("nurse");
    }

    @Test
    void anOverduePageGoesToTheFallbackAndRaisesOneFaultUntilItArrives() {
        exchange.hears(alarm.raised(), Story.asystole("ICU-8").raised())
                .waits(29)
                .pages();
        assertThat(exchange.commands).isEmpty();
        assertThat(exchange.waits(1).pages())
                .hasSize(2)
                .allSatisfy(page -> assertThat(page)
                        .returns("desk", Page::getReceiver)
                        .returns(PageKind.SOUND, Page::getKind)
                        .returns("nurse", Page::getFallbackFor));
        assertThat(exchange.commands).singleElement().returns("PAGING_FAILED", Command::getCondition);
        exchange.restart(YAML).unreachable.clear();
        assertThat(exchange.waits(1).commands)
                .extracting(Command::getKind)
                .containsExactly(CommandKind.REPORT_FAULT, CommandKind.CLEAR_FAULT);
    }

    @Test
    void aRefusedPageGoesToTheFallbackAtOnce() {
        Page page = exchange.hears(alarm.raised()).pages().get(0);
        assertThat(exchange.refuses(page).told()).containsExactly("desk SOUND raised");
        assertThat(exchange.commands).hasSize(1);
    }

    @Test
    void theFaultItselfGoesToTheFallbackWhenItsOwnRouteIsTheOneThatFails() {
        exchange.hears(alarm.raised()).waits(30).pages();
        exchange.hears(new Story("Paging", "PAGING_FAILED", AlarmPriority.MEDIUM).raised());
        assertThat(exchange.waits(30).told()).containsExactly("nurse SOUND raised", "desk SOUND raised");
        assertThat(exchange.commands).hasSize(1);
    }

    @Test
    void nothingLoopsWhenTheFallbackFailsToo() {
        exchange.unreachable.add("desk");
        exchange.hears(alarm.raised())
                .waits(30)
                .hears(new Story("Paging", "PAGING_FAILED", AlarmPriority.MEDIUM).raised());
        assertThat(exchange.waits(3600).told()).hasSize(4);
        assertThat(exchange.commands).extracting(Command::getStay).containsExactly("paging:nurse", "paging:desk");
    }

    @Test
    void theFallbackHearsOfAnAlarmThatCameAndWentUnseen() {
        Story brief = Story.elevation("ICU-1");
        exchange.hears(brief.raised(), brief.cleared()).pages();
        assertThat(exchange.waits(30).told()).containsExactly("desk END cleared");
        assertThat(exchange.remembered).isEmpty();
    }

    @Test
    void aReceiverIsNotBlamedForThePagersOwnOutage() {
        exchange.hears(alarm.raised())
                .isDownFor(Duration.ofMinutes(10))
                .restart(YAML)
                .waits(2)
                .unreachable
                .clear();
        assertThat(exchange.waits(60).commands).isEmpty();
    }

    @Test
    void aRefusedResolveIsAFaultThatItsOwnPageDoesNotClear() {
        exchange.unreachable.clear();
        exchange.hears(alarm.raised()).pages();
        exchange.unreachable.add("nurse");
        Page resolve = exchange.hears(alarm.cleared()).pages().get(0);

        exchange.refuses(resolve).unreachable.clear();
        exchange.hears(new Story("Paging", "PAGING_FAILED", AlarmPriority.MEDIUM).raised());

        assertThat(exchange.commands)
                .singleElement()
                .returns(CommandKind.REPORT_FAULT, Command::getKind)
                .extracting(Command::getDetail)
                .asString()
                .contains("nurse", "ICU-7", "still open");
        assertThat(exchange.hears(Story.asystole("ICU-8").raised()).commands)
                .last()
                .returns(CommandKind.CLEAR_FAULT, Command::getKind);
    }

    @Test
    void aResolveThatKeepsFailingIsAFaultWhereItLeavesAnIncidentOpen() {
        Exchange incidents = new Exchange(
                        "receivers: {duty: {type: pagerduty, url: 'http://127.0.0.1:1', routing-key: {env: ROUTING_KEY}}}")
                .waits(10)
                .hears(alarm.raised());
        incidents.unreachable.add("duty");

        assertThat(incidents.hears(alarm.cleared()).waits(30).commands)
                .singleElement()
                .returns("PAGING_FAILED", Command::getCondition);
    }
}
