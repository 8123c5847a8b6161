openapi: 3.0.3
info:
  title: Cadre
  version: 0.1.0
  description: |
    A competency framework, POSITION → ROLE → ACTIVITY → COMPETENCY, in many languages.
    The routes under `/v1/entity` serve the clients of the Aastrika Entity Service unchanged.

    - **Envelope.** Responses are wrapped, with their payload in `result`. A failure is never 2xx:
      `params.errmsg` is for people and `params.err` for programs.
    - **Types** are accepted in any letter case. A request that writes `Position` gets `Role` and
      `Activity` back; any other gets upper case.
    - **Codes** are text. They are trimmed, matched without regard to case, and returned as first stored.
    - **Bodies** are read leniently: unknown fields are ignored, `null` counts as absent, `"true"` as `true`,
      a number as its text, and `//` comment lines may follow the JSON value.
    - **Writes** are all or nothing, accept `dryRun=true`, and respond with `X-Revision`. With an
      `Idempotency-Key` they are safe to send again.
    - **Reads** by GET carry an `ETag`. Send it back as `If-None-Match`, and the response is 304 until the
      framework changes. Responses are compressed for a client that accepts gzip.
    - **Signing in.** `POST /v1/auth/login` gives a token for the `Authorization` header, and later responses
      renew it in the same header. Reading the framework needs no token, unless the operator requires one.

    The examples use the sample framework that `npm start` loads.
servers:
  - url: /
security:
  - bearer: []
tags:
  - name: Entities
    description: An entity is a code with a type. Its text is kept in one variant for each language.
  - name: Search
    description: Search tolerates typos, and sees every write that has been acknowledged.
  - name: Mappings
    description: Mappings join codes, so all languages share them.
  - name: Sheets
    description: Importing several files at once, and exporting.
  - name: Questions
    description: Analysis across the framework, such as usage, requirements, gaps and quality.
  - name: History
    description: Every write is a numbered revision. Reading history always requires a signed-in reader.
  - name: Editing
    description: Outlines, translations, merging, copying, retiring, and the checks on content.
  - name: Proposals
    description: Changes that are written, discussed and approved before they reach the framework.
  - name: Releases
    description: A release names a revision for good.
  - name: Maintenance
  - name: Neo4j Browser
  - name: GraphQL
  - name: CASE
    description: The read API of 1EdTech CASE 1.1.
  - name: Signing in
  - name: API tokens
    description: Named, expiring credentials for scripts.
  - name: Users
    description: Local accounts, managed by administrators.
  - name: Audit
  - name: Health

