package org.isoline.alerting.routing;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.isoline.alerting.receiver.BoundedDurations;
import org.isoline.platform.config.Section;

/**
 * Who is on call: dated cover first, then weekly shifts, then whoever's turn it is.
 *
 * <p>Handovers are times on the hospital's clocks. Each happens exactly once: at the first of the two when the clocks
 * go back, and an hour later when they skip it going forward. So nobody is ever off call before the next is on.
 */
record Rota(ZoneId zone, List<Cover> covers, List<Shift> shifts, Turns otherwise) {
    private record Cover(LocalDateTime from, LocalDateTime until, List<String> to) {}

    /** It starts on each of its days, and ends on the next day if {@code until} is not after {@code from}. */
    private record Shift(Set<DayOfWeek> days, LocalTime from, LocalTime until, List<String> to) {}

    private record Turns(LocalDateTime since, int days, List<List<String>> order) {}

    static Rota read(Section section, ZoneId zone, DefinedNames receivers) {
        List<Cover> covers = section.sections("cover").stream()
                .map(cover -> cover(cover, receivers))
                .toList();
        List<Shift> shifts = section.sections("shifts").stream()
                .map(shift -> shift(shift, receivers))
                .toList();
        if (section.has("turns") == section.has("otherwise")) {
            throw section.problem("a rota needs either otherwise or turns, so that someone is on call at every hour");
        }
        Turns otherwise = section.has("turns")
                ? turns(section.section("turns"), receivers)
                : new Turns(LocalDate.EPOCH.atStartOfDay(), 1, List.of(receivers.required(section, "otherwise")));
        return new Rota(zone, covers, shifts, otherwise);
    }

    List<String> onCallAt(Instant now) {
        for (Cover cover : covers) {
            if (spans(cover.from(), cover.until(), now)) {
                return cover.to();
            }
        }
        LocalDate today = now.atZone(zone).toLocalDate();
        for (Shift shift : shifts) {
            if (works(shift, today, now) || works(shift, today.minusDays(1), now)) {
                return shift.to();
            }
        }
        LocalDate lastHandover =
                hasCome(today.atTime(otherwise.since().toLocalTime()), now) ? today : today.minusDays(1);
        long turn =
                Math.floorDiv(ChronoUnit.DAYS.between(otherwise.since().toLocalDate(), lastHandover), otherwise.days());
        return otherwise.order().get(Math.floorMod(turn, otherwise.order().size()));
    }

    private boolean works(Shift shift, LocalDate day, Instant now) {
        LocalDate lastDay = shift.until().isAfter(shift.from()) ? day : day.plusDays(1);
        return shift.days().contains(day.getDayOfWeek())
                && spans(day.atTime(shift.from()), lastDay.atTime(shift.until()), now);
    }

    private boolean spans(LocalDateTime from, LocalDateTime until, Instant now) {
        return hasCome(from, now) && !hasCome(until, now);
    }

    private boolean hasCome(LocalDateTime handover, Instant now) {
        return !handover.atZone(zone).toInstant().isAfter(now);
    }

    private static Cover cover(Section section, DefinedNames receivers) {
        LocalDateTime from = section.required("from", CalendarSpellings::dateTime);
        LocalDateTime until = section.required("until", CalendarSpellings::dateTime);
        if (!until.isAfter(from)) {
            throw section.problem("until", "must be after from");
        }
        return new Cover(from, until, receivers.required(section, "to"));
    }

    private static Shift shift(Section section, DefinedNames receivers) {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        section.values("days", CalendarSpellings::days).forEach(days::addAll);
        return new Shift(
                days.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : days,
                section.required("from", CalendarSpellings::time),
                section.required("until", CalendarSpellings::time),
                receivers.required(section, "to"));
    }

    private static Turns turns(Section section, DefinedNames receivers) {
        Duration every = BoundedDurations.within(section, "every", "1d", "366d").orElse(Duration.ofDays(7));
        if (!every.equals(Duration.ofDays(every.toDays()))) {
            throw section.problem("every", "must be a whole number of days; use shifts within a day");
        }
        return new Turns(
                section.required("since", CalendarSpellings::dateTime),
                (int) every.toDays(),
                receivers.required(section, "to").stream().map(List::of).toList());
    }
}
