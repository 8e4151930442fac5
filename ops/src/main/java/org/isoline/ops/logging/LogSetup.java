package org.isoline.ops.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import java.util.Map;

/**
 * Logs to standard error: Isoline's warnings and its libraries' errors. {@code ISOLINE_LOG_FORMAT=json} gives one JSON
 * object a line, and {@code ISOLINE_LOG_LEVEL} and {@code ISOLINE_LIBRARY_LOG_LEVEL} show more.
 */
public final class LogSetup extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext logs) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        Encoder<ILoggingEvent> encoder = "json".equalsIgnoreCase(System.getenv("ISOLINE_LOG_FORMAT")) ? json() : text();
        encoder.setContext(logs);
        encoder.start();
        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(logs);
        console.setTarget("System.err");
        console.setEncoder(encoder);
        console.addFilter(new ControllerRetries());
        console.start();

        Logger root = logs.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(console);
        root.setLevel(Level.toLevel(System.getenv("ISOLINE_LIBRARY_LOG_LEVEL"), Level.ERROR));
        logs.getLogger("org.isoline").setLevel(Level.toLevel(System.getenv("ISOLINE_LOG_LEVEL"), Level.WARN));
        // HAPI quotes the messages that it parses, which name patients.
        logs.getLogger("ca.uhn").setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /**
     * The embedded controller may try to register before it has been elected, and on a busy machine it misses a
     * broker's heartbeat. Both are tried again, but logged as errors.
     */
    private static final class ControllerRetries extends Filter<ILoggingEvent> {
        private static final Map<String, String> RETRIED_BY_LOGGER = Map.of(
                "kafka.server.ControllerApis", "apiKey=CONTROLLER_REGISTRATION",
                "org.apache.kafka.controller.ReplicationControlManager", "processExpiredBrokerHeartbeat");

        @Override
        public FilterReply decide(ILoggingEvent event) {
            String retried = RETRIED_BY_LOGGER.get(event.getLoggerName());
            return retried != null && event.getFormattedMessage().contains(retried)
                    ? FilterReply.DENY
                    : FilterReply.NEUTRAL;
        }
    }

    private static Encoder<ILoggingEvent> json() {
        JsonEncoder json = new JsonEncoder();
        json.setWithFormattedMessage(true);
        json.setWithMessage(false);
        json.setWithArguments(false);
        json.setWithContext(false);
        json.setWithSequenceNumber(false);
        json.setWithNanoseconds(false);
        return json;
    }

    private static Encoder<ILoggingEvent> text() {
        PatternLayoutEncoder text = new PatternLayoutEncoder();
        // A line break in a sender's text must not pass for a log line of its own.
        text.setPattern("%d{HH:mm:ss} %level %logger{0}: %replace(%msg){'\\p{Cntrl}', ' '}%n%ex{8}");
        return text;
    }
}
