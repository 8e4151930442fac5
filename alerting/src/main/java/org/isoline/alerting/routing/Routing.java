package org.isoline.alerting.routing;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isoline.alerting.receiver.Receiver;
import org.isoline.platform.config.Section;
import org.isoline.schemas.avro.AlarmRecord;

/**
 * Who gets which alarm.
 *
 * @param feeds receivers that get every event of every alarm at once, whatever the routes say
 * @param fallback gets what another receiver cannot be given, and what no route matches
 */
public record Routing(
        ZoneId zone,
        Map<String, Receiver> receivers,
        Map<String, Rota> rotas,
        List<PagingRoute> routes,
        Set<String> feeds,
        Optional<String> fallback) {
    private static final int MAX_RECEIVERS = 200;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_.-]{0,63}");

    public static Routing read(Section paging) {
        Optional<ZoneId> zone = paging.value("time-zone", CalendarSpellings::zone);
        Map<String, Receiver> receivers = receiversIn(paging);
        DefinedNames receiverNames = new DefinedNames("receiver", receivers.keySet());
        Map<String, Rota> rotas = new LinkedHashMap<>();
        Section section = paging.section("rotas");
        for (String name : section.keys()) {
            if (receivers.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
                throw section.problem(name, "is already the name of a receiver");
            }
            ZoneId hospital = zone.orElseThrow(() -> paging.problem("rotas", "need the hospital's time-zone"));
            rotas.put(name, Rota.read(section.section(name), hospital, receiverNames));
        }
        Set<String> feeds = new LinkedHashSet<>(paging.values("every-event", receiverNames::find));
        for (String feed : feeds) {
            if (Objects.requireNonNull(receivers.get(feed)).rateLimit().isPresent()) {
                throw paging.problem("every-event", "cannot name " + feed + ", which has a rate-limit");
            }
        }
        Optional<String> fallback = paging.value("fallback", receiverNames::find);
        List<String> targets = Stream.concat(receivers.keySet().stream(), rotas.keySet().stream())
                .toList();
        List<PagingRoute> routes = routesIn(paging, new DefinedNames("receiver or rota", targets), fallback);
        if (routes.isEmpty()) {
            List<String> everyone = receivers.keySet().stream()
                    .filter(name -> !feeds.contains(name) && !fallback.equals(Optional.of(name)))
                    .toList();
            if (!rotas.isEmpty()) {
                throw paging.problem("rotas", "page nobody until routes name them");
            }
            if (!everyone.isEmpty() || (feeds.isEmpty() && fallback.isPresent())) {
                routes = List.of(
                        PagingRoute.everythingTo(everyone.isEmpty() ? List.of(fallback.orElseThrow()) : everyone));
            }
        }
        return new Routing(zone.orElse(ZoneId.systemDefault()), receivers, rotas, routes, feeds, fallback);
    }

    public Routing withFeed(Receiver feed) {
        Map<String, Receiver> moreReceivers = new LinkedHashMap<>(receivers);
        moreReceivers.put(feed.name(), feed);
        Set<String> moreFeeds = new LinkedHashSet<>(feeds);
        moreFeeds.add(feed.name());
        return new Routing(zone, moreReceivers, rotas, routes, moreFeeds, fallback);
    }

    /** The receiver that a user means, or {@link IllegalArgumentException} with those that exist. */
    public Receiver receiverNamed(String typed) {
        return Objects.requireNonNull(receivers.get(new DefinedNames("receiver", receivers.keySet()).find(typed)));
    }

    public List<PagingRoute> routesOf(AlarmRecord alarm) {
        List<PagingRoute> matching = new ArrayList<>();
        for (PagingRoute route : routes) {
            if (route.match().test(alarm)) {
                // The closing route to the fallback is only for what nothing else took.
                if (matching.isEmpty() || !route.id().equals(PagingRoute.DEFAULT_ID)) {
                    matching.add(route);
                }
                if (!route.continues()) {
                    break;
                }
            }
        }
        return matching;
    }

    public Optional<PagingRoute> route(String id) {
        return routes.stream().filter(route -> route.id().equals(id)).findFirst();
    }

    /** A tier's receivers, with each rota replaced by whoever is on call. */
    public List<String> receiversOf(PagingRoute.Tier tier, Instant now) {
        return tier.to().stream()
                .flatMap(name -> rotas.containsKey(name) ? rotas.get(name).onCallAt(now).stream() : Stream.of(name))
                .toList();
    }

    private static Map<String, Receiver> receiversIn(Section paging) {
        Section section = paging.section("receivers");
        if (section.keys().size() > MAX_RECEIVERS) {
            throw paging.problem("receivers", "are more than the limit of " + MAX_RECEIVERS);
        }
        Map<String, Receiver> receivers = new LinkedHashMap<>();
        for (String name : section.keys()) {
            if (!NAME.matcher(name).matches()) {
                throw section.problem(
                        name, "cannot name a receiver: use up to 64 letters, digits, dots, hyphens and underscores");
            }
            receivers.put(name, Receiver.read(name, section.section(name)));
        }
        return receivers;
    }

    /** No alarm may go unpaged by oversight, so the routes must end in one that takes everything. */
    private static List<PagingRoute> routesIn(Section paging, DefinedNames targets, Optional<String> fallback) {
        List<PagingRoute> routes = new ArrayList<>();
        for (Section section : paging.sections("routes")) {
            routes.add(PagingRoute.read(section, targets, routes));
        }
        if (!routes.isEmpty()
                && routes.stream().noneMatch(route -> route.match().equals(PagingRoute.Match.ALL))) {
            routes.add(
                    PagingRoute.everythingTo(
                            List.of(
                                    fallback.orElseThrow(
                                            () -> paging.problem(
                                                    "routes",
                                                    "could miss an alarm: end them with one that has no ward, priority or condition, or name a fallback")))));
        }
        return routes;
    }
}
