# The server takes its routes, who may call them and the shape of their input from this file.
openapi: 3.0.3
info:
  title: Gridwright
  version: v1
  description: >-
    Every refusal has a status from 400 up and a list of `errors`. Another user's objects answer 404.
    Times are in UTC.
security: [{token: []}, {session: []}]

x-parts:
  - &refused
    description: >-
      400 malformed, 401 not signed in, 403 not allowed or no CSRF token, 404 not there or not yours, 409 conflict,
      413 past a limit of size, 422 wrong content, 429 past a limit of rate, queue length or open requests
      (see Retry-After).
    content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
  - &full
    description: The server's disk is full, with the code `disk-full` (see Retry-After). Reading and deleting still work.
    content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
  - &gone {"204": {description: Done.}, 4XX: *refused}
  - &id {name: id, in: path, required: true, schema: {type: string}}
  - &name {name: name, in: path, required: true, schema: {type: string}}
  - &revision {name: revision, in: query, description: The latest by default., schema: {type: integer, minimum: 1}}
  - &bytes {application/octet-stream: {schema: {type: string, format: binary}}}
  - &object {application/json: {schema: {type: object}}}
  - &session {description: The session., content: {application/json: {schema: {$ref: "#/components/schemas/Session"}}}}
  - &scenario {description: The scenario., content: {application/json: {schema: {$ref: "#/components/schemas/Scenario"}}}}
  - &job {description: The job., content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}}
  - &label {type: string, minLength: 1, maxLength: 200}
  - &text {type: string, maxLength: 2000}
  - &texts {type: array, maxItems: 200, items: *text}
  - &password {type: string, minLength: 10, maxLength: 200}
  - &time {type: string, format: date-time}
  - &diagnostics {type: array, items: {$ref: "#/components/schemas/Diagnostic"}}
  - &document {description: "A scenario as an object, or as YAML or JSON text.", anyOf: [{type: object}, {type: string}]}
  - &source
    scenario: *document
    scenario_id: {type: string, description: "Instead, a stored scenario."}
    revision: {type: integer, minimum: 1, description: Of the stored scenario. The latest by default.}
    scenario_file: {type: string, description: "Instead, an upload that holds a scenario."}
  - &worker [{worker: []}]
  # Start of what `make docs` writes from src/commands/table.cpp.
  - &commands [optimize, alternatives, simulate, foresight, search, plan, trade, sweep, sensitivity, compare, pareto, lcoe, check]
  - &options
    set:
      description: "For optimize, alternatives, simulate, foresight, search, plan, trade, sweep, sensitivity, compare, pareto, lcoe, check: Override a field, or multiply it with PATH*=FACTOR."
      type: "array"
      maxItems: 200
      items: {"type": "string", "maxLength": 2000}
    sizes:
      description: "For optimize, alternatives, simulate, foresight, search, plan, trade, sweep, sensitivity, compare, pareto: Keep the design in the summary.json of an earlier run."
      anyOf: [{"type": "object", "additionalProperties": {"type": "number"}}, {"type": "string", "maxLength": 2000}]
    solver:
      description: "For optimize, alternatives, simulate, foresight, search, plan, trade, sweep, sensitivity, compare, pareto: auto (the default), staged or highs."
      type: "string"
      enum: ["auto", "staged", "highs"]
    gap:
      description: "For optimize, alternatives, simulate, foresight, search, plan, trade, sweep, sensitivity, compare, pareto: Accept integer decisions proven this close to the optimum (0.01%)."
      anyOf: [{"type": "number", "minimum": 0}, {"type": "string", "maxLength": 2000}]
    time_limit:
      description: "For optimize, alternatives, simulate, foresight, search, plan, trade, sweep, sensitivity, compare, pareto: Stop a solve then, and keep its best answer so far."
      anyOf: [{"type": "number", "minimum": 0}, {"type": "string", "maxLength": 2000}]
    slack:
      description: "For alternatives: How much more than the optimum a design may cost (5%)."
      anyOf: [{"type": "number", "minimum": 0}, {"type": "string", "maxLength": 2000}]
    designs:
      description: "For alternatives: The most designs to give besides the optimum (3). For search: The most to judge (1000 under a rule, 60 or 100 in windows)."
      type: "integer"
      minimum: 0
      maximum: 100000
    window:
      description: "For simulate, search: Plan this far ahead. For foresight: With commas between (one step, 6h, 12h, 24h and 48h). For plan: Plan this far ahead (to the horizon's end)."
      anyOf: [{"type": "number", "minimum": 0}, {"type": "string", "maxLength": 2000}, {"type": "array", "maxItems": 200, "items": {"anyOf": [{"type": "number", "minimum": 0}, {"type": "string", "maxLength": 2000}]}}]
    commit:
      description: "For simulate, foresight, search: Carry out this much of each plan (one step, or a day of a window over a week). For plan: When the next state holds (after one step)."
      anyOf: [{"type": "number", "minimum": 0}, {"type": "string", "maxLength": 2000}]
    rule:
      description: "For simulate, search: Instead: proportional, self-consumption, peak-shaving[=POWER], load-following or cycle-charging[=LEVEL]. For foresight: As for simulate (all that suit)."
      anyOf: [{"type": "string", "maxLength": 2000}, {"type": "array", "maxItems": 200, "items": {"type": "string", "maxLength": 2000}}]
    seed:
      description: "For search: Of the search (1). For sweep: Of the draws (1)."
      type: "integer"
      minimum: 0
    state:
      description: "For plan: What was measured, and when (the scenario's start)."
      type: "string"
      maxLength: 2000
    compare:
      description: "For trade: Also trade without coordination, and price each demand profile."
      type: "boolean"
    vary:
      description: "For sweep: A list, a range, or uniform(), normal() or triangular(). For sensitivity: A number or series (every price, and the discount rate)."
      type: "array"
      maxItems: 200
      items: {"type": "string", "maxLength": 2000}
    table:
      description: "For sweep: A table with a path atop each column and a point in each row."
      type: "string"
      maxLength: 2000
    samples:
      description: "For sweep: How often to draw from the distributions."
      type: "integer"
      minimum: 0
      maximum: 100000
    by:
      description: "For sensitivity: The changes, each up and down (20%)."
      anyOf: [{"type": "number", "minimum": 0}, {"type": "string", "maxLength": 2000}, {"type": "array", "maxItems": 200, "items": {"anyOf": [{"type": "number", "minimum": 0}, {"type": "string", "maxLength": 2000}]}}]
    frozen:
      description: "For sensitivity: Keep the sizes of the unchanged scenario."
      type: "boolean"
    limit:
      description: "For pareto: A key of limits, or the path of any number."
      type: "string"
      maxLength: 2000
    points:
      description: "For pareto: How many, evenly spaced (6)."
      type: "integer"
      minimum: 2
      maximum: 100000
    from:
      description: "For pareto: The loose end (where the cheapest system lies)."
      type: "string"
      maxLength: 2000
    to:
      description: "For pareto: The tight end (the best that can be reached)."
      type: "string"
      maxLength: 2000
  # End of what `make docs` writes.

