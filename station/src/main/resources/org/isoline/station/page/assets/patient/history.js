/** @import * as T from "../api/types.js" */
import { gist, priorityBadge } from "../alarms/urgency.js";
import { el } from "../base/dom.js";
import { dotted, duration, millivolts, moment, words } from "../base/format.js";
import { links } from "../shell/routes.js";

const MOST_ROWS = 100;

/**
 * The newest finding of each kind with its reasons, and every troponin result.
 *
 * @param {T.Finding[]} findings oldest first
 * @param {T.Troponin[] | null} troponins null when the patient is not known
 */
export function drawFindings(findings, troponins) {
  const newest = [...new Map(findings.map((finding) => [finding.kind, finding])).values()];
  const results = (troponins ?? []).map(({ drawnAt, below, nanogramsPerLitre, assay }) =>
    el("li", {}, el("b", {}, `${below ? "<" : ""}${nanogramsPerLitre} ng/L `), dotted(moment(drawnAt), assay)),
  );
  return el(
    "ul",
    "rows",
    ...newest.map((finding) =>
      el(
        "li",
        {},
        el("header", {}, el("b", {}, words(finding.kind)), el("time", {}, moment(finding.atMicros / 1000))),
        el("p", {}, finding.summary),
        el("ul", "reasons", ...finding.reasons.map((reason) => el("li", {}, reason))),
        el("small", {}, `${finding.model} ${finding.modelVersion}`),
      ),
    ),
    newest.length === 0 && el("li", "quiet", "No findings yet."),
    results.length > 0
      ? el("li", {}, el("b", {}, "Troponin results"), el("ul", "reasons", ...results))
      : troponins && el("li", "quiet", "No troponin result."),
  );
}

/**
 * Alarms and episodes, the newest first. Each opens its strip.
 *
 * @param {string} stay
 * @param {T.Events} events
 */
export function drawHistory(stay, { alarms, episodes }) {
  const rows = [
    ...alarms.map((alarm) => ({
      millis: Date.parse(alarm.onset),
      href: links.alarm(alarm),
      badge: priorityBadge(alarm.priority),
      title: words(alarm.condition),
      text: dotted(gist(alarm), alarm.state),
    })),
    ...episodes
      .filter(({ lead }) => lead === null)
      .map(({ kind, startMicros, peakMicros, endMicros, peakMicrovolts, cause }) => ({
        millis: startMicros / 1000,
        href: links.moment(stay, peakMicros / 1000 - 5000, new Date().toISOString()),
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
