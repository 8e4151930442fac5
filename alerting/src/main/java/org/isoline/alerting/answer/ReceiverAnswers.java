package org.isoline.alerting.answer;

import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isoline.alerting.hl7.MllpChannel;
import org.isoline.alerting.hl7.StatusListenerSettings;
import org.isoline.alerting.pagerduty.PagerDutyChannel;
import org.isoline.alerting.receiver.Receiver;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.access.Permission;
import org.isoline.platform.config.Secret;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.BadInputException;

/** Hears from the paging systems that can tell who has answered. Without one it starts nothing. */
public final class ReceiverAnswers implements Routes, AutoCloseable {
    private final Map<String, Secret> webhookSecrets = new HashMap<>();
    private final List<StatusListener> listeners = new ArrayList<>();
    private final Optional<Acknowledger> acknowledger;
    private final Clock clock;

    public ReceiverAnswers(Cluster cluster, Collection<Receiver> receivers, Clock clock) {
        this.clock = clock;
        Map<String, StatusListenerSettings> ports = new HashMap<>();
        for (Receiver receiver : receivers) {
            if (receiver.channel() instanceof PagerDutyChannel pagerDuty) {
                pagerDuty.webhookSecret().ifPresent(secret -> webhookSecrets.put(receiver.name(), secret));
            } else if (receiver.channel() instanceof MllpChannel alertManager) {
                alertManager.statusReports().ifPresent(settings -> ports.put(receiver.name(), settings));
            }
        }
        Set<String> names = new HashSet<>(ports.keySet());
        names.addAll(webhookSecrets.keySet());
        acknowledger = names.isEmpty() ? Optional.empty() : Optional.of(new Acknowledger(cluster, names, clock));
        try {
            ports.forEach((name, settings) ->
                    listeners.add(new StatusListener(name, settings, acknowledger.orElseThrow(), clock)));
        } catch (BadInputException taken) {
            close();
            throw taken;
        }
    }

    @Override
    public void register(Router router) {
        router.post(
                "/answers/pagerduty/{receiver}",
                Permission.PUBLIC,
                new PagerDutyWebhook(webhookSecrets, acknowledger::orElseThrow, clock)::take);
    }

    public boolean isAlive() {
        return acknowledger.map(Acknowledger::isAlive).orElse(true);
    }

    @Override
    public void close() {
        listeners.forEach(StatusListener::close);
        acknowledger.ifPresent(Acknowledger::close);
    }
}
