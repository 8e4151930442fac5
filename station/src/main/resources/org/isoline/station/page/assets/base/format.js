/** Stands for a number that is unknown or too old to show. */
export const NO_VALUE = "– –";

const CLOCK = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium" });
const WEEKDAY = new Intl.DateTimeFormat("en-GB", { weekday: "short" });
const DAY_AND_CLOCK = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "medium" });

/** Orders "Bed 2" before "Bed 10". */
export const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** @param {string | number} time ISO 8601, or milliseconds since 1970 */
export function clock(time) {
  return CLOCK.format(new Date(time));
}

/** @param {string | number} time */
export function hourAndMinute(time) {
  return clock(time).slice(0, 5);
}

/** @param {string | number} time */
export function dayAndClock(time) {
  return DAY_AND_CLOCK.format(new Date(time));
}

/**
 * The clock time, with the day unless it is today.
 *
 * @param {string | number} time
 */
export function moment(time) {
  return new Date(time).toDateString() === new Date().toDateString() ? clock(time) : dayAndClock(time);
}

/**
 * The hour and minute, with the weekday unless it is today.
 *
 * @param {string | number} time
 */
export function shiftTime(time) {
  const isToday = new Date(time).toDateString() === new Date().toDateString();
  return `${isToday ? "" : `${WEEKDAY.format(new Date(time))} `}${hourAndMinute(time)}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.max(0, Math.round(seconds));
  const minutes = Math.floor(whole / 60);
  if (minutes < 1) {
    return `${whole} s`;
  }
  if (minutes < 10) {
    return `${minutes} min ${whole % 60} s`;
  }
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/**
 * A length of time on a sheet, where seconds do not matter.
 *
 * @param {number} seconds
 */
export function minutes(seconds) {
  const whole = Math.round(seconds / 60);
  if (whole < 60) {
    return whole === 0 && seconds > 0 ? "<1 min" : `${whole} min`;
  }
  return `${Math.floor(whole / 60)} h${whole % 60 === 0 ? "" : ` ${whole % 60} min`}`;
}

/**
 * Never 0% for something that was there, nor 100% for less than all.
 *
 * @param {number} part
 * @param {number} all
 */
export function percent(part, all) {
  const share = all > 0 ? (100 * part) / all : 0;
  if (share > 0 && share < 0.1) {
    return "<0.1%";
  }
  return `${share < 10 ? Number(share.toFixed(1)) : share < 100 ? Math.min(99, Math.round(share)) : 100}%`;
}

/**
 * Without case or accents, as a name is seldom typed with them.
 *
 * @param {string} text
 */
export function folded(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * Signed millivolts, without the unit.
 *
 * @param {number | null | undefined} microvolts
 */
export function millivolts(microvolts) {
  if (microvolts === null || microvolts === undefined) {
    return NO_VALUE;
  }
  const size = (Math.abs(microvolts) / 1000).toFixed(2);
  return size === "0.00" ? size : `${microvolts < 0 ? "−" : "+"}${size}`;
}

/** @param {number | null | undefined} value */
export function whole(value) {
  return value === null || value === undefined ? NO_VALUE : String(Math.round(value));
}

/**
 * Turns a name such as HEART_RATE_LOW or twelve-lead into words.
 *
 * @param {string} name
 */
export function words(name) {
  const spaced = name.toLowerCase().replace(/[_-]/g, " ");
  return capitalised(spaced.replace(/\b(st|stemi|t)\b/g, (acronym) => acronym.toUpperCase()));
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * Joins the parts that are there.
 *
 * @param {...(string | false | null | undefined)} parts
 */
export function dotted(...parts) {
  return parts.filter(Boolean).join(" · ");
}
