package org.isoline.alerting.leader;

import java.time.Clock;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.alerting.delivery.PagingMeters;
import org.isoline.alerting.routing.Grouping;
import org.isoline.alerting.routing.Routing;
import org.isoline.schemas.avro.Page;

/**
 * What the copy on duty works with.
 *
 * @param failAfter how long a sounding page may take before it counts as not delivered
 * @param wording adds links and identity to a page; it is called on the couriers' threads
 * @param unwatchedBeds how many beds no processor is analysing, if that is known
 */
public record LeaderContext(
        Routing routing,
        Grouping grouping,
        Duration failAfter,
        Function<Page, OutgoingPage> wording,
        Supplier<OptionalInt> unwatchedBeds,
        PagingMeters meters,
        Clock clock) {}
