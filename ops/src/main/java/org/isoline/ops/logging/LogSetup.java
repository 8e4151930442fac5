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
        console.addFilter(new ControllerStarting());
        console.start();

        Logger root = logs.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(console);
        root.setLevel(Level.toLevel(System.getenv("ISOLINE_LIBRARY_LOG_LEVEL"), Level.ERROR));
        logs.getLogger("org.isoline").setLevel(Level.toLevel(System.getenv("ISOLINE_LOG_LEVEL"), Level.WARN));
        // HAPI quotes the messages that it parses, which name patients.
        logs.getLogger("ca.uhn").setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** The embedded controller may try to register before it has been elected. It tries again, but logs an error. */
    private static final class ControllerStarting extends Filter<ILoggingEvent> {
        @Override
        public FilterReply decide(ILoggingEvent event) {
            return event.getLoggerName().equals("kafka.server.ControllerApis")
                            && event.getFormattedMessage().contains("apiKey=CONTROLLER_REGISTRATION")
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
