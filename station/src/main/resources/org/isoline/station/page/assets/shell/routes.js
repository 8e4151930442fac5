/** @import * as T from "../api/types.js" */

/**
 * @typedef {object} Route
 * @property {string} view
 * @property {string} [stay]
 * @property {string} [alarmId]
 * @property {T.Moment} [moment]
 * @property {string} [id] of a trial, or the start of a page of signal
 * @property {string} [secret] of a sign-in link
 * @property {string} [refusal] why the hospital's sign-in failed
 */

const PLAIN_VIEWS = ["alarms", "burden", "patients", "handover"];

/** Pages link to alarms, so these addresses must keep working. An alarm or a moment takes /report or /twelve-lead. */
export const links = {
  ward: "#/",
  alarms: "#/alarms",
  burden: "#/burden",
  patients: "#/patients",
  handover: "#/handover",
  trial: (/** @type {string} */ id) => `#/trial/${encodeURIComponent(id)}`,
  stay: (/** @type {string} */ stay) => `#/stay/${encodeURIComponent(stay)}`,
  shift: (/** @type {string} */ stay) => `${links.stay(stay)}/handover`,
  /** @type {(stay: string, fromMillis?: number) => string} */
  disclosure: (stay, fromMillis) =>
    `${links.stay(stay)}/disclosure${fromMillis === undefined ? "" : `/${Math.round(fromMillis)}`}`,
  /** @type {(alarm: {stay: string, alarmId: string}) => string} */
  alarm: ({ stay, alarmId }) => `${links.stay(stay)}/alarm/${encodeURIComponent(alarmId)}`,
  /** @type {(stay: string, moment: T.Moment) => string} */
  moment: (stay, { atMillis, receivedNear }) =>
    `${links.stay(stay)}/at/${Math.round(atMillis)}/${Date.parse(receivedNear)}`,
};

/** @returns {Route} the ward, for an address that means nothing */
export function currentRoute(hash = location.hash) {
  const [view, stay, part, first, second, third] = hash.split("/").slice(1).map(decoded);
  if (view === "sign-in") {
    return { view: "ward", secret: stay };
  }
  if (view === "sign-in-failed") {
    return { view: "ward", refusal: stay };
  }
  if (view === "trial" && stay) {
    return { view, id: stay };
  }
  if (view !== "stay" || !stay) {
    return { view: PLAIN_VIEWS.includes(view) ? view : "ward" };
  }
  const viewOf = (/** @type {string} */ sheet) => (sheet === "report" || sheet === "twelve-lead" ? sheet : "patient");
  if (part === "alarm" && first) {
    return { view: viewOf(second), stay, alarmId: first };
  }
  if (part === "handover" || part === "disclosure") {
    return {
      view: part === "handover" ? "shift" : part,
      stay,
      id: new Date(Number(first)).toJSON() ? first : undefined,
    };
  }
  const receivedNear = new Date(Number(second)).toJSON();
  return part === "at" && receivedNear && new Date(Number(first)).toJSON()
    ? { view: viewOf(third), stay, moment: { atMillis: Number(first), receivedNear } }
    : { view: "patient", stay };
}

/** @param {string} part */
function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
