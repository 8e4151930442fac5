package org.isoline.processors;

import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits for the admin client, where no failure may keep the processor from its work. */
final class OptionalAnswers {
    private static final Logger LOG = LoggerFactory.getLogger(OptionalAnswers.class);

    private OptionalAnswers() {}

    static <T> Optional<T> answer(KafkaFuture<T> future) {
        try {
            return Optional.ofNullable(future.get());
        } catch (ExecutionException e) {
            LOG.debug("A check of the cluster got no answer: {}", e.getMessage());
            return Optional.empty();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
