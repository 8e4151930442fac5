package org.isoline.kafka.cluster;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InterruptException;

/** Waits for the admin client. A failure is an {@link IllegalStateException} whose cause is Kafka's own. */
record AdminAnswers(ClusterSettings settings) {
    <T> Optional<T> unless(Class<? extends ApiException> harmless, KafkaFuture<T> future) {
        try {
            return Optional.ofNullable(of(future));
        } catch (IllegalStateException e) {
            if (harmless.isInstance(e.getCause())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    <T> T of(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new IllegalStateException(
                    "cannot set up the topics of " + settings + ": " + cause.getMessage(), cause);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
