package org.isoline.ingest.intake;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.isoline.ingest.message.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Submits messages again and again until they are durable, for sources that have nobody to push back on. */
public final class RetryingSubmitter {
    private static final Logger LOG = LoggerFactory.getLogger(RetryingSubmitter.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final int IN_FLIGHT = 64;

    private RetryingSubmitter() {}

    /** Returns false if {@code stop} opened while some were still refused. */
    public static boolean store(Intake intake, List<? extends Message> messages, CountDownLatch stop)
            throws InterruptedException {
        Deque<Message> unsent = new ArrayDeque<>(messages);
        boolean warned = false;
        while (!unsent.isEmpty()) {
            List<Message> window = Stream.generate(unsent::removeFirst)
                    .limit(Math.min(IN_FLIGHT, unsent.size()))
                    .toList();
            List<CompletableFuture<Void>> answers =
                    window.stream().map(intake::submit).toList();
            BusyException refusal = null;
            for (int i = window.size() - 1; i >= 0; i--) {
                try {
                    Intake.await(answers.get(i));
                } catch (BusyException busy) {
                    refusal = busy;
                    unsent.addFirst(window.get(i));
                }
            }
            if (refusal != null) {
                if (stop.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                    return false;
                }
                if (!warned) {
                    LOG.warn("Waiting to send: {}", refusal.getMessage());
                }
                warned = true;
            }
        }
        return true;
    }
}
