package org.isoline.ingest.mqtt;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.lifecycle.MqttClientDisconnectedContext;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import com.hivemq.client.mqtt.mqtt5.message.auth.Mqtt5SimpleAuth;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5RetainHandling;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5Subscribe;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5Subscription;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.isoline.ingest.intake.InputMeters;
import org.isoline.ingest.intake.InputMeters.Outcome;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.intake.RetryingSubmitter;
import org.isoline.ingest.json.ChunkJson;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.config.Tls;
import org.isoline.platform.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes JSON chunks from an MQTT 5 broker at QoS 1. A message is acknowledged once it is durable, so the broker keeps
 * whatever the gateway could not store or was not there for.
 */
public final class MqttInput implements AutoCloseable {
    static final int MAX_PACKET_BYTES = 1 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(MqttInput.class);
    private static final String DROPPED =
            "the gateway cannot store just now, and drops chunks at QoS 0; publish at QoS 1";
    private static final int BATCH = 64;
    private static final Duration SESSION_EXPIRY = Duration.ofDays(1);
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(10);
    private static final Duration RECONNECT_PAUSE = Duration.ofSeconds(1);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

    private final MqttSettings settings;
    private final Intake intake;
    private final InputMeters traffic;
    private final Mqtt5AsyncClient client;
    private final MqttBacklog received = new MqttBacklog();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final ExecutorService handing = Executors.newSingleThreadExecutor(task -> daemon(task, "mqtt-receive"));
    private final Thread storing = daemon(this::storeAll, "mqtt-store");
    private volatile boolean subscribed;
    private volatile String lastComplaint = "";

    /** Returns at once, and keeps trying to connect. */
    @SuppressWarnings("FutureReturnValueIgnored") // The listeners hear how connecting went.
    public MqttInput(MqttSettings settings, Intake intake, MeterRegistry meters) {
        this.settings = settings;
        this.intake = intake;
        traffic = new InputMeters(meters, "mqtt");
        client = builder(settings)
                .addConnectedListener(connected -> subscribe())
                .addDisconnectedListener(this::reconnect)
                .buildAsync();
        Gauge.builder("isoline_gateway_mqtt_subscribed", this, input -> input.subscribed ? 1 : 0)
                .description("1 while the MQTT broker is connected and has granted every subscription")
                .register(meters);
        storing.start();
        client.publishes(MqttGlobalPublishFilter.ALL, this::enqueue, handing, true);
        // How many are in flight is left to the broker: Mosquitto 2.0 overruns a client's limit when it resumes a
        // session,
        // and the client then hangs up.
        client.connectWith()
                .cleanStart(false)
                .sessionExpiryInterval(SESSION_EXPIRY.toSeconds())
                .keepAlive((int) KEEP_ALIVE.toSeconds())
                .restrictions()
                .maximumPacketSize(MAX_PACKET_BYTES)
                .applyRestrictions()
                .send();
    }

    public boolean isAlive() {
        return storing.isAlive();
    }

    @Override
    public void close() {
        stopped.countDown();
        try {
            storing.join(CLOSE_TIMEOUT.toMillis());
            client.disconnect().get(CLOSE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException notConnected) {
            LOG.debug("There was no MQTT connection to end", notConnected);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Mqtt5ClientBuilder builder(MqttSettings settings) {
        Mqtt5ClientBuilder builder = Mqtt5Client.builder()
                .identifier(settings.clientId())
                .serverHost(settings.host())
                .serverPort(settings.port());
        if (settings.tls().isPresent()) {
            Tls tls = settings.tls().get();
            builder = builder.sslConfig()
                    .keyManagerFactory(tls.keys().orElse(null))
                    .trustManagerFactory(tls.trust().orElse(null))
                    .applySslConfig();
        }
        if (settings.username().isPresent()) {
            var user = Mqtt5SimpleAuth.builder().username(settings.username().get());
            builder = builder.simpleAuth(settings.password()
                    .map(password -> user.password(password.value().getBytes(StandardCharsets.UTF_8)))
                    .orElse(user)
                    .build());
        }
        return builder;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the result.
    private void subscribe() {
        // A retained chunk is old, and would begin a stay on a bed that may be empty.
        Stream<Mqtt5Subscription> subscriptions = settings.topics().stream()
                .map(filter -> Mqtt5Subscription.builder()
                        .topicFilter(filter)
                        .qos(MqttQos.AT_LEAST_ONCE)
                        .retainHandling(Mqtt5RetainHandling.DO_NOT_SEND)
                        .build());
        client.subscribe(
                        Mqtt5Subscribe.builder().addSubscriptions(subscriptions).build())
                .whenComplete((granted, failure) -> {
                    subscribed =
                            failure == null && granted.getReasonCodes().stream().noneMatch(code -> code.isError());
                    if (subscribed) {
                        lastComplaint = "";
                        LOG.info("Subscribed to {} at the MQTT broker", settings.topics());
                    } else {
                        LOG.error("The MQTT broker did not grant every subscription of {}", settings.topics());
                    }
                });
    }

    private void reconnect(MqttClientDisconnectedContext context) {
        subscribed = false;
        if (stopped.getCount() > 0) {
            String complaint = String.valueOf(context.getCause().getMessage());
            if (!complaint.equals(lastComplaint)) {
                LOG.warn(
                        "No connection to the MQTT broker at {}:{} ({}); trying again",
                        settings.host(),
                        settings.port(),
                        complaint);
            }
            lastComplaint = complaint;
            context.getReconnector()
                    .reconnect(true)
                    .resubscribeIfSessionExpired(false)
                    .delay(RECONNECT_PAUSE.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void enqueue(Mqtt5Publish message) {
        if (message.getTopic().toString().equals(settings.rejectionsTopic())) {
            message.acknowledge();
            return;
        }
        for (Mqtt5Publish dropped : received.add(message)) {
            dropped.acknowledge();
            if (traffic.dropped(DROPPED)) {
                report(dropped, DROPPED);
            }
        }
    }

    private void storeAll() {
        try {
            while (stopped.getCount() > 0) {
                List<Mqtt5Publish> batch = received.take(BATCH, POLL.toMillis());
                List<SignalMessage> signals = batch.stream()
                        .flatMap(message -> read(message).stream())
                        .toList();
                if (RetryingSubmitter.store(intake, signals, stopped)) {
                    signals.forEach(signal -> traffic.count(Outcome.STORED));
                    batch.forEach(Mqtt5Publish::acknowledge);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Optional<SignalMessage> read(Mqtt5Publish message) {
        try {
            return Optional.of(ChunkJson.read(new ByteArrayInputStream(message.getPayloadAsBytes()), intake::refused));
        } catch (BadInputException bad) {
            traffic.refused(bad);
            report(message, String.valueOf(bad.getMessage()));
            return Optional.empty();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The reason is a courtesy; it is counted and logged too.
    private void report(Mqtt5Publish message, String error) {
        String reason = JsonNodeFactory.instance
                .objectNode()
                .put("topic", message.getTopic().toString())
                .put("error", error)
                .toString();
        client.publishWith()
                .topic(settings.rejectionsTopic())
                .payload(reason.getBytes(StandardCharsets.UTF_8))
                .send();
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
