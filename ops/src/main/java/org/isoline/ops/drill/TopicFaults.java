package org.isoline.ops.drill;

import static org.isoline.ops.drill.FaultyCluster.answer;

import java.util.List;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.isoline.schemas.topic.Topics;

/** Clusters on which a first start could leave topics that lose alarms later. */
final class TopicFaults {
    private TopicFaults() {}

    static void missingBroker(FaultyCluster site, DrillReport report) {
        site.startSecondBroker();
        site.stopSecondBroker();
        RoleProcess serve = site.serve();
        Polling.until(
                "serve to create its topics",
                Installation.PATIENCE,
                () -> topics(site)
                        .containsAll(Topics.all().stream()
                                .map(site.cluster()::nameOf)
                                .toList()));
        site.startSecondBroker();
        serve.awaitReady();
        report.check(
                answer(site.admin().describeTopics(topics(site)).allTopicNames()).values().stream()
                        .flatMap(topic -> topic.partitions().stream())
                        .allMatch(partition -> partition.replicas().size() == 2),
                "every topic and changelog gets two replicas all the same");
    }

    static void wrongPartitionCount(FaultyCluster site, DrillReport report) {
        String pages = site.cluster().nameOf(Topics.PAGES);
        answer(site.admin()
                .createTopics(List.of(new NewTopic(pages, 2, (short) 1)))
                .all());
        RoleProcess serve = site.serve();
        report.check(
                serve.awaitExit() != 0 && serve.output().contains(pages + " has 2 partitions, but must have 1"),
                "serve refuses to start, and names the topic");
        answer(site.admin().deleteTopics(List.of(pages)).all());
        serve.restart();
    }

    static void forbiddenSettings(FaultyCluster site, DrillReport report) {
        RoleProcess serve = site.serve();
        serve.awaitReady();
        report.check(serve.output().contains("forbids segment.ms"), "serve starts, and says what it has left out");
        ConfigResource samples =
                new ConfigResource(ConfigResource.Type.TOPIC, site.cluster().nameOf(Topics.SAMPLES));
        String kept = Long.toString(Topics.SAMPLES.retention().orElseThrow().toMillis());
        report.check(
                answer(site.admin().describeConfigs(List.of(samples)).all()).values().stream()
                        .anyMatch(config -> config.get(TopicConfig.RETENTION_MS_CONFIG)
                                .value()
                                .equals(kept)),
                "the settings that are allowed are kept");
    }

    private static List<String> topics(FaultyCluster site) {
        return answer(site.admin().listTopics().names()).stream()
                .filter(name -> name.startsWith(site.cluster().settings().prefix()))
                .toList();
    }
}