paths:
  /health:
    get:
      operationId: health
      summary: Whether the database and the queue answer, and the disk has room
      security: []
      responses:
        "200": {description: "`database`, `disk` and `queue` are all true.", content: *object}
        "503": {description: One of them is false., content: *object}
  /metrics:
    get:
      operationId: metrics
      summary: Counts for Prometheus
      security: []
      responses: {"200": {description: The text format., content: {text/plain: {schema: {type: string}}}}}
  /api/v1/openapi.json:
    get:
      operationId: describe
      summary: This description
      security: []
      responses: {"200": {description: OpenAPI 3.0., content: *object}}
  /api/v1/schema:
    get:
      operationId: schema
      summary: The JSON Schema of scenarios
      responses: {"200": {description: As `gridwright schema` prints it., content: *object}, 4XX: *refused}
  /api/v1/limits:
    get:
      operationId: limits
      summary: This server's limits for the caller
      responses:
        "200":
          description: >-
            upload_bytes, request_bytes, stored_bytes, queued_jobs, requests_a_second, job_seconds and job_bytes.
            An account from the sign-up also has seconds_a_day.
          content: *object
        4XX: *refused
  /api/v1/usage:
    get:
      operationId: usage
      summary: What the caller has used
      responses:
        "200": {description: "stored_bytes, and seconds_today if the limits have seconds_a_day.", content: *object}
        4XX: *refused
  /api/v1/places:
    get:
      operationId: places
      summary: The towns that the web application searches, from GeoNames (CC BY 4.0). Their format may change
      responses:
        "200": {description: A table., content: {application/gzip: {schema: {type: string, format: binary}}}}
        4XX: *refused

  /api/v1/session:
    post:
      operationId: sign_in
      summary: Sign in, and get a cookie
      description: >-
        With `link`, the code at the end of a sign-in link, the password is set first. The link of a first start also
        makes the account `name`; any other link ignores it. A link works once.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [password]
              properties: {name: *label, password: *label, link: *label}
      responses: {"200": *session, 4XX: *refused}
    get: {operationId: show_session, summary: Who is signed in, responses: {"200": *session, 4XX: *refused}}
    delete: {operationId: sign_out, summary: End the cookie's session, responses: *gone}
  /api/v1/sign-up:
    get:
      operationId: show_sign_up
      summary: Whether visitors can make an account
      security: []
      responses: {"200": {description: "`open`, and then the quotas stored_bytes and seconds_a_day.", content: *object}}
    post:
      operationId: sign_up
      summary: Make an account, and get a cookie
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [name, password]
              properties: {name: *label, password: *password}
      responses: {"200": *session, 4XX: *refused, "503": *full}
  /api/v1/password:
    put:
      operationId: change_password
      summary: Change the password, and end all other sessions
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [current, password]
              properties: {current: *label, password: *password}
      responses: *gone
  /api/v1/tokens:
    get:
      operationId: list_tokens
      summary: The API tokens, without their secrets
      responses:
        "200":
          description: The tokens.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Token"}}}}
        4XX: *refused
    post:
      operationId: add_token
      summary: Make an API token
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, additionalProperties: false, required: [name], properties: {name: *label}}
      responses:
        "201":
          description: Its secret, `token`, is shown only here.
          content: {application/json: {schema: {$ref: "#/components/schemas/Token"}}}
        4XX: *refused
        "503": *full
  /api/v1/tokens/{id}:
    delete: {operationId: revoke_token, summary: Revoke an API token, parameters: [*id], responses: *gone}

  /api/v1/uploads:
    get:
      operationId: list_uploads
      summary: The uploads, by name
      responses:
        "200":
          description: The uploads.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Upload"}}}}
        4XX: *refused
  /api/v1/uploads/{name}:
    put:
      operationId: put_upload
      summary: Store a file, which scenarios then name as if it lay beside them
      description: It replaces a file of the same name. Jobs that were accepted before keep the earlier content.
      parameters: [*name]
      requestBody: {required: true, content: *bytes}
      responses:
        "201": {description: Stored., content: {application/json: {schema: {$ref: "#/components/schemas/Upload"}}}}
        4XX: *refused
        "503": *full
    get:
      operationId: get_upload
      summary: The file as it was sent
      parameters: [*name]
      responses: {"200": {description: Its bytes., content: *bytes}, 4XX: *refused}
    delete: {operationId: delete_upload, summary: Delete a file, parameters: [*name], responses: *gone}
  /api/v1/uploads/{name}/scenarios:
    get:
      operationId: list_upload_users
      summary: The stored scenarios whose latest revision uses a file
      parameters: [*name]
      responses:
        "200":
          description: The scenarios, without their text.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Scenario"}}}}
        4XX: *refused
  /api/v1/uploads/{name}/preview:
    post:
      operationId: preview_upload
      summary: How a file is read
      parameters: [*name]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              description: Apart from `kind` and `scenario_zone`, these are the keys of a file in a scenario.
              properties:
                kind: {type: string, enum: [series, weather], description: "By default weather, if the file has irradiance or wind."}
                scenario_zone: *label
                column: *text
                zone: *label
                stamps: *label
                date_order: *label
                decimal: *label
                separator: *label
                sheet: *label
                unit: *label
                missing: *texts
                cumulative: {type: boolean}
      responses:
        "200":
          description: The reading, or the `errors` that prevent one.
          content: {application/json: {schema: {$ref: "#/components/schemas/Preview"}}}
        4XX: *refused
        "503": *full

  /api/v1/scenarios:
    get:
      operationId: list_scenarios
      summary: The stored scenarios without their text, the last changed first
      responses:
        "200":
          description: The scenarios.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Scenario"}}}}
        4XX: *refused
    post:
      operationId: add_scenario
      summary: Store a scenario, valid or not
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [name, scenario]
              properties: {name: *label, scenario: *document}
      responses: {"201": *scenario, 4XX: *refused, "503": *full}
  /api/v1/scenarios/{id}:
    get:
      operationId: get_scenario
      summary: A scenario with its text
      parameters: [*id, *revision]
      responses: {"200": *scenario, 4XX: *refused}
    put:
      operationId: change_scenario
      summary: Rename a scenario, or add a revision if its text differs
      parameters: [*id]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                name: *label
                scenario: *document
                revision: {type: integer, minimum: 1, description: "The one that was edited. If it is not the latest, the answer is 409."}
      responses: {"200": *scenario, 4XX: *refused, "503": *full}
    delete:
      operationId: delete_scenario
      summary: Delete a scenario with its revisions and its jobs
      parameters: [*id]
      responses: *gone
  /api/v1/scenarios/{id}/revisions:
    get:
      operationId: list_revisions
      summary: The revisions, the latest first
      parameters: [*id]
      responses:
        "200":
          description: The revisions.
          content:
            application/json:
              schema: {type: array, items: {type: object, properties: {revision: {type: integer}, created: *time}}}
        4XX: *refused
  /api/v1/scenarios/{id}/project:
    get:
      operationId: get_project
      summary: A zip file of scenario.yaml and the uploads that it names, for the command line
      parameters: [*id, *revision]
      responses:
        "200": {description: The archive., content: {application/zip: {schema: {type: string, format: binary}}}}
        4XX: *refused
  /api/v1/validation:
    post:
      operationId: validate
      summary: Read and check a scenario without solving it
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, additionalProperties: false, properties: {<<: *source, set: *texts}}
      responses:
        "200":
          description: What was found.
          content:
            application/json:
              schema:
                type: object
                required: [valid, errors, warnings]
                properties:
                  valid: {type: boolean}
                  errors: *diagnostics
                  warnings: *diagnostics
                  text: {type: string, description: "What was read, in a sentence."}
                  summary: {type: object, description: As `gridwright check --json` prints it.}
        4XX: *refused
        "503": *full
  /api/v1/outline:
    post:
      operationId: get_outline
      summary: A scenario merged over the files that it extends. The shape belongs to the web application, and may change
      requestBody:
        required: true
        content: {application/json: {schema: {type: object, additionalProperties: false, properties: *source}}}
      responses:
        "200": {description: "The `scenario` and its `tables` of members, or `errors`.", content: *object}
        4XX: *refused
        "503": *full

  /api/v1/jobs:
    get:
      operationId: list_jobs
      summary: The jobs without drafts, the newest first
      description: Of each summary only `status`, `objective`, `annual_cost`, `currency` and `gap` are given.
      parameters:
        - {name: scenario_id, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
        - {name: before, in: query, description: "The id of a job, for the next page.", schema: {type: string}}
      responses:
        "200":
          description: The jobs.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Job"}}}}
        4XX: *refused
    post:
      operationId: add_job
      summary: Run a command
      description: Faults in the scenario are found when it runs. The job is then `failed`, and has `errors`.
      parameters:
        - name: Idempotency-Key
          in: header
          description: A request that repeats a key gets the job of the first one.
          schema: *label
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/JobRequest"}}}
      responses: {"202": *job, 4XX: *refused, "503": *full}
  /api/v1/jobs/{id}:
    get:
      operationId: get_job
      summary: A job's state, and then its result
      parameters:
        - *id
        - {name: wait, in: query, description: Seconds to wait for its end., schema: {type: integer, minimum: 0, maximum: 60}}
      responses: {"200": *job, 4XX: *refused}
    delete: {operationId: delete_job, summary: Stop a job and delete it with its results, parameters: [*id], responses: *gone}
  /api/v1/jobs/{id}/cancel:
    post:
      operationId: cancel_job
      summary: Cancel a job. One that has ended stays as it is
      description: >-
        The job keeps its best answer so far, or a study its finished points. The reply waits up to 10 s for these.
        If they take longer, the job is `finishing`.
      parameters: [*id]
      responses: {"200": *job, 4XX: *refused}
  /api/v1/jobs/{id}/events:
    get:
      operationId: follow_job
      summary: Server-sent events, each with the job as its data. The last has its result
      description: A user may have 16 streams and requests with `wait` open at once. A further one gets 429.
      parameters: [*id]
      responses:
        "200": {description: The stream., content: {text/event-stream: {schema: {type: object, required: [data], properties: {data: {type: string}}}}}}
        4XX: *refused
  /api/v1/jobs/{id}/report:
    get:
      operationId: get_report
      summary: The data that report.html draws. Its shape belongs to the web application, and may change
      parameters: [*id]
      responses: {"200": {description: The data., content: *object}, 4XX: *refused}
  /api/v1/jobs/{id}/inputs:
    get:
      operationId: get_job_inputs
      summary: What a job has read. The shape belongs to the web application, and may change
      parameters: [*id]
      responses:
        "200":
          description: The merged `scenario`, the hash of each of its `files`, and those that are `outdated`.
          content: *object
        4XX: *refused
        "503": *full
  /api/v1/jobs/{id}/files/{name}:
    get:
      operationId: get_result_file
      summary: One of the job's `files`, such as report.html, results.xlsx or dispatch.csv
      parameters: [*id, *name]
      responses: {"200": {description: Its bytes., content: {"*/*": {schema: {type: string, format: binary}}}}, 4XX: *refused}

  /api/v1/worker/claims:
    post:
      operationId: claim
      summary: Take a job. The routes for workers may change, so workers have the server's version
      security: *worker
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [worker, version]
              properties: {worker: *label, version: *label, id: *label}
      responses: {"200": {description: "A `verdict`, and with `yours` the task.", content: *object}, 4XX: *refused, "503": *full}
  /api/v1/worker/jobs/{id}/{attempt}/inputs/{name}:
    get:
      operationId: get_input
      summary: A file of a claimed job, by its hash
      security: *worker
      parameters: [*id, &attempt {name: attempt, in: path, required: true, schema: {type: integer}}, *name]
      responses: {"200": {description: Its bytes., content: *bytes}, 4XX: *refused}
  /api/v1/worker/jobs/{id}/{attempt}/progress:
    put:
      operationId: put_progress
      summary: Keep the claim. 404 tells the worker to stop
      security: *worker
      parameters: [*id, *attempt]
      requestBody: {required: true, content: *object}
      responses:
        "200": {description: "The job is cancelled, so the worker hands in what it has.", content: *object}
        "204": {description: Done.}
        4XX: *refused
  /api/v1/worker/jobs/{id}/{attempt}/answer:
    put:
      operationId: put_answer
      summary: End the claim with an answer in CBOR
      security: *worker
      parameters: [*id, *attempt]
      requestBody: {required: true, content: *bytes}
      responses: {"200": {description: Whether the job is to be run `again`., content: *object}, 4XX: *refused, "503": *full}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}
    worker: {type: http, scheme: bearer, description: From `gridwright user add NAME --worker`.}
    session:
      type: apiKey
      in: cookie
      name: gridwright_session
      description: Any request but GET also needs the session's `csrf` in the header X-CSRF-Token. A GET that sends it is checked too.
  schemas:
    Diagnostic:
      type: object
      required: [code, message]
      properties:
        code: {type: string, description: Stable. Match on this and not on the message.}
        file: {type: string, description: "scenario.yaml for a submitted or stored scenario."}
        line: {type: integer, description: From 1. 0 if it concerns no line.}
        field: {type: string, example: assets.battery.size}
        message: {type: string}
        fix: {type: string}
    Refusal: {type: object, required: [errors], properties: {errors: *diagnostics}}
    Session: {type: object, required: [name], properties: {name: {type: string}, csrf: {type: string}}}
    Token:
      type: object
      required: [id, name, created]
      properties: {id: {type: string}, name: {type: string}, created: *time, token: {type: string}}
    Upload:
      type: object
      required: [name, bytes, created]
      properties: {name: {type: string}, bytes: {type: integer}, created: *time, hash: {type: string, description: It changes with the content.}}
    Preview:
      type: object
      required: [kind, columns, errors, warnings]
      properties:
        kind: {type: string, enum: [series, weather]}
        columns:
          type: array
          description: Of a series. `key` is what to write as `column`.
          items: {type: object, properties: {key: {type: string}, title: {type: string}}}
        errors: *diagnostics
        warnings: *diagnostics
        text: {type: string, description: As `gridwright series` or `gridwright weather` prints it.}
        summary: {type: object, description: The same with --json.}
        chart:
          type: object
          description: At most 2000 points, each for a run of rows.
          properties:
            times: {type: array, description: "Seconds since 1970, or row numbers if not `stamped`.", items: {type: number}}
            stamped: {type: boolean}
            lines:
              type: array
              items:
                type: object
                properties:
                  name: {type: string}
                  unit: {type: string}
                  mean: &values {type: array, items: {type: number, nullable: true}}
                  min: *values
                  max: *values
    Scenario:
      type: object
      required: [id, name, revision, changed]
      properties: {id: {type: string}, name: {type: string}, revision: {type: integer}, changed: *time, text: {type: string}}
    JobRequest:
      type: object
      additionalProperties: false
      required: [command]
      properties:
        <<: *source
        command:
          type: string
          enum: *commands
        scenarios:
          type: array
          description: For compare.
          minItems: 1
          maxItems: 50
          items: {type: object, additionalProperties: false, properties: *source}
        name: *label
        options: {$ref: "#/components/schemas/Options"}
        files:
          type: object
          description: For each path in the scenario that is not the name of an upload, the upload that stands for it.
          additionalProperties: *label
        draft: {type: boolean, description: "Gives only a summary, is not listed, and is deleted after an hour."}
        keep_alive:
          type: integer
          minimum: 1
          maximum: 3600
          description: The job ends without a result if no request asks for it for this many seconds, or if the server restarts.
      example:
        command: optimize
        scenario:
          time: {start: 2025-01-01, steps: 24}
          buses: {power: {}}
          assets:
            house: {type: demand, bus: power, power: 2 kW}
            utility: {type: grid, bus: power, import: {price: 0.3}}
    Options:
      type: object
      additionalProperties: false
      description: >-
        The command's flags, with _ for -. One that the command lacks is refused. Bare durations are hours, but
        `time_limit` is seconds. Files are uploads.
      properties: *options
    Job:
      type: object
      required: [id, command, state, created]
      properties:
        id: {type: string}
        name: {type: string}
        command: {type: string}
        options: {type: object}
        scenario_id: {type: string}
        revision: {type: integer}
        state:
          type: string
          enum: [queued, running, done, failed, cancelled]
          description: An infeasible scenario is `done`. Its summary has the `status`, and `causes` says why.
        finishing: {type: boolean, description: "Present while a cancelled job hands in what it has found. `wait` waits for that."}
        created: *time
        seconds: {type: number, description: From its first start to its end.}
        progress:
          type: object
          properties:
            phase: {type: string}
            gap: {type: number}
            objective: {type: number, description: 'The cost of the best answer so far, while integer decisions are searched.'}
            seconds: {type: number}
            points: {type: integer}
            points_done: {type: integer}
        summary: {type: object, description: summary.json.}
        usable: {type: boolean, description: Whether it has an answer.}
        text: {type: string, description: What the command prints.}
        files: {type: array, items: {type: string}}
        errors: *diagnostics
        warnings: *diagnostics
        causes: *diagnostics
