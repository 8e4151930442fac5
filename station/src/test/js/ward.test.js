import assert from "node:assert/strict";
import { test } from "node:test";
import {
  duration,
  millivolts,
  minutes,
  percent,
} from "../../main/resources/org/isoline/station/page/assets/base/format.js";
import { alarmLines, figuresOf } from "../../main/resources/org/isoline/station/page/assets/handover/wording.js";
import {
  describeLimits,
  fromScreen,
  layOut,
  toScreen,
} from "../../main/resources/org/isoline/station/page/assets/limits/layout.js";
import { currentRoute, links } from "../../main/resources/org/isoline/station/page/assets/shell/routes.js";
import { placesOf, withSeen } from "../../main/resources/org/isoline/station/page/assets/ward/places.js";
import { rateLevel, rhythmText } from "../../main/resources/org/isoline/station/page/assets/ward/readings.js";
import { alarm, at, START } from "./samples.js";

const ST_UP = { key: "stUp", label: "ST elevation", unit: "µV", min: 50, standard: 100 };
const LIMITS = [
  ST_UP,
  { key: "hold", unit: "s" },
  { key: "lowRate", unit: "/min" },
  { key: "asystoleSeconds", unit: "s" },
];

test("a bed keeps its place for a week after its patient has left", () => {
  const beds = ["B10", "B2", "b1"].map((bed) => ({ bed, ward: "" }));
  const known = withSeen([], beds, START);
  const left = beds.filter(({ bed }) => bed !== "B2");
  assert.deepEqual(
    placesOf(known, left).map(({ bed, occupant }) => [bed, Boolean(occupant)]),
    [
      ["b1", true],
      ["B2", false],
      ["B10", true],
    ],
  );
  assert.equal(withSeen(known, left, START + 8 * 86_400_000).length, 2);
});

test("a heart rate is green only when nothing is wrong with it", () => {
  const bed = { heartRateLowPerMinute: 40, heartRateHighPerMinute: 140 };
  assert.deepEqual(
    [0, 39, 40, 141, null].map((rate) => rateLevel(rate, bed, [])),
    ["HIGH", "MEDIUM", "", "MEDIUM", "UNKNOWN"],
  );
  assert.equal(rateLevel(120, bed, [alarm({ condition: "VENTRICULAR_RHYTHM" })]), "HIGH");
});

test("sinus rhythm is not shown during an asystole", () => {
  const beats = { heartRate: 70, rhythm: "SINUS", paced: true };
  assert.equal(rhythmText(beats, []), "Sinus · Paced");
  assert.equal(rhythmText(beats, [alarm()]), "Asystole · Paced");
});

test("the limits form has heart rate first, and each limit once", () => {
  const { groups, flags, others } = layOut([...LIMITS, { key: "paced", unit: "" }]);
  assert.equal(flags[0].key, "paced");
  assert.deepEqual(
    groups.map(({ rows }) => rows.map(({ limit }) => limit.key)),
    [["lowRate"], ["asystoleSeconds"], ["stUp"], []],
  );
  assert.deepEqual(
    others.map(({ key }) => key),
    ["hold"],
  );
});

test("limits are typed and told in millivolts, and sent in microvolts", () => {
  assert.deepEqual([toScreen(ST_UP, 150), fromScreen(ST_UP, 0.07)], [0.15, 70]);
  assert.deepEqual(describeLimits({ stUp: 150, low: 0 }, LIMITS), ["ST elevation 0.15 mV", "Heart rate low alarm off"]);
});

test("a hand-over gives AF as a share of the known rhythm, and never says none for what was not watched", () => {
  const totals = {
    watchedSeconds: 4000,
    unwatchedSeconds: 20,
    stWatchedSeconds: 3900,
    ischemiaSeconds: 0,
    beats: 4000,
    ventricularBeats: 2,
    supraventricularBeats: 0,
    rhythmSeconds: { SINUS: 2700, AF: 900 },
  };
  const { rhythm, af, ventricular, ischemia, unwatched } = figuresOf(totals);
  assert.deepEqual(
    [rhythm, af, ventricular, ischemia, unwatched],
    ["Sinus 75%, AF 25%", "15 min (25%)", "2 (<0.1%)", "None", "<1 min"],
  );
  assert.notEqual(figuresOf(null).ischemia, "None");
  assert.equal(figuresOf({ ...totals, stWatchedSeconds: 0 }).ischemia, "ST not watched");
  assert.equal(figuresOf({ ...totals, stWatchedSeconds: 1000 }).ischemia, "None (ST watched 25%)");
});

test("a hand-over counts alarms of a kind, with everyone who answered", () => {
  const [line] = alarmLines([
    alarm({ state: "cleared", answeredBy: "ann" }),
    alarm({ state: "latched", answeredBy: "ann" }),
  ]);
  assert.deepEqual([line.title, line.answers, line.isOpen], ["Asystole ×2", "ann, not answered", true]);
});

test("figures are rounded without misleading", () => {
  assert.deepEqual([percent(999, 1000), percent(1, 1), percent(0, 0)], ["99%", "100%", "0%"]);
  assert.deepEqual(
    [minutes(3590), duration(59.6), millivolts(-4), millivolts(-120)],
    ["1 h", "1 min 0 s", "0.00", "−0.12"],
  );
});

test("an address leads back to what it was made from", () => {
  const moment = { atMillis: START, receivedNear: at(5) };
  assert.deepEqual(currentRoute(`${links.moment("a/b", moment)}/twelve-lead`), {
    view: "twelve-lead",
    stay: "a/b",
    moment,
  });
  assert.deepEqual(currentRoute(links.alarm({ stay: "s", alarmId: "1" })), {
    view: "patient",
    stay: "s",
    alarmId: "1",
  });
  assert.deepEqual(currentRoute("#/stay/s/at/x/y"), { view: "patient", stay: "s" });
});
