// The shapes that openapi.yaml describes, as far as the page reads them.

/** @typedef {"HIGH" | "MEDIUM" | "LOW"} Priority */
/** @typedef {Record<string, (number | null)[]>} Leads */
/** @typedef {Record<string, number>} Limits */
/** @typedef {{name: string | null, role: string | null, hasAccounts: boolean, provider?: string | null, endsAt?: string | null}} Session */
/** @typedef {{stay: string, bed: string, ward: string, standby: boolean, standbyPlace: string, standbyUntil: string | null, name: string | null, admitted: boolean, heartRateLowPerMinute: number | null, heartRateHighPerMinute: number | null}} Bed */
/** @typedef {{receiver: string, event: string, tier: number, attempt: number, at: string, outcome: string, detail: string}} Page */
/** @typedef {{event: string, sequence: number, durationSeconds: number, endedAt: string | null, at: string, decidedAt: string, priority: Priority, summary: string, actedBy: string | null}} AlarmEvent */

/**
 * @typedef {object} Alarm
 * @property {string} alarmId
 * @property {string} stay
 * @property {string} bed
 * @property {string} ward
 * @property {string} condition
 * @property {string} title
 * @property {string | null} rhythm
 * @property {boolean} arrest
 * @property {number} sequence
 * @property {number} worseSequence
 * @property {number} durationSeconds
 * @property {string} decidedAt
 * @property {string | null} endReason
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
/** @typedef {{ageMillis: number, heartRate: number | null, late: boolean, leadsOff: string[], leadsPoor: string[], rhythm: string, paced: boolean}} Beats */
/** @typedef {{ageMillis: number, qrsMillis: number | null, qtcMillis: number | null, stSuspended: string | null, leads: LeadTrend[]}} Measures */
/** @typedef {{stay: string, beats?: Beats, trends?: Measures}} Vitals */
/** @typedef {{startMicros: number, sampleRateHz: number, leads: Leads}} Piece */
/** @typedef {{fromMicros: number, toMicros: number, pieces: Piece[], beats: {atMicros: number, type: string}[]}} Strip */
/** @typedef {{drawnAt: string, assay: string, nanogramsPerLitre: number, below: boolean}} Troponin */
/** @typedef {{stay: string, bed: string, ward: string, beganAt: string, endedAt: string | null, name: string | null, recordNumber: string | null, ageYears: number | null, sex: string, chestPain: string | null, troponins: Troponin[]}} Patient */
/** @typedef {{stay: string, bed: string, ward: string, standby: boolean, standbyPlace: string, standbyUntil: string | null, leads: string[], limits: Limits, patientLimits: Limits, patient: Patient | null}} Stay */
/** @typedef {{atMicros: number, sampleRateHz: number, leads: Leads, isoelectricMillis: number | null, jMillis: number | null, stMillis: number | null, qrsMillis: number, jMicrovolts: Record<string, number>}} Complex */
/** @typedef {{attachedBy: string, attachedAt: string, recordedAt: string | null, heartRate: number | null, beat: Complex, notes: string[]}} PriorEcg */
/** @typedef {"new" | "larger" | "returned" | "old" | "none" | "unknown"} PriorVerdict */
/** @typedef {{prior: PriorEcg | null, current: Complex | null, qrsChanged: boolean, leads: Record<string, PriorVerdict>}} PriorComparison */
/** @typedef {{current: Complex | null, reference: Complex | null}} Complexes */
/** @typedef {{atMicros: number[], receivedAt: string[], lowestHeartRate: (number | null)[], highestHeartRate: (number | null)[], stMicrovolts: Leads, stChangeMicrovolts: Leads}} Trend */
/** @typedef {{kind: string, lead: string | null, startMicros: number, peakMicros: number, endMicros: number | null, peakMicrovolts: number, cause: string}} Episode */
/** @typedef {{atMicros: number, kind: string, summary: string, values: Record<string, number>, labels: Record<string, string>, reasons: string[]}} Finding */
/** @typedef {{alarms: PastAlarm[], episodes: Episode[], findings: Finding[]}} Events */
/** @typedef {{key: string, label: string, unit: string, min: number, max: number, standard: number}} Limit */
/** @typedef {{name: string, title: string, group: string, sudden: boolean, response: string, switchKey: string | null, onByDefault: boolean, limits: string[]}} Condition */
/** @typedef {{catalogue: Limit[], hospital: Limits, wards: Record<string, Limits>, inForce: Record<string, Limits>}} LimitScopes */
/** @typedef {{name: string, alarms: number, perBedDay: number | null, acknowledged: number, medianSecondsToAcknowledge: number | null, p90SecondsToAcknowledge: number | null}} Tally */
/** @typedef {{bedDays: number, total: Tally, conditions: Tally[], priorities: Tally[], noisiestBeds: {bed: string, alarms: number}[]}} Burden */
/** @typedef {{atMillis: number, receivedNear: string}} Moment */
/** @typedef {{fromMillis: number, toMillis: number, receivedNear: string}} Span */
/** @typedef {{fromMicros: number, toMicros: number, earlierMicros: number | null, laterMicros: number | null, stepMicros: number, lead: string | null, leads: string[], lowest: (number | null)[], highest: (number | null)[]}} Disclosure */
/** @typedef {{watchedSeconds: number, unwatchedSeconds: number, stWatchedSeconds: number, ischemiaSeconds: number, beats: number, ventricularBeats: number, supraventricularBeats: number, lowestHeartRate: number | null, highestHeartRate: number | null, rhythmSeconds: Record<string, number>}} Totals */
/** @typedef {{kind: string, stay: string, issuedBy: string, issuedAt: string, limits: Limits, standbySeconds: number | null, place: string | null}} Change */
/** @typedef {Alarm & {answeredBy: string | null, answeredAt: string | null}} AnsweredAlarm */
/** @typedef {{stay: string, bed: string, ward: string, from: string, to: string, patient: Patient | null, status: Omit<Stay, "patient"> | null, alarms: AnsweredAlarm[], changes: Change[], totals: Totals | null, hours: (Totals & {hour: string, alarms: Record<string, number>})[]}} Shift */
/** @typedef {{stay: string, bed: string, condition: string, priority: Priority, onset: string, end: string, summary: string}} TrialAlarm */
/** @typedef {Record<string, number>} ByCondition */
/** @typedef {{stays: number, bedDays: number, before: ByCondition, after: ByCondition, pagesPerBedDay: {before: ByCondition, after: ByCondition}, lost: TrialAlarm[], lostCount: number, gained: TrialAlarm[], gainedCount: number}} TrialResult */
/** @typedef {{done: boolean, progress: number, ward: string | null, from: string, to: string, limits: Limits, error?: string} & Partial<TrialResult>} Trial */

export {};
