/** @import * as T from "../api/types.js" */
import { spansOf } from "../alarms/timing.js";

/**
 * The heart rate to draw: 0 through each asystole and none through fibrillation, however short. A trend point averages
 * ten seconds of beats, so by itself it runs flat through an arrest.
 *
 * @param {T.Trend} trend
 * @param {T.PastAlarm[]} alarms
 */
export function rateLine({ atMicros, lowestHeartRate, highestHeartRate }, alarms) {
  let points = atMicros.map((micros, index) => ({
    millis: micros / 1000,
    low: lowestHeartRate[index],
    high: highestHeartRate[index],
  }));
  const [first, last] = [points[0]?.millis, points.at(-1)?.millis ?? 0];
  for (const alarm of alarms.filter(({ arrest }) => arrest)) {
    const rate = alarm.condition === "ASYSTOLE" ? 0 : null;
    for (const span of spansOf(alarm).filter(({ from, to }) => to >= first && from <= last)) {
      const [from, to] = [Math.max(first, span.from), Math.min(last, span.to)];
      const before = points.filter(({ millis }) => millis < from);
      const after = points.filter(({ millis }) => millis > to);
      const within = [from, ...points.map(({ millis }) => millis).filter((millis) => millis > from && millis < to), to];
      points = [
        ...before,
        ...before.slice(-1).map((point) => ({ ...point, millis: from - 0.5 })),
        ...[...new Set(within)].map((millis) => ({ millis, low: rate, high: rate })),
        ...after.slice(0, 1).map((point) => ({ ...point, millis: to + 0.5 })),
        ...after,
      ];
    }
  }
  return {
    seconds: points.map(({ millis }) => millis / 1000),
    lowest: points.map(({ low }) => low),
    highest: points.map(({ high }) => high),
  };
}
