/** @import * as T from "../api/types.js" */
/** @import { Route } from "../shell/routes.js" */
import { alarmFacts, findAlarm, momentOf } from "../alarms/past.js";
import { priorityBadge } from "../alarms/urgency.js";
import * as api from "../api/client.js";
import { el } from "../base/dom.js";
import { dotted, moment, words } from "../base/format.js";
import { icon } from "../base/icons.js";
import { loader } from "../base/widgets.js";
import { links } from "../shell/routes.js";
import { drawStrip, leadsOf } from "../signal/strip.js";

const SECONDS = 10;
const STEP_MILLIS = 5000;
const LEADS_IN_SIGHT = 4;

/** The raw signal of the alarm or moment that the address names. It is on white paper, so that it cannot look live. */
export class StripPanel {
  element = el("section", { class: "panel strip", hidden: true, "aria-label": "Recorded strip" });
  #stay;
  #load = loader(this.element);

  /** @param {string} stay */
  constructor(stay) {
    this.#stay = stay;
  }

  /** @param {Route} route */
  async navigate({ alarmId, moment: chosen }) {
    this.element.hidden = !alarmId && !chosen;
    this.element.replaceChildren(el("p", "empty", "Loading the strip…"));
    this.element.closest(".page")?.scrollTo(0, 0);
    if (alarmId) {
      await this.#load(async () => {
        const { alarm } = await findAlarm(this.#stay, alarmId);
        return this.#draw(momentOf(alarm), alarm);
      });
    } else if (chosen) {
      await this.#load(() => this.#draw(chosen));
    }
  }

  /**
   * @param {{atMillis: number, receivedNear: string}} middle
   * @param {T.Alarm} [alarm]
   * @returns {Promise<HTMLElement>}
   */
  async #draw({ atMillis, receivedNear }, alarm) {
    const fromMillis = atMillis - (SECONDS * 1000) / 2;
    const strip = await api.strip(this.#stay, fromMillis, SECONDS, receivedNear);
    const all = leadsOf(strip);
    const marked = all.filter((lead) => alarm?.leads.includes(lead));
    const leads = [...new Set([...marked, ...all.filter((lead) => alarm?.reciprocalLeads.includes(lead)), ...all])];
    const step = (/** @type {string} */ label, /** @type {number} */ millis) => {
      const click = () => this.#load(() => this.#draw({ atMillis: atMillis + millis, receivedNear }, alarm));
      return el("button", { click, title: label, "aria-label": label }, icon(millis < 0 ? "back" : "forward"));
    };
    return el(
      "div",
      {},
      el(
        "header",
        {},
        el("h2", {}, alarm && priorityBadge(alarm.priority), alarm ? words(alarm.condition) : "Strip"),
        el(
          "div",
          "tools",
          el("span", "quiet", `Recorded ${moment(fromMillis)}`),
          step("Earlier", -STEP_MILLIS),
          step("Later", STEP_MILLIS),
          alarm && el("a", { class: "button", href: links.report(alarm) }, icon("print"), "Report"),
          el("a", { class: "button", href: links.stay(this.#stay), "aria-label": "Close the strip" }, icon("cross")),
        ),
      ),

      el("div", { class: "sheet", tabindex: 0 }, drawStrip(strip, { leads, marked, rowMm: all.length > 3 ? 20 : 30 })),
      el(
        "p",
        "caption",
        dotted("25 mm/s", "10 mm/mV", all.length > LEADS_IN_SIGHT && `scroll for all ${all.length} leads`),
      ),
      alarm && alarmFacts(alarm),
    );
  }
}
