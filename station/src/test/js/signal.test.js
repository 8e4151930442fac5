import assert from "node:assert/strict";
import { test } from "node:test";
import { rowsOf } from "../../main/resources/org/isoline/station/page/assets/disclosure/rows.js";
import { rateLine } from "../../main/resources/org/isoline/station/page/assets/patient/rate-line.js";
import { hasTwelveLeads, withLimbLeads } from "../../main/resources/org/isoline/station/page/assets/signal/leads.js";
import { measure, nearestLeg, rrBefore } from "../../main/resources/org/isoline/station/page/assets/strip/measure.js";
import { alarm, at, START } from "./samples.js";

test("calipers read two large squares as 400 ms, and correct it by the R–R", () => {
  const found = measure({ x: 30, y: 20 }, { x: 20, y: 15 }, 10, 640);
  assert.deepEqual([found.millis, found.perMinute, found.microvolts, found.bazettMillis], [400, 150, 500, 500]);
  assert.equal(Math.round(found.fridericiaMillis), 464);
});

test("calipers follow the gain, and give no QTc for what cannot be a QT", () => {
  const found = measure({ x: 0, y: 10 }, { x: 50, y: 20 }, 20, 800);
  assert.deepEqual([found.microvolts, found.fridericiaMillis], [-500, null]);
  assert.equal(measure({ x: 0, y: 0 }, { x: 10, y: 0 }, 10, null).bazettMillis, null);
});

test("a finger takes the nearer leg, and none that is out of reach", () => {
  const ends = [
    { x: 20, y: 0 },
    { x: 24, y: 9 },
  ];
  assert.deepEqual(
    [21, 23, 27, 30].map((x) => nearestLeg(ends, x, 4)),
    [0, 1, 1, -1],
  );
});

test("a QT is corrected by the R–R before its own beat", () => {
  assert.equal(rrBefore([100, 900, 1500], 860, 1260), 800);
  assert.equal(rrBefore([100, 900, 1500], 60, 460), null);
});

test("the heart rate falls to 0 through an asystole that lies between two points", () => {
  const trend = {
    atMicros: [-5, 15, 25].map((second) => (START + 1000 * second) * 1000),
    lowestHeartRate: [78, 77, 76],
    highestHeartRate: [78, 77, 76],
  };
  const timeline = [...alarm().timeline, { at: at(9), endedAt: at(6) }];
  const line = rateLine(trend, [alarm({ arrest: true, timeline })]);
  assert.deepEqual(line.lowest, [78, 78, 0, 0, 77, 77, 76]);
  assert.deepEqual(line.seconds.slice(2, 4), [START / 1000, START / 1000 + 6]);
  assert.deepEqual(rateLine(trend, [alarm({ arrest: true, condition: "VENTRICULAR_RHYTHM" })]).lowest, [
    78,
    78,
    null,
    null,
    null,
  ]);
});

test("a page is cut into minutes, with a break at each gap and an alarm across its rows", () => {
  const levels = [10, null, 30, 30, null, null];
  const page = {
    fromMicros: START * 1000,
    toMicros: (START + 120_000) * 1000,
    stepMicros: 20e6,
    lowest: levels,
    highest: levels,
  };
  const rows = rowsOf(page, [alarm({ onset: at(45) })]);
  assert.equal(rows[0].path, "M0 20L0.5 20M2 0L2.5 0");
  assert.deepEqual(
    rows.map(({ marks: [{ from, to, begins }] }) => [from, to, begins]),
    [
      [0.75, 1, true],
      [0, 1 / 3, false],
    ],
  );
});

test("eight channels make a twelve-lead sheet", () => {
  assert.ok(hasTwelveLeads(["I", "II", "V1", "V2", "V3", "V4", "V5", "V6"]));
  assert.ok(!hasTwelveLeads(["II", "V5"]));
  const { III, aVR, aVL, aVF } = withLimbLeads({ I: [100, null], II: [300, 1] });
  assert.deepEqual([III, aVR[0], aVL[0], aVF[0]], [[200, null], -200, -50, 250]);
});
