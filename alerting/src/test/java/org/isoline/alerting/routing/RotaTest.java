package org.isoline.alerting.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.isoline.alerting.Exchange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RotaTest {
    private static final String RECEIVERS = """
            time-zone: Europe/Oslo
            receivers: {a: {type: console}, b: {type: console}, c: {type: console}}
            routes: [{to: rota}]
            rotas:
              rota:
            """;

    /** Oslo's clocks go forward at 01:00 UTC on 29 March 2026, and back at 01:00 UTC on 25 October. */
    @ParameterizedTest
    @CsvSource({
        "2026-03-28T06:59:59Z, b", "2026-03-28T07:00:00Z, a", "2026-03-29T05:59:59Z, b", "2026-03-29T06:00:00Z, a",
        "2026-10-24T17:59:59Z, a", "2026-10-24T18:00:00Z, b", "2026-10-25T06:59:59Z, b", "2026-10-25T07:00:00Z, a"
    })
    void aNightShiftEndsAtEightOnTheHospitalsClocks(Instant now, String onCall) {
        assertThat(onCall("{shifts: [{from: 8pm, until: '08:00', to: b}], otherwise: a}", now))
                .isEqualTo(onCall);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-29T01:29:59Z, a",
        "2026-03-29T01:30:00Z, b",
        "2026-10-25T00:29:59Z, a",
        "2026-10-25T00:30:00Z, b",
        "2026-10-25T01:15:00Z, b",
        "2026-10-25T01:45:00Z, b"
    })
    void aHandoverInTheSkippedOrRepeatedHourHappensOnce(Instant now, String onCall) {
        assertThat(onCall("{shifts: [{from: '02:30', until: '12:00', to: b}], otherwise: a}", now))
                .isEqualTo(onCall);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-23T06:59:59Z, c",
        "2026-03-23T07:00:00Z, a",
        "2026-03-30T05:59:59Z, a",
        "2026-03-30T06:00:00Z, b",
        "2026-04-06T06:00:00Z, c",
        "2026-04-13T06:00:00Z, a"
    })
    void weeklyTurnsKeepTheirHourAcrossAClockChange(Instant now, String onCall) {
        assertThat(onCall("{turns: {since: 2026-03-23 08:00, to: [a, b, c]}}", now))
                .isEqualTo(onCall);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-12-19T03:00:00Z, b",
        "2026-12-20T03:00:00Z, a",
        "2026-12-25T03:00:00Z, c",
        "2026-12-26T03:00:00Z, b"
    })
    void fridayNightRunsIntoSaturdayAndDatedCoverComesFirst(Instant now, String onCall) {
        String rota = """
                {cover: [{from: 2026-12-24 08:00, until: 2026-12-25 24:00, to: c}],
                 shifts: [{days: Mon–Fri, from: '2000', until: 8.00, to: b}], otherwise: a}""".replace('\n', ' ');
        assertThat(onCall(rota, now)).isEqualTo(onCall);
    }

    private static String onCall(String rota, Instant now) {
        Routing routing = Exchange.settings(RECEIVERS + "    " + rota).routing();
        return String.join(
                ",", routing.receiversOf(routing.routes().get(0).tiers().get(0), now));
    }
}
