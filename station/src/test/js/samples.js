import { learnConditions } from "../../main/resources/org/isoline/station/page/assets/alarms/catalogue.js";

export const START = Date.parse("2026-03-01T08:00:00Z");
export const at = (seconds) => new Date(START + 1000 * seconds).toISOString();

learnConditions([
  { name: "ASYSTOLE", title: "Asystole", group: "RHYTHM", sudden: true, switchKey: null, limits: ["asystoleSeconds"] },
  {
    name: "VENTRICULAR_RHYTHM",
    title: "Ventricular rhythm",
    group: "RHYTHM",
    sudden: true,
    switchKey: null,
    limits: [],
  },
  {
    name: "HEART_RATE_LOW",
    title: "Heart rate low",
    group: "RHYTHM",
    sudden: true,
    switchKey: "low",
    limits: ["lowRate"],
  },
  {
    name: "ST_ELEVATION",
    title: "ST elevation",
    group: "ST",
    sudden: false,
    switchKey: "up",
    limits: ["stUp", "hold"],
  },
]);

/** An alarm that began at START, was raised 4 s later and goes on. */
export function alarm(changes = {}) {
  const times = {
    onset: at(0),
    raisedAt: at(4),
    decidedAt: at(4),
    endedAt: null,
    durationSeconds: 4,
    worseSequence: 1,
  };
  const timeline = [{ sequence: 1, at: at(4), decidedAt: at(4), endedAt: null }];
  const words = {
    bed: "7",
    condition: "ASYSTOLE",
    title: "Asystole",
    summary: "7: asystole for 4 s",
    rhythm: "ASYSTOLE",
  };
  return { ...times, ...words, timeline, priority: "HIGH", state: "active", arrest: false, ...changes };
}
