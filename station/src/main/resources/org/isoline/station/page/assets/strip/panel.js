/** @import * as T from "../api/types.js" */
import { conditions, titleOf } from "../alarms/catalogue.js";
import { alarmFacts, findAlarm } from "../alarms/past.js";
import { momentOf } from "../alarms/timing.js";
import { priorityBadge } from "../alarms/urgency.js";
import * as api from "../api/client.js";
import { el, fill } from "../base/dom.js";
import { dayAndClock, dotted } from "../base/format.js";
import { icon } from "../base/icons.js";
import { loader } from "../base/widgets.js";
import { links } from "../shell/routes.js";
import { hasTwelveLeads, MM_PER_MILLIVOLT } from "../signal/leads.js";
import { drawStrip, leadsOf } from "../signal/strip.js";
import { calipers } from "./calipers.js";
import { downloads, gainChoice } from "./controls.js";

/** A narrow screen gets fewer seconds rather than a scroll bar, so that the event is never out of sight. */
const SECONDS = { wide: 10, narrow: 6 };
const NARROW_PIXELS = 700;
const LEADS_IN_SIGHT = 3;

/** The gain last chosen, which a printed strip takes too. */
export const paperGain = { mmPerMillivolt: MM_PER_MILLIVOLT };

/** The raw signal of an alarm or a moment. It is on white paper, so that it cannot look live. */
export class StripPanel {
  element = el("section", { class: "panel strip", hidden: true, "aria-label": "Recorded strip" });
  #stay;
  #onClose;
  #title;
  #load = loader(this.element);

  /**
   * @param {string} stay
   * @param {() => void} onClose
   * @param {string} [title] of a moment
   */
  constructor(stay, onClose, title = "Strip") {
    this.#title = title;
    this.#stay = stay;
    this.#onClose = onClose;
  }

  /** @param {{alarmId?: string, moment?: T.Moment}} subject with neither, it closes */
  async show({ alarmId, moment }) {
    this.element.hidden = !alarmId && !moment;
    fill(this.element, el("p", "empty", "Loading the strip…"));
    if (alarmId) {
      await this.#load(async () => {
        const { alarm } = await findAlarm(this.#stay, alarmId);
        return this.#draw(momentOf(alarm), alarm);
      });
    } else if (moment) {
      await this.#load(() => this.#draw(moment));
    }
  }

  /**
   * @param {T.Moment} middle
   * @param {T.Alarm} [alarm]
   * @returns {Promise<HTMLElement>}
   */
  async #draw(middle, alarm) {
    const { atMillis, receivedNear } = middle;
    const seconds = innerWidth < NARROW_PIXELS ? SECONDS.narrow : SECONDS.wide;
    const fromMillis = atMillis - seconds * 500;
    const strip = await api.strip(this.#stay, fromMillis, seconds, receivedNear);
    const all = leadsOf(strip);
    const marked = all.filter((lead) => alarm?.leads.includes(lead));
    const telling = [...marked, ...(alarm?.reciprocalLeads ?? []), "II"].filter((lead) => all.includes(lead));
    const [sheet, readout] = [el("div", { class: "sheet", tabindex: 0 }), el("div")];
    const plot = (/** @type {number} */ gain) => {
      paperGain.mmPerMillivolt = gain;
      const rowMm = (all.length > 3 ? 20 : 30) * Math.max(1, (0.75 * gain) / MM_PER_MILLIVOLT);
      const paper = drawStrip(strip, { leads: [...new Set([...telling, ...all])], marked, rowMm, gain });
      fill(sheet, paper);
      const tool = paper instanceof SVGSVGElement ? calipers(paper, strip, gain) : null;
      fill(readout, tool?.readout);
      if (sheet.classList.contains("measuring")) {
        tool?.openIn(sheet);
      }
    };
    plot(paperGain.mmPerMillivolt);
    const step = (/** @type {string} */ label, /** @type {number} */ millis) => {
      const click = () => this.#load(() => this.#draw({ atMillis: atMillis + millis, receivedNear }, alarm));
      return el("button", { click, title: label, "aria-label": label }, icon(millis < 0 ? "back" : "forward"));
    };
    const measuring = () => {
      const scrolled = sheet.scrollTop / sheet.scrollHeight;
      finger.ariaPressed = String(sheet.classList.toggle("measuring"));
      sheet.scrollTo((sheet.scrollWidth - sheet.clientWidth) / 2, scrolled * sheet.scrollHeight);
      plot(paperGain.mmPerMillivolt);
    };
    const finger = el(
      "button",
      { class: "touch-only", "aria-pressed": "false", click: measuring },
      icon("calipers"),
      "Calipers",
    );
    const link = (
      /** @type {string} */ href,
      /** @type {"print" | "rows" | "sheet"} */ sign,
      /** @type {string} */ text,
    ) => el("a", { class: "button", href }, icon(sign), text);
    const here = links.moment(this.#stay, middle);
    return el(
      "div",
      {},
      el(
        "header",
        {},
        el("h2", {}, alarm && priorityBadge(alarm.priority), alarm ? titleOf(alarm) : this.#title),
        el("button", { class: "plain", click: this.#onClose, "aria-label": "Close the strip" }, icon("cross")),
        el(
          "p",
          "quiet",
          `Recorded ${dayAndClock(fromMillis)}`,
          el("span", "scale", dotted(" · 25 mm/s", all.length > LEADS_IN_SIGHT && `${all.length} leads`)),
        ),
      ),
      sheet,
      el(
        "div",
        "tools",
        step("Earlier", -seconds * 500),
        step("Later", seconds * 500),
        finger,
        gainChoice(paperGain.mmPerMillivolt, plot),
        alarm && link(`${links.alarm(alarm)}/report`, "sheet", "Report"),
        hasTwelveLeads(all) && link(`${here}/twelve-lead`, "sheet", "12-lead"),
        link(`${here}/report`, "print", "Print strip"),
        link(links.disclosure(this.#stay, atMillis - 5 * 60_000), "rows", "Around it"),
        ...downloads(this.#stay, { fromMillis, toMillis: fromMillis + seconds * 1000, receivedNear }),
      ),
      readout,
      alarm && alarmFacts(alarm),
      alarm && el("p", "caption", conditions.get(alarm.condition)?.response),
    );
  }
}
