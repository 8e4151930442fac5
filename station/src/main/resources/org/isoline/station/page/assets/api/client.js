/** @import * as T from "./types.js" */
import { capitalised } from "../base/format.js";

/** A little above the station's own deadline for reading history. */
const TIMEOUT_MILLIS = 45_000;

/** @returns {Promise<T.Session>} */
export const session = () => call("GET", "session");

/** @type {(form: {name: string, password: string} | {link: string}) => Promise<T.Session>} */
export const signIn = (form) => call("POST", "session", form);

export const signOut = () => call("DELETE", "session");

/** @type {(alarm: T.Alarm, answer: "acknowledge" | "pause") => Promise<T.Alarm>} It applies only to what was shown. */
export const answerAlarm = ({ alarmId, sequence }, answer) =>
  call("POST", `api/v1/alarms/${encodeURIComponent(alarmId)}/${answer}`, { sequence });

/** @returns {Promise<T.Condition[]>} */
export const conditions = () => call("GET", "api/v1/conditions");

/** @type {(search: string) => Promise<T.Patient[]>} */
export const patients = (search) => call("GET", `api/v1/patients?${new URLSearchParams({ search })}`);

/** @type {(stay: string) => Promise<T.Patient | null>} Null for an ended stay to which nobody was admitted. */
export const patient = (stay) =>
  call("GET", `${stayPath(stay)}/patient`).catch((failure) =>
    failure instanceof Refusal && failure.status === 404 ? null : Promise.reject(failure),
  );

/** @type {(form: object) => Promise<T.Patient>} */
export const admit = (form) => call("POST", "api/v1/stays", form);

/** @type {(hours: number, scope: {ward: string} | {stay: string}) => Promise<T.Shift[]>} */
export const handover = (hours, scope) =>
  call("GET", `api/v1/handover?${new URLSearchParams({ hours: String(hours), ...scope })}`);

/** @type {(stay: string, page: {fromMillis?: number, minutes: number, lead: string, receivedNear: string}) => Promise<T.Disclosure>} */
export const disclosure = (stay, { fromMillis, minutes, lead, receivedNear }) => {
  const from = fromMillis !== undefined && { from: iso(fromMillis) };
  const query = new URLSearchParams({ minutes: String(minutes), receivedNear, ...from, ...(lead && { lead }) });
  return call("GET", `${stayPath(stay)}/disclosure?${query}`);
};

/** @type {(stay: string, format: "edf" | "wfdb", span: T.Span) => Promise<File>} */
export const recording = async (stay, format, span) => {
  const response = await send("GET", `${stayPath(stay)}/recording?format=${format}&${spanQuery(span)}`);
  const name = response.headers.get("Content-Disposition")?.match(/"(.+)"/)?.[1] ?? "recording";
  return new File([await response.blob()], name);
};

/** @type {(stay: string) => Promise<T.Stay>} */
export const openStay = (stay) => call("GET", stayPath(stay));

/** @type {(stay: string, command: "standby" | "resume" | "relearn" | "new-patient" | "transfer" | "discharge", form?: object) => Promise<void>} */
export const command = (stay, name, form) => call("POST", `${stayPath(stay)}/${name}`, form);

/** @type {(stay: string, hours: number, until?: string | null) => Promise<T.Trend>} */
export const trend = (stay, hours, until) =>
  call(
    "GET",
    `${stayPath(stay)}/trend?${new URLSearchParams({ hours: String(hours), ...(until && { receivedNear: until }) })}`,
  );

/** @type {(stay: string, span: T.Span) => Promise<T.Trend>} */
export const trendOf = (stay, span) => call("GET", `${stayPath(stay)}/trend?${spanQuery(span)}`);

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

/** @type {(stay: string) => Promise<T.PriorComparison>} */
export const priorEcg = (stay) => call("GET", `${stayPath(stay)}/prior-ecg`);

/** @type {(stay: string, file: Blob, samePatient: boolean) => Promise<T.PriorComparison>} */
export const attachPriorEcg = (stay, file, samePatient) =>
  call("PUT", `${stayPath(stay)}/prior-ecg?samePatient=${samePatient}`, file);

/** @type {(stay: string) => Promise<T.PriorComparison>} */
export const removePriorEcg = (stay) => call("DELETE", `${stayPath(stay)}/prior-ecg`);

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

/** @type {(trial: {limits: T.Limits, hours: number, ward?: string}) => Promise<{id: string}>} */
export const startTrial = (trial) => call("POST", "api/v1/limit-trials", trial);

/** @type {(id: string) => Promise<T.Trial>} */
export const trial = (id) => call("GET", `api/v1/limit-trials/${encodeURIComponent(id)}`);

/** @type {(id: string) => Promise<void>} */
export const cancelTrial = (id) => call("DELETE", `api/v1/limit-trials/${encodeURIComponent(id)}`);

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

/** @param {T.Span} span */
function spanQuery({ fromMillis, toMillis, receivedNear }) {
  return new URLSearchParams({ from: iso(fromMillis), to: iso(toMillis), receivedNear });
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
  return jsonOf(await send(method, path, body));
}

/** @param {Response} response */
function jsonOf(response) {
  return response.headers.get("Content-Type")?.includes("json") ? response.json() : undefined;
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 */
async function send(method, path, body) {
  const response = await fetch(path, {
    method,
    headers: {
      "X-Isoline-Page": "1",
      "Content-Type": body instanceof Blob ? "application/octet-stream" : "application/json",
    },
    body: body instanceof Blob ? body : body && JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MILLIS),
  }).catch((cause) => {
    throw new Error("The station does not answer", { cause });
  });
  if (!response.ok) {
    throw new Refusal(response.status, (await jsonOf(response))?.error ?? `the station answered ${response.status}`);
  }
  return response;
}
