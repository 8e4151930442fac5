openapi: 3.0.3
info:
  title: Isoline
  version: 0.2.0
  license: {name: Apache-2.0}
  description: |
    Every route of every role; a process serves the routes of the roles that it runs.

    `x-permission` names what a route asks of its caller: `SEND` (gateway), `VIEW` (viewer, clinician), `RESPOND`
    (clinician) or `ADMINISTER`. An administrator has them all. Without a good credential the answer is 401, and without
    the permission 403.

    Fields that end in `Micros` are microseconds since 1970 on the patient's clock. Readers must expect new fields.
security:
  - token: []
tags:
  - {name: Health}
  - {name: Sending}
  - {name: Alarms}
  - {name: Stays}
  - {name: Limits}
  - {name: Paging}
  - {name: Page}
paths:
  /ready:
    get:
      tags: [Health]
      summary: Whether every role of this process can do its job
      x-permission: PUBLIC
      security: []
      responses:
        "200": {description: Ready.}
        "503": {description: One line of text for each role that is not.}
  /live:
    get:
      tags: [Health]
      summary: Whether the process can go on without a restart
      x-permission: PUBLIC
      security: []
      responses:
        "200": {description: Live.}
        "503": {description: One line of text for each role that needs a restart.}
  /metrics:
    get:
      tags: [Health]
      summary: Metrics, which name no patient
      x-permission: PUBLIC
      security: []
      responses:
        "200": {description: Prometheus text.}

  /api/v1/samples:
    post:
      tags: [Sending]
      summary: Send one chunk of a bed's signal
      description: Chunks may repeat, overlap or arrive out of order. 60 s of 12 leads at 1 kHz fits the size limit.
      x-permission: SEND
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Chunk"}}}
      responses:
        "202": {description: The chunk is durable.}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/fhir/Observation:
    post:
      tags: [Sending]
      summary: Send ECG as a FHIR Observation with SampledData
      x-permission: SEND
      parameters: [{$ref: "#/components/parameters/fhirBed"}, {$ref: "#/components/parameters/fhirUnit"}]
      requestBody:
        required: true
        content: {application/fhir+json: {schema: {$ref: "#/components/schemas/FhirResource"}}}
      responses:
        "202": {description: It is durable.}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/fhir:
    post:
      tags: [Sending]
      summary: Send a FHIR Bundle of such Observations
      x-permission: SEND
      parameters: [{$ref: "#/components/parameters/fhirBed"}, {$ref: "#/components/parameters/fhirUnit"}]
      requestBody:
        required: true
        content: {application/fhir+json: {schema: {$ref: "#/components/schemas/FhirResource"}}}
      responses:
        "202": {description: It is durable.}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/admissions:
    post:
      tags: [Sending]
      summary: Admit a patient to a bed, or transfer one to it
      description: It may come after the first signal. Whoever else was in the bed has left it.
      x-permission: SEND
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Admission"}}}
      responses:
        "202": {description: It is durable.}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/discharges:
    post:
      tags: [Sending]
      summary: End a stay
      x-permission: SEND
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Discharge"}}}
      responses:
        "202": {description: It is durable.}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/context:
    post:
      tags: [Sending]
      summary: Add clinical context to a stay
      description: What is left out stays as it was. A record number that is in no bed gets 404.
      x-permission: SEND
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ClinicalContext"}}}
      responses:
        "202": {description: It is durable.}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/lab-results:
    post:
      tags: [Sending]
      summary: Add a troponin result to a stay
      description: A record number that is in no bed gets 404.
      x-permission: SEND
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/LabResult"}}}
      responses:
        "202": {description: It is durable.}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/alarms:
    get:
      tags: [Alarms]
      summary: The open alarms, by priority and then age
      x-permission: VIEW
      responses:
        "200":
          description: Reflects everything that was committed before the request.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Alarm"}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/alarms/{alarmId}/acknowledge:
    post:
      tags: [Alarms]
      summary: Take an alarm, which stops its sound and its escalation
      x-permission: RESPOND
      parameters: [{$ref: "#/components/parameters/alarmId"}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                sequence: {$ref: "#/components/schemas/Seen"}
      responses:
        "200": {$ref: "#/components/responses/AlarmAnswered"}
        "202": {$ref: "#/components/responses/AlarmPending"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/alarms/{alarmId}/pause:
    post:
      tags: [Alarms]
      summary: Silence an alarm for a while
      x-permission: RESPOND
      parameters: [{$ref: "#/components/parameters/alarmId"}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                seconds: {type: integer, minimum: 1, description: Cut to the longest pause allowed.}
                sequence: {$ref: "#/components/schemas/Seen"}
      responses:
        "200": {$ref: "#/components/responses/AlarmAnswered"}
        "202": {$ref: "#/components/responses/AlarmPending"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/burden:
    get:
      tags: [Alarms]
      summary: Alarms per bed-day, and time to acknowledge
      x-permission: VIEW
      parameters:
        - {name: days, in: query, schema: {type: integer, minimum: 1, maximum: 90, default: 7}}
        - {name: ward, in: query, description: Every ward when left out., schema: {type: string}}
      responses:
        "200":
          description: Counts the alarms raised in the span.
          content:
            application/json:
              schema:
                type: object
                properties:
                  from: {type: string, format: date-time}
                  to: {type: string, format: date-time}
                  bedDays: {type: number}
                  total: {$ref: "#/components/schemas/Tally"}
                  conditions: {type: array, items: {$ref: "#/components/schemas/Tally"}}
                  priorities: {type: array, items: {$ref: "#/components/schemas/Tally"}}
                  noisiestBeds:
                    type: array
                    items: {type: object, properties: {bed: {type: string}, alarms: {type: integer}}}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/beds:
    get:
      tags: [Stays]
      summary: The stays being monitored
      x-permission: VIEW
      responses:
        "200":
          description: Sorted by bed.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Bed"}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/live:
    get:
      tags: [Stays]
      summary: Every bed's alarms, and the signal and numbers of chosen beds, as they change
      x-permission: VIEW
      parameters:
        - name: tile
          in: query
          description: Stays to send with one lead.
          schema: {type: array, maxItems: 200, items: {type: string}}
        - {name: patient, in: query, description: A stay to send in full., schema: {type: string}}
      responses:
        "200":
          description: |
            Server-sent events with JSON data, until the credential stops being good.
            - `status`, twice a second: `now`, and `stale`, which is null or says why the rest is not live.
            - `beds` and `alarms`: `changed` objects and `removed` ids. The first has `reset` and holds everything.
            - `vitals`, each second: for each `stay`, its newest `beats` and `trends`, each with `ageMillis`.
            - `waves`: an array of `Piece`, each with its `stay`.
            - `patient`: a `Stay` when it changes, or null when it is not being monitored.
          content: {text/event-stream: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/patients:
    get:
      tags: [Stays]
      summary: Find patients, present and discharged
      x-permission: VIEW
      parameters:
        - {name: search, in: query, description: "Words of a name, record number or bed.", schema: {type: string}}
      responses:
        "200":
          description: At most 50, the present ones first and then the newest.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Patient"}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/handover:
    get:
      tags: [Stays]
      summary: What the next shift needs to know of each stay
      x-permission: VIEW
      parameters:
        - {name: hours, in: query, schema: {type: integer, minimum: 1, maximum: 72, default: 12}}
        - {name: ward, in: query, schema: {type: string}}
        - {name: stay, in: query, schema: {type: string}}
      responses:
        "200":
          description: Stays that ended within the span are included.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Shift"}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays:
    post:
      tags: [Stays]
      summary: Admit a patient to a bed, or correct their details
      description: |
        A stay that the bed's signal has begun becomes this patient's. The answer is 409 when the bed has another
        admitted patient, or the record number is in another bed.
      x-permission: RESPOND
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [bed, recordNumber]
              properties:
                bed: {type: string}
                ward: {type: string}
                recordNumber: {type: string}
                name: {type: string}
                ageYears: {type: integer, minimum: 0, maximum: 130}
                sex: {type: string, enum: [female, male, other, unknown]}
      responses:
        "200":
          description: It is durable and in the audit topic.
          content: {application/json: {schema: {$ref: "#/components/schemas/Patient"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/transfer:
    post:
      tags: [Stays]
      summary: Move a patient to another bed, with their reference, limits and alarms
      description: The answer is 409 when that bed has an admitted patient, or a signal and takeSignal is not true.
      x-permission: RESPOND
      parameters: [{$ref: "#/components/parameters/stay"}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [bed]
              properties:
                bed: {type: string}
                ward: {type: string}
                takeSignal: {type: boolean, description: "The nameless stay in that bed is this patient, and ends."}
      responses:
        "200":
          description: It is durable and in the audit topic.
          content: {application/json: {schema: {$ref: "#/components/schemas/Patient"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/discharge:
    post:
      tags: [Stays]
      summary: End a stay
      x-permission: RESPOND
      parameters: [{$ref: "#/components/parameters/stay"}]
      responses:
        "200":
          description: It is durable and in the audit topic.
          content: {application/json: {schema: {$ref: "#/components/schemas/Patient"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/patient:
    get:
      tags: [Stays]
      summary: Who is or was in a stay
      x-permission: VIEW
      parameters: [{$ref: "#/components/parameters/stay"}]
      responses:
        "200":
          description: Also after the stay has ended.
          content: {application/json: {schema: {$ref: "#/components/schemas/Patient"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/disclosure:
    get:
      tags: [Stays]
      summary: Minutes of one lead, thinned for drawing
      x-permission: VIEW
      parameters:
        - {$ref: "#/components/parameters/stay"}
        - {name: from, in: query, description: "On the patient's clock; the newest page when left out.", schema: {type: string, format: date-time}}
        - {name: minutes, in: query, schema: {type: integer, minimum: 1, maximum: 60, default: 15}}
        - {name: lead, in: query, schema: {type: string}}
        - {$ref: "#/components/parameters/receivedNear"}
      responses:
        "200":
          description: The lowest and highest microvolts of each step.
          content: {application/json: {schema: {$ref: "#/components/schemas/Disclosure"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/recording:
    get:
      tags: [Stays]
      summary: The stay's stored signal as a file
      x-permission: VIEW
      parameters:
        - {$ref: "#/components/parameters/stay"}
        - {name: format, in: query, schema: {type: string, enum: [edf, wfdb], default: edf}}
        - {name: from, in: query, description: "On the patient's clock.", schema: {type: string, format: date-time}}
        - {name: to, in: query, description: "On the patient's clock.", schema: {type: string, format: date-time}}
        - {$ref: "#/components/parameters/receivedNear"}
      responses:
        "200":
          description: EDF+, or a zip of WFDB records, of at most 1 GiB. The download is in the audit topic.
          content: {application/octet-stream: {}, application/zip: {}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}:
    get:
      tags: [Stays]
      summary: Open a stay, with its patient and limits
      x-permission: VIEW
      parameters: [{$ref: "#/components/parameters/stay"}]
      responses:
        "200":
          description: The opening is in the audit topic.
          content: {application/json: {schema: {$ref: "#/components/schemas/Stay"}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/trend:
    get:
      tags: [Stays]
      summary: Heart rate and ST over some hours
      x-permission: VIEW
      parameters:
        - {$ref: "#/components/parameters/stay"}
        - {name: hours, in: query, schema: {type: integer, minimum: 1, maximum: 72, default: 24}}
        - {name: from, in: query, description: "With to, a part of the patient's clock in place of hours.", schema: {type: string, format: date-time}}
        - {name: to, in: query, description: "See from.", schema: {type: string, format: date-time}}
        - {$ref: "#/components/parameters/receivedNear"}
      responses:
        "200":
          description: Columns of equal length, thinned to about 480 points.
          content:
            application/json:
              schema:
                type: object
                properties:
                  atMicros: {type: array, items: {type: integer, format: int64}}
                  receivedAt: {type: array, items: {type: string, format: date-time}}
                  heartRate: {type: array, items: {type: number, nullable: true}}
                  lowestHeartRate: {type: array, items: {type: number, nullable: true}}
                  highestHeartRate: {type: array, items: {type: number, nullable: true}}
                  stMicrovolts: {$ref: "#/components/schemas/Leads"}
                  stChangeMicrovolts: {$ref: "#/components/schemas/Leads"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/events:
    get:
      tags: [Stays]
      summary: Alarms with their pages, episodes and findings
      x-permission: VIEW
      parameters:
        - {$ref: "#/components/parameters/stay"}
        - {name: hours, in: query, schema: {type: integer, minimum: 1, maximum: 2160, default: 24}}
      responses:
        "200":
          description: The newest 500 alarms and episodes, and the newest 20 findings of each kind, oldest first.
          content:
            application/json:
              schema:
                type: object
                properties:
                  alarms: {type: array, items: {$ref: "#/components/schemas/Alarm"}}
                  episodes: {type: array, items: {type: object, description: A record of the episodes topic.}}
                  findings: {type: array, items: {type: object, description: A record of the findings topic.}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/strip:
    get:
      tags: [Stays]
      summary: The raw signal and beats of a moment
      x-permission: VIEW
      parameters:
        - {$ref: "#/components/parameters/stay"}
        - name: from
          in: query
          required: true
          description: On the patient's clock.
          schema: {type: string, format: date-time}
        - {name: seconds, in: query, schema: {type: integer, minimum: 1, maximum: 60, default: 10}}
        - {$ref: "#/components/parameters/receivedNear"}
      responses:
        "200":
          description: There are no pieces where no signal is kept.
          content:
            application/json:
              schema:
                type: object
                properties:
                  fromMicros: {type: integer, format: int64}
                  toMicros: {type: integer, format: int64}
                  receivedAt: {type: string, format: date-time}
                  pieces: {type: array, items: {$ref: "#/components/schemas/Piece"}}
                  beats: {type: array, items: {type: object, description: A beat as in the beats topic.}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/complexes:
    get:
      tags: [Stays]
      summary: The averaged beat of a moment, and the reference
      x-permission: VIEW
      parameters:
        - {$ref: "#/components/parameters/stay"}
        - name: at
          in: query
          description: On the patient's clock; the newest when left out.
          schema: {type: string, format: date-time}
        - {$ref: "#/components/parameters/receivedNear"}
      responses:
        "200":
          description: Either is null when there is none for that moment.
          content:
            application/json:
              schema:
                type: object
                properties:
                  current: {$ref: "#/components/schemas/Complex"}
                  reference: {$ref: "#/components/schemas/Complex"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/prior-ecg:
    get:
      tags: [Stays]
      summary: The prior ECG beside the present beat
      x-permission: VIEW
      parameters: [{$ref: "#/components/parameters/stay"}]
      responses:
        "200": {$ref: "#/components/responses/PriorComparison"}
        default: {$ref: "#/components/responses/Error"}
    put:
      tags: [Stays]
      summary: Attach an earlier ECG of this patient, in place of any other
      x-permission: RESPOND
      parameters:
        - {$ref: "#/components/parameters/stay"}
        - name: samePatient
          in: query
          description: Confirms a file whose sex or age is not the stay's, which otherwise gets 409.
          schema: {type: boolean}
      requestBody:
        description: The file, of up to 8 MiB, in any format that stands in one file and gives its rate and unit.
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        "200": {$ref: "#/components/responses/PriorComparison"}
        "202": {$ref: "#/components/responses/PriorComparison"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      tags: [Stays]
      summary: Remove the prior ECG
      x-permission: RESPOND
      parameters: [{$ref: "#/components/parameters/stay"}]
      responses:
        "200": {$ref: "#/components/responses/PriorComparison"}
        "202": {$ref: "#/components/responses/PriorComparison"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/standby:
    post:
      tags: [Stays]
      summary: Suspend all alarms but those of a lethal rhythm, for a while
      x-permission: RESPOND
      parameters: [{$ref: "#/components/parameters/stay"}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                seconds: {type: integer, minimum: 1, description: Cut to the longest standby allowed.}
                place: {type: string, maxLength: 200}
      responses:
        "202": {$ref: "#/components/responses/Sent"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/resume:
    post:
      tags: [Stays]
      summary: End standby
      x-permission: RESPOND
      parameters: [{$ref: "#/components/parameters/stay"}]
      responses:
        "202": {$ref: "#/components/responses/Sent"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/relearn:
    post:
      tags: [Stays]
      summary: Learn the reference again
      x-permission: RESPOND
      parameters: [{$ref: "#/components/parameters/stay"}]
      responses:
        "202": {$ref: "#/components/responses/Sent"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/new-patient:
    post:
      tags: [Stays]
      summary: End the stay; the bed's next signal begins another
      x-permission: RESPOND
      parameters: [{$ref: "#/components/parameters/stay"}]
      responses:
        "202": {$ref: "#/components/responses/Sent"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/conditions:
    get:
      tags: [Limits]
      summary: What alarms can be about, with their words, limits and switches
      x-permission: VIEW
      responses:
        "200":
          description: A switch is a key among the limits, with the value 0 or 1.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    name: {type: string}
                    title: {type: string}
                    group: {type: string}
                    sudden: {type: boolean, description: Best seen where it began.}
                    response: {type: string}
                    switchKey: {type: string, nullable: true}
                    onByDefault: {type: boolean}
                    limits: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/limits:
    get:
      tags: [Limits]
      summary: The limits that exist, and what the hospital and each ward have set
      x-permission: VIEW
      responses:
        "200":
          description: What is in force for a patient is in the stay.
          content:
            application/json:
              schema:
                type: object
                required: [catalogue, hospital, wards]
                properties:
                  catalogue:
                    type: array
                    items:
                      type: object
                      properties:
                        key: {type: string}
                        label: {type: string}
                        unit: {type: string}
                        min: {type: number}
                        max: {type: number}
                        standard: {type: number}
                  inForce:
                    type: object
                    description: By ward, what holds for a monitored patient with no limits of their own.
                    additionalProperties: {$ref: "#/components/schemas/Limits"}
                  hospital: {$ref: "#/components/schemas/Limits"}
                  wards: {type: object, additionalProperties: {$ref: "#/components/schemas/Limits"}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/limits/hospital:
    put:
      tags: [Limits]
      summary: Replace the hospital's limits
      x-permission: ADMINISTER
      requestBody: {$ref: "#/components/requestBodies/Limits"}
      responses:
        "202": {$ref: "#/components/responses/Sent"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/limits/ward:
    put:
      tags: [Limits]
      summary: Replace a ward's limits
      x-permission: ADMINISTER
      parameters: [{name: name, in: query, required: true, schema: {type: string}}]
      requestBody: {$ref: "#/components/requestBodies/Limits"}
      responses:
        "202": {$ref: "#/components/responses/Sent"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/stays/{stay}/limits:
    put:
      tags: [Limits]
      summary: Replace a patient's own limits
      x-permission: RESPOND
      parameters: [{$ref: "#/components/parameters/stay"}]
      requestBody: {$ref: "#/components/requestBodies/Limits"}
      responses:
        "202": {$ref: "#/components/responses/Sent"}
        default: {$ref: "#/components/responses/Error"}

  /acknowledge/{token}:
    get:
      tags: [Paging]
      summary: Open the signed link of a page, which changes nothing
      x-permission: PUBLIC
      security: []
      parameters: [{$ref: "#/components/parameters/linkToken"}]
      responses:
        "200": {description: HTML that asks whether to acknowledge.}
        default: {$ref: "#/components/responses/LinkRefused"}
    post:
      tags: [Paging]
      summary: Acknowledge the alarm that the link was signed for
      x-permission: PUBLIC
      security: []
      parameters: [{$ref: "#/components/parameters/linkToken"}]
      responses:
        "200": {description: HTML that says what was done.}
        default: {$ref: "#/components/responses/LinkRefused"}
  /acknowledge/{token}/trace.svg:
    get:
      tags: [Paging]
      summary: Six seconds of the alarm's signal, for the link's page
      x-permission: PUBLIC
      security: []
      parameters: [{$ref: "#/components/parameters/linkToken"}]
      responses:
        "200": {description: An SVG image.}
        default: {$ref: "#/components/responses/Error"}
  /answers/pagerduty/{receiver}:
    post:
      tags: [Paging]
      summary: PagerDuty's v3 webhook, by which an answer given there acknowledges the alarm
      x-permission: PUBLIC
      security: []
      parameters:
        - {name: receiver, in: path, required: true, schema: {type: string}}
        - {name: X-PagerDuty-Signature, in: header, required: true, schema: {type: string}}
      responses:
        "202":
          description: It was signed.
          content: {application/json: {schema: {type: object, properties: {acknowledged: {type: boolean}}}}}
        default: {$ref: "#/components/responses/Error"}
  /acknowledge.css:
    get:
      tags: [Paging]
      summary: The style of the link's page
      x-permission: PUBLIC
      security: []
      responses:
        "200": {description: CSS.}

  /:
    get:
      tags: [Page]
      summary: The central station
      x-permission: PUBLIC
      security: []
      responses:
        "200": {description: The page. It holds no data until someone signs in.}
  /assets/{file}:
    get:
      tags: [Page]
      summary: The page's scripts, styles and font
      x-permission: PUBLIC
      security: []
      parameters: [{name: file, in: path, required: true, schema: {type: string}}]
      responses:
        "200": {description: The file.}
        default: {$ref: "#/components/responses/Error"}
  /openapi.yaml:
    get:
      tags: [Page]
      summary: This description
      x-permission: PUBLIC
      security: []
      responses:
        "200": {description: OpenAPI 3.0 in YAML.}
  /api/v1/limit-trials:
    post:
      tags: [Limits]
      summary: Replay stored signal under the present limits and others
      description: Nothing is paged or changed. Trials run one at a time; a fifth unfinished one gets 429.
      x-permission: ADMINISTER
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [limits]
              properties:
                limits: {type: object, description: Go over the present ones of the ward or the hospital.}
                ward: {type: string}
                hours: {type: number, maximum: 48, default: 12}
      responses:
        "202":
          description: It has been queued.
          content: {application/json: {schema: {type: object, properties: {id: {type: string}}}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/limit-trials/{id}:
    get:
      tags: [Limits]
      summary: A trial's progress and result, from the copy of the station that took it
      x-permission: ADMINISTER
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "200":
          description: Once it is done, it has either the error or the result.
          content:
            application/json:
              schema:
                type: object
                properties:
                  id: {type: string}
                  done: {type: boolean}
                  progress: {type: number, description: From 0 to 1.}
                  ward: {type: string, nullable: true}
                  from: {type: string, format: date-time}
                  to: {type: string, format: date-time}
                  limits: {type: object}
                  error: {type: string}
                  stays: {type: integer}
                  bedDays: {type: number}
                  before: {type: object, description: Alarms by condition under the present limits.}
                  after: {type: object, description: The same under the tried ones.}
                  pagesPerBedDay: {type: object, description: "Medium and high alarms by condition, under before and after."}
                  lostCount: {type: integer}
                  gainedCount: {type: integer}
                  lost:
                    type: array
                    description: The worst 500, each with its stay, bed, condition, priority, onset, end, summary and leads.
                    items: {type: object}
                  gained: {type: array, items: {type: object}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      tags: [Limits]
      summary: Cancel a trial
      x-permission: ADMINISTER
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "204": {description: It stops within a moment.}
        default: {$ref: "#/components/responses/Error"}
  /session/openid:
    get:
      tags: [Page]
      summary: Send the browser to the hospital's OpenID provider
      x-permission: PUBLIC
      security: []
      parameters:
        - {name: next, in: query, description: "The view to come back to, from its #/ on.", schema: {type: string}}
        - {name: prompt, in: query, description: "Has the provider ask who it is, though it remembers someone.", schema: {enum: [login]}}
      responses:
        "303": {description: "To the provider, or to #/sign-in-failed/unavailable."}
  /session/openid/callback:
    get:
      tags: [Page]
      summary: Where the provider sends the browser back
      x-permission: PUBLIC
      security: []
      responses:
        "303": {description: "To the page, or to #/sign-in-failed/ and unavailable, expired, refused or no-role."}
  /session:
    get:
      tags: [Page]
      summary: Who is signed in; renews the session
      x-permission: PUBLIC
      security: []
      responses:
        "200": {$ref: "#/components/responses/Session"}
    post:
      tags: [Page]
      summary: Sign in, with a password or a link's secret
      x-permission: PUBLIC
      security: []
      parameters: [{$ref: "#/components/parameters/ownPage"}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                password: {type: string, format: password}
                link: {type: string}
      responses:
        "200": {$ref: "#/components/responses/Session"}
        "429": {description: Too many wrong passwords; see Retry-After.}
        default: {$ref: "#/components/responses/Error"}
    delete:
      tags: [Page]
      summary: Sign out, on every copy of the station
      x-permission: PUBLIC
      security: []
      parameters: [{$ref: "#/components/parameters/ownPage"}]
      responses:
        "204": {description: Signed out.}
        default: {$ref: "#/components/responses/Error"}

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: From `isoline token add`, or the value of `ISOLINE_API_TOKEN`. The page uses a session cookie instead.
  parameters:
    alarmId: {name: alarmId, in: path, required: true, schema: {type: string}}
    fhirBed: {name: bed, in: query, description: The bed when the resource does not name it., schema: {type: string}}
    fhirUnit: {name: unit, in: query, description: For an origin without a unit., schema: {type: string, enum: [V, mV, uV]}}
    stay: {name: stay, in: path, required: true, schema: {type: string}}
    linkToken: {name: token, in: path, required: true, schema: {type: string}}
    ownPage:
      name: X-Isoline-Page
      in: header
      required: true
      description: Any value. Another site cannot make a browser send it.
      schema: {type: string}
    receivedNear:
      name: receivedNear
      in: query
      description: |
        Roughly when that signal reached Kafka, such as an alarm's `raisedAt` or a trend point's `receivedAt`. The search
        goes back from here, or from now.
      schema: {type: string, format: date-time}
  requestBodies:
    Limits:
      description: Every override of the scope. A limit that is left out follows the wider scope again.
      content: {application/json: {schema: {$ref: "#/components/schemas/Limits"}}}
  responses:
    LinkRefused:
      description: HTML, with 403 for a link that is not valid, 410 for one that has expired, or 503.
    Error:
      description: 400 for bad input, 401, 403, 404, 409, 413 past a size limit, or 503 when it is worth trying again.
      content:
        application/json:
          schema: {type: object, required: [error], properties: {error: {type: string}}}
    PriorComparison:
      description: With 202, the change is durable but did not show within 3 s.
      content:
        application/json:
          schema:
            type: object
            properties:
              prior:
                type: object
                nullable: true
                properties:
                  stay: {type: string}
                  attachedBy: {type: string}
                  attachedAt: {type: string, format: date-time}
                  recordedAt: {type: string, nullable: true, description: "On the recorder's clock, without a zone."}
                  heartRate: {type: number, nullable: true}
                  beat: {$ref: "#/components/schemas/Complex"}
                  notes: {type: array, items: {type: string}}
              current: {$ref: "#/components/schemas/Complex"}
              qrsChanged: {type: boolean}
              leads:
                type: object
                description: What the present shift at the J point is, by lead.
                additionalProperties: {type: string, enum: [new, larger, returned, old, none, unknown]}
    Sent:
      description: The command is durable and in the audit topic.
    AlarmAnswered:
      description: Done, or the alarm had cleared already.
      content: {application/json: {schema: {$ref: "#/components/schemas/Alarm"}}}
    AlarmPending:
      description: The command is durable, but the alarm did not show it within 2 s.
      content: {application/json: {schema: {$ref: "#/components/schemas/Alarm"}}}
    Session:
      description: The name and role are null when nobody is signed in.
      content:
        application/json:
          schema:
            type: object
            properties:
              name: {type: string, nullable: true}
              role: {type: string, nullable: true}
              endsAt: {type: string, format: date-time, nullable: true, description: No renewal reaches past this.}
              hasAccounts: {type: boolean}
              provider: {type: string, nullable: true, description: "What the OpenID provider is called, if there is one."}
  schemas:
    Chunk:
      type: object
      required: [bed, stream, streamStart, firstSample, sampleRateHz, microvoltsPerUnit, leads]
      properties:
        bed: {type: string, example: ICU-7}
        ward: {type: string}
        patient: {type: string, description: The record number that the device has.}
        stream: {type: string, description: Any id; new when the device restarts.}
        streamStart: {type: string, format: date-time}
        firstSample: {type: integer, format: int64, minimum: 0, description: Counted from streamStart.}
        sampleRateHz: {type: number, minimum: 50, maximum: 2000}
        microvoltsPerUnit:
          description: One for all leads, or one for each by name.
          oneOf: [{type: number}, {type: object, additionalProperties: {type: number}}]
        endOfStream: {type: boolean, description: "Nothing follows, so NO_DATA waits longer."}
        leads:
          type: object
          description: Samples by lead name, all of one length; null is a missing sample.
          additionalProperties: {type: array, items: {type: number, nullable: true}}
    FhirResource:
      type: object
      description: FHIR R4 or R5 in JSON; docs/inputs/fhir.md lists the elements that are read.
      required: [resourceType]
      additionalProperties: true
      properties:
        resourceType: {type: string, enum: [Observation, Bundle]}
    Admission:
      type: object
      required: [recordNumber, bed]
      properties:
        recordNumber: {type: string}
        bed: {type: string}
        ward: {type: string}
        fromBed: {type: string, description: In the transfer of a patient who was never admitted here.}
        name: {type: string}
        ageYears: {type: integer, minimum: 0, maximum: 130}
        sex: {type: string, enum: [female, male, other, unknown]}
        chestPain: {type: string, enum: [typical, atypical, non-anginal, none]}
        painOnset: {type: string, format: date-time}
        restingSystolicMmHg: {type: number, minimum: 30, maximum: 350}
        cholesterolMgPerDl: {type: number, minimum: 30, maximum: 2000}
        fastingGlucoseHigh: {type: boolean}
        exerciseAngina: {type: boolean}
    Discharge:
      type: object
      description: The patient is found by recordNumber or, without one, by bed.
      properties:
        recordNumber: {type: string}
        bed: {type: string}
    ClinicalContext:
      type: object
      description: The patient is found by recordNumber or, without one, by bed.
      properties:
        recordNumber: {type: string}
        bed: {type: string}
        name: {type: string}
        ageYears: {type: integer, minimum: 0, maximum: 130}
        sex: {type: string, enum: [female, male, other, unknown]}
        chestPain: {type: string, enum: [typical, atypical, non-anginal, none]}
        painOnset: {type: string, format: date-time}
        restingSystolicMmHg: {type: number, minimum: 30, maximum: 350}
        cholesterolMgPerDl: {type: number, minimum: 30, maximum: 2000}
        fastingGlucoseHigh: {type: boolean}
        exerciseAngina: {type: boolean}
    LabResult:
      type: object
      description: The patient is found by recordNumber or, without one, by bed.
      required: [troponin, unit, drawnAt]
      properties:
        recordNumber: {type: string}
        bed: {type: string}
        troponin:
          oneOf: [{type: number}, {type: string, example: "<5"}]
        unit: {type: string, enum: [ng/L, pg/mL, ng/mL, ug/L]}
        assay: {type: string, enum: [roche-hs-ctnt, abbott-hs-ctni]}
        drawnAt: {type: string, format: date-time}
    Limits:
      type: object
      description: By the keys of the catalogue, each of which names its unit.
      additionalProperties: {type: number}
      example: {heartRateHighPerMinute: 150}
    Alarm:
      type: object
      required: [alarmId, bed, condition, priority, leads, onset, summary]
      properties:
        alarmId: {type: string}
        stay: {type: string}
        bed: {type: string}
        ward: {type: string}
        condition: {type: string, example: ST_ELEVATION}
        technical: {type: boolean}
        priority: {type: string, enum: [HIGH, MEDIUM, LOW]}
        state: {type: string, enum: [active, acknowledged, paused, latched, cleared]}
        event: {type: string, description: The newest event.}
        sequence: {type: integer}
        summary: {type: string}
        leads: {type: array, items: {type: string}}
        reciprocalLeads: {type: array, items: {type: string}}
        onset: {type: string, format: date-time}
        at: {type: string, format: date-time}
        endedAt: {type: string, format: date-time, nullable: true}
        raisedAt: {type: string, format: date-time, description: On the wall clock.}
        decidedAt: {type: string, format: date-time, description: "Of the newest event, on the wall clock."}
        answeredBy: {type: string, nullable: true, description: In a hand-over only.}
        answeredAt: {type: string, format: date-time, nullable: true}
        title: {type: string, description: Its heading in a nurse's words.}
        rhythm: {type: string, nullable: true}
        arrest: {type: boolean, description: True for asystole and fibrillation.}
        endReason: {type: string, nullable: true, description: Only "recovered" says that the condition is over.}
        worseSequence: {type: integer, description: The event at which it was raised or last got worse.}
        late: {type: boolean}
        microvolts: {type: number, nullable: true}
        durationSeconds: {type: number}
        territory: {type: string, nullable: true}
        heartRate: {type: number, nullable: true}
        signalQuality: {type: string, nullable: true}
        rule: {type: string}
        notes: {type: array, items: {type: string}}
        actedBy: {type: string, nullable: true}
        pausedUntil: {type: string, format: date-time, nullable: true}
        pages:
          type: array
          description: Records of the deliveries topic; each receiver's newest call, or in a stay's events every attempt.
          items: {type: object}
        timeline: {type: array, description: In a stay's events only., items: {type: object}}
    Seen:
      type: integer
      description: The alarm's sequence as the sender saw it. If the alarm has got worse since, the answer is 409.
    Bed:
      type: object
      properties:
        stay: {type: string}
        bed: {type: string}
        ward: {type: string}
        standby: {type: boolean}
        name: {type: string, nullable: true}
        standbyPlace: {type: string}
        standbyUntil: {type: string, format: date-time, nullable: true}
        admitted: {type: boolean, description: Whether the stay has a record number.}
        heartRateLowPerMinute: {type: number, nullable: true}
        heartRateHighPerMinute: {type: number, nullable: true}
    Patient: {type: object, description: A record of the patients topic.}
    Shift:
      type: object
      required: [bed, alarms]
      properties:
        stay: {type: string}
        bed: {type: string}
        ward: {type: string}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        patient: {type: object, nullable: true, description: A record of the patients topic.}
        status: {type: object, nullable: true, description: A record of the stays topic; null once the stay has ended.}
        alarms: {type: array, items: {$ref: "#/components/schemas/Alarm"}}
        changes: {type: array, items: {type: object}, description: "Commands of limits, standby and reference."}
        hours: {type: array, items: {type: object}, description: Records of the summaries topic.}
        totals: {type: object, nullable: true, description: The sums of those hours; null when there are none.}
    Disclosure:
      type: object
      properties:
        fromMicros: {type: integer, format: int64}
        toMicros: {type: integer, format: int64}
        earlierMicros: {type: integer, format: int64, nullable: true, description: Where the signal before ends.}
        laterMicros: {type: integer, format: int64, nullable: true, description: Where the signal after begins.}
        stepMicros: {type: integer}
        lead: {type: string, nullable: true}
        leads: {type: array, items: {type: string}}
        lowest: {type: array, items: {type: integer, nullable: true}}
        highest: {type: array, items: {type: integer, nullable: true}}
    Stay:
      type: object
      properties:
        stay: {type: string}
        bed: {type: string}
        ward: {type: string}
        since: {type: string, format: date-time}
        standbyUntil: {type: string, format: date-time, nullable: true}
        standbyPlace: {type: string}
        standbyBy: {type: string}
        standby: {type: boolean}
        leads: {type: array, items: {type: string}}
        stream: {type: string}
        streamStartMicros: {type: integer, format: int64}
        limits: {$ref: "#/components/schemas/Limits"}
        patientLimits: {$ref: "#/components/schemas/Limits"}
        patient: {type: object, nullable: true, description: A record of the patients topic.}
    Leads:
      type: object
      description: Microvolts by lead name; null where missing or not trusted.
      additionalProperties: {type: array, items: {type: integer, nullable: true}}
    Piece:
      type: object
      properties:
        startMicros: {type: integer, format: int64}
        sampleRateHz: {type: number}
        leads: {$ref: "#/components/schemas/Leads"}
    Complex:
      type: object
      nullable: true
      description: An averaged beat. Its points are in milliseconds from its first sample.
      properties:
        stay: {type: string}
        reference: {type: boolean}
        atMicros: {type: integer, format: int64}
        sampleRateHz: {type: number}
        isoelectricMillis: {type: number, nullable: true}
        jMillis: {type: number, nullable: true}
        stMillis: {type: number, nullable: true}
        qrsMillis: {type: number}
        jMicrovolts: {type: object, additionalProperties: {type: number}}
        stMicrovolts: {type: object, additionalProperties: {type: number}}
        leads: {$ref: "#/components/schemas/Leads"}
    Tally:
      type: object
      properties:
        name: {type: string}
        alarms: {type: integer}
        perBedDay: {type: number, nullable: true}
        acknowledged: {type: integer}
        medianSecondsToAcknowledge: {type: number, nullable: true}
        p90SecondsToAcknowledge: {type: number, nullable: true}
