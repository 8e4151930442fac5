package org.isoline.alerting.escalation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A worse alarm and a reminder are both the event {@code escalated}, whatever answer came before. */
class EveryChannelTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "type: webhook, url: 'http://127.0.0.1:1'",
                "type: pagerduty, url: 'http://127.0.0.1:1', routing-key: {env: ROUTING_KEY}",
                "type: alertmanager, url: 'http://127.0.0.1:1'",
                "type: hl7, host: 127.0.0.1",
                "type: email, host: 127.0.0.1, from: i@h.example, to: a@h.example",
                "type: console"
            })
    void anEscalationRingsAsANewIncidentAtTheSamePriority(String receiver) {
        for (String routes : List.of("", "\nroutes: [{to: r}]")) {
            for (String answer : List.of("active", "paused", "acknowledged")) {
                Story alarm = Story.asystole("ICU-7");
                Exchange exchange = new Exchange("receivers: {r: {" + receiver + "}}" + routes);
                exchange.hears(alarm.raised(), alarm.next(answer.equals("active") ? "updated" : answer, answer))
                        .pages();

                assertThat(exchange.hears(alarm.escalated(AlarmPriority.HIGH)).pages())
                        .as(answer + routes)
                        .singleElement()
                        .returns(PageKind.SOUND, Page::getKind)
                        .returns(2, Page::getIncident);
            }
        }
    }
}
