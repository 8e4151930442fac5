import assert from "node:assert/strict";
import { test } from "node:test";
import { titleOf } from "../../main/resources/org/isoline/station/page/assets/alarms/catalogue.js";
import {
  byGravity,
  byUrgency,
  gravest,
  keyedAlarm,
} from "../../main/resources/org/isoline/station/page/assets/alarms/order.js";
import { momentOf, spansOf } from "../../main/resources/org/isoline/station/page/assets/alarms/timing.js";
import { gist, stateOf } from "../../main/resources/org/isoline/station/page/assets/alarms/wording.js";
import { alarm, at, START } from "./samples.js";

test("a live arrest comes first, even when answered, and what has ended comes after what sounds", () => {
  const ordered = [
    alarm({ arrest: true, raisedAt: at(200) }),
    alarm({ arrest: true, state: "acknowledged" }),
    alarm(),
    alarm({ priority: "MEDIUM" }),
    alarm({ arrest: true, state: "latched", endedAt: at(9), raisedAt: at(5) }),
    alarm({ state: "latched", endedAt: at(9) }),
    alarm({ state: "acknowledged" }),
  ];
  assert.deepEqual(ordered.toReversed().sort(byUrgency), ordered);
});

test("on a patient's page the keys answer no other patient's alarm, but for an arrest", () => {
  const others = alarm({ stay: "a", alarmId: "1" });
  const own = alarm({ stay: "b", alarmId: "2" });
  const opened = alarm({ stay: "b", alarmId: "3", state: "latched" });
  const arrest = alarm({ stay: "c", alarmId: "4", arrest: true });
  assert.equal(keyedAlarm([others, own, opened], {}), others);
  assert.equal(keyedAlarm([others, own, opened], { stay: "b" }), own);
  assert.equal(keyedAlarm([others, own, opened], { stay: "b", alarmId: "3" }), opened);
  assert.equal(keyedAlarm([others], { stay: "b" }), undefined);
  assert.equal(keyedAlarm([arrest, opened], { stay: "b", alarmId: "3" }), arrest);
  const ownArrest = { ...arrest, stay: "b", alarmId: "4" };
  assert.equal(keyedAlarm([arrest, ownArrest], { stay: "b" }), ownArrest);
});

test("a trend names an arrest before the alarm that gave way to it", () => {
  const ordered = [alarm({ arrest: true }), alarm(), alarm({ priority: "MEDIUM" })];
  assert.deepEqual(ordered.toReversed().sort(byGravity), ordered);
});

test("a loose lead does not silence or hide an arrest that ended unseen", () => {
  const ended = alarm({ arrest: true, state: "latched", endedAt: at(9) });
  assert.equal(gravest([alarm({ priority: "LOW" }), ended]), ended);
});

test("an alarm's text counts on while it lasts, and stops when it ends", () => {
  assert.equal(gist(alarm(), START + 190_000), "Asystole for 3 min 10 s");
  assert.equal(
    gist(alarm({ summary: "7: asystole for 6 s, ended", endedAt: at(6) }), START + 190_000),
    "Asystole for 6 s, ended",
  );
});

test("an alarm that is no longer followed does not read as a recovery", () => {
  assert.match(stateOf(alarm({ state: "latched", endedAt: at(6), endReason: "standby" })), /^No longer followed/);
  assert.match(stateOf(alarm({ state: "latched", endedAt: at(6), endReason: "recovered" })), /^Ended/);
});

test("an alarm is headed by its own title, then the catalogue's, then its name", () => {
  assert.equal(
    titleOf({ title: "Ventricular fibrillation", condition: "VENTRICULAR_RHYTHM" }),
    "Ventricular fibrillation",
  );
  assert.equal(titleOf({ title: "", condition: "HEART_RATE_LOW" }), "Heart rate low");
  assert.equal(titleOf({ title: "", condition: "NEW_ST_THING" }), "New ST thing");
});

test("the narrowest strip holds an asystole's first four seconds, and a fibrillation that followed a tachycardia", () => {
  const middle = (past) => (momentOf(past).atMillis - START) / 1000;
  assert.ok(middle(alarm()) - 3 < 0 && middle(alarm()) + 3 >= 4);
  const timeline = [...alarm().timeline, { sequence: 2, at: at(40), decidedAt: at(40) }, { sequence: 3, at: at(160) }];
  assert.equal(middle(alarm({ condition: "VENTRICULAR_RHYTHM", timeline, worseSequence: 2 })), 37);
});

test("a condition that comes back has a span for each time, and its strip is the newest", () => {
  const timeline = [
    ...alarm().timeline,
    { at: at(9), endedAt: at(6) },
    { at: at(54), durationSeconds: 4, endedAt: null },
  ];
  assert.equal(momentOf(alarm({ timeline })).atMillis, START + 51_500);
  assert.deepEqual(spansOf(alarm({ timeline })), [
    { from: START, to: START + 6000 },
    { from: START + 50_000, to: Number.POSITIVE_INFINITY },
  ]);
});
