// The shapes that openapi.yaml describes, as far as the page reads them.

/** @typedef {"HIGH" | "MEDIUM" | "LOW"} Priority */
/** @typedef {Record<string, (number | null)[]>} Leads */
/** @typedef {Record<string, number>} Limits */
/** @typedef {{name: string | null, role: string | null, hasAccounts: boolean}} Session */
/** @typedef {{stay: string, bed: string, ward: string, standby: boolean, name: string | null}} Bed */
/** @typedef {{receiver: string, event: string, tier: number, attempt: number, at: string, outcome: string, detail: string}} Page */
/** @typedef {{event: string, at: string, decidedAt: string, priority: Priority, summary: string, actedBy: string | null}} AlarmEvent */

/**
 * @typedef {object} Alarm
 * @property {string} alarmId
 * @property {string} stay
 * @property {string} bed
 * @property {string} ward
 * @property {string} condition
 * @property {boolean} technical
 * @property {Priority} priority
 * @property {"active" | "acknowledged" | "paused" | "latched" | "cleared"} state
 * @property {string} summary
 * @property {string[]} leads
 * @property {string[]} reciprocalLeads
 * @property {string} onset
 * @property {string | null} endedAt
 * @property {string} raisedAt
 * @property {boolean} late
 * @property {number | null} microvolts
 * @property {string | null} territory
 * @property {number | null} heartRate
 * @property {string | null} signalQuality
 * @property {string} rule
 * @property {string[]} notes
 * @property {string | null} actedBy
 * @property {string | null} pausedUntil
 * @property {Page[]} pages
 */

/** @typedef {Alarm & {timeline: AlarmEvent[]}} PastAlarm */
/** @typedef {{lead: string, stMicrovolts: number | null, stChangeMicrovolts: number | null}} LeadTrend */
/** @typedef {{ageMillis: number, heartRate: number | null, late: boolean, leadsOff: string[], leadsPoor: string[]}} Beats */
/** @typedef {{ageMillis: number, qrsMillis: number | null, qtcMillis: number | null, stSuspended: string | null, leads: LeadTrend[]}} Measures */
/** @typedef {{stay: string, beats?: Beats, trends?: Measures}} Vitals */
/** @typedef {{startMicros: number, sampleRateHz: number, leads: Leads}} Piece */
/** @typedef {{fromMicros: number, toMicros: number, pieces: Piece[], beats: {atMicros: number, type: string}[]}} Strip */
/** @typedef {{drawnAt: string, assay: string, nanogramsPerLitre: number, below: boolean}} Troponin */
/** @typedef {{name: string | null, recordNumber: string | null, ageYears: number | null, sex: string, chestPain: string | null, troponins: Troponin[]}} Patient */
/** @typedef {{stay: string, bed: string, ward: string, standby: boolean, leads: string[], limits: Limits, patientLimits: Limits, patient: Patient | null}} Stay */
/** @typedef {{atMicros: number, sampleRateHz: number, leads: Leads, isoelectricMillis: number | null, jMillis: number | null, stMillis: number | null}} Complex */
/** @typedef {{current: Complex | null, reference: Complex | null}} Complexes */
/** @typedef {{atMicros: number[], receivedAt: string[], heartRate: (number | null)[], stMicrovolts: Leads, stChangeMicrovolts: Leads}} Trend */
/** @typedef {{kind: string, lead: string | null, startMicros: number, peakMicros: number, endMicros: number | null, peakMicrovolts: number, cause: string}} Episode */
/** @typedef {{atMicros: number, kind: string, model: string, modelVersion: string, summary: string, reasons: string[]}} Finding */
/** @typedef {{alarms: PastAlarm[], episodes: Episode[], findings: Finding[]}} Events */
/** @typedef {{key: string, label: string, unit: string, min: number, max: number}} Limit */
/** @typedef {{catalogue: Limit[], hospital: Limits, wards: Record<string, Limits>}} LimitScopes */
/** @typedef {{name: string, alarms: number, perBedDay: number | null, acknowledged: number, medianSecondsToAcknowledge: number | null, p90SecondsToAcknowledge: number | null}} Tally */
/** @typedef {{bedDays: number, total: Tally, conditions: Tally[], priorities: Tally[], noisiestBeds: {bed: string, alarms: number}[]}} Burden */

export {};
