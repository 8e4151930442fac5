/**
 * @typedef {object} Route
 * @property {string} view
 * @property {string} [stay]
 * @property {string} [alarmId]
 * @property {{atMillis: number, receivedNear: string}} [moment]
 * @property {string} [secret] of a sign-in link
 */

/** Pages link to alarms, so these addresses must keep working. */
export const links = {
  ward: "#/",
  alarms: "#/alarms",
  burden: "#/burden",
  stay: (/** @type {string} */ stay) => `#/stay/${encodeURIComponent(stay)}`,
  /** @type {(alarm: {stay: string, alarmId: string}) => string} */
  alarm: ({ stay, alarmId }) => `${links.stay(stay)}/alarm/${encodeURIComponent(alarmId)}`,
  /** @type {(alarm: {stay: string, alarmId: string}) => string} */
  report: (alarm) => `${links.alarm(alarm)}/report`,
  /** @type {(stay: string, atMillis: number, receivedNear: string) => string} */
  moment: (stay, atMillis, receivedNear) =>
    `${links.stay(stay)}/at/${Math.round(atMillis)}/${Date.parse(receivedNear)}`,
};

/** @returns {Route} the ward, for an address that means nothing */
export function currentRoute() {
  const [view, id, part, first, second] = location.hash.split("/").slice(1).map(decoded);
  if (view === "sign-in") {
    return { view: "ward", secret: id };
  }
  if (view !== "stay" || !id) {
    return { view: view === "alarms" || view === "burden" ? view : "ward" };
  }
  if (part === "alarm" && first) {
    return { view: second === "report" ? "report" : "patient", stay: id, alarmId: first };
  }
  const receivedNear = new Date(Number(second)).toJSON();
  const isMoment = part === "at" && receivedNear && new Date(Number(first)).toJSON();
  return { view: "patient", stay: id, moment: isMoment ? { atMillis: Number(first), receivedNear } : undefined };
}

/** @param {string} part */
function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
