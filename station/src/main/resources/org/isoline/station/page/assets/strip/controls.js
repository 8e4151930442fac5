/** @import * as T from "../api/types.js" */
import * as api from "../api/client.js";
import { el } from "../base/dom.js";
import { icon } from "../base/icons.js";
import { choice, notify } from "../base/widgets.js";
import { MM_PER_MILLIVOLT } from "../signal/leads.js";

const SAVING_MILLIS = 60_000;

/**
 * @param {number} chosen in mm/mV
 * @param {(gain: number) => void} onChoice
 */
export function gainChoice(chosen, onChoice) {
  const gains = [0.5, 1, 2].map((factor) => factor * MM_PER_MILLIVOLT);
  return el(
    "span",
    "gain",
    choice(
      "Gain",
      gains.map((gain) => [gain, String(gain)]),
      chosen,
      onChoice,
    ),
    el("span", "quiet", "mm/mV"),
  );
}

/**
 * A button for each kind of file. It fetches first, so that a refusal is said and does not replace the station.
 *
 * @param {string} stay
 * @param {T.Span} span
 */
export function downloads(stay, span) {
  return /** @type {const} */ (["edf", "wfdb"]).map((format) => {
    const click = async () => {
      button.disabled = true;
      await api.recording(stay, format, span).then(save, (failure) => notify(api.reasonOf(failure)));
      button.disabled = false;
    };
    const button = el(
      "button",
      { click, title: `Download every lead as ${format.toUpperCase()}` },
      icon("download"),
      format.toUpperCase(),
    );
    return button;
  });
}

/** @param {File} file */
function save(file) {
  const href = URL.createObjectURL(file);
  el("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MILLIS);
}
