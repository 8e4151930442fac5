/** @import * as T from "../api/types.js" */
import { titleOf } from "../alarms/catalogue.js";
import { needsAnswer } from "../alarms/order.js";
import { priorityBadge } from "../alarms/urgency.js";
import { gist } from "../alarms/wording.js";
import { el } from "../base/dom.js";
import { dotted, duration, millivolts, moment } from "../base/format.js";
import { links } from "../shell/routes.js";
import { inClinicalWords } from "./findings.js";

const MOST_ROWS = 100;

/**
 * The newest finding of each kind with its reasons, and every troponin result.
 *
 * @param {T.Finding[]} findings oldest first
 * @param {T.Troponin[]} troponins
 */
export function drawFindings(findings, troponins) {
  const newest = [...new Map(findings.map((finding) => [finding.kind, finding])).values()];
  const results = troponins.map(({ drawnAt, below, nanogramsPerLitre, assay }) =>
    el("li", {}, el("b", {}, `${below ? "<" : ""}${nanogramsPerLitre} ng/L `), dotted(moment(drawnAt), assay)),
  );
  return el(
    "ul",
    "rows",
    ...newest
      .map((finding) => ({ atMicros: finding.atMicros, ...inClinicalWords(finding) }))
      .map((finding) =>
        el(
          "li",
          {},
          el("header", {}, el("b", {}, finding.heading), el("time", {}, moment(finding.atMicros / 1000))),
          el("p", {}, finding.text),
          el("ul", "reasons", ...finding.reasons.map((reason) => el("li", {}, reason))),
        ),
      ),
    newest.length === 0 && el("li", "quiet", "No findings yet."),
    results.length > 0
      ? el("li", {}, el("b", {}, "Troponin results"), el("ul", "reasons", ...results))
      : el("li", "quiet", "No troponin result."),
  );
}

/**
 * Alarms and episodes, the newest first. Each opens its strip.
 *
 * @param {string} stay
 * @param {T.Events} events
 * @param {number} nowMillis
 * @param {string} receivedNear no earlier than the stay's last signal
 */
export function drawHistory(stay, { alarms, episodes }, nowMillis, receivedNear) {
  const rows = [
    ...alarms.map((alarm) => ({
      millis: Date.parse(alarm.onset),
      href: links.alarm(alarm),
      badge: priorityBadge(alarm.priority),
      title: titleOf(alarm),
      text: dotted(gist(alarm, nowMillis), needsAnswer(alarm) ? "not yet acknowledged" : alarm.state),
    })),
    ...episodes
      .filter(({ lead }) => lead === null)
      .map(({ kind, startMicros, peakMicros, endMicros, peakMicrovolts, cause }) => ({
        millis: startMicros / 1000,
        href: links.moment(stay, { atMillis: peakMicros / 1000 - 5000, receivedNear }),
        badge: el("span", "badge", "Episode"),
        title: `${kind} ${millivolts(peakMicrovolts)} mV`,
        text: dotted(
          `Put down to ${cause}`,
          endMicros === null ? "still open" : duration((endMicros - startMicros) / 1e6),
        ),
      })),
  ].sort((one, other) => other.millis - one.millis);
  const items = rows
    .slice(0, MOST_ROWS)
    .map(({ millis, href, badge, title, text }) =>
      el(
        "li",
        {},
        el(
          "a",
          { href },
          el("header", {}, badge, el("b", {}, title), el("time", {}, moment(millis))),
          el("p", "quiet", text),
        ),
      ),
    );
  return el(
    "ul",
    "rows",
    ...items,
    rows.length === 0 && el("li", "quiet", "No alarm or episode."),
    rows.length > MOST_ROWS && el("li", "quiet", `${rows.length - MOST_ROWS} earlier ones are left out.`),
  );
}
