package org.isoline.alerting.leader;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.alerting.delivery.PagingMeters;
import org.isoline.alerting.escalation.AnalysisState;
import org.isoline.alerting.routing.Grouping;
import org.isoline.alerting.routing.Routing;
import org.isoline.schemas.avro.Page;

/**
 * What the copy on duty works with.
 *
 * @param failAfter how long a sounding page may take before it counts as not delivered
 * @param wording adds links and identity to a page; it is called on the couriers' threads
 * @param analysis how well the processors keep up, if that is known
 */
public record LeaderContext(
        Routing routing,
        Grouping grouping,
        Duration failAfter,
        Function<Page, OutgoingPage> wording,
        Supplier<Optional<AnalysisState>> analysis,
        PagingMeters meters,
        Clock clock) {}
