/** @import * as T from "./types.js" */
import { capitalised } from "../base/format.js";

/** A little above the station's own deadline for reading history. */
const TIMEOUT_MILLIS = 45_000;

/** @returns {Promise<T.Session>} */
export const session = () => call("GET", "session");

/** @type {(form: {name: string, password: string} | {link: string}) => Promise<T.Session>} */
export const signIn = (form) => call("POST", "session", form);

export const signOut = () => call("DELETE", "session");

/** @type {(alarmId: string, answer: "acknowledge" | "pause") => Promise<T.Alarm>} */
export const answerAlarm = (alarmId, answer) => call("POST", `api/v1/alarms/${encodeURIComponent(alarmId)}/${answer}`);

/** @type {(stay: string) => Promise<T.Stay>} */
export const openStay = (stay) => call("GET", stayPath(stay));

/** @type {(stay: string, command: "standby" | "resume" | "relearn" | "new-patient") => Promise<void>} */
export const command = (stay, name) => call("POST", `${stayPath(stay)}/${name}`);

/** @type {(stay: string, hours: number) => Promise<T.Trend>} */
export const trend = (stay, hours) => call("GET", `${stayPath(stay)}/trend?hours=${hours}`);

/** @type {(stay: string, hours: number) => Promise<T.Events>} */
export const events = (stay, hours) => call("GET", `${stayPath(stay)}/events?hours=${hours}`);

/** @type {(stay: string, fromMillis: number, seconds: number, receivedNear: string) => Promise<T.Strip>} */
export const strip = (stay, fromMillis, seconds, receivedNear) => {
  const query = new URLSearchParams({ from: iso(fromMillis), seconds: String(seconds), receivedNear });
  return call("GET", `${stayPath(stay)}/strip?${query}`);
};

/** @type {(stay: string, moment?: {atMillis: number, receivedNear: string}) => Promise<T.Complexes>} */
export const complexes = (stay, moment) => {
  const query = new URLSearchParams(moment && { at: iso(moment.atMillis), receivedNear: moment.receivedNear });
  return call("GET", `${stayPath(stay)}/complexes?${query}`);
};

/** @type {(days: number, ward: string) => Promise<T.Burden>} */
export const burden = (days, ward) =>
  call("GET", `api/v1/burden?${new URLSearchParams({ days: String(days), ...(ward && { ward }) })}`);

/** @returns {Promise<T.LimitScopes>} */
export const limits = () => call("GET", "api/v1/limits");

/** @type {(stay: string, values: T.Limits) => Promise<void>} */
export const setPatientLimits = (stay, values) => call("PUT", `${stayPath(stay)}/limits`, values);

/** @type {(ward: string, values: T.Limits) => Promise<void>} The whole hospital's, when no ward is named. */
export const setWardLimits = (ward, values) =>
  call("PUT", ward ? `api/v1/limits/ward?${new URLSearchParams({ name: ward })}` : "api/v1/limits/hospital", values);

/** An answer that says no, as opposed to no answer. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} reason
   */
  constructor(status, reason) {
    super(capitalised(reason));
    this.status = status;
  }
}

/** @param {unknown} failure */
export function reasonOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}

/** @param {string} stay */
function stayPath(stay) {
  return `api/v1/stays/${encodeURIComponent(stay)}`;
}

/** @param {number} millis */
function iso(millis) {
  return new Date(millis).toISOString();
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 */
async function call(method, path, body) {
  const response = await fetch(path, {
    method,
    headers: { "X-Isoline-Page": "1", "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MILLIS),
  }).catch((cause) => {
    throw new Error("The station does not answer", { cause });
  });
  const json = response.headers.get("Content-Type")?.includes("json") ? await response.json() : undefined;
  if (!response.ok) {
    throw new Refusal(response.status, json?.error ?? `the station answered ${response.status}`);
  }
  return json;
}