# Every operation needs x-permission: `public`, `signed-in`, or one that roles grant. x-old-service marks the
# nine routes that CADRE_AUTH=gateway leaves to the gateway. A query parameter may have an x-permission too,
# which then replaces the operation's whenever the parameter is given.
#
# Four extensions shape an operation's response: x-api-id is the envelope's `id`; x-response-code replaces the
# reason phrase of a success; x-bare-result sends a success without the envelope; x-failure-format names the
# format of an error, where that is not the envelope.
#
# x-depends-on names the only data that a response depends on. Such responses are cached, and a GET has an ETag.
#
# x-any-origin lets a page of any origin read a public GET.
#
# x-queue names the bounded queue in which a costly read waits for its turn. A full queue gives 503.
paths:
  /v1/entity/upload:
    post:
      operationId: uploadEntities
      x-permission: framework:write
      x-old-service: true
      x-api-id: api.entity.upload
      x-response-code: OK
      tags: [Entities]
      summary: Load entities from a CSV or XLSX file
      description: |
        The sheet needs the columns `entity_type`, `code`, `name` and, unless the request gives it, `language`.
        Mapping sheets in the same workbook load with it. The query parameters may also come as form fields.

        An error response lists every problem. Its `result` is `[{code, languageCode}]` for `DUPLICATE_ENTRY` and
        `{missingAttribute: [column]}` for `MISSING_COLUMNS`. Otherwise it maps each column with empty cells to
        their row numbers, and `problems` to a sentence for each other error; in a dry run it also has `warnings`,
        and the `plan` of the valid rows.
      parameters:
        - $ref: '#/components/parameters/SheetLanguage'
        - $ref: '#/components/parameters/Encoding'
        - $ref: '#/components/parameters/DateOrder'
        - name: mode
          in: query
          description: '`upsert` updates the variants that exist, leaving columns that the sheet lacks as they are.'
          schema: { type: string, enum: [create, upsert], default: create }
        - $ref: '#/components/parameters/UserId'
        - $ref: '#/components/parameters/GatewayUser'
        - $ref: '#/components/parameters/Strict'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [entitySheet]
              properties:
                entitySheet: { type: string, format: binary, description: A CSV or XLSX file of up to 50 MB. }
      responses:
        '201':
          description: Every row is stored.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/EntityUpload' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '409': { $ref: '#/components/responses/Conflict' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/create:
    post:
      operationId: createEntity
      x-permission: framework:write
      x-old-service: true
      x-api-id: api.entity.create
      x-response-code: OK
      tags: [Entities]
      summary: Create an entity, or add a language to one
      description: A code that exists in this language already, or with another type, is a conflict.
      parameters:
        - $ref: '#/components/parameters/UserId'
        - $ref: '#/components/parameters/GatewayUser'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/NewVariant' }
            example:
              code: C1
              languageCode: en
              entityType: COMPETENCY
              name: Cold chain handling
              competencyLevels:
                - { levelNumber: 1, levelName: Aware, levelDescription: Reads a vaccine vial monitor. }
      responses:
        '201': { $ref: '#/components/responses/Records' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '409': { $ref: '#/components/responses/Conflict' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/update:
    put:
      operationId: updateEntities
      x-permission: framework:write
      x-old-service: true
      x-api-id: api.entity.update
      tags: [Entities]
      summary: Change some fields of one or more variants
      description: |
        A field that is absent or null stays as it is, and `""` is stored. Levels are merged by `levelNumber`;
        one left with neither a name nor a description is removed.
      parameters:
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/UserId'
        - $ref: '#/components/parameters/GatewayUser'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              minItems: 1
              items: { $ref: '#/components/schemas/VariantUpdate' }
            example:
              - { code: CH-P1, languageCode: en, area: Village health }
      responses:
        '200': { $ref: '#/components/responses/Records' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/delete:
    delete:
      operationId: deleteEntities
      x-permission: framework:write
      x-old-service: true
      x-api-id: api.entity.delete
      tags: [Entities]
      summary: Delete one language of an entity, or all of it
      description: |
        Deleting one of several variants keeps the mappings. Deleting the last one, or purging, removes the
        entity with its mappings in both directions. The revision log keeps its earlier state.
      parameters:
        - $ref: '#/components/parameters/UserId'
        - $ref: '#/components/parameters/GatewayUser'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              minItems: 1
              items: { $ref: '#/components/schemas/Deletion' }
            example:
              - { entityCode: CH-P1, entityType: POSITION, language: ta }
      responses:
        '200':
          description: An empty list result, with what was deleted.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        type: object
                        required: [count, entity, variantsDeleted, mappingsDeleted]
                        properties:
                          count: { type: integer, example: 0 }
                          entity: { type: array, maxItems: 0, items: {}, example: [] }
                          variantsDeleted: { type: integer, example: 1 }
                          mappingsDeleted: { type: integer, example: 0 }
        '400': { $ref: '#/components/responses/BadRequest' }
        '404': { $ref: '#/components/responses/NotFound' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/search:
    post:
      operationId: searchEntities
      x-permission: framework:read
      x-depends-on: framework
      x-old-service: true
      security: [{}, { bearer: [] }]
      x-api-id: api.entity.search
      tags: [Search]
      summary: Search, or list, variants
      description: |
        With a `query`, the order is: an exact code or id, an exact name, an exact other name, codes that start
        with the query, then the best matches of its words. Without one, everything that passes the filters
        comes in natural code order, `C2` before `C10`.
      requestBody:
        content:
          application/json:
            schema: { $ref: '#/components/schemas/SearchRequest' }
            example: { query: imunisation, language: en, limit: 5 }
      responses:
        '200':
          description: One page of the matches.
          headers:
            X-Search-Engine: { $ref: '#/components/headers/SearchEngine' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        type: object
                        required: [count, total, entity]
                        properties:
                          count: { type: integer, description: The items on this page., example: 1 }
                          total: { type: integer, description: All matches., example: 1 }
                          entity:
                            type: array
                            items: { $ref: '#/components/schemas/SearchItem' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/match:
    post:
      operationId: matchTexts
      x-permission: framework:read
      x-depends-on: framework
      x-queue: matches
      security: [{}, { bearer: [] }]
      x-api-id: api.entity.match
      tags: [Search]
      summary: Rank the entities of a type by how well they fit each of some texts
      description: |
        It answers which position a job title is, or which competency an activity needs. Unlike a search, it
        does not need all the words. It compares names, other names, descriptions and the texts of levels.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [entityType, texts]
              properties:
                entityType: { $ref: '#/components/schemas/TypeInput' }
                language:
                  type: string
                  nullable: true
                  description: The language of the texts, with fallback. By default the default language.
                texts: { type: array, maxItems: 1000, items: { type: string, maxLength: 2000 } }
                limit:
                  type: integer
                  nullable: true
                  minimum: 1
                  maximum: 1000
                  description: How many matches to give for each text, by default 5. At most 200,000 in all.
            example: { entityType: POSITION, language: en, texts: [Village health worker], limit: 3 }
      responses:
        '200':
          description: A list for each text, in the order of the texts.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        type: object
                        required: [matches]
                        properties:
                          matches:
                            type: array
                            items:
                              type: array
                              description: The best first. Empty if nothing resembles the text.
                              items: { $ref: '#/components/schemas/Match' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/search/name/fuzzy:
    get:
      operationId: searchByName
      x-permission: framework:read
      x-depends-on: framework
      x-old-service: true
      security: [{}, { bearer: [] }]
      x-api-id: api.entity.search.fuzzy
      x-bare-result: true
      tags: [Search]
      summary: Find variants by name
      description: Every word must match the name, typos allowed. Names that hold the words as a phrase come first.
      parameters:
        - name: name
          in: query
          required: true
          schema: { type: string, maxLength: 500 }
          example: comunity health
        - name: entityType
          in: query
          description: By default all types.
          schema: { type: string }
        - name: language
          in: query
          description: By default all languages.
          schema: { type: string }
        - name: limit
          in: query
          schema: { type: integer, minimum: 0, maximum: 100000, default: 500 }
      responses:
        '200':
          description: A bare array, best match first.
          headers:
            X-Search-Engine: { $ref: '#/components/headers/SearchEngine' }
          content:
            application/json:
              schema:
                type: array
                items: { $ref: '#/components/schemas/NameMatch' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/mapping:
    post:
      operationId: saveMappings
      x-permission: framework:write
      x-old-service: true
      x-api-id: api.entity.mapping
      tags: [Mappings]
      summary: Set the children of one or more parents
      description: |
        For each parent named, the items replace **all** its children, in the order given. An item with only the
        parent's fields clears that parent. The allowed pairs are POSITION → ROLE, ROLE → ACTIVITY and
        ACTIVITY → COMPETENCY.
      parameters:
        - name: mode
          in: query
          description: '`add` and `remove` touch only the pairs named.'
          schema: { type: string, enum: [replace, add, remove], default: replace }
        - name: If-Match
          in: header
          description: The `X-Revision` or `ETag` of an earlier response. If one of these parents has changed since, the response is 409.
          schema: { type: string }
        - $ref: '#/components/parameters/UserId'
        - $ref: '#/components/parameters/GatewayUser'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items: { $ref: '#/components/schemas/MappingRequest' }
            example:
              - parentEntityType: ACTIVITY
                parentEntityCode: CH-A1
                childEntityType: COMPETENCY
                childEntityCode: CH-C1
                competencies: [1, 2]
      responses:
        '201':
          description: The mappings saved. With `mode=remove` there are none.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        type: array
                        items: { $ref: '#/components/schemas/Mapping' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/mapping/upload:
    post:
      operationId: uploadMappings
      x-permission: framework:write
      x-api-id: api.entity.mapping.upload
      x-response-code: OK
      tags: [Mappings]
      summary: Load mappings from a CSV or XLSX file
      description: |
        The sheet needs the columns `parent_entity_code` and `child_entity_code`, and may have
        `parent_entity_type`, `child_entity_type` and `competency_list`. Entity sheets in the same workbook load
        first. Errors are reported as for `/v1/entity/upload`.
      parameters:
        - name: mode
          in: query
          description: With `replace`, each parent in the sheet ends up with just the children listed there.
          schema: { type: string, enum: [replace, add], default: replace }
        - $ref: '#/components/parameters/SheetLanguage'
        - $ref: '#/components/parameters/Encoding'
        - $ref: '#/components/parameters/DateOrder'
        - $ref: '#/components/parameters/Strict'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [mappingSheet]
              properties:
                mappingSheet:
                  { type: string, format: binary, description: A CSV or XLSX file of up to 50 MB. }
      responses:
        '201':
          description: Every row is stored.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/MappingUpload' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '409': { $ref: '#/components/responses/Conflict' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/mapping/search:
    post:
      operationId: getChildren
      x-permission: framework:read
      x-depends-on: framework
      x-old-service: true
      security: [{}, { bearer: [] }]
      x-api-id: api.entity.mapping.search
      tags: [Mappings]
      summary: An entity's direct children, in exactly one language
      description: |
        There is no fallback. A parent that does not exist in the language is 400, and children that lack it
        are left out and named in `untranslated`.
      parameters:
        - $ref: '#/components/parameters/AsProposed'
        - $ref: '#/components/parameters/Release'
      requestBody: { $ref: '#/components/requestBodies/Root' }
      responses:
        '200':
          description: An array that holds the one parent.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        type: array
                        minItems: 1
                        maxItems: 1
                        items: { $ref: '#/components/schemas/Parent' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/hierarchy:
    post:
      operationId: getHierarchy
      x-permission: framework:read
      x-depends-on: framework
      x-old-service: true
      security: [{}, { bearer: [] }]
      x-api-id: api.entity.mapping.full-hierarchy
      tags: [Mappings]
      summary: The whole tree under an entity, with language fallback
      description: |
        Each node's text comes from the first variant that exists: the requested tag, its base language
        (`hi` for `hi-IN`), another region of that, the default language, then the alphabetically first.
        No node is dropped, and a shared one appears under each of its parents. A tree of more than 200,000
        nodes, counting those repeats, is refused.
      parameters:
        - $ref: '#/components/parameters/AsProposed'
        - $ref: '#/components/parameters/Release'
      requestBody: { $ref: '#/components/requestBodies/Root' }
      responses:
        '200':
          description: The root node.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/HierarchyNode' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '404': { $ref: '#/components/responses/NotFound' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/import:
    post:
      operationId: importSheets
      x-permission: framework:write
      x-api-id: api.entity.import
      x-response-code: OK
      tags: [Sheets]
      summary: Load any mix of sheets as one transaction
      description: |
        Each table is recognised by its headers and its contents, and they may come in any order: Cadre's own sheets,
        the old service's three table dumps, lists with other headers, wide tables, FRAC workbooks, CASE packages and
        Moodle's CSV. Errors are reported as for `/v1/entity/upload`, with a variant that exists already among the
        `problems`. An error's `result` also has `sheets`, as a success's does, and for `MISSING_COLUMNS` the
        `columnsFound`.

        With `Accept: text/event-stream`, a valid upload gets `progress` events while it is saved,
        and then one `result` or `error` event that holds the envelope. An invalid upload still gets an error status.
      parameters:
        - $ref: '#/components/parameters/ImportMode'
        - $ref: '#/components/parameters/SheetLanguage'
        - $ref: '#/components/parameters/Encoding'
        - $ref: '#/components/parameters/DateOrder'
        - $ref: '#/components/parameters/ListType'
        - $ref: '#/components/parameters/Column'
        - $ref: '#/components/parameters/FillLayers'
        - $ref: '#/components/parameters/PositionName'
        - $ref: '#/components/parameters/PositionCode'
        - $ref: '#/components/parameters/Strict'
        - name: skipRejected
          in: query
          description: Store the sound rows, and leave out the others with the mappings that need them.
          schema: { type: boolean, default: false }
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody: { $ref: '#/components/requestBodies/Sheets' }
      responses:
        '200':
          description: Server-sent events. The data of each `progress` event is a Progress.
          content:
            text/event-stream:
              schema: { type: string }
        '201':
          description: Every row is stored.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Import' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/import/rejected:
    post:
      operationId: getRejectedRows
      x-permission: framework:write
      x-api-id: api.entity.import.rejected
      x-bare-result: true
      tags: [Sheets]
      summary: Get the rows that an import would reject, as a sheet
      description: |
        Takes what `/v1/entity/import` takes, and stores nothing. The file has each rejected row after the columns
        `why_rejected` and `original_row`. CSV can hold the rows of one sheet only.
      parameters:
        - name: format
          in: query
          schema: { type: string, enum: [xlsx, csv], default: xlsx }
        - $ref: '#/components/parameters/ImportMode'
        - $ref: '#/components/parameters/SheetLanguage'
        - $ref: '#/components/parameters/Encoding'
        - $ref: '#/components/parameters/DateOrder'
        - $ref: '#/components/parameters/ListType'
        - $ref: '#/components/parameters/Column'
        - $ref: '#/components/parameters/FillLayers'
        - $ref: '#/components/parameters/PositionName'
        - $ref: '#/components/parameters/PositionCode'
        - $ref: '#/components/parameters/Strict'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody: { $ref: '#/components/requestBodies/Sheets' }
      responses:
        '200': { $ref: '#/components/responses/File' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/export:
    get:
      operationId: exportFramework
      x-permission: framework:read
      x-queue: exports
      x-depends-on: framework
      x-api-id: api.entity.export
      x-bare-result: true
      security: [{}, { bearer: [] }]
      tags: [Sheets]
      summary: Get the framework, or a part of it, as a file
      description: |
        A workbook, or the two CSV parts together, can be imported as it is. `case` is a CASE 1.1 package, and
        `moodle` a file for Moodle's competency importer; each holds one language. `frac` is the workbook of the one
        position that `root` names, with `language` as its main language. `matrix` is `GET /v1/entity/matrix` as a
        workbook, which cannot be imported.
      parameters:
        - name: format
          in: query
          schema: { type: string, enum: [xlsx, csv, graphml, case, moodle, frac, matrix], default: xlsx }
        - $ref: '#/components/parameters/Part'
        - {
            name: root,
            in: query,
            description: Only this code and what is under it.,
            schema: { type: string, maxLength: 100 },
          }
        - name: entityType
          in: query
          description: Only this type. For `part=mappings`, only the mappings of parents of this type.
          schema: { type: string }
        - name: language
          in: query
          description: One variant of each entity, with fallback, instead of all.
          schema: { type: string }
        - $ref: '#/components/parameters/Area'
        - $ref: '#/components/parameters/AsOf'
        - $ref: '#/components/parameters/AsProposed'
        - $ref: '#/components/parameters/Release'
      responses:
        '200': { $ref: '#/components/responses/File' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/template:
    get:
      operationId: getTemplate
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.template
      x-bare-result: true
      security: [{}, { bearer: [] }]
      tags: [Sheets]
      summary: Get a file to fill in
      description: The file has example rows, and can be imported unchanged.
      parameters:
        - name: format
          in: query
          schema: { type: string, enum: [xlsx, csv], default: xlsx }
        - $ref: '#/components/parameters/Part'
      responses:
        '200': { $ref: '#/components/responses/File' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}:
    get:
      operationId: getItem
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.item
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: An entity with all its variants, and its direct parents and children
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/Language'
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200':
          description: The entity.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Item' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/hierarchy:
    get:
      operationId: getItemHierarchy
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.item.hierarchy
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: The tree under an entity, now or in the past
      description: |
        As `POST /v1/entity/hierarchy`.
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/Language'
        - name: depth
          in: query
          description: How many steps to go below the root. With it, each node has a `childCount`.
          schema: { type: integer, minimum: 0 }
        - $ref: '#/components/parameters/AsOf'
        - $ref: '#/components/parameters/AsProposed'
        - $ref: '#/components/parameters/Release'
      responses:
        '200':
          description: The root node.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/HierarchyNode' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/graph:
    get:
      operationId: getEntityGraph
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.item.graph
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: An entity with everything below it or above it, each once
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/Language'
        - name: direction
          in: query
          description: By default `up` for a competency, and `down` for the other types.
          schema: { type: string, enum: [down, up] }
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200': { $ref: '#/components/responses/EntityGraph' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/usage:
    get:
      operationId: getUsage
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.item.usage
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: Everything above an entity
      description: |
        The entities that a change to it, or its deletion, would affect.
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/Language'
        - name: limit
          in: query
          description: The maximum number to list of each type. By default all.
          schema: { type: integer, minimum: 0, maximum: 1000000 }
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200':
          description: Each entity above it once, in natural code order.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Usage' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/requirements:
    get:
      operationId: getRequirements
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.item.requirements
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: Each competency below an entity, at the highest level required
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/Language'
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200':
          description: The competencies, in natural code order.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Requirements' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/similar:
    get:
      operationId: getSimilar
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.item.similar
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: Positions ranked by the requirements that they share with an entity
      description: |
        The score is the sum of the lower of the two levels of each competency, over the sum of the higher. A
        competency that is required without a level counts as level 1, and one that is not required as 0.
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/Language'
        - name: limit
          in: query
          schema: { type: integer, minimum: 0, maximum: 10000, default: 10 }
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200':
          description: The other positions that share a competency, best first.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/SimilarPositions' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/compare:
    get:
      operationId: comparePositions
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.compare
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: What the holder of one position needs for another
      description: |
        Roles and activities can be compared too.
      parameters:
        - name: from
          in: query
          required: true
          description: The position held.
          schema: { type: string, maxLength: 100 }
          example: CH-P1
        - name: to
          in: query
          required: true
          description: The position aimed for.
          schema: { type: string, maxLength: 100 }
          example: CH-P2
        - $ref: '#/components/parameters/Language'
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200':
          description: Each competency of either, in one of four lists.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Comparison' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/matrix:
    get:
      operationId: getMatrix
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.matrix
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: Positions against competencies, with the highest level required
      description: |
        Similar positions are adjacent, and so are competencies that the same positions need. Empty rows and
        columns are left out. It is limited to 500,000 filled cells.
      parameters:
        - $ref: '#/components/parameters/Language'
        - $ref: '#/components/parameters/Area'
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200':
          description: The filled cells.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Matrix' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /profile/{code}:
    get:
      operationId: getProfile
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.profile
      x-bare-result: true
      x-failure-format: page
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: A position's job description, as a page to read or print
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/Language'
        - { name: lang, in: query, description: The console's name for `language`., schema: { type: string } }
        - $ref: '#/components/parameters/AsOf'
        - $ref: '#/components/parameters/AsProposed'
        - $ref: '#/components/parameters/Release'
      responses:
        '200':
          description: The job description.
          content:
            text/html:
              schema: { type: string }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/FailurePage' }
        '401': { $ref: '#/components/responses/FailurePage' }
        '403': { $ref: '#/components/responses/FailurePage' }
        '404': { $ref: '#/components/responses/FailurePage' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/FailurePage' }

  /v1/entity/summary:
    get:
      operationId: getSummary
      x-permission: framework:read
      x-queue: reports
      x-depends-on: framework
      x-api-id: api.entity.summary
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: Entities with the counts of what is below them
      parameters:
        - $ref: '#/components/parameters/EntityType'
        - $ref: '#/components/parameters/Language'
        - name: limit
          in: query
          schema: { type: integer, minimum: 0, maximum: 100000, default: 10000 }
        - $ref: '#/components/parameters/Offset'
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200':
          description: One page, in natural code order.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Summary' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/quality:
    get:
      operationId: getQuality
      x-permission: framework:read
      x-queue: reports
      x-depends-on: framework
      x-api-id: api.entity.quality
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: What is missing, out of date or duplicated
      parameters:
        - name: check
          in: query
          description: Which checks to run, by default all. The others are null in the result.
          schema: { type: array, items: { $ref: '#/components/schemas/QualityCheck' } }
        - $ref: '#/components/parameters/EntityType'
        - name: translation
          in: query
          description: Narrows the checks of translations, duplicates and content to this language.
          schema: { type: string }
        - $ref: '#/components/parameters/Language'
        - name: limit
          in: query
          description: The maximum number to list for each check.
          schema: { type: integer, minimum: 0, maximum: 100000, default: 100 }
        - $ref: '#/components/parameters/Offset'
      responses:
        '200':
          description: The findings.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Quality' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/outline:
    get:
      operationId: getOutline
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.item.outline
      security: [{}, { bearer: [] }]
      tags: [Editing]
      summary: What an editor needs to know about each entity under one
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/Language'
        - {
            name: within,
            in: query,
            description: 'The position that `otherPositions` leaves out, by default this entity.',
            schema: { type: string },
          }
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200':
          description: The outline.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Outline' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/outline:
    put:
      operationId: saveOutline
      x-permission: framework:write
      x-api-id: api.entity.outline
      tags: [Editing]
      summary: Save a whole position, or any other tree, as one revision
      description: |
        A line's depth gives its type. A line without a `code` becomes a new entity, with a generated code.
        With `If-Match`, only what differs from that revision is written, and the response is 409 if someone else has
        changed the same name, description or list of children.
      parameters:
        - $ref: '#/components/parameters/IfMatch'
        - {
            name: overwrite,
            in: query,
            description: Lets the outline win every conflict.,
            schema: { type: boolean, default: false },
          }
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [root],
                properties:
                  {
                    entityType:
                      {
                        type: string,
                        nullable: true,
                        description: 'The type of the root, by default `POSITION`.',
                      },
                    language: { type: string, nullable: true, description: By default the default language. },
                    root: { $ref: '#/components/schemas/OutlineLine' },
                  },
              }
            example:
              {
                root:
                  {
                    name: School Nurse,
                    children:
                      [
                        {
                          name: Health screening,
                          children: [{ name: Test eyesight, children: [{ code: CH-C1, competencies: [2] }] }],
                        },
                      ],
                  },
              }
      responses:
        '200': { $ref: '#/components/responses/Written' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/merge:
    post:
      operationId: mergeEntity
      x-permission: framework:write
      x-api-id: api.entity.item.merge
      tags: [Editing]
      summary: Merge a duplicate into another entity
      description: |
        The survivor gets the duplicate's mappings, its names as other names, and the texts, levels and languages that
        it lacks. The duplicate is deleted, and its code and `entityId` lead to the survivor, which is the result.
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              { type: object, required: [into], properties: { into: { $ref: '#/components/schemas/Code' } } }
            example: { into: CH-C1 }
      responses:
        '200': { $ref: '#/components/responses/Written' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/distinct:
    post:
      operationId: markDistinct
      x-permission: framework:write
      x-api-id: api.entity.item.distinct
      tags: [Editing]
      summary: Record that two entities are not duplicates
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              { type: object, required: [from], properties: { from: { $ref: '#/components/schemas/Code' } } }
            example: { from: CH-C1 }
      responses:
        '200': { $ref: '#/components/responses/Written' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/copy:
    post:
      operationId: copyPosition
      x-permission: framework:write
      x-api-id: api.entity.item.copy
      tags: [Editing]
      summary: Copy a position, with roles and activities of its own
      description: |
        The copies need the same competencies. The new position, which is the result, has only the language of `name`.
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [name],
                properties:
                  {
                    code:
                      {
                        type: string,
                        nullable: true,
                        maxLength: 100,
                        description: By default it is made from the name.,
                      },
                    name: { type: string, maxLength: 1000 },
                    language: { type: string, nullable: true, description: By default the default language. },
                  },
              }
            example: { code: CH-P9, name: Urban Health Worker }
      responses:
        '200': { $ref: '#/components/responses/Written' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/retire:
    post:
      operationId: retireEntity
      x-permission: framework:write
      x-api-id: api.entity.item.retire
      tags: [Editing]
      summary: Give an entity the status Retired in every language
      description: |
        Its mappings stay.
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        content:
          application/json:
            schema:
              { type: object, properties: { replacedBy: { type: string, nullable: true, maxLength: 100 } } }
            example: { replacedBy: CH-C1 }
      responses:
        '200': { $ref: '#/components/responses/Written' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/reinstate:
    post:
      operationId: reinstateEntity
      x-permission: framework:write
      x-api-id: api.entity.item.reinstate
      tags: [Editing]
      summary: Give a retired entity its earlier status
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      responses:
        '200': { $ref: '#/components/responses/Written' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/retire:
    post:
      operationId: retireEntities
      x-permission: framework:write
      x-api-id: api.entity.retire
      tags: [Editing]
      summary: Retire several entities, as one revision
      parameters:
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [codes],
                properties:
                  {
                    codes:
                      {
                        type: array,
                        minItems: 1,
                        maxItems: 1000,
                        items: { $ref: '#/components/schemas/Code' },
                      },
                  },
              }
            example: { codes: [CH-A1, CH-A2] }
      responses:
        '200':
          description: The retired entities.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        {
                          type: object,
                          required: [count, entity],
                          properties:
                            {
                              count: { type: integer },
                              entity: { type: array, items: { $ref: '#/components/schemas/Reference' } },
                            },
                        }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/translations:
    get:
      operationId: listTranslations
      x-permission: framework:history
      x-depends-on: framework
      x-queue: reports
      x-api-id: api.entity.translations
      tags: [Editing]
      summary: What is missing, partly done or out of date in a language
      description: |
        Retired entities are left out.
      parameters:
        - {
            name: language,
            in: query,
            required: true,
            description: The language to translate into.,
            schema: { type: string },
          }
        - {
            name: root,
            in: query,
            description: Only this entity and what is under it.,
            schema: { type: string },
          }
        - $ref: '#/components/parameters/EntityType'
        - {
            name: includeDone,
            in: query,
            description: Also lists what needs no work.,
            schema: { type: boolean, default: false },
          }
        - { name: limit, in: query, schema: { type: integer, minimum: 0, maximum: 1000, default: 100 } }
        - $ref: '#/components/parameters/Offset'
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200':
          description: One page of the list.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/TranslationList' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }
    put:
      operationId: saveTranslations
      x-permission: framework:write
      x-api-id: api.entity.translations.save
      tags: [Editing]
      summary: Update variants, or add them to their entities
      description: |
        Each item is read as in `PUT /update`.
      parameters:
        - $ref: '#/components/parameters/IfMatch'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: array,
                minItems: 1,
                items:
                  {
                    allOf:
                      [
                        { $ref: '#/components/schemas/VariantUpdate' },
                        {
                          type: object,
                          properties:
                            {
                              reviewed:
                                {
                                  type: boolean,
                                  nullable: true,
                                  description: 'Marks it as still right, so that it is not out of date.',
                                },
                            },
                        },
                      ],
                  },
              }
            example: [{ code: CH-C1, languageCode: hi, reviewed: true }]
      responses:
        '200':
          description: How many variants the request named.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { type: object, required: [count], properties: { count: { type: integer } } }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/translations/sheet:
    get:
      operationId: getTranslatorSheet
      x-permission: framework:history
      x-depends-on: framework
      x-queue: exports
      x-api-id: api.entity.translations.sheet
      x-bare-result: true
      tags: [Editing]
      summary: The same list as a sheet for a translator
      description: |
        It has a row for each text. `POST /import` reads it back, however much of it is filled in.
      parameters:
        - {
            name: language,
            in: query,
            required: true,
            description: The language to translate into.,
            schema: { type: string },
          }
        - {
            name: root,
            in: query,
            description: Only this entity and what is under it.,
            schema: { type: string },
          }
        - $ref: '#/components/parameters/EntityType'
        - {
            name: includeDone,
            in: query,
            description: Also lists what needs no work.,
            schema: { type: boolean, default: false },
          }
        - { name: format, in: query, schema: { type: string, enum: [xlsx, csv], default: xlsx } }
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200': { $ref: '#/components/responses/File' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/advice:
    post:
      operationId: checkTexts
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.advice
      security: [{}, { bearer: [] }]
      tags: [Editing]
      summary: Run the checks on content over texts that are not saved yet
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: array,
                maxItems: 1000,
                items:
                  {
                    type: object,
                    required: [entityType],
                    properties:
                      {
                        entityType: { $ref: '#/components/schemas/TypeInput' },
                        language:
                          { type: string, nullable: true, description: By default the default language. },
                        name: { $ref: '#/components/schemas/ShortTextInput' },
                        description: { $ref: '#/components/schemas/LongTextInput' },
                        competencyLevels: { $ref: '#/components/schemas/LevelsInput' },
                      },
                  },
              }
            example: [{ entityType: ACTIVITY, name: Describe the cold chain }]
      responses:
        '200':
          description: A list for each item of the request.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        {
                          type: object,
                          required: [advice],
                          properties:
                            {
                              advice:
                                {
                                  type: array,
                                  items: { type: array, items: { $ref: '#/components/schemas/Advice' } },
                                },
                            },
                        }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/word-lists:
    get:
      operationId: getWordLists
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.word-lists
      security: [{}, { bearer: [] }]
      tags: [Editing]
      summary: The word lists of the checks on content
      responses:
        '200':
          description: The lists of each language that has any.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        {
                          type: object,
                          required: [languages],
                          properties:
                            {
                              languages:
                                {
                                  type: object,
                                  additionalProperties: { $ref: '#/components/schemas/WordLists' },
                                },
                            },
                        }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/word-lists/{language}:
    put:
      operationId: saveWordLists
      x-permission: framework:maintain
      x-api-id: api.entity.word-lists.save
      tags: [Editing]
      summary: Replace a language's word lists
      parameters:
        - { name: language, in: path, required: true, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/WordLists' }
            example:
              {
                vagueLevels: [understand*],
                syllabusActivities: [describe],
                outdatedTerms: [{ old: sub-centre, new: health post }],
              }
      responses:
        '200':
          description: The lists of each language that has any.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        {
                          type: object,
                          required: [languages],
                          properties:
                            {
                              languages:
                                {
                                  type: object,
                                  additionalProperties: { $ref: '#/components/schemas/WordLists' },
                                },
                            },
                        }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }
    delete:
      operationId: resetWordLists
      x-permission: framework:maintain
      x-api-id: api.entity.word-lists.reset
      tags: [Editing]
      summary: Bring back a language's default word lists
      parameters:
        - { name: language, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: The lists of each language that has any.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        {
                          type: object,
                          required: [languages],
                          properties:
                            {
                              languages:
                                {
                                  type: object,
                                  additionalProperties: { $ref: '#/components/schemas/WordLists' },
                                },
                            },
                        }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/replace-term:
    post:
      operationId: replaceTerm
      x-permission: framework:write
      x-api-id: api.entity.replace-term
      tags: [Editing]
      summary: Replace a term in all names, descriptions and levels of a language
      description: |
        It finds whole words, in any letter case unless the old term is all in capitals.
      parameters:
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [old, new],
                properties:
                  {
                    old: { $ref: '#/components/schemas/Term' },
                    new: { $ref: '#/components/schemas/Term' },
                    language: { type: string, nullable: true, description: By default the default language. },
                  },
              }
            example: { old: sub-centre, new: health post }
      responses:
        '200':
          description: How many entities changed, and the first hundred.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        {
                          type: object,
                          required: [total, entity],
                          properties:
                            {
                              total: { type: integer },
                              entity: { type: array, items: { $ref: '#/components/schemas/Reference' } },
                            },
                        }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/facets:
    get:
      operationId: getFacets
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.entity.facets
      security: [{}, { bearer: [] }]
      tags: [Questions]
      summary: The statuses and areas in use
      parameters:
        - $ref: '#/components/parameters/EntityType'
        - $ref: '#/components/parameters/Language'
        - $ref: '#/components/parameters/AsProposed'
      responses:
        '200':
          description: Up to 500 of each, the commonest first.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        {
                          type: object,
                          required: [status, area],
                          properties:
                            {
                              status: { $ref: '#/components/schemas/Facet' },
                              area: { $ref: '#/components/schemas/Facet' },
                            },
                        }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/rename:
    post:
      operationId: renameEntity
      x-permission: framework:write
      x-api-id: api.entity.item.rename
      tags: [History]
      summary: Give an entity another code
      description: |
        Its mappings, ids and history stay. The old code still resolves to it, on every route.
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [code]
              properties:
                code: { $ref: '#/components/schemas/Code' }
                reuse:
                  type: boolean
                  nullable: true
                  description: Allows a former code of another entity. That code then no longer resolves to the other entity.
            example: { code: CH-WORKER }
      responses:
        '200':
          description: The entity under its new code.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Renamed' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/items/{code}/history:
    get:
      operationId: getHistory
      x-permission: framework:history
      x-depends-on: framework
      x-api-id: api.entity.item.history
      tags: [History]
      summary: What each revision changed in an entity
      description: |
        A purged entity is found by its last code, even after another has been given that code. A mapping belongs
        to the history of its parent.
      parameters:
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/Language'
        - $ref: '#/components/parameters/Before'
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 1000, default: 100 }
      responses:
        '200':
          description: One page, newest first.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/History' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/changes:
    get:
      operationId: listChanges
      x-permission: framework:history
      x-depends-on: framework
      x-api-id: api.entity.changes
      tags: [History]
      summary: The feed of revisions
      description: |
        Revisions are numbered without gaps, and none appears before an earlier one has.

        With `Accept: text/event-stream` the response stays open. Each revision after `since`, or after the newest
        when that is unset, comes as a `revision` event whose id is its number. `Last-Event-ID` overrides `since`.
      parameters:
        - name: since
          in: query
          description: Only what came after this revision, or from this date or time on.
          schema: { type: string }
        - $ref: '#/components/parameters/Before'
        - name: order
          in: query
          schema: { type: string, enum: [asc, desc], default: asc }
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 1000, default: 100 }
        - $ref: '#/components/parameters/Language'
        - { name: Last-Event-ID, in: header, schema: { type: string } }
      responses:
        '200':
          description: One page, or server-sent events whose data is a Revision.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Revisions' }
            text/event-stream:
              schema: { type: string }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/diff:
    get:
      operationId: getDiff
      x-permission: framework:history
      x-queue: reports
      x-depends-on: framework
      x-api-id: api.entity.diff
      tags: [History]
      summary: The net changes between two moments
      description: |
        What was changed and changed back does not show, and neither do authors and dates.
      parameters:
        - name: from
          in: query
          required: true
          description: A revision, or an ISO 8601 date or time. A date alone means the start of that day in UTC.
          schema: { type: string }
          example: '0'
        - name: to
          in: query
          description: Likewise, but a date alone means the end of that day. By default now.
          schema: { type: string }
        - name: root
          in: query
          description: Only what was under this code at either moment.
          schema: { type: string, maxLength: 100 }
        - $ref: '#/components/parameters/Language'
        - name: limit
          in: query
          schema: { type: integer, minimum: 0, maximum: 100000, default: 1000 }
        - $ref: '#/components/parameters/Offset'
      responses:
        '200': { $ref: '#/components/responses/Diff' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/changes/{revision}/revert:
    post:
      operationId: revertRevision
      x-permission: framework:write
      x-api-id: api.entity.revert
      tags: [History]
      summary: Undo a revision, as a new one
      description: |
        Later changes to other fields and other mappings stay. If a later change would be lost, nothing is undone, and the
        409's `result` is `{conflicts: [{revision, at, by, action, entityCodes, entities}]}`. Undo those first, or send `cascade=true`.
      parameters:
        - { name: revision, in: path, required: true, schema: { type: integer, minimum: 1 } }
        - {
            name: cascade,
            in: query,
            description: 'Also undoes the later revisions that conflict, up to 50, each as a whole.',
            schema: { type: boolean, default: false },
          }
        - $ref: '#/components/parameters/DryRun'
        - $ref: '#/components/parameters/IdempotencyKey'
        - $ref: '#/components/parameters/IntoProposal'
      responses:
        '200':
          description: The revision is undone.
          headers:
            X-Revision: { $ref: '#/components/headers/Revision' }
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Reverted' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals:
    post:
      operationId: createProposal
      x-permission: framework:propose
      x-api-id: api.entity.proposal.create
      tags: [Proposals]
      summary: Start a proposal
      description: |
        Give its `id` as `proposal` to any write, which then changes only the proposal.
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ProposalHeading' }
            example: { title: A role for school health }
      responses:
        '201': { $ref: '#/components/responses/Proposal' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }
    get:
      operationId: listProposals
      x-permission: framework:history
      x-api-id: api.entity.proposal.list
      tags: [Proposals]
      summary: Proposals, newest first
      parameters:
        - {
            name: status,
            in: query,
            explode: false,
            schema: { type: array, items: { $ref: '#/components/schemas/ProposalStatus' } },
          }
        - { name: limit, in: query, schema: { type: integer, minimum: 0, maximum: 1000, default: 100 } }
        - $ref: '#/components/parameters/Offset'
      responses:
        '200': { $ref: '#/components/responses/Proposals' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals/{id}:
    get:
      operationId: getProposal
      x-permission: framework:history
      x-api-id: api.entity.proposal.read
      tags: [Proposals]
      summary: A proposal with its comments and decisions
      parameters:
        - $ref: '#/components/parameters/ProposalId'
      responses:
        '200': { $ref: '#/components/responses/Proposal' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }
    put:
      operationId: updateProposal
      x-permission: framework:propose
      x-api-id: api.entity.proposal.update
      tags: [Proposals]
      summary: Change a proposal's title and description
      description: |
        This is an edit like any other, so it voids the approvals.
      parameters:
        - $ref: '#/components/parameters/ProposalId'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ProposalHeading' }
      responses:
        '200': { $ref: '#/components/responses/Proposal' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals/{id}/changes:
    get:
      operationId: getProposedChanges
      x-permission: framework:history
      x-queue: reports
      x-api-id: api.entity.proposal.changes
      tags: [Proposals]
      summary: What a proposal changes, with its conflicts and the positions that it reaches
      description: |
        An open proposal is compared with the framework as it is now. A closed one is compared with what its authors saw.
      parameters:
        - $ref: '#/components/parameters/ProposalId'
        - $ref: '#/components/parameters/Language'
        - { name: limit, in: query, schema: { type: integer, minimum: 0, maximum: 25000, default: 1000 } }
        - $ref: '#/components/parameters/Offset'
      responses:
        '200': { $ref: '#/components/responses/ProposedChanges' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals/{id}/graph/{code}:
    get:
      operationId: getProposedGraph
      x-permission: framework:history
      x-api-id: api.entity.proposal.graph
      tags: [Proposals]
      summary: What is under an entity now or in an open proposal, with each change marked
      parameters:
        - $ref: '#/components/parameters/ProposalId'
        - $ref: '#/components/parameters/Code'
        - $ref: '#/components/parameters/Language'
      responses:
        '200': { $ref: '#/components/responses/EntityGraph' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals/{id}/comments:
    post:
      operationId: commentOnProposal
      x-permission: framework:discuss
      x-api-id: api.entity.proposal.comment
      tags: [Proposals]
      summary: Comment on a proposal, or on one entity in it
      parameters:
        - $ref: '#/components/parameters/ProposalId'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [text],
                properties:
                  {
                    text: { $ref: '#/components/schemas/Remark' },
                    entityCode: { $ref: '#/components/schemas/Code' },
                  },
              }
      responses:
        '201': { $ref: '#/components/responses/Proposal' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals/{id}/settle:
    post:
      operationId: settleConflicts
      x-permission: framework:propose
      x-api-id: api.entity.proposal.settle
      tags: [Proposals]
      summary: Choose which value stays, where the framework has changed under a proposal
      description: |
        The conflicts of one entity are settled together.
      parameters:
        - $ref: '#/components/parameters/ProposalId'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [choices],
                properties:
                  {
                    choices:
                      {
                        type: array,
                        minItems: 1,
                        items:
                          {
                            type: object,
                            required: [conflict, keep],
                            properties:
                              {
                                conflict: { type: string, description: The id of a conflict. },
                                keep: { type: string, enum: [proposed, live] },
                              },
                          },
                      },
                  },
              }
      responses:
        '200': { $ref: '#/components/responses/Proposal' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals/{id}/submit:
    post:
      operationId: submitProposal
      x-permission: framework:propose
      x-api-id: api.entity.proposal.submit
      tags: [Proposals]
      summary: Ask for a review
      description: |
        Only for its authors.
      parameters:
        - $ref: '#/components/parameters/ProposalId'
        - $ref: '#/components/parameters/IdempotencyKey'
      responses:
        '200': { $ref: '#/components/responses/Proposal' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals/{id}/approve:
    post:
      operationId: approveProposal
      x-permission: framework:review
      x-api-id: api.entity.proposal.approve
      tags: [Proposals]
      summary: Approve the version that was read
      description: |
        The last approval that is needed applies the proposal, as one revision. Nobody can approve what they helped to write.
        If the proposal conflicts with the framework, the 409's `result.conflicts` is a list of `ProposalConflict`.
      parameters:
        - $ref: '#/components/parameters/ProposalId'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [version],
                properties:
                  {
                    version: { type: integer, minimum: 0 },
                    comment: { $ref: '#/components/schemas/Remark' },
                  },
              }
      responses:
        '200': { $ref: '#/components/responses/Proposal' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals/{id}/request-changes:
    post:
      operationId: requestChanges
      x-permission: framework:review
      x-api-id: api.entity.proposal.request-changes
      tags: [Proposals]
      summary: Send a proposal back to its authors
      parameters:
        - $ref: '#/components/parameters/ProposalId'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [reason],
                properties: { reason: { $ref: '#/components/schemas/Remark' } },
              }
      responses:
        '200': { $ref: '#/components/responses/Proposal' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals/{id}/reject:
    post:
      operationId: rejectProposal
      x-permission: framework:review
      x-api-id: api.entity.proposal.reject
      tags: [Proposals]
      summary: Close a proposal without applying it
      parameters:
        - $ref: '#/components/parameters/ProposalId'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [reason],
                properties: { reason: { $ref: '#/components/schemas/Remark' } },
              }
      responses:
        '200': { $ref: '#/components/responses/Proposal' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/proposals/{id}/withdraw:
    post:
      operationId: withdrawProposal
      x-permission: framework:propose
      x-api-id: api.entity.proposal.withdraw
      tags: [Proposals]
      summary: Give up a proposal
      description: |
        Only for its authors, and for an administrator.
      parameters:
        - $ref: '#/components/parameters/ProposalId'
        - $ref: '#/components/parameters/IdempotencyKey'
      responses:
        '200': { $ref: '#/components/responses/Proposal' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/releases:
    post:
      operationId: publishRelease
      x-permission: framework:release
      x-api-id: api.entity.release.publish
      tags: [Releases]
      summary: Name a revision for good
      description: |
        Whoever may read the framework can then read that state, **even what is purged later**, until an administrator
        withdraws the release.
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [name],
                properties:
                  {
                    name: { type: string, maxLength: 100 },
                    notes: { type: string, maxLength: 20000 },
                    revision: { type: integer, minimum: 1, description: By default the newest. },
                  },
              }
            example: { name: 2027-a, notes: For the spring courses. }
      responses:
        '201': { $ref: '#/components/responses/PublishedRelease' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }
    get:
      operationId: listReleases
      x-permission: framework:read
      x-depends-on: framework
      security: [{}, { bearer: [] }]
      x-api-id: api.entity.release.list
      tags: [Releases]
      summary: The releases, newest first
      responses:
        '200': { $ref: '#/components/responses/Releases' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/releases/{name}:
    get:
      operationId: getRelease
      x-permission: framework:read
      x-depends-on: framework
      security: [{}, { bearer: [] }]
      x-api-id: api.entity.release.read
      tags: [Releases]
      summary: One release
      parameters:
        - $ref: '#/components/parameters/ReleaseName'
      responses:
        '200': { $ref: '#/components/responses/Release' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }
    delete:
      operationId: withdrawRelease
      x-permission: framework:maintain
      x-api-id: api.entity.release.withdraw
      tags: [Releases]
      summary: Withdraw a release
      description: |
        It can no longer be read, and its name cannot be used again.
      parameters:
        - $ref: '#/components/parameters/ReleaseName'
        - $ref: '#/components/parameters/IdempotencyKey'
      responses:
        '200': { $ref: '#/components/responses/Release' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/releases/{name}/changes:
    get:
      operationId: getReleaseChanges
      x-permission: framework:read
      x-depends-on: framework
      security: [{}, { bearer: [] }]
      x-queue: reports
      x-api-id: api.entity.release.changes
      tags: [Releases]
      summary: What changed between two releases
      parameters:
        - $ref: '#/components/parameters/ReleaseName'
        - {
            name: since,
            in: query,
            description: 'An earlier release. By default the one before, or else the empty framework.',
            schema: { type: string, maxLength: 100 },
          }
        - $ref: '#/components/parameters/Language'
        - { name: limit, in: query, schema: { type: integer, minimum: 0, maximum: 100000, default: 1000 } }
        - $ref: '#/components/parameters/Offset'
      responses:
        '200': { $ref: '#/components/responses/Diff' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/verify:
    get:
      operationId: verifyFramework
      x-permission: framework:maintain
      x-queue: checks
      x-api-id: api.entity.verify
      tags: [Maintenance]
      summary: Check the graph against the model's rules, its log and the search index
      description: |
        It takes a while on a large framework. With `Accept: text/event-stream` it sends events as an import does.
      responses:
        '200':
          description: The findings. The status is 200 even when problems are found.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Verification' }
            text/event-stream:
              schema: { type: string }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/entity/reindex:
    post:
      operationId: rebuildIndex
      x-permission: framework:maintain
      x-api-id: api.entity.reindex
      tags: [Maintenance]
      summary: Rebuild the search index, while searches continue
      description: |
        Edits that the log has missed are logged first. Events are sent as for `verify`.
      responses:
        '200':
          description: The new index is in use.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result: { $ref: '#/components/schemas/Reindexed' }
            text/event-stream:
              schema: { type: string }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /neo4j/browser:
    get:
      operationId: getNeo4jBrowser
      x-permission: framework:maintain
      x-api-id: api.neo4j.browser
      tags: [Neo4j Browser]
      summary: Where Neo4j Browser is
      responses:
        '200':
          description: Its address, or null for a Neo4j of your own without `NEO4J_BROWSER_URL`.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        {
                          type: object,
                          required: [url],
                          properties: { url: { type: string, nullable: true } },
                        }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /neo4j/guide.html:
    get:
      operationId: getNeo4jGuide
      x-permission: public
      x-any-origin: true
      x-api-id: api.neo4j.guide
      x-bare-result: true
      security: []
      tags: [Neo4j Browser]
      summary: The analysts' questions, for `:play`
      responses:
        '200':
          description: The guide. It uses the registry's own codes where reads are public.
          content:
            text/html:
              schema: { type: string }
        default: { $ref: '#/components/responses/Failure' }

  /neo4j/style.grass:
    get:
      operationId: getNeo4jStyle
      x-permission: public
      x-any-origin: true
      x-api-id: api.neo4j.style
      x-bare-result: true
      security: []
      tags: [Neo4j Browser]
      summary: Cadre's colours, sizes and captions, for `:style`
      responses:
        '200':
          description: The style sheet.
          content:
            text/plain:
              schema: { type: string }
        default: { $ref: '#/components/responses/Failure' }

  /graphql:
    post:
      operationId: queryGraphql
      x-permission: framework:read
      x-queue: graphql
      x-api-id: api.graphql
      x-bare-result: true
      x-failure-format: graphql
      security: [{}, { bearer: [] }]
      tags: [GraphQL]
      summary: Run a GraphQL query
      description: |
        It is read-only, and limited in depth, cost and time.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [query]
              properties:
                query: { type: string, maxLength: 100000 }
                variables: { type: object, nullable: true, additionalProperties: true }
                operationName: { type: string, nullable: true }
            example: { query: '{ positions { code text(language: "hi") { name } } }' }
      responses:
        '200': { $ref: '#/components/responses/GraphqlAnswer' }
        '400': { $ref: '#/components/responses/GraphqlAnswer' }
        '401': { $ref: '#/components/responses/GraphqlAnswer' }
        '403': { $ref: '#/components/responses/GraphqlAnswer' }
        default: { $ref: '#/components/responses/GraphqlAnswer' }
    get:
      operationId: openGraphql
      x-permission: public
      x-queue: graphql
      x-depends-on: framework
      x-api-id: api.graphql
      x-bare-result: true
      x-failure-format: graphql
      security: [{}, { bearer: [] }]
      tags: [GraphQL]
      summary: GraphiQL, or with `query` the same as POST
      parameters:
        - { name: query, in: query, x-permission: 'framework:read', schema: { type: string } }
        - { name: variables, in: query, description: A JSON object., schema: { type: string } }
        - { name: operationName, in: query, schema: { type: string } }
      responses:
        '200':
          description: The page, or the query's result.
          content:
            text/html:
              schema: { type: string }
            application/json:
              schema: { $ref: '#/components/schemas/GraphqlAnswer' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/GraphqlAnswer' }
        '401': { $ref: '#/components/responses/GraphqlAnswer' }
        '403': { $ref: '#/components/responses/GraphqlAnswer' }
        default: { $ref: '#/components/responses/GraphqlAnswer' }

  /ims/case/v1p1/CFDocuments:
    get:
      operationId: getAllCFDocuments
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.case
      x-bare-result: true
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: The documents, one for each language
      parameters:
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, default: 100 }
        - $ref: '#/components/parameters/Offset'
        - name: sort
          in: query
          description: A field. An unknown one gives the default order.
          schema: { type: string }
        - name: orderBy
          in: query
          schema: { type: string, enum: [asc, desc] }
        - name: filter
          in: query
          description: One comparison, or two joined by AND or OR, such as `language='hi'`.
          schema: { type: string, maxLength: 1000 }
        - name: fields
          in: query
          description: The fields to keep. With an unknown one, all are kept. A blank one is refused.
          schema: { type: array, x-keeps-empty: true, items: { type: string, minLength: 1 } }
      responses:
        '200':
          description: The documents, one for each language.
          headers:
            X-Total-Count: { required: true, schema: { type: integer } }
            Link: { required: true, schema: { type: string } }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/CFDocumentSet' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/CaseFailure' }
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFDocuments/{id}:
    get:
      operationId: getCFDocument
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.case
      x-bare-result: true
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: One document
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '200':
          description: One document.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/CFDocument' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/CaseFailure' }
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFPackages/{id}:
    get:
      operationId: getCFPackage
      x-permission: framework:read
      x-queue: exports
      x-depends-on: framework
      x-api-id: api.case
      x-bare-result: true
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: A document with all its items and associations
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '200':
          description: A document with all its items and associations.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/CFPackage' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/CaseFailure' }
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFItems/{id}:
    get:
      operationId: getCFItem
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.case
      x-bare-result: true
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: An entity or a level, in one language
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '200':
          description: An entity or a level, in one language.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/CFItem' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/CaseFailure' }
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFItemAssociations/{id}:
    get:
      operationId: getCFItemAssociations
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.case
      x-bare-result: true
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: An item with the associations from and to it
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '200':
          description: An item with the associations from and to it.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/CFAssociationSet' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/CaseFailure' }
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFAssociations/{id}:
    get:
      operationId: getCFAssociation
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.case
      x-bare-result: true
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: One association
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '200':
          description: One association.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/CFAssociation' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/CaseFailure' }
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFItemTypes/{id}:
    get:
      operationId: getCFItemType
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.case
      x-bare-result: true
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: A type of item
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '200':
          description: A type of item.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/CFItemTypeSet' }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/CaseFailure' }
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFAssociationGroupings/{id}:
    get:
      operationId: getCFAssociationGrouping
      x-permission: framework:read
      x-api-id: api.case
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: The packages hold no association groupings, so every id is unknown
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFConcepts/{id}:
    get:
      operationId: getCFConcept
      x-permission: framework:read
      x-api-id: api.case
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: The packages hold no concepts, so every id is unknown
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFLicenses/{id}:
    get:
      operationId: getCFLicense
      x-permission: framework:read
      x-api-id: api.case
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: The packages hold no licences, so every id is unknown
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFRubrics/{id}:
    get:
      operationId: getCFRubric
      x-permission: framework:read
      x-api-id: api.case
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: The packages hold no rubrics, so every id is unknown
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/CFSubjects/{id}:
    get:
      operationId: getCFSubject
      x-permission: framework:read
      x-api-id: api.case
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: The packages hold no subjects, so every id is unknown
      parameters:
        - $ref: '#/components/parameters/CaseId'
      responses:
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /ims/case/v1p1/discovery/imscasev1p1_openapi3_v1p0.json:
    get:
      operationId: getCaseDiscovery
      x-permission: framework:read
      x-depends-on: framework
      x-api-id: api.case
      x-bare-result: true
      x-failure-format: case
      security: [{}, { bearer: [] }]
      tags: [CASE]
      summary: The CASE routes of this contract, as OpenAPI
      responses:
        '200':
          description: The CASE routes of this contract, as OpenAPI.
          content:
            application/json:
              schema: { type: object, additionalProperties: true }
        '304': { $ref: '#/components/responses/NotModified' }
        '400': { $ref: '#/components/responses/CaseFailure' }
        '401': { $ref: '#/components/responses/CaseFailure' }
        '403': { $ref: '#/components/responses/CaseFailure' }
        '404': { $ref: '#/components/responses/CaseFailure' }
        default: { $ref: '#/components/responses/CaseFailure' }

  /v1/auth/login:
    post:
      operationId: signIn
      x-permission: public
      x-api-id: api.auth.login
      security: []
      tags: [Signing in]
      summary: Sign in with a name and password
      description: |
        The token comes in the `Authorization` header and in `result.token`. A wrong password, an unknown name and
        a deactivated account get the same response, and too many failures get 429 whether or not the name exists.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [username, password]
              properties:
                username: { type: string, maxLength: 100, example: admin }
                password: { type: string, format: password, maxLength: 1024 }
      responses:
        '200': { $ref: '#/components/responses/Session' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '429': { $ref: '#/components/responses/TooManyRequests' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/auth/provider:
    get:
      operationId: getProvider
      x-permission: public
      x-api-id: api.auth.provider
      security: []
      tags: [Signing in]
      summary: The identity provider that the console signs in through
      responses:
        '200':
          description: '`provider` is absent unless `CADRE_OIDC_CLIENT_ID` is set.'
          content:
            application/json:
              schema:
                allOf:
                  - $ref: '#/components/schemas/Envelope'
                  - type: object
                    required: [result]
                    properties:
                      result:
                        type: object
                        properties:
                          provider:
                            type: object
                            required: [issuer, clientId, scope]
                            properties:
                              issuer: { type: string, example: 'https://sso.example/realms/health' }
                              clientId: { type: string, example: cadre-console }
                              scope: { type: string, example: openid profile }
        default: { $ref: '#/components/responses/Failure' }

  /v1/auth/logout:
    post:
      operationId: signOut
      x-permission: signed-in
      x-api-id: api.auth.logout
      tags: [Signing in]
      summary: End this session
      description: |
        Every token of the session stops working at once.
      responses:
        '200': { $ref: '#/components/responses/Done' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/auth/me:
    get:
      operationId: getCaller
      x-permission: signed-in
      x-api-id: api.auth.me
      tags: [Signing in]
      summary: Who is signed in, and what they may do
      responses:
        '200': { $ref: '#/components/responses/Caller' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/auth/password:
    post:
      operationId: changePassword
      x-permission: signed-in
      x-api-id: api.auth.password
      tags: [Signing in]
      summary: Change your own password
      description: |
        All your sessions end, and the response starts a new one. Your API tokens keep working.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [currentPassword, newPassword]
              properties:
                currentPassword: { type: string, format: password, maxLength: 1024 }
                newPassword: { $ref: '#/components/schemas/NewPassword' }
      responses:
        '200': { $ref: '#/components/responses/Session' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '429': { $ref: '#/components/responses/TooManyRequests' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/auth/tokens:
    get:
      operationId: listOwnTokens
      x-permission: signed-in
      x-api-id: api.auth.tokens.list
      tags: [API tokens]
      summary: List your API tokens
      responses:
        '200': { $ref: '#/components/responses/Tokens' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }
    post:
      operationId: createToken
      x-permission: signed-in
      x-api-id: api.auth.tokens.create
      tags: [API tokens]
      summary: Create an API token
      description: |
        The token is shown only once. It acts as you, and never has more permissions than you currently have.
        Creating one requires a session: an API token cannot create another.
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties:
                name: { type: string, maxLength: 100, example: nightly import }
                expiresAt:
                  type: string
                  nullable: true
                  description: An ISO 8601 date or time, within 366 days. By default in 90 days.
                  example: null
                roles:
                  type: array
                  nullable: true
                  description: By default your own. Name roles with fewer permissions to limit the token.
                  items: { type: string }
                  example: [READER]
      responses:
        '201': { $ref: '#/components/responses/NewToken' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/auth/tokens/{id}:
    delete:
      operationId: revokeToken
      x-permission: signed-in
      x-api-id: api.auth.tokens.revoke
      tags: [API tokens]
      summary: Revoke an API token
      description: |
        You can revoke your own tokens. An administrator can revoke anyone's.
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
        - $ref: '#/components/parameters/IdempotencyKey'
      responses:
        '200': { $ref: '#/components/responses/Done' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/users:
    get:
      operationId: listUsers
      x-permission: users:manage
      x-api-id: api.users.list
      tags: [Users]
      summary: List the accounts
      responses:
        '200': { $ref: '#/components/responses/Users' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }
    post:
      operationId: createUser
      x-permission: users:manage
      x-api-id: api.users.create
      tags: [Users]
      summary: Create an account
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [username, password, roles]
              properties:
                username:
                  type: string
                  maxLength: 100
                  description: Letters, digits and `. _ @ + -`. It is matched in any letter case, and never changes.
                  example: editor
                password: { $ref: '#/components/schemas/NewPassword' }
                roles: { $ref: '#/components/schemas/Roles' }
                singleSignOn: { $ref: '#/components/schemas/SingleSignOn' }
      responses:
        '201': { $ref: '#/components/responses/User' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/users/{username}:
    get:
      operationId: getUser
      x-permission: users:manage
      x-api-id: api.users.read
      tags: [Users]
      summary: Read an account
      parameters:
        - $ref: '#/components/parameters/Username'
      responses:
        '200': { $ref: '#/components/responses/User' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }
    put:
      operationId: updateUser
      x-permission: users:manage
      x-api-id: api.users.update
      tags: [Users]
      summary: Change an account's roles or password
      description: |
        New roles apply from the next request. A new password ends the account's sessions, API tokens and any
        lock-out. The last active administrator cannot lose that role.
      parameters:
        - $ref: '#/components/parameters/Username'
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                password: { type: string, format: password, nullable: true, maxLength: 1024 }
                roles: { type: array, nullable: true, items: { type: string } }
                singleSignOn: { $ref: '#/components/schemas/SingleSignOn' }
              example: { roles: [READER] }
      responses:
        '200': { $ref: '#/components/responses/User' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/users/{username}/activate:
    post:
      operationId: activateUser
      x-permission: users:manage
      x-api-id: api.users.activate
      tags: [Users]
      summary: Activate an account
      description: |
        This also ends a lock-out.
      parameters:
        - $ref: '#/components/parameters/Username'
        - $ref: '#/components/parameters/IdempotencyKey'
      responses:
        '200': { $ref: '#/components/responses/User' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/users/{username}/deactivate:
    post:
      operationId: deactivateUser
      x-permission: users:manage
      x-api-id: api.users.deactivate
      tags: [Users]
      summary: Deactivate an account
      description: |
        Its sessions and API tokens end at once and permanently. The last active administrator cannot be deactivated.
      parameters:
        - $ref: '#/components/parameters/Username'
        - $ref: '#/components/parameters/IdempotencyKey'
      responses:
        '200': { $ref: '#/components/responses/User' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409': { $ref: '#/components/responses/Conflict' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/users/{username}/tokens:
    get:
      operationId: listUserTokens
      x-permission: users:manage
      x-api-id: api.users.tokens
      tags: [Users]
      summary: List an account's API tokens
      parameters:
        - $ref: '#/components/parameters/Username'
      responses:
        '200': { $ref: '#/components/responses/Tokens' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        '404': { $ref: '#/components/responses/NotFound' }
        default: { $ref: '#/components/responses/Failure' }

  /v1/audit:
    get:
      operationId: listAuditEvents
      x-permission: audit:read
      x-api-id: api.audit.list
      tags: [Audit]
      summary: Read the audit log, newest first
      description: |
        Sign-ins, denied requests and administrative actions. Changes to the framework are in its revision log instead.
      parameters:
        - { name: actor, in: query, description: Only what this user did., schema: { type: string } }
        - {
            name: target,
            in: query,
            description: Only what was done to this account.,
            schema: { type: string },
          }
        - { name: action, in: query, schema: { $ref: '#/components/schemas/AuditAction' } }
        - { name: since, in: query, description: An ISO 8601 date or time., schema: { type: string } }
        - { name: before, in: query, description: The `next` of the page before., schema: { type: string } }
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 1000, default: 100 } }
      responses:
        '200': { $ref: '#/components/responses/AuditEvents' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /metrics:
    get:
      operationId: getMetrics
      x-permission: metrics:read
      x-api-id: api.metrics
      x-bare-result: true
      tags: [Health]
      summary: Prometheus metrics of this instance
      responses:
        '200':
          description: The process's own figures, and the duration of requests by operation.
          content:
            text/plain:
              schema: { type: string }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '403': { $ref: '#/components/responses/Forbidden' }
        default: { $ref: '#/components/responses/Failure' }

  /health/live:
    get:
      operationId: getLiveness
      x-permission: public
      security: []
      x-api-id: api.health.live
      x-bare-result: true
      tags: [Health]
      summary: Whether the process runs
      description: This does not check Neo4j or Meilisearch.
      responses:
        '200':
          description: The process is running.
          content:
            application/json:
              schema:
                type: object
                required: [status]
                properties:
                  status: { type: string, enum: [up] }
        default: { $ref: '#/components/responses/Failure' }

  /health/ready:
    get:
      operationId: getReadiness
      x-permission: public
      security: []
      x-api-id: api.health.ready
      x-bare-result: true
      tags: [Health]
      summary: Whether requests can be served, and the state of each engine
      description: Only an unavailable database makes Cadre unready. It serves without the guard and without Meilisearch.
      responses:
        '200':
          description: Requests can be served.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Readiness' }
        '503':
          description: The database is unavailable.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Readiness' }
        default: { $ref: '#/components/responses/Failure' }

components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: A session token from `/v1/auth/login`, an API token, or with `CADRE_AUTH=oidc` the provider's access token.

  parameters:
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        A key that you generate for this write, such as a UUID. Repeating the request within 24 hours returns the
        first response, with `Idempotent-Replayed: true`, and does not apply the write again. Using the key for a
        different request gives 422.
      schema: { type: string, minLength: 1, maxLength: 255 }
    Code:
      name: code
      in: path
      required: true
      description: Its code, or one that it had before a rename.
      schema: { type: string, maxLength: 100 }
      example: CH-P1
    Language:
      name: language
      in: query
      description: The language of the text, with fallback. By default the default language.
      schema: { type: string }
    EntityType:
      { name: entityType, in: query, description: 'By default all types.', schema: { type: string } }
    Offset: { name: offset, in: query, schema: { type: integer, minimum: 0, maximum: 100000000, default: 0 } }
    Before:
      name: before
      in: query
      description: Only the revisions before this one.
      schema: { type: integer, minimum: 0, maximum: 1000000000000000 }
    Area:
      name: area
      in: query
      description: >-
        Narrows a matrix to the positions that have this area, if any do, and to the competencies that have it, if
        any do.
      schema: { type: string, maxLength: 1000 }
    AsOf:
      name: asOf
      in: query
      x-permission: framework:history
      description: >-
        A revision, or an ISO 8601 date or time. A date alone means the end of that day in UTC. It requires a
        signed-in reader.
      schema: { type: string }
    CaseId: { name: id, in: path, required: true, description: A UUID., schema: { type: string } }
    Username: { name: username, in: path, required: true, schema: { type: string }, example: editor }
    UserId:
      name: userId
      in: query
      description: With `CADRE_AUTH=gateway` only, the author unless the header names one. Otherwise it is ignored.
      schema: { type: string, maxLength: 1000 }
      example: editor
    GatewayUser:
      name: x-authenticated-userid
      in: header
      description: With `CADRE_AUTH=gateway` only, the author as the gateway names them.
      schema: { type: string, maxLength: 1000 }
    ProposalId: { name: id, in: path, required: true, schema: { type: string, maxLength: 100 }, example: '1' }
    ReleaseName: { name: name, in: path, required: true, schema: { type: string, maxLength: 100 } }
    IntoProposal:
      name: proposal
      in: query
      x-permission: framework:propose
      description: Changes only this proposal, and not the framework.
      schema: { type: string, minLength: 1, maxLength: 100, x-keeps-empty: true }
    AsProposed:
      name: proposal
      in: query
      x-permission: framework:history
      description: Shows the framework as it would be if this open proposal were applied now. It requires a signed-in reader.
      schema: { type: string, maxLength: 100 }
    Release:
      name: release
      in: query
      description: Shows the framework as it was in the release of this name.
      schema: { type: string, maxLength: 100 }
    IfMatch:
      name: If-Match
      in: header
      description: >-
        The `X-Revision` or `ETag` of an earlier response. If someone else has since changed a field that this request
        changes, the response is 409, and its `result.conflicts` is a list of `FieldConflict`.
      schema: { type: string }
    DryRun:
      name: dryRun
      in: query
      description: Checks everything and responds as the write would, but stores nothing.
      schema: { type: boolean, default: false }
    ImportMode:
      name: mode
      in: query
      description: |
        `upsert` updates variants that exist, and `add` keeps the other children of each parent. Give either or both.
        Without `create` or `upsert`, only the entries whose codes Cadre generated are updated.
      schema: { type: array, items: { type: string, enum: [create, upsert, replace, add] } }
    ListType:
      name: entityType
      in: query
      description: The type of the rows of a list that has no column for it.
      schema: { type: string, maxLength: 40 }
    Column:
      name: column
      in: query
      description: A meaning, a colon and a heading, such as `name:Title`, `name@hi:Post` or `ignore:Notes`. Repeat it for each column.
      schema: { type: array, maxItems: 300, x-keeps-commas: true, items: { type: string, maxLength: 300 } }
    FillLayers:
      name: fillLayers
      in: query
      description: Where a table links a position or a role to something further down, add an entity for each layer between.
      schema: { type: boolean, default: false }
    PositionName:
      name: positionName
      in: query
      description: The name of a FRAC workbook's position. By default the workbook gives it, or else its file name.
      schema: { type: string, maxLength: 1000 }
    PositionCode:
      name: positionCode
      in: query
      description: The code of a FRAC workbook's position, new or stored. By default the position is found by its name.
      schema: { type: string, maxLength: 100 }
    Strict:
      name: strict
      in: query
      description: Treat every warning as an error.
      schema: { type: boolean, default: false }
    Encoding:
      name: encoding
      in: query
      description: The code page of CSV files that have no byte-order mark, such as `windows-1256`. By default it is detected.
      schema: { type: string, maxLength: 40 }
    DateOrder:
      name: dateOrder
      in: query
      description: How to read a date such as 05/03/2026. Without it, each column needs a date that shows it.
      schema: { type: string, enum: [dmy, mdy] }
    Part:
      name: part
      in: query
      description: Which sheet a CSV file holds.
      schema: { type: string, enum: [entities, mappings], default: entities }
    SheetLanguage:
      name: language
      in: query
      description: The language of entity rows that give none.
      schema: { type: string }
      example: en

  headers:
    Token:
      description: '`Bearer …`, to send back as it is.'
      required: true
      schema: { type: string }
    Revision:
      description: The revision that was read, or that the registry is at after this write.
      required: true
      schema: { type: integer }
    ETag:
      description: Changes with the framework.
      required: true
      schema: { type: string }
    SearchEngine:
      description: The engine that served the search.
      required: true
      schema: { type: string, enum: [meilisearch, neo4j] }

  requestBodies:
    Sheets:
      required: true
      content:
        multipart/form-data:
          schema:
            type: object
            required: [sheet]
            properties:
              sheet:
                type: array
                maxItems: 100
                description: CSV, XLSX or JSON files, of up to 50 MB each and 200 MB in all.
                items: { type: string, format: binary }
    Root:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [entityCode]
            properties:
              entityCode: { $ref: '#/components/schemas/Code' }
              entityType:
                type: string
                nullable: true
                description: Sets only the letter case of the types in the response. The root is found by its code.
              entityLanguage:
                { type: string, nullable: true, description: 'By default the default language.' }
          example: { entityType: POSITION, entityCode: CH-P1, entityLanguage: hi }

  responses:
    FailurePage:
      description: A page that says what went wrong.
      content:
        text/html:
          schema: { type: string }
    File:
      description: A file to save.
      content:
        application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
          schema: { type: string, format: binary }
        text/csv:
          schema: { type: string, format: binary }
        application/graphml+xml:
          schema: { type: string, format: binary }
        application/json:
          schema: { $ref: '#/components/schemas/CFPackage' }
    Written:
      description: The entity as it now stands.
      headers:
        X-Revision: { $ref: '#/components/headers/Revision' }
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result: { $ref: '#/components/schemas/Reference' }
    Diff:
      description: One page of the entities that differ, in natural code order.
      headers:
        X-Revision: { $ref: '#/components/headers/Revision' }
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result: { $ref: '#/components/schemas/Diff' }
    Proposal:
      description: The proposal as it now stands.
      headers:
        X-Revision: { $ref: '#/components/headers/Revision' }
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result: { $ref: '#/components/schemas/Proposal' }
    Proposals:
      description: One page of them.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result: { $ref: '#/components/schemas/Proposals' }
    ProposedChanges:
      description: One page of the changed entities, in natural code order.
      headers:
        X-Revision: { $ref: '#/components/headers/Revision' }
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result: { $ref: '#/components/schemas/ProposedChanges' }
    EntityGraph:
      description: The nodes, the entity itself first.
      headers:
        X-Revision: { $ref: '#/components/headers/Revision' }
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result: { $ref: '#/components/schemas/EntityGraph' }
    Release:
      description: The release.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result: { $ref: '#/components/schemas/Release' }
    PublishedRelease:
      description: The release.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result: { $ref: '#/components/schemas/PublishedRelease' }
    Releases:
      description: All that are not withdrawn.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result: { $ref: '#/components/schemas/Releases' }
    Records:
      description: The variants as they now stand, in the order of the request.
      headers:
        X-Revision: { $ref: '#/components/headers/Revision' }
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result:
                    type: object
                    required: [count, entity]
                    properties:
                      count: { type: integer, example: 1 }
                      entity:
                        type: array
                        items: { $ref: '#/components/schemas/Record' }
    Session:
      description: A new session.
      headers:
        Authorization: { $ref: '#/components/headers/Token' }
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result:
                    $ref: '#/components/schemas/Session'
    Caller:
      description: The caller.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result:
                    $ref: '#/components/schemas/Caller'
    Done:
      description: The operation succeeded.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result:
                    type: object
                    additionalProperties: false
    User:
      description: The account as it now stands.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result:
                    $ref: '#/components/schemas/User'
    Users:
      description: Every account, by name.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result:
                    type: object
                    required: [count, entity]
                    properties:
                      count: { type: integer }
                      entity: { type: array, items: { $ref: '#/components/schemas/User' } }
    NewToken:
      description: The token, which is shown only once.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result:
                    allOf:
                      - $ref: '#/components/schemas/ApiToken'
                      - type: object
                        required: [token]
                        properties:
                          token: { type: string, description: 'Send it as `Authorization: Bearer <token>`.' }
    Tokens:
      description: The tokens that still work, newest first.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result:
                    type: object
                    required: [count, entity]
                    properties:
                      count: { type: integer }
                      entity: { type: array, items: { $ref: '#/components/schemas/ApiToken' } }
    AuditEvents:
      description: One page of events.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Envelope'
              - type: object
                required: [result]
                properties:
                  result:
                    type: object
                    required: [count, entity, next]
                    properties:
                      count: { type: integer }
                      entity: { type: array, items: { $ref: '#/components/schemas/AuditEvent' } }
                      next:
                        {
                          type: string,
                          nullable: true,
                          description: 'Send it as `before` for the next page. Null on the last.',
                        }
    GraphqlAnswer:
      description: A GraphQL response. A failure has `errors`, each with its code in `extensions.code`.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/GraphqlAnswer' }
    CaseFailure:
      description: A failure, as CASE writes it. An id that is not a UUID is 404, like an unknown one.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/CaseFailure' }
    NotModified:
      description: '`If-None-Match` holds the `ETag` of an earlier response, and the framework has not changed since.'
      headers:
        ETag: { $ref: '#/components/headers/ETag' }
    Unauthorized:
      description: The token, or the name and password, is missing or not valid.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Failure' }
    Forbidden:
      description: The caller may not do this.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Failure' }
    TooManyRequests:
      description: Too many failed attempts. `Retry-After` gives the seconds to wait.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Failure' }
    BadRequest:
      description: The request is invalid, and nothing was stored.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Failure' }
    NotFound:
      description: What the request names does not exist. Nothing was stored.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Failure' }
    Conflict:
      description: The request conflicts with stored data. Nothing was changed.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Failure' }
    Failure:
      description: 408 for a request that stalls, 413 or 431 past a size limit, 415 for a wrong media type, 503 while the database is unavailable.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Failure' }

  schemas:
    Envelope:
      type: object
      required: [id, ver, ts, params, responseCode]
      properties:
        id: { type: string, description: Names the operation., example: api.entity.search }
        ver: { type: string, enum: [v1] }
        ts: { type: string, format: date-time }
        params:
          type: object
          required: [resmsgid, msgid, err, status, errmsg]
          properties:
            resmsgid: { type: string, description: 'The request id, as in `X-Request-Id` and the log.' }
            msgid: { type: string, nullable: true, example: null }
            err:
              type: string
              nullable: true
              description: A stable code for the failure. The manual's API page lists them.
              example: null
            status: { type: string, description: The same as `responseCode`., example: OK }
            errmsg: { type: string, nullable: true, description: 'What is wrong, for people.', example: null }
        responseCode: { type: string, description: The HTTP reason phrase., example: OK }

    Failure:
      allOf:
        - $ref: '#/components/schemas/Envelope'
        - type: object
          required: [result]
          properties:
            params:
              type: object
              properties:
                err: { type: string }
                errmsg: { type: string }
            result: { description: 'Null, the errors of an upload, or the conflicts of a revert.' }
      example:
        id: api.entity.mapping.full-hierarchy
        ver: v1
        ts: '2026-03-12T07:03:21.923Z'
        params:
          resmsgid: 5f0c2a9e-7d41-4c5b-9a53-0e6f1b2d8c77
          msgid: null
          err: NOT_FOUND
          status: Not Found
          errmsg: There is no entity with the code "P9". Check the code, or create the entity first.
        responseCode: Not Found
        result: null

    Code: { type: string, maxLength: 100, example: CH-P1 }
    LanguageInput: { type: string, description: 'A BCP 47 tag, in any letter case.', example: hi-IN }
    TypeInput:
      type: string
      description: POSITION, ROLE, ACTIVITY or COMPETENCY, in any letter case.
      example: POSITION
    EntityType:
      type: string
      enum: [POSITION, ROLE, ACTIVITY, COMPETENCY, Position, Role, Activity, Competency]
    ShortTextInput: { type: string, nullable: true, maxLength: 1000 }
    LongTextInput: { type: string, nullable: true, maxLength: 20000 }
    OptionalText: { type: string, nullable: true }
    LevelNumber: { type: integer, minimum: 1, maximum: 5 }

    Level:
      type: object
      required: [levelNumber, levelName, levelDescription]
      properties:
        levelNumber: { $ref: '#/components/schemas/LevelNumber' }
        levelName: { type: string, nullable: true, example: Aware }
        levelDescription: { type: string, nullable: true, example: Reads a vaccine vial monitor. }

    VariantInput:
      type: object
      required: [code, languageCode]
      properties:
        code: { $ref: '#/components/schemas/Code' }
        languageCode: { $ref: '#/components/schemas/LanguageInput' }
        entityId:
          type: string
          nullable: true
          maxLength: 100
          description: >-
            How other systems refer to the entity. A new variant without one takes that of the code's other
            variants, or else the next unused number.
        otherNames:
          type: array
          nullable: true
          maxItems: 200
          items: { type: string, maxLength: 1000 }
          description: >-
            What else it is called in this language, with 20,000 characters in all. The list replaces the
            stored one, so `[]` removes them.
          example: [ANM, Female Health Worker]
        description: { $ref: '#/components/schemas/LongTextInput' }
        type: { $ref: '#/components/schemas/ShortTextInput' }
        area: { $ref: '#/components/schemas/ShortTextInput' }
        status:
          {
            type: string,
            nullable: true,
            maxLength: 1000,
            description: Free text. A new variant is `Active`.,
          }
        level: { $ref: '#/components/schemas/ShortTextInput' }
        levelId: { $ref: '#/components/schemas/ShortTextInput' }
        source: { $ref: '#/components/schemas/ShortTextInput' }
        additionalProperties: { type: object, nullable: true, additionalProperties: true }
        competencyLevels: { $ref: '#/components/schemas/LevelsInput' }

    LevelsInput:
      type: array
      nullable: true
      description: For competencies only.
      items:
        type: object
        required: [levelNumber]
        properties:
          levelNumber: { $ref: '#/components/schemas/LevelNumber' }
          levelName: { $ref: '#/components/schemas/ShortTextInput' }
          levelDescription: { $ref: '#/components/schemas/LongTextInput' }

    NewVariant:
      allOf:
        - $ref: '#/components/schemas/VariantInput'
        - type: object
          required: [entityType, name]
          properties:
            entityType: { $ref: '#/components/schemas/TypeInput' }
            name: { type: string, maxLength: 1000 }

    VariantUpdate:
      allOf:
        - $ref: '#/components/schemas/VariantInput'
        - type: object
          properties:
            entityType:
              {
                type: string,
                nullable: true,
                description: 'When given, it must be the type that the code has.',
              }
            name: { $ref: '#/components/schemas/ShortTextInput' }

    Deletion:
      type: object
      description: One of `language` and `purgeAllLanguage` is needed.
      required: [entityCode, entityType]
      properties:
        entityCode: { $ref: '#/components/schemas/Code' }
        entityType: { $ref: '#/components/schemas/TypeInput' }
        language: { $ref: '#/components/schemas/OptionalText' }
        purgeAllLanguage: { type: boolean, nullable: true }

    Variant:
      type: object
      required:
        - id
        - entityId
        - entityType
        - code
        - languageCode
        - name
        - otherNames
        - description
        - type
        - area
        - status
        - level
        - levelId
        - additionalProperties
        - createdAt
        - createdBy
        - updatedAt
        - updatedBy
      properties:
        id: { type: string, description: '`<code>_<languageCode>`', example: C1_en }
        entityId: { type: string, example: '1' }
        entityType: { $ref: '#/components/schemas/EntityType' }
        code: { type: string, example: C1 }
        languageCode: { type: string, example: en }
        name: { type: string, example: Cold chain handling }
        otherNames: { type: array, items: { type: string }, example: [Vaccine storage] }
        description: { $ref: '#/components/schemas/OptionalText' }
        type: { $ref: '#/components/schemas/OptionalText' }
        area: { $ref: '#/components/schemas/OptionalText' }
        status: { type: string, nullable: true, example: Active }
        level: { $ref: '#/components/schemas/OptionalText' }
        levelId: { $ref: '#/components/schemas/OptionalText' }
        additionalProperties: { type: object, nullable: true, additionalProperties: true }
        createdAt: { type: string, format: date-time, nullable: true }
        createdBy: { $ref: '#/components/schemas/OptionalText' }
        updatedAt: { type: string, format: date-time, nullable: true }
        updatedBy: { $ref: '#/components/schemas/OptionalText' }

    Record:
      allOf:
        - $ref: '#/components/schemas/Variant'
        - type: object
          required: [source, competencyLevels]
          properties:
            source: { $ref: '#/components/schemas/OptionalText' }
            competencyLevels:
              type: array
              items: { $ref: '#/components/schemas/Level' }

    SearchItem:
      allOf:
        - $ref: '#/components/schemas/Variant'
        - type: object
          required: [levels, matchedName]
          properties:
            matchedName: { $ref: '#/components/schemas/MatchedName' }
            levels:
              type: array
              description: Ascending.
              items: { $ref: '#/components/schemas/Level' }

    Match:
      type: object
      required: [entityCode, entityName, score]
      properties:
        entityCode: { type: string, example: CH-P1 }
        entityName: { type: string, example: Community Health Worker }
        score:
          type: number
          description: From 0 to 1, where 1 means the same words as the name. It is not a probability.
          example: 0.42

    MatchedName:
      type: string
      nullable: true
      description: The other name that the query matched, if one matched better than the name.

    NameMatch:
      allOf:
        - $ref: '#/components/schemas/Variant'
        - type: object
          required:
            - matchedName
            - competencyLevel1Name
            - competencyLevel1Description
            - competencyLevel2Name
            - competencyLevel2Description
            - competencyLevel3Name
            - competencyLevel3Description
            - competencyLevel4Name
            - competencyLevel4Description
            - competencyLevel5Name
            - competencyLevel5Description
          properties:
            matchedName: { $ref: '#/components/schemas/MatchedName' }
            competencyLevel1Name: { $ref: '#/components/schemas/OptionalText' }
            competencyLevel1Description: { $ref: '#/components/schemas/OptionalText' }
            competencyLevel2Name: { $ref: '#/components/schemas/OptionalText' }
            competencyLevel2Description: { $ref: '#/components/schemas/OptionalText' }
            competencyLevel3Name: { $ref: '#/components/schemas/OptionalText' }
            competencyLevel3Description: { $ref: '#/components/schemas/OptionalText' }
            competencyLevel4Name: { $ref: '#/components/schemas/OptionalText' }
            competencyLevel4Description: { $ref: '#/components/schemas/OptionalText' }
            competencyLevel5Name: { $ref: '#/components/schemas/OptionalText' }
            competencyLevel5Description: { $ref: '#/components/schemas/OptionalText' }

    SearchRequest:
      type: object
      properties:
        query: { type: string, nullable: true, maxLength: 500 }
        strict:
          type: boolean
          nullable: true
          description: >-
            False: typos are allowed, words may come in any order, and the last may be unfinished.
            True: the words as a phrase, and a code only when it is exact.
        field:
          type: array
          nullable: true
          description: >-
            Where to look: `code`, `name` (which includes `otherNames`), `otherNames`, `description`, `area`,
            `type`, `entityId`, `levels`, `competencyLevel<N>Name` or `competencyLevel<N>Description`. Unknown
            fields are ignored. By default `code`, `name` and `description`.
          items: { type: string }
        entityType: { type: string, nullable: true, description: 'By default all types.' }
        language: { type: string, nullable: true, description: 'By default all languages.' }
        fallback:
          type: boolean
          nullable: true
          description: With `language`, a code that lacks it appears in the language that it falls back to.
        status:
          {
            type: string,
            nullable: true,
            maxLength: 1000,
            description: 'The whole value, in any letter case.',
          }
        area:
          {
            type: string,
            nullable: true,
            maxLength: 1000,
            description: 'The whole value, in any letter case.',
          }
        limit:
          type: integer
          nullable: true
          minimum: 0
          maximum: 100000
          description: By default 500 with a query, and 10,000 without.
        offset: { type: integer, nullable: true, minimum: 0, maximum: 100000000 }
        sort:
          type: string
          enum: [code, name, entityType, area, status, updatedAt]
          description: The order of a listing. With a query, the best matches always come first.
        descending: { type: boolean, nullable: true }

    MappingRequest:
      type: object
      required: [parentEntityType, parentEntityCode]
      properties:
        parentEntityType: { $ref: '#/components/schemas/TypeInput' }
        parentEntityCode: { $ref: '#/components/schemas/Code' }
        childEntityType: { $ref: '#/components/schemas/OptionalText' }
        childEntityCode: { type: string, nullable: true, maxLength: 100 }
        competencies:
          type: array
          nullable: true
          description: The levels that an activity needs of a competency. Other pairs have none.
          items: { $ref: '#/components/schemas/LevelNumber' }

    Mapping:
      type: object
      required: [parentEntityType, parentEntityCode, childEntityType, childEntityCode, competencies]
      properties:
        parentEntityType: { $ref: '#/components/schemas/EntityType' }
        parentEntityCode: { type: string }
        childEntityType: { $ref: '#/components/schemas/EntityType' }
        childEntityCode: { type: string }
        competencies:
          type: array
          items: { $ref: '#/components/schemas/LevelNumber' }
      example:
        parentEntityType: ACTIVITY
        parentEntityCode: CH-A1
        childEntityType: COMPETENCY
        childEntityCode: CH-C1
        competencies: [1, 2]

    VariantCounts:
      type: object
      description: Counts of variants.
      required: [created, updated, unchanged]
      properties:
        created: { type: integer }
        updated: { type: integer }
        unchanged: { type: integer }

    MappingCounts:
      type: object
      description: Counts of mappings. One is updated when its levels, or its place among its siblings, changed.
      required: [created, updated, unchanged, removed]
      properties:
        created: { type: integer }
        updated: { type: integer }
        unchanged: { type: integer }
        removed: { type: integer }

    Plan:
      type: object
      nullable: true
      description: In a dry run, what the upload would do. Otherwise null.
      required: [variants, mappings, tree, truncated]
      properties:
        variants:
          type: object
          required: [created, updated, unchanged]
          properties:
            created: { type: array, items: { $ref: '#/components/schemas/PlannedVariant' } }
            updated: { type: array, items: { $ref: '#/components/schemas/PlannedVariant' } }
            unchanged: { type: array, items: { $ref: '#/components/schemas/PlannedVariant' } }
        mappings:
          type: object
          required: [created, updated, unchanged, removed]
          properties:
            created: { type: array, items: { $ref: '#/components/schemas/PlannedMapping' } }
            updated: { type: array, items: { $ref: '#/components/schemas/PlannedMapping' } }
            unchanged: { type: array, items: { $ref: '#/components/schemas/PlannedMapping' } }
            removed: { type: array, items: { $ref: '#/components/schemas/PlannedMapping' } }
        tree:
          type: array
          description: The first 300 nodes of the trees that would result, each followed by its children.
          items: { $ref: '#/components/schemas/PlannedNode' }
        truncated: { type: boolean, description: 'Whether a list was cut off at 10,000 items.' }

    PlannedNode:
      type: object
      required: [depth, entityType, code, languageCode, name, competencies]
      properties:
        depth: { type: integer }
        entityType: { $ref: '#/components/schemas/EntityType' }
        code: { type: string }
        languageCode: { type: string }
        name: { type: string }
        competencies: { type: array, items: { $ref: '#/components/schemas/LevelNumber' } }

    PlannedVariant:
      type: object
      required: [entityType, code, languageCode, name, isNewEntity, changes, advice]
      properties:
        advice: { type: array, items: { $ref: '#/components/schemas/Advice' } }
        isNewEntity: { type: boolean, description: False for a new language of an entity that exists. }
        looksLike:
          description: For a new entity, the stored one whose name is close to its own, if there is one.
          allOf: [{ $ref: '#/components/schemas/Match' }]
        entityType: { $ref: '#/components/schemas/EntityType' }
        code: { type: string }
        languageCode: { type: string }
        name: { type: string }
        changes: { $ref: '#/components/schemas/FieldChanges' }

    PlannedMapping:
      type: object
      required: [parentEntityCode, parentEntityName, childEntityCode, childEntityName, competencies, changes]
      properties:
        parentEntityCode: { type: string }
        parentEntityName: { type: string }
        childEntityCode: { type: string }
        childEntityName: { type: string }
        competencies: { type: array, items: { $ref: '#/components/schemas/LevelNumber' } }
        changes: { $ref: '#/components/schemas/FieldChanges' }

    FieldChanges:
      type: array
      description: For what is updated, each column that differs. A mapping's place among its siblings is `order`.
      items:
        type: object
        required: [field, from, to]
        properties:
          field: { type: string, example: description }
          from: { $ref: '#/components/schemas/OptionalText' }
          to: { $ref: '#/components/schemas/OptionalText' }

    Progress:
      type: object
      required: [stage, done, total]
      properties:
        stage: { type: string, enum: [saving, committing, comparing, indexing] }
        done: { type: integer }
        total: { type: integer, description: The number of entities to process. }

    Warnings:
      type: array
      description: What was ignored, such as an unknown column, and what looks damaged.
      items: { type: string }

    EntityUpload:
      allOf:
        - $ref: '#/components/schemas/VariantCounts'
        - type: object
          required: [count, entity, mappings, warnings, plan, revision]
          properties:
            count: { type: integer, description: The items of `entity`. }
            entity:
              type: array
              description: One item for each type in the sheet.
              items:
                type: object
                required: [entityType, entityCode]
                properties:
                  entityType: { $ref: '#/components/schemas/EntityType' }
                  entityCode: { type: array, items: { type: string }, example: [CH-P1, CH-P2] }
            mappings: { $ref: '#/components/schemas/MappingCounts' }
            revision: { type: integer, description: As `X-Revision`. }
            warnings: { $ref: '#/components/schemas/Warnings' }
            plan: { $ref: '#/components/schemas/Plan' }

    Import:
      allOf:
        - $ref: '#/components/schemas/EntityUpload'
        - type: object
          required: [byType, skipped, sheets]
          properties:
            byType: { type: array, items: { $ref: '#/components/schemas/ImportedType' } }
            skipped:
              type: object
              description: What `skipRejected` left out.
              required: [rows, mappings, problems]
              properties:
                rows: { type: integer, description: The rows that have an error. }
                mappings: { type: integer, description: The mappings that those rows give or are needed for. }
                otherTypes:
                  type: object
                  description: Rows of the old service's organisations and places, by type. `problems` leaves them out.
                  additionalProperties: { type: integer }
                problems: { type: array, items: { type: string } }
            sheets: { type: array, items: { $ref: '#/components/schemas/SheetReading' } }

    ImportedType:
      type: object
      description: Counts of entities, as in the change feed. One is updated when any of its variants or its children changed.
      required: [entityType, created, updated, unchanged]
      properties:
        entityType: { $ref: '#/components/schemas/EntityType' }
        created: { type: integer }
        updated: { type: integer }
        unchanged: { type: integer }

    SheetReading:
      type: object
      description: How one table was read.
      required: [file, sheet, layout, entityType, position, columns, meanings, firstRows, notes]
      properties:
        file: { type: string }
        sheet: { type: string, nullable: true }
        layout:
          {
            type: string,
            description: '`entities`, `mappings`, `levels`, `list`, `wide`, `frac`, `case`, `moodle` or `translation`.',
          }
        entityType: { type: string, nullable: true, description: The type of a list's rows. }
        position:
          type: object
          nullable: true
          description: The position of a FRAC outline.
          required: [name, code]
          properties:
            name: { type: string }
            code: { type: string }
        columns:
          type: array
          items:
            type: object
            required: [heading, meaning]
            properties:
              heading: { type: string }
              meaning: { type: string, example: name@hi }
        meanings:
          {
            type: array,
            items: { type: string },
            description: What `column` can make of this table's columns.,
          }
        firstRows: { type: array, items: { type: array, items: { type: string } } }
        notes: { type: array, items: { type: string }, description: What was guessed or added. }

    MappingUpload:
      allOf:
        - $ref: '#/components/schemas/MappingCounts'
        - type: object
          required: [variants, warnings, plan]
          properties:
            variants: { $ref: '#/components/schemas/VariantCounts' }
            warnings: { $ref: '#/components/schemas/Warnings' }
            plan: { $ref: '#/components/schemas/Plan' }

    Parent:
      type: object
      required:
        [entityType, entityCode, entityName, entityDescription, language, childHierarchy, untranslated]
      properties:
        entityType: { $ref: '#/components/schemas/EntityType' }
        entityCode: { type: string, example: CH-P1 }
        entityName: { type: string, example: Community Health Worker }
        entityDescription: { $ref: '#/components/schemas/OptionalText' }
        language: { type: string, example: en }
        childHierarchy:
          type: array
          items:
            type: object
            required: [entityType, entityCode, entityName, entityDescription, competencies]
            properties:
              entityType: { $ref: '#/components/schemas/EntityType' }
              entityCode: { type: string, example: CH-R1 }
              entityName: { type: string, example: Household outreach }
              entityDescription: { $ref: '#/components/schemas/OptionalText' }
              competencies:
                type: array
                nullable: true
                description: The mapped levels of a competency. Null for any other child.
                items: { $ref: '#/components/schemas/Level' }
        untranslated:
          type: array
          description: The codes of the children that lack the language.
          items: { type: string }

    HierarchyNode:
      type: object
      required:
        [entityType, entityCode, entityId, entityName, entityDescription, language, competencies, children]
      properties:
        entityType: { $ref: '#/components/schemas/EntityType' }
        entityCode: { type: string, example: CH-P1 }
        entityId: { type: string, example: sample-1 }
        entityName: { type: string, example: सामुदायिक स्वास्थ्य कार्यकर्ता }
        entityDescription: { $ref: '#/components/schemas/OptionalText' }
        language: { type: string, description: The language of this node's text., example: hi }
        competencies:
          type: array
          nullable: true
          minItems: 1
          description: >-
            The levels named on the mapping that leads here, ascending, or null. The text of each falls back by
            itself, and is null when no variant defines the level.
          items: { $ref: '#/components/schemas/Level' }
        children:
          type: array
          nullable: true
          minItems: 1
          description: In their author's order. Null on a leaf.
          items: { $ref: '#/components/schemas/HierarchyNode' }
        childCount:
          { type: integer, description: 'Only with `depth`: how many children it has, shown or not.' }
        retired: { type: boolean, description: Present only if its status is `Retired`. }

    Reference:
      type: object
      required: [entityType, entityCode, entityName, language]
      properties:
        entityType: { $ref: '#/components/schemas/EntityType' }
        entityCode: { type: string, example: CH-P1 }
        entityName: { type: string, example: Community Health Worker }
        language: { type: string, description: The language of the name., example: en }
        retired: { type: boolean, description: Present only if its status is `Retired`. }

    EntityGraph:
      type: object
      required: [direction, nodes]
      properties:
        direction: { type: string, enum: [down, up] }
        nodes:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Reference'
              - type: object
                required: [children]
                properties:
                  change: { $ref: '#/components/schemas/ChangeKind' }
                  type:
                    { type: string, description: 'The type of a competency, if it has one.', example: Domain }
                  levels:
                    type: array
                    description: The levels that a competency defines.
                    items:
                      type: object
                      required: [levelNumber, levelName]
                      properties:
                        levelNumber: { $ref: '#/components/schemas/LevelNumber' }
                        levelName: { type: string, nullable: true }
                  children:
                    type: array
                    description: Those of its children that are in the graph, in their author's order.
                    items:
                      type: object
                      required: [entityCode, competencies]
                      properties:
                        entityCode: { type: string }
                        change: { $ref: '#/components/schemas/ChangeKind' }
                        competencies:
                          type: array
                          description: The levels on the mapping.
                          items: { $ref: '#/components/schemas/LevelNumber' }

    Matrix:
      type: object
      required: [areas, competencies, positions]
      properties:
        areas:
          type: array
          description: The areas of all positions and competencies.
          items: { type: string }
        competencies: { type: array, items: { $ref: '#/components/schemas/Reference' } }
        positions:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Reference'
              - type: object
                required: [columns, levels]
                properties:
                  columns:
                    type: array
                    description: The competencies that it needs, as indexes into `competencies`.
                    items: { type: integer, minimum: 0 }
                  levels:
                    type: array
                    description: The highest level for each of `columns`, or 0 where no mapping names one.
                    items: { type: integer, minimum: 0, maximum: 5 }

    Neighbour:
      allOf:
        - $ref: '#/components/schemas/Reference'
        - type: object
          required: [competencies]
          properties:
            competencies:
              {
                type: array,
                items: { $ref: '#/components/schemas/LevelNumber' },
                description: 'The levels on the mapping.',
              }

    Item:
      allOf:
        - $ref: '#/components/schemas/Reference'
        - type: object
          required:
            [
              entityId,
              entityDescription,
              formerCodes,
              formerIds,
              replacedBy,
              derivedFrom,
              variants,
              parents,
              children,
            ]
          properties:
            formerIds:
              {
                type: array,
                items: { type: string },
                description: The `entityId`s of the entities merged into it.,
              }
            replacedBy:
              {
                type: string,
                nullable: true,
                description: 'If it is retired, the code of what to use instead.',
              }
            derivedFrom: { type: string, nullable: true, description: The code of what it was copied from. }
            entityId: { type: string }
            entityDescription: { $ref: '#/components/schemas/OptionalText' }
            formerCodes:
              {
                type: array,
                items: { type: string },
                description: 'Former codes, which still resolve to this entity.',
              }
            variants: { type: array, items: { $ref: '#/components/schemas/Record' } }
            parents:
              {
                type: array,
                items: { $ref: '#/components/schemas/Neighbour' },
                description: 'In natural code order.',
              }
            children:
              {
                type: array,
                items: { $ref: '#/components/schemas/Neighbour' },
                description: "In their author's order.",
              }

    TypeCounts:
      type: object
      required: [positions, roles, activities]
      properties:
        positions: { type: integer }
        roles: { type: integer }
        activities: { type: integer }

    Usage:
      type: object
      required: [positions, roles, activities, total]
      properties:
        positions: { type: array, items: { $ref: '#/components/schemas/Reference' } }
        roles: { type: array, items: { $ref: '#/components/schemas/Reference' } }
        activities: { type: array, items: { $ref: '#/components/schemas/Reference' } }
        total: { $ref: '#/components/schemas/TypeCounts' }

    AskedLevel:
      allOf:
        - $ref: '#/components/schemas/Reference'
        - type: object
          required: [level]
          properties:
            level:
              {
                type: integer,
                nullable: true,
                description: 'The highest level required. Null when none is named.',
              }

    Requirements:
      type: object
      required: [count, entity]
      properties:
        count: { type: integer }
        entity:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/AskedLevel'
              - type: object
                required: [activities]
                properties:
                  activities:
                    {
                      type: array,
                      items: { $ref: '#/components/schemas/AskedLevel' },
                      description: 'The activities that require it.',
                    }

    SimilarPositions:
      type: object
      required: [count, entity]
      properties:
        count: { type: integer }
        entity:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Reference'
              - type: object
                required: [score, shared]
                properties:
                  score: { type: number, minimum: 0, maximum: 1 }
                  shared: { type: integer, description: 'The competencies that both require.' }

    Gap:
      allOf:
        - $ref: '#/components/schemas/Reference'
        - type: object
          description: A level is null where the competency is not required, or no level is named.
          required: [fromLevel, toLevel]
          properties:
            fromLevel: { type: integer, nullable: true }
            toLevel: { type: integer, nullable: true }

    Comparison:
      type: object
      required: [from, to, missing, higher, met, surplus]
      properties:
        from: { $ref: '#/components/schemas/Reference' }
        to: { $ref: '#/components/schemas/Reference' }
        missing:
          {
            type: array,
            items: { $ref: '#/components/schemas/Gap' },
            description: 'Only `to` requires these.',
          }
        higher:
          {
            type: array,
            items: { $ref: '#/components/schemas/Gap' },
            description: '`to` requires a higher level.',
          }
        met:
          {
            type: array,
            items: { $ref: '#/components/schemas/Gap' },
            description: '`from` requires at least the same level.',
          }
        surplus:
          {
            type: array,
            items: { $ref: '#/components/schemas/Gap' },
            description: 'Only `from` requires these.',
          }

    Summary:
      type: object
      required: [count, total, entity]
      properties:
        count: { type: integer }
        total: { type: integer, description: 'The number of items on all pages.' }
        entity:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/Reference'
              - type: object
                description: A descendant that is reached by several paths counts once.
                required: [roles, activities, competencies]
                properties:
                  roles: { type: integer }
                  activities: { type: integer }
                  competencies: { type: integer }

    QualityCheck:
      type: string
      enum:
        [
          coverage,
          untranslated,
          stale,
          orphans,
          childless,
          undefinedLevels,
          nearDuplicates,
          partlyTranslated,
          retiredInUse,
          vagueLevels,
          syllabusActivities,
          incompleteLevels,
          outdatedTerms,
        ]

    Quality:
      type: object
      required:
        [
          defaultLanguage,
          coverage,
          untranslated,
          stale,
          orphans,
          childless,
          undefinedLevels,
          nearDuplicates,
          partlyTranslated,
          retiredInUse,
          vagueLevels,
          syllabusActivities,
          incompleteLevels,
          outdatedTerms,
        ]
      properties:
        defaultLanguage: { type: string, description: 'The language that translations are made from.' }
        coverage:
          type: array
          nullable: true
          description: For each language in use, and each type.
          items:
            type: object
            required: [language, entityType, translated, partly, total]
            properties:
              language: { type: string }
              entityType: { $ref: '#/components/schemas/EntityType' }
              translated: { type: integer }
              partly: { type: integer, description: How many of those are `partlyTranslated`. }
              total: { type: integer }
        untranslated:
          type: object
          nullable: true
          description: Entities that lack a language in use.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/Reference'
                  - type: object
                    required: [missing]
                    properties:
                      missing: { type: array, items: { type: string } }
        stale:
          type: object
          nullable: true
          description: Translations that were neither updated nor reviewed since their source's text changed.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/Reference'
                  - type: object
                    required: [translation, translatedAt, sourceUpdatedAt]
                    properties:
                      translation: { type: string }
                      translatedAt: { type: string, format: date-time }
                      sourceUpdatedAt: { type: string, format: date-time }
        orphans:
          type: object
          nullable: true
          description: Roles, activities and competencies without a parent.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity: { type: array, items: { $ref: '#/components/schemas/Reference' } }
        childless:
          type: object
          nullable: true
          description: Positions, roles and activities without a child.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity: { type: array, items: { $ref: '#/components/schemas/Reference' } }
        undefinedLevels:
          type: object
          nullable: true
          description: Competencies that are required at levels which none of their variants defines.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/Reference'
                  - type: object
                    required: [levels, activities]
                    properties:
                      levels: { type: array, items: { $ref: '#/components/schemas/LevelNumber' } }
                      activities:
                        {
                          type: array,
                          items: { type: string },
                          description: 'The codes of the activities that require those levels.',
                        }
        nearDuplicates:
          type: object
          nullable: true
          description: Groups of one type whose names, in one language, differ only in spelling or word order.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity:
              type: array
              items:
                type: object
                required: [entityType, language, entities]
                properties:
                  entityType: { $ref: '#/components/schemas/EntityType' }
                  language: { type: string }
                  entities: { type: array, items: { $ref: '#/components/schemas/Reference' } }
        partlyTranslated:
          type: object
          nullable: true
          description: Entities with a translation that lacks the description, or a level's text, of its source.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/Reference'
                  - type: object
                    required: [incomplete]
                    properties:
                      incomplete: { type: array, items: { type: string } }
        retiredInUse:
          type: object
          nullable: true
          description: Retired entities that are still under one that is not retired.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/Reference'
                  - type: object
                    required: [replacedBy, parents]
                    properties:
                      replacedBy: { $ref: '#/components/schemas/OptionalText' }
                      parents: { type: array, items: { type: string } }
        vagueLevels:
          type: object
          nullable: true
          description: Competencies with a level whose name is not a behaviour that can be observed.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/Reference'
                  - type: object
                    required: [foundIn, levels]
                    properties:
                      foundIn: { type: string, description: The language of the text at fault. }
                      levels: { type: array, items: { $ref: '#/components/schemas/LevelNumber' } }
        syllabusActivities:
          type: object
          nullable: true
          description: Activities that read like the aims of a course.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/Reference'
                  - type: object
                    required: [foundIn]
                    properties:
                      foundIn: { type: string, description: The language of the text at fault. }
        incompleteLevels:
          type: object
          nullable: true
          description: Competencies with some but not all five levels, or with one name on two.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/Reference'
                  - type: object
                    required: [missing, repeated]
                    properties:
                      missing: { type: array, items: { $ref: '#/components/schemas/LevelNumber' } }
                      repeated: { type: array, items: { $ref: '#/components/schemas/LevelNumber' } }
        outdatedTerms:
          type: object
          nullable: true
          description: Entities whose text has an old term of the word lists.
          required: [total, entity]
          properties:
            total: { type: integer }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/Reference'
                  - type: object
                    required: [terms]
                    properties:
                      terms:
                        {
                          type: array,
                          items:
                            {
                              type: object,
                              required: [language, old, new],
                              properties:
                                { language: { type: string }, old: { type: string }, new: { type: string } },
                            },
                        }

    Facet:
      {
        type: array,
        items:
          {
            type: object,
            required: [value, count],
            properties: { value: { type: string }, count: { type: integer } },
          },
      }

    Term: { type: string, maxLength: 200 }

    WordLists:
      type: object
      required: [vagueLevels, syllabusActivities, outdatedTerms]
      description: A phrase matches the start of a name. With `*` after it the word may go on, and with `*` before it it may be anywhere.
      properties:
        vagueLevels: { type: array, maxItems: 500, items: { $ref: '#/components/schemas/Term' } }
        syllabusActivities: { type: array, maxItems: 500, items: { $ref: '#/components/schemas/Term' } }
        outdatedTerms:
          {
            type: array,
            maxItems: 200,
            items:
              {
                type: object,
                required: [old, new],
                properties:
                  { old: { $ref: '#/components/schemas/Term' }, new: { $ref: '#/components/schemas/Term' } },
              },
          }

    Advice:
      type: object
      required: [check, field, found]
      properties:
        check: { type: string, enum: [vagueLevels, syllabusActivities, incompleteLevels, outdatedTerms] }
        field:
          {
            type: string,
            description: '`name`, `description`, `competencyLevel<N>Name` or `competencyLevel<N>Description`.',
          }
        found:
          {
            type: string,
            nullable: true,
            description: 'The listed phrase, the old term or the repeated name. Null for a missing level.',
          }
        replacement: { type: string, description: The new term. }

    FieldConflict:
      type: object
      required: [entityCode, field, language, theirs, yours]
      properties:
        entityCode: { type: string }
        field: { type: string, description: 'As in a `Change`, or `children`, which comes without values.' }
        language: { $ref: '#/components/schemas/OptionalText' }
        theirs: { $ref: '#/components/schemas/ChangeValue' }
        yours: { $ref: '#/components/schemas/ChangeValue' }

    Outline:
      type: object
      required: [entity]
      properties:
        entity:
          type: array
          description: Each entity once, the root first.
          items:
            allOf:
              - $ref: '#/components/schemas/Reference'
              - type: object
                required: [derivedFrom, otherPositions, levels, children]
                properties:
                  derivedFrom: { $ref: '#/components/schemas/OptionalText' }
                  otherPositions:
                    type: object
                    description: The other positions that it is under, of which three are listed.
                    required: [total, entity]
                    properties:
                      total: { type: integer }
                      entity: { type: array, items: { $ref: '#/components/schemas/Reference' } }
                  levels: { type: array, items: { $ref: '#/components/schemas/Level' } }
                  children:
                    {
                      type: array,
                      items:
                        {
                          type: object,
                          required: [entityCode, competencies],
                          properties:
                            {
                              entityCode: { type: string },
                              competencies:
                                { type: array, items: { $ref: '#/components/schemas/LevelNumber' } },
                            },
                        },
                    }

    OutlineLine:
      type: object
      description: A field that is absent or null stays as it is. A new entity needs a name.
      properties:
        code: { type: string, nullable: true, maxLength: 100 }
        name: { $ref: '#/components/schemas/ShortTextInput' }
        description: { $ref: '#/components/schemas/LongTextInput' }
        competencies:
          {
            type: array,
            nullable: true,
            description: 'For a competency, the levels that its activity needs.',
            items: { $ref: '#/components/schemas/LevelNumber' },
          }
        separate:
          type: boolean
          nullable: true
          description: >-
            Gives this outline a copy of the entity, and of each shared one above it, so that a change does not reach
            other positions.
        children: { type: array, nullable: true, items: { $ref: '#/components/schemas/OutlineLine' } }

    TranslationList:
      type: object
      required: [language, entities, done, total, entity]
      properties:
        language: { type: string }
        entities: { type: integer, description: How many entities are in scope. }
        done: { type: integer, description: How many of those need no work. }
        total: { type: integer, description: How many the whole list has. }
        entity: { type: array, items: { $ref: '#/components/schemas/TranslationTask' } }

    TranslationTask:
      type: object
      required: [entityType, entityCode, sourceLanguage, state, texts]
      properties:
        entityType: { $ref: '#/components/schemas/EntityType' }
        entityCode: { type: string }
        sourceLanguage: { type: string }
        state: { type: string, enum: [missing, partial, stale, done] }
        texts:
          type: array
          items:
            type: object
            required: [field, source, target, formerSource]
            properties:
              field: { type: string, description: As in a `Change`. }
              source: { type: string }
              target: { type: string }
              formerSource:
                {
                  type: string,
                  nullable: true,
                  description: 'What the source said when it was translated, if it has changed since.',
                }

    Renamed:
      type: object
      required: [entityType, entityCode, formerCodes]
      properties:
        entityType: { $ref: '#/components/schemas/EntityType' }
        entityCode: { type: string }
        formerCodes: { type: array, items: { type: string } }

    RevisionHeading:
      type: object
      required: [revision, at, by, action, reverts]
      properties:
        revision: { type: integer }
        at: { type: string, format: date-time }
        by: { type: string }
        action:
          {
            type: string,
            description: 'What kind of write it was, such as create, update, upload, outline, merge, revert or direct-edit.',
          }
        reverts: { type: integer, nullable: true, description: 'The revision that this one undid.' }
        proposal: { type: string, description: 'The proposal that this revision applied, if it did.' }
        authors: { $ref: '#/components/schemas/Names' }
        approvers: { $ref: '#/components/schemas/Names' }

    Names: { type: array, items: { type: string } }

    Remark: { type: string, maxLength: 5000 }

    ProposalStatus:
      { type: string, enum: [draft, submitted, changes-requested, applied, rejected, withdrawn] }

    ProposalHeading:
      type: object
      required: [title]
      properties:
        title: { type: string, maxLength: 200 }
        description: { $ref: '#/components/schemas/Remark' }

    ProposalSummary:
      type: object
      required:
        [
          id,
          title,
          description,
          status,
          version,
          authors,
          approvers,
          approvalsNeeded,
          entities,
          createdAt,
          updatedAt,
          revision,
        ]
      properties:
        id: { type: string }
        title: { type: string }
        description: { type: string }
        status: { $ref: '#/components/schemas/ProposalStatus' }
        version: { type: integer, description: Goes up with each edit. }
        authors:
          {
            type: array,
            items: { type: string },
            description: 'Whoever started it, and all who have edited it.',
          }
        approvers:
          { type: array, items: { type: string }, description: Those who have approved this version. }
        approvalsNeeded: { type: integer }
        entities: { type: integer, description: How many entities its authors have changed. }
        createdAt: { type: string, format: date-time }
        updatedAt: { type: string, format: date-time }
        revision:
          {
            type: integer,
            nullable: true,
            description: 'The revision that applied it, if that changed anything.',
          }

    Proposal:
      allOf:
        - $ref: '#/components/schemas/ProposalSummary'
        - type: object
          required: [events]
          properties:
            events:
              {
                type: array,
                items: { $ref: '#/components/schemas/ProposalEvent' },
                description: Oldest first.,
              }

    ProposalEvent:
      type: object
      required: [kind, at, by, version]
      properties:
        kind:
          {
            type: string,
            enum: [created, commented, submitted, approved, applied, changes-requested, rejected, withdrawn],
          }
        at: { type: string, format: date-time }
        by: { type: string }
        version: { type: integer }
        text: { type: string, description: A comment or a reason. }
        entityCode: { type: string, description: The entity that a comment is about. }

    Proposals:
      type: object
      required: [total, entity, isReviewRequired]
      properties:
        total: { type: integer }
        entity: { type: array, items: { $ref: '#/components/schemas/ProposalSummary' } }
        isReviewRequired:
          { type: boolean, description: Whether only administrators may write without a proposal. }

    ProposedChanges:
      allOf:
        - $ref: '#/components/schemas/ChangeCounts'
        - type: object
          required: [version, total, entity, positions, conflicts]
          properties:
            version: { type: integer, description: 'The version that this shows, for an approval to name.' }
            total: { type: integer }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/ChangedEntity'
                  - type: object
                    required: [changes, advice]
                    properties:
                      changes: { type: array, items: { $ref: '#/components/schemas/Change' } }
                      advice:
                        type: array
                        description: The checks on content, in the languages that change.
                        items:
                          allOf:
                            - $ref: '#/components/schemas/Advice'
                            - {
                                type: object,
                                required: [language],
                                properties: { language: { type: string } },
                              }
            positions:
              type: array
              description: Every position that has a changed entity, now or as proposed.
              items: { $ref: '#/components/schemas/Reference' }
            conflicts:
              {
                type: array,
                items: { $ref: '#/components/schemas/ProposalConflict' },
                description: Up to 1000.,
              }

    ProposalConflict:
      type: object
      required: [id, entity, field, language, child, childName, live, proposed]
      properties:
        id: { type: string, description: It changes when either value does. }
        entity: { $ref: '#/components/schemas/Reference' }
        field:
          type: string
          description: >-
            As in a `Change`; or `entity` or `variant` when one side deletes what the other changes, with names as values; or
            `codeTaken` when another entity has been given the proposed code, with the names of both.
        language: { $ref: '#/components/schemas/OptionalText' }
        child: { $ref: '#/components/schemas/OptionalText' }
        childName: { $ref: '#/components/schemas/OptionalText' }
        live: { $ref: '#/components/schemas/ChangeValue' }
        proposed: { $ref: '#/components/schemas/ChangeValue' }

    Release:
      type: object
      required: [name, notes, revision, publishedAt, publishedBy]
      properties:
        name: { type: string }
        notes: { type: string }
        revision: { type: integer }
        publishedAt: { type: string, format: date-time }
        publishedBy: { type: string }

    PublishedRelease:
      allOf:
        - $ref: '#/components/schemas/Release'
        - type: object
          required: [notice]
          properties:
            notice: { type: string, description: What publishing makes public. }

    Releases:
      type: object
      required: [entity]
      properties:
        entity: { type: array, items: { $ref: '#/components/schemas/Release' } }

    ChangeKind: { type: string, enum: [created, updated, deleted] }

    ChangeValue:
      description: Text; the levels of a `mapping`; codes for `order` and `formerCodes`; `otherNames`; null for none.
      anyOf:
        - { type: string, nullable: true }
        - { type: array, items: { anyOf: [{ type: string }, { type: integer }] } }

    Change:
      type: object
      required: [field, language, child, childName, from, to]
      properties:
        field:
          type: string
          description: >-
            `code`, `formerCodes`, `formerIds`, `merged`, `distinctFrom`, `replacedBy`, `derivedFrom`, `entityType`,
            `mapping`, `order` (of the children), or a variant's field as
            a record names it, with `competencyLevel<N>Name` and `competencyLevel<N>Description` for levels.
          example: name
        language:
          { type: string, nullable: true, description: 'The language of the variant whose field changed.' }
        child: { type: string, nullable: true, description: 'For a `mapping`, the code of its child.' }
        childName: { $ref: '#/components/schemas/OptionalText' }
        from: { $ref: '#/components/schemas/ChangeValue' }
        to: { $ref: '#/components/schemas/ChangeValue' }

    ChangedEntity:
      allOf:
        - $ref: '#/components/schemas/Reference'
        - type: object
          required: [change]
          properties:
            change: { $ref: '#/components/schemas/ChangeKind' }

    ChangeCounts:
      type: object
      description: Counts of entities.
      required: [created, updated, deleted]
      properties:
        created: { type: integer }
        updated: { type: integer }
        deleted: { type: integer }

    History:
      type: object
      required: [count, next, entity]
      properties:
        count: { type: integer }
        next:
          {
            type: integer,
            nullable: true,
            description: 'Send it as `before` for the next page. Null on the last.',
          }
        entity:
          type: array
          items:
            allOf:
              - $ref: '#/components/schemas/RevisionHeading'
              - type: object
                required: [entityCode, change, changes]
                properties:
                  entityCode: { type: string, description: 'Its code at the time.' }
                  change: { $ref: '#/components/schemas/ChangeKind' }
                  changes: { type: array, items: { $ref: '#/components/schemas/Change' } }

    Revision:
      allOf:
        - $ref: '#/components/schemas/RevisionHeading'
        - $ref: '#/components/schemas/ChangeCounts'
        - type: object
          required: [entities]
          properties:
            entities:
              {
                type: array,
                items: { $ref: '#/components/schemas/ChangedEntity' },
                description: 'Up to 20 of them. A diff from the revision before lists all.',
              }

    Revisions:
      type: object
      required: [count, next, entity]
      properties:
        count: { type: integer }
        next:
          {
            type: integer,
            nullable: true,
            description: 'Send it as `since`, or with `order=desc` as `before`, for the next page. Null on the last.',
          }
        entity: { type: array, items: { $ref: '#/components/schemas/Revision' } }

    Diff:
      allOf:
        - $ref: '#/components/schemas/ChangeCounts'
        - type: object
          required: [from, to, count, total, entity]
          properties:
            from: { type: integer }
            to: { type: integer }
            count: { type: integer }
            total: { type: integer, description: 'The number of items on all pages.' }
            entity:
              type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/ChangedEntity'
                  - type: object
                    required: [changes]
                    properties:
                      changes: { type: array, items: { $ref: '#/components/schemas/Change' } }

    Reverted:
      allOf:
        - $ref: '#/components/schemas/ChangeCounts'
        - type: object
          required: [reverts, alsoReverts, revision]
          properties:
            alsoReverts:
              {
                type: array,
                items: { type: integer },
                description: 'With `cascade`, the later revisions, newest first.',
              }
            reverts: { type: integer, description: 'The revision that was undone.' }
            revision: { type: integer, description: 'As `X-Revision`.' }

    Verification:
      type: object
      required: [ok, revision, entities, index, faults]
      properties:
        ok: { type: boolean }
        revision: { type: integer }
        entities: { type: integer, description: 'How many were compared.' }
        index:
          {
            type: string,
            enum: [compared, 'off', unavailable],
            description: The outcome of checking Meilisearch.,
          }
        faults:
          type: array
          items:
            type: object
            required: [area, problem, count, examples]
            properties:
              area: { type: string, enum: [model, log, index, masterdata] }
              problem: { type: string, example: a variant has no name }
              count: { type: integer }
              examples: { type: array, items: { type: string }, description: 'Up to 10 codes or node ids.' }

    Reindexed:
      type: object
      required: [revision, repaired, documents]
      properties:
        revision: { type: integer }
        repaired: { type: integer, description: 'Entities whose log entry or search text was out of date.' }
        documents:
          {
            type: integer,
            nullable: true,
            description: 'Variants in the new index. Null without Meilisearch.',
          }

    GraphqlAnswer:
      type: object
      properties:
        data: { type: object, nullable: true, additionalProperties: true }
        errors:
          type: array
          items:
            type: object
            additionalProperties: true
            required: [message]
            properties:
              message: { type: string }

    CaseIdentifier:
      type: string
      pattern: '^[0-9a-f]{8}-[0-9a-f]{4}-[1-5][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$'

    CaseLink:
      type: object
      additionalProperties: false
      required: [title, identifier, uri]
      properties:
        title: { type: string }
        identifier: { $ref: '#/components/schemas/CaseIdentifier' }
        uri: { type: string }

    CaseObject:
      type: object
      required: [identifier, uri, lastChangeDateTime]
      properties:
        identifier: { $ref: '#/components/schemas/CaseIdentifier' }
        uri: { type: string }
        lastChangeDateTime: { type: string, format: date-time }

    CFPckgDocument:
      allOf:
        - $ref: '#/components/schemas/CaseObject'
        - type: object
          required: [caseVersion, creator, title, language, version]
          properties:
            caseVersion: { type: string, enum: ['1.1'] }
            creator: { type: string }
            title: { type: string }
            language: { type: string }
            version: { type: string, description: 'The revision.' }

    CFDocument:
      allOf:
        - $ref: '#/components/schemas/CFPckgDocument'
        - type: object
          required: [CFPackageURI]
          properties:
            CFPackageURI: { $ref: '#/components/schemas/CaseLink' }

    CFDocumentSet:
      type: object
      required: [CFDocuments]
      properties:
        CFDocuments:
          {
            type: array,
            items: { type: object, additionalProperties: true },
            description: 'Each is a CFDocument, or those of its fields that were requested.',
          }

    CFPckgItem:
      allOf:
        - $ref: '#/components/schemas/CaseObject'
        - type: object
          required: [fullStatement, humanCodingScheme, CFItemType, CFItemTypeURI]
          properties:
            fullStatement: { type: string }
            humanCodingScheme: { type: string }
            CFItemType: { type: string }
            CFItemTypeURI: { $ref: '#/components/schemas/CaseLink' }
            language: { type: string }
            notes: { type: string }
            extensions: { type: object, additionalProperties: true }

    CFItem:
      allOf:
        - $ref: '#/components/schemas/CFPckgItem'
        - type: object
          required: [CFDocumentURI]
          properties:
            CFDocumentURI: { $ref: '#/components/schemas/CaseLink' }

    CFPckgAssociation:
      allOf:
        - $ref: '#/components/schemas/CaseObject'
        - type: object
          required: [associationType, sequenceNumber, originNodeURI, destinationNodeURI]
          properties:
            associationType: { type: string, enum: [isChildOf, isPartOf, hasSkillLevel, isRelatedTo] }
            sequenceNumber: { type: integer }
            originNodeURI: { $ref: '#/components/schemas/CaseLink' }
            destinationNodeURI: { $ref: '#/components/schemas/CaseLink' }

    CFAssociation:
      allOf:
        - $ref: '#/components/schemas/CFPckgAssociation'
        - type: object
          required: [CFDocumentURI]
          properties:
            CFDocumentURI: { $ref: '#/components/schemas/CaseLink' }

    CFAssociationSet:
      type: object
      required: [CFItem, CFAssociations]
      properties:
        CFItem: { $ref: '#/components/schemas/CFItem' }
        CFAssociations: { type: array, items: { $ref: '#/components/schemas/CFPckgAssociation' } }

    CFItemType:
      allOf:
        - $ref: '#/components/schemas/CaseObject'
        - type: object
          required: [title, description, hierarchyCode, typeCode]
          properties:
            title: { type: string }
            description: { type: string }
            hierarchyCode: { type: string }
            typeCode: { type: string }

    CFItemTypeSet:
      type: object
      required: [CFItemTypes]
      properties:
        CFItemTypes: { type: array, items: { $ref: '#/components/schemas/CFItemType' } }

    CFPackage:
      type: object
      additionalProperties: false
      required: [CFDocument, CFDefinitions, CFItems, CFAssociations]
      properties:
        CFDocument: { $ref: '#/components/schemas/CFPckgDocument' }
        CFDefinitions: { $ref: '#/components/schemas/CFItemTypeSet' }
        CFItems: { type: array, items: { $ref: '#/components/schemas/CFPckgItem' } }
        CFAssociations: { type: array, items: { $ref: '#/components/schemas/CFPckgAssociation' } }

    CaseFailure:
      type: object
      required: [imsx_codeMajor, imsx_severity, imsx_description, imsx_codeMinor]
      properties:
        imsx_codeMajor: { type: string, enum: [failure] }
        imsx_severity: { type: string, enum: [error] }
        imsx_description: { type: string }
        imsx_codeMinor:
          type: object
          required: [imsx_codeMinorField]
          properties:
            imsx_codeMinorField:
              type: array
              items:
                type: object
                required: [imsx_codeMinorFieldName, imsx_codeMinorFieldValue]
                properties:
                  imsx_codeMinorFieldName: { type: string }
                  imsx_codeMinorFieldValue: { type: string }

    NewPassword:
      type: string
      format: password
      maxLength: 1024
      description: At least 8 characters, and not the user name.
    Roles:
      type: array
      description: Any of `ADMIN`, `EDITOR`, `AUTHOR`, `REVIEWER`, `READER` and `MONITOR`, and the roles of the MOSIP modules.
      items: { type: string }
      example: [EDITOR]
    Credential:
      type: string
      description: How the caller was authenticated. `local` is the machine's own `cadre` command, and `none` is anonymous.
      enum: [session, token, oidc, gateway, local, none]

    Identity:
      type: object
      required: [userId, username, role, roles]
      properties:
        userId: { type: string, description: The same as `username`., example: admin }
        username: { type: string, example: admin }
        role: { type: string, description: 'The roles, separated by commas.', example: 'EDITOR,READER' }
        roles: { $ref: '#/components/schemas/Roles' }

    Session:
      allOf:
        - $ref: '#/components/schemas/Identity'
        - type: object
          required: [token]
          properties:
            token: { type: string, description: The header's token without `Bearer`. }

    Caller:
      allOf:
        - $ref: '#/components/schemas/Identity'
        - type: object
          required: [via, permissions]
          properties:
            via: { $ref: '#/components/schemas/Credential' }
            permissions: { type: array, items: { type: string }, example: ['framework:read'] }

    User:
      allOf:
        - $ref: '#/components/schemas/Identity'
        - type: object
          required: [active, createdAt, updatedAt]
          properties:
            singleSignOn: { $ref: '#/components/schemas/SingleSignOn' }
            active: { type: boolean }
            createdAt: { type: string, format: date-time }
            updatedAt: { type: string, format: date-time }

    SingleSignOn:
      type: boolean
      description: Links the account to the identity provider's user of the same name, who then acts under it.

    ApiToken:
      type: object
      required: [id, name, username, roles, createdAt, expiresAt]
      properties:
        id: { type: string }
        name: { type: string, example: nightly import }
        username: { type: string }
        roles: { $ref: '#/components/schemas/Roles' }
        createdAt: { type: string, format: date-time }
        expiresAt: { type: string, format: date-time }

    AuditAction:
      type: string
      enum:
        - sign-in
        - sign-in-failed
        - sign-out
        - request-refused
        - password-changed
        - user-created
        - user-updated
        - user-activated
        - user-deactivated
        - user-deleted
        - user-recovered
        - token-created
        - token-revoked
        - backup-restored
        - proposal-created
        - proposal-edited
        - proposal-commented
        - proposal-submitted
        - proposal-approved
        - proposal-applied
        - proposal-changes-requested
        - proposal-rejected
        - proposal-withdrawn
        - release-published
        - release-withdrawn
        - masterdata-changed
        - masterdata-refused
        - partners-changed
        - partners-refused
        - person-read
        - person-changed
        - person-refused
        - person-authenticated

    AuditEvent:
      type: object
      required: [id, at, action, actor, via, address, requestId, target, detail]
      properties:
        id: { type: string }
        at: { type: string, format: date-time }
        action: { $ref: '#/components/schemas/AuditAction' }
        actor:
          { type: string, nullable: true, description: Null when the caller is not known., example: admin }
        via: { $ref: '#/components/schemas/Credential' }
        address: { type: string, nullable: true, example: 127.0.0.1 }
        requestId: { type: string, nullable: true }
        target:
          {
            type: string,
            nullable: true,
            description: 'The account, record or person acted on.',
            example: editor,
          }
        detail: { type: string, nullable: true, example: 'Roles: EDITOR to READER.' }

    Readiness:
      type: object
      required: [status, graph, guard, search]
      properties:
        status:
          type: string
          enum: [up, degraded, down]
          description: '`degraded`: serving, but without a guard that is expected, or with a Meilisearch that does not respond.'
        graph:
          type: object
          required: [status, revision]
          properties:
            status: { type: string, enum: [up, down] }
            revision: { type: integer, nullable: true }
        guard:
          type: object
          description: Whether the database itself checks edits made directly in Cypher, and has them logged.
          required: [status, detail]
          properties:
            status: { type: string, enum: [active, unavailable, 'off', unknown] }
            detail: { type: string, nullable: true, example: null }
        search:
          type: object
          required: [engine, meilisearch, lag]
          properties:
            engine:
              {
                type: string,
                enum: [meilisearch, neo4j],
                description: The engine that would serve a search now.,
              }
            meilisearch: { type: string, enum: [up, down, 'off', unknown] }
            lag:
              { type: integer, nullable: true, description: The revisions that Meilisearch has yet to index. }
