package org.isoline.alerting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isoline.alerting.Endpoint.Answer;
import org.isoline.alerting.Endpoint.Request;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.topic.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KilledPagerIT {
    private static final int ALARMS = 1000;

    @Test
    void killingThePagerAmidAThousandAlarmsToAFlakyReceiverLosesNone(@TempDir Path folder) throws Exception {
        try (Installation hospital = new Installation(folder)) {
            Endpoint receiver = hospital.endpoint();
            String yaml = "receivers: {hook: {type: webhook, url: '%s', secret: {env: SECRET}, connections: 64}}"
                    .formatted(receiver.url());
            List<Story> stories = IntStream.range(0, ALARMS)
                    .mapToObj(bed -> Story.elevation("ICU-" + bed))
                    .toList();
            Process doomed = PagerProcess.start(hospital.cluster.settings(), yaml, folder);
            try {
                receiver.answers(flakyAndKillingAt(ALARMS / 2, doomed));
                hospital.publish(stories.stream().map(Story::raised).toArray(AlarmRecord[]::new));
                hospital.publish(
                        stories.stream().limit(ALARMS / 2).map(Story::cleared).toArray(AlarmRecord[]::new));
                assertThat(doomed.waitFor(Installation.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                        .isTrue();
                assertThat(doomed.exitValue()).as("the status after SIGKILL").isEqualTo(128 + 9);
            } finally {
                doomed.destroyForcibly();
            }
            assertThat(receiver.accepted()).hasSizeBetween(1, ALARMS - 1);
            hospital.publish(
                    stories.stream().skip(ALARMS / 2).map(Story::cleared).toArray(AlarmRecord[]::new));

            Installation.awaitAllDelivered(hospital.pager(yaml));

            Map<String, List<Request>> byAlarm =
                    receiver.accepted().stream().collect(Collectors.groupingBy(page -> page.data("alarmId")));
            assertThat(byAlarm.values()).hasSize(ALARMS).allSatisfy(pages -> {
                assertThat(String.join(" ", pages.stream().map(Request::type).toList()))
                        .matches("(alarm.raised ){1,2}alarm.cleared( alarm.cleared)?");
                assertThat(pages.stream().map(Request::id).distinct()).hasSize(2);
            });
            assertThat(hospital.read(Topics.DELIVERIES))
                    .filteredOn(attempt -> attempt.getOutcome().equals("delivered"))
                    .hasSize(2 * ALARMS);
        }
    }

    /** Refuses three in ten of the pages once or twice, and kills the pager while it awaits an answer. */
    private static Endpoint.Behaviour flakyAndKillingAt(int request, Process pager) {
        AtomicInteger requests = new AtomicInteger();
        Map<String, Integer> attempts = new ConcurrentHashMap<>();
        return page -> {
            if (requests.incrementAndGet() == request) {
                pager.destroyForcibly().waitFor();
            }
            int refusals = 2 - Math.floorMod(page.id().hashCode(), 20) / 3;
            return attempts.merge(page.id(), 1, Integer::sum) <= refusals
                    ? Answer.of(refusals == 1 ? 500 : 429)
                    : Answer.OK;
        };
    }
}
