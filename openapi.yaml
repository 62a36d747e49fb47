openapi: 3.0.3
info:
  title: Tagloom
  version: '1'
  license: { name: MIT }
  description: >-
    Tagloom collects readers' tags, gathers their variants into key-tags, and classifies each into a
    property of STAP. Send a key as `Authorization: Bearer KEY`. Each operation's `x-roles` lists who
    may use it; `anonymous` counts only on a server started with `--public`. Errors are RFC 9457
    problem documents. A list gives `next` until its last page.
security:
  - key: []

paths:
  # ---- Tagging ----
  /api/v1/taggings:
    post:
      summary: Tag an item
      description: >-
        Stores all the tags or none, and creates an unknown item. A tag has up to 255 characters, an id
        2,048, and a request 100 tags and 1 MiB. Misspellings and the like join their key-tag seconds later.
      tags: [Tagging]
      x-roles: [admin, repository]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Post' }
      responses:
        '201':
          description: At least one tagging is new. They come in the order sent.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Taggings' }
        '200':
          description: Every tagging was already stored.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Taggings' }
        default: { $ref: '#/components/responses/Problem' }
    get:
      summary: List taggings
      tags: [Tagging]
      x-roles: [admin, repository]
      parameters:
        - { name: item, in: query, description: "An item's id", schema: { type: string } }
        - { name: user, in: query, description: "A user's id", schema: { type: string } }
        - { name: keytag, in: query, description: "A key-tag's id", schema: { type: string } }
        - $ref: '#/components/parameters/source'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A repository gets only its own users' taggings.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Taggings' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/taggings/{id}:
    delete:
      summary: Delete a tagging
      tags: [Tagging]
      x-roles: [admin, repository]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        '204':
          description: Deleted.
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/items:
    put:
      summary: Create or replace an item's metadata
      tags: [Tagging]
      x-roles: [admin, repository]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Item' }
      responses:
        '200':
          description: The item as stored.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Item' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/users:
    delete:
      summary: Erase all that is held of a user
      description: >-
        An admin must give `source` where the id has taggings in several sources.
      tags: [Tagging]
      x-roles: [admin, repository]
      parameters:
        - { name: user, in: query, required: true, description: "The user's id", schema: { type: string } }
        - $ref: '#/components/parameters/source'
      responses:
        '204':
          description: Erased, or there was nothing to erase.
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/record:
    get:
      summary: Get an item's STAP record
      tags: [Reading]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: item, in: query, required: true, description: "The item's id, or its DOI, Handle or address", schema: { type: string } }
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/properties'
        - $ref: '#/components/parameters/filterSource'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/until'
        - $ref: '#/components/parameters/minUsers'
        - $ref: '#/components/parameters/dumbDown'
      responses:
        '200':
          description: The record, as `format` or `Accept` asks.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Record' }
            application/ld+json: {}
            text/turtle: {}
            application/rdf+xml: {}
            text/csv: {}
            '*/*': {}
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/search:
    get:
      summary: Find items
      description: >-
        Every condition must hold. Any Dublin Core element, and any prefixed field such as `dc:publisher`,
        is a parameter too, and asks for all its words in that field.
      tags: [Reading]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: q, in: query, description: "A tag. Any variant finds all. Repeat it for items that have several.", schema: { type: array, items: { type: string } } }
        - { name: keytag, in: query, description: "A key-tag's id", schema: { type: array, items: { type: string } } }
        - { name: property, in: query, description: "The property that the tag has on the item", schema: { type: string } }
        - { name: concept, in: query, description: "The URI of a thesaurus concept", schema: { type: string } }
        - { name: narrower, in: query, description: "Also find the concepts below that one, or below the concept of each tag", schema: { type: boolean } }
        - { name: text, in: query, description: "Words of the title, creators, subjects or abstract", schema: { type: string } }
        - { name: title, in: query, description: "Words of the title", schema: { type: string } }
        - { name: creator, in: query, description: "Words of a creator's name", schema: { type: string } }
        - { name: date, in: query, description: "Words of the date, such as a year", schema: { type: string } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: A page may be short, or empty, and still have `next`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/FoundItems' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/keytags:
    get:
      summary: List key-tags
      tags: [Reading]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: q, in: query, description: "The start of the label or of any spelling", schema: { type: string } }
        - { name: property, in: query, description: "Only those with this property", schema: { type: string } }
        - { name: order, in: query, description: "Most used first, or by label", schema: { type: string, enum: [use, label], default: use } }
        - { name: status, in: query, description: "For admins: list those out of sight instead", schema: { type: string, enum: [hidden, blocked, held] } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: The key-tags.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/KeyTags' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/keytags/{id}:
    get:
      summary: Get a key-tag
      tags: [Reading]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: The key-tag that the id stands for now. After a merge, its own id is another.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/KeyTag' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/export:
    get:
      summary: Stream everything
      tags: [Reading]
      x-roles: [admin, researcher]
      parameters:
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/properties'
        - $ref: '#/components/parameters/filterSource'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/until'
        - $ref: '#/components/parameters/minUsers'
        - $ref: '#/components/parameters/dumbDown'
      responses:
        '200':
          description: The export, by default as JSON Lines. A researcher gets users under pseudonyms.
          content:
            application/x-ndjson: {}
            application/json: {}
            application/ld+json: {}
            text/turtle: {}
            application/rdf+xml: {}
            text/csv: {}
            '*/*': {}
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/stats:
    get:
      summary: Count taggings, key-tags and properties
      tags: [Reading]
      x-roles: [admin, repository, researcher]
      responses:
        '200':
          description: The counts.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Stats' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/review:
    get:
      summary: List what awaits a curator
      tags: [Curating]
      x-roles: [admin]
      parameters:
        - { name: kind, in: query, description: "The queue. `concept` is that of /links.", schema: { type: string, enum: [unclassified, merge, held, concept], default: unclassified } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: Most used first.
          content:
            application/json:
              schema: { anyOf: [{ $ref: '#/components/schemas/Review' }, { $ref: '#/components/schemas/Links' }] }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/decisions:
    post:
      summary: Make a decision
      description: >-
        A rename to another key-tag's label gets 409, with that `keytag` and the `merge` that would join them.
      tags: [Curating]
      x-roles: [admin]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Proposal' }
      responses:
        '201':
          description: It is in force at once.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Decision' }
        default: { $ref: '#/components/responses/Problem' }
    get:
      summary: Read the log
      tags: [Curating]
      x-roles: [admin]
      parameters:
        - { name: kind, in: query, description: "Only these kinds, joined by commas", schema: { type: string } }
        - { name: keytag, in: query, description: "Only those on this key-tag", schema: { type: string } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: Newest first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Decisions' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/decisions/{id}/undo:
    post:
      summary: Undo a decision
      tags: [Curating]
      x-roles: [admin]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: The decision, now undone.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Decision' }
        default: { $ref: '#/components/responses/Problem' }

  # ---- Operations ----
  /healthz:
    get:
      summary: Is the process alive?
      tags: [Operations]
      security: []
      responses:
        '200':
          description: It is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Health' }
        default: { $ref: '#/components/responses/Problem' }
  /readyz:
    get:
      summary: Can the database be used?
      tags: [Operations]
      security: []
      responses:
        '200':
          description: It can. Otherwise the reply is 503.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Health' }
        default: { $ref: '#/components/responses/Problem' }
  /metrics:
    get:
      summary: Get Prometheus metrics
      tags: [Operations]
      security: []
      responses:
        '200':
          description: The metrics.
          content:
            text/plain: {}
        default: { $ref: '#/components/responses/Problem' }
  /openapi.yaml:
    get:
      summary: Get this description
      tags: [Operations]
      security: []
      responses:
        '200':
          description: The description. `/docs` shows it as a page.
          content:
            application/yaml: {}
        default: { $ref: '#/components/responses/Problem' }

  # ---- Widget ----
  /api/v1/widget-tokens:
    post:
      summary: Vouch for a reader of one item
      description: >-
        Returns a token for the widgets' `data-token`, good for an hour. Call it from the repository's
        server, never from a page.
      tags: [Widget]
      x-roles: [admin, repository]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [item]
              properties:
                item: { type: string }
                user: { type: string, description: "Without it, the token only shows tags" }
      responses:
        '200':
          description: The token.
          content:
            application/json:
              schema:
                type: object
                required: [token, expiresAt]
                properties:
                  token: { type: string }
                  expiresAt: { type: string, format: date-time }
        default: { $ref: '#/components/responses/Problem' }
  /widget/tags:
    get:
      summary: Get an item's public tags, and the reader's own
      description: Needs no token on a server started with `--public`.
      tags: [Widget]
      security: [{ widgetToken: [] }, {}]
      parameters:
        - $ref: '#/components/parameters/widgetItem'
      responses:
        '200':
          description: All that the tag widget draws.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/WidgetTags' }
        default: { $ref: '#/components/responses/Problem' }
    post:
      summary: Tag the item as the reader
      description: A reader may put up to 100 tags on an item.
      tags: [Widget]
      security: [{ widgetToken: [] }]
      parameters:
        - $ref: '#/components/parameters/widgetItem'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/WidgetPost' }
      responses:
        '200':
          description: The tags after the change.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/WidgetTags' }
        default: { $ref: '#/components/responses/Problem' }
  /widget/tags/{id}:
    delete:
      summary: Remove one of the reader's tags
      tags: [Widget]
      security: [{ widgetToken: [] }]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
        - $ref: '#/components/parameters/widgetItem'
      responses:
        '200':
          description: The tags after the change. An id that is not the reader's on this item changes nothing.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/WidgetTags' }
        default: { $ref: '#/components/responses/Problem' }
  /widget/suggestions:
    get:
      summary: Complete a tag that is being typed
      description: Needs no token on a server started with `--public`.
      tags: [Widget]
      security: [{ widgetToken: [] }, {}]
      parameters:
        - { name: q, in: query, description: What was typed so far, schema: { type: string } }
        - $ref: '#/components/parameters/widgetItem'
      responses:
        '200':
          description: The labels of public key-tags.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/WidgetSuggestions' }
        default: { $ref: '#/components/responses/Problem' }
  /widget/references/tasks:
    post:
      summary: Give the reader a reference to check
      description: Needs no token on a server started with `--anonymous-references`.
      tags: [Widget]
      security: [{ widgetToken: [] }, {}]
      parameters:
        - $ref: '#/components/parameters/widgetItem'
      responses:
        '200':
          description: The task, which is null where nothing is left for this reader.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/WidgetReferenceOffer' }
        default: { $ref: '#/components/responses/Problem' }
  /widget/references/answers:
    post:
      summary: Answer a task as the reader
      description: Needs no token on a server started with `--anonymous-references`.
      tags: [Widget]
      security: [{ widgetToken: [] }, {}]
      parameters:
        - $ref: '#/components/parameters/widgetItem'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/WidgetReferenceAnswer' }
      responses:
        '200':
          description: The answer is stored.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/WidgetReferenceReceipt' }
        default: { $ref: '#/components/responses/Problem' }
  /widget/journal:
    get:
      summary: Get an article's approved comments, and what the reader may follow
      description: Needs no token on a server started with `--public`.
      tags: [Widget]
      security: [{ widgetToken: [] }, {}]
      parameters:
        - $ref: '#/components/parameters/widgetItem'
      responses:
        '200':
          description: All that the journal's widget draws.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/WidgetJournal' }
        default: { $ref: '#/components/responses/Problem' }
  /widget/journal/comments:
    post:
      summary: Comment as the reader
      tags: [Widget]
      security: [{ widgetToken: [] }]
      parameters:
        - $ref: '#/components/parameters/widgetItem'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/WidgetComment' }
      responses:
        '200':
          description: The view, without the new comment, which awaits an editor.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/WidgetJournal' }
        default: { $ref: '#/components/responses/Problem' }
  /widget/journal/interests:
    post:
      summary: Replace the reader's interests
      tags: [Widget]
      security: [{ widgetToken: [] }]
      parameters:
        - $ref: '#/components/parameters/widgetItem'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/WidgetInterests' }
      responses:
        '200':
          description: The view after the change.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/WidgetJournal' }
        default: { $ref: '#/components/responses/Problem' }

  # ---- Profiles ----
  /stap:
    get:
      summary: Read STAP as a page, an ontology, a Description Set Profile or a DCTAP table
      description: >-
        It leaves out the local properties, which `/api/v1/profiles/stap` has.
      tags: [Profiles]
      security: []
      parameters:
        - { name: format, in: query, description: "The last four are for STAP alone", schema: { type: string, enum: [json, html, dctap, dsp, turtle, rdfxml, jsonld, dspace-registry] } }
      responses:
        '200':
          description: The profile, as `format` or `Accept` asks.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ApplicationProfile' }
            text/html: {}
            text/csv: {}
            application/xml: {}
            application/ld+json: {}
            text/turtle: {}
            application/rdf+xml: {}
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/profiles:
    get:
      summary: List the application profiles
      tags: [Profiles]
      x-roles: [admin, repository, researcher]
      responses:
        '200':
          description: STAP first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ProfileNames' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/profiles/{name}:
    parameters:
      - { name: name, in: path, required: true, schema: { type: string, example: stap } }
    get:
      summary: Get a profile
      tags: [Profiles]
      x-roles: [admin, repository, researcher]
      parameters:
        - { name: format, in: query, description: "The last four are for STAP alone", schema: { type: string, enum: [json, html, dctap, dsp, turtle, rdfxml, jsonld, dspace-registry] } }
      responses:
        '200':
          description: The profile, as `format` or `Accept` asks.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ApplicationProfile' }
            text/html: {}
            text/csv: {}
            application/xml: {}
            application/ld+json: {}
            text/turtle: {}
            application/rdf+xml: {}
        default: { $ref: '#/components/responses/Problem' }
    put:
      summary: Load a profile from DCTAP CSV
      tags: [Profiles]
      x-roles: [admin]
      requestBody:
        required: true
        content:
          text/csv:
            schema: { type: string, example: "propertyID,mandatory\ndct:title,TRUE" }
      responses:
        '200':
          description: It replaced one of that name.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ApplicationProfile' }
        '201':
          description: It is new. `warnings` name the rules that could not be used.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ApplicationProfile' }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      summary: Forget a loaded profile
      tags: [Profiles]
      x-roles: [admin]
      responses:
        '204': { description: It is gone. }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/profiles/{name}/validate:
    parameters:
      - { name: name, in: path, required: true, schema: { type: string, example: stap } }
    post:
      summary: Validate metadata as it stands, and store nothing
      tags: [Profiles]
      x-roles: [admin, repository, researcher]
      parameters:
        - { name: shape, in: query, description: "A shapeID. The default is the main shape.", schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [metadata], properties: { metadata: { $ref: '#/components/schemas/Metadata' } } }
      responses:
        '200':
          description: The verdict, valid or not.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ProfileReport' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/profiles/{name}/record:
    parameters:
      - { name: name, in: path, required: true, schema: { type: string, example: stap } }
    get:
      summary: Map an item's record into a profile, and validate it
      tags: [Profiles]
      x-roles: [admin, repository, researcher]
      parameters:
        - { name: item, in: query, required: true, schema: { type: string } }
        - { name: shape, in: query, description: "A shapeID. The default is the main shape.", schema: { type: string } }
        - { name: format, in: query, schema: { type: string, enum: [json, jsonld, turtle, rdfxml] } }
        - $ref: '#/components/parameters/properties'
        - $ref: '#/components/parameters/filterSource'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/until'
        - $ref: '#/components/parameters/minUsers'
        - $ref: '#/components/parameters/dumbDown'
      responses:
        '200':
          description: The mapped record. Only JSON holds the verdict.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ProfileReport' }
            application/ld+json: {}
            text/turtle: {}
            application/rdf+xml: {}
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/profiles/{name}/export:
    parameters:
      - { name: name, in: path, required: true, schema: { type: string, example: stap } }
    get:
      summary: Stream every record in the terms of a profile
      tags: [Profiles]
      x-roles: [admin, researcher]
      parameters:
        - { name: shape, in: query, description: "A shapeID. The default is the main shape.", schema: { type: string } }
        - { name: format, in: query, schema: { type: string, enum: [jsonl, jsonld, turtle, rdfxml] } }
        - $ref: '#/components/parameters/properties'
        - $ref: '#/components/parameters/filterSource'
        - $ref: '#/components/parameters/from'
        - $ref: '#/components/parameters/until'
        - $ref: '#/components/parameters/minUsers'
        - $ref: '#/components/parameters/dumbDown'
      responses:
        '200':
          description: The mapped records. Only JSON Lines holds their verdicts.
          content:
            application/x-ndjson: {}
            application/ld+json: {}
            text/turtle: {}
            application/rdf+xml: {}
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/properties:
    get:
      summary: List the local properties and cue words
      tags: [Profiles]
      x-roles: [admin, repository, researcher]
      responses:
        '200':
          description: By name.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/LocalProperties' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/properties/{name}:
    parameters:
      - { name: name, in: path, required: true, schema: { type: string, example: selfReference } }
    put:
      summary: Add a local property, or cue words for one of STAP's
      tags: [Profiles]
      x-roles: [admin]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/LocalProperty' }
      responses:
        '200':
          description: It replaced one of that name.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/LocalProperty' }
        '201':
          description: It is new, and in force at once.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/LocalProperty' }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      summary: Forget a local property
      tags: [Profiles]
      x-roles: [admin]
      responses:
        '204': { description: It is gone. }
        default: { $ref: '#/components/responses/Problem' }

  # ---- OAI-PMH and DSpace ----
  /api/v1/harvests:
    post:
      summary: Start a harvest, and perhaps schedule it
      tags: [OAI-PMH]
      x-roles: [admin]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/HarvestRequest' }
      responses:
        '202':
          description: It runs in the background. The same address and sets always give the same harvest.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Harvest' }
        default: { $ref: '#/components/responses/Problem' }
    get:
      summary: List the harvests
      tags: [OAI-PMH]
      x-roles: [admin]
      responses:
        '200':
          description: All that were run or scheduled.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Harvests' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/harvests/{id}:
    get:
      summary: Follow a harvest
      tags: [OAI-PMH]
      x-roles: [admin]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: Its schedule, and the counts of its latest run.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Harvest' }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      summary: Stop a harvest and forget it
      tags: [OAI-PMH]
      x-roles: [admin]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        '204':
          description: The items that it brought stay.
        default: { $ref: '#/components/responses/Problem' }
  /oai:
    get:
      summary: Harvest this collection
      tags: [OAI-PMH]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: verb, in: query, schema: { type: string, enum: [Identify, ListMetadataFormats, ListSets, ListIdentifiers, ListRecords, GetRecord] } }
        - { name: metadataPrefix, in: query, description: "oai_dc or stap", schema: { type: string } }
        - { name: identifier, in: query, schema: { type: string } }
        - { name: from, in: query, schema: { type: string } }
        - { name: until, in: query, schema: { type: string } }
        - { name: resumptionToken, in: query, schema: { type: string } }
      responses:
        '200':
          description: The reply, or one of the protocol's errors.
          content:
            text/xml: {}
        default: { $ref: '#/components/responses/Problem' }
    post:
      summary: Harvest this collection, with the arguments as a form
      tags: [OAI-PMH]
      x-roles: [admin, repository, researcher, anonymous]
      responses:
        '200':
          description: As for GET.
          content:
            text/xml: {}
        default: { $ref: '#/components/responses/Problem' }
  /oai/stap.xsd:
    get:
      summary: Get the XML Schema of the stap format
      tags: [OAI-PMH]
      security: []
      responses:
        '200':
          description: The schema.
          content:
            text/xml: {}
        default: { $ref: '#/components/responses/Problem' }

  # ---- Thesauri ----
  /reconcile:
    get:
      summary: Get the manifest of the Reconciliation Service API 0.2
      description: >-
        The manifest needs no key, and names the routes for suggestions and previews. With `queries`, this
        answers as POST does, and needs a key unless the server is public.
      tags: [Thesauri]
      security: []
      parameters:
        - $ref: '#/components/parameters/reconciliationKey'
        - { name: queries, in: query, description: "A batch of up to 100 queries, as JSON", schema: { type: string } }
      responses:
        '200':
          description: The manifest, or the candidates for each query.
          content:
            application/json:
              schema: { type: object }
        default: { $ref: '#/components/responses/Problem' }
    post:
      summary: Reconcile a batch of texts with concepts and key-tags
      tags: [Thesauri]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - $ref: '#/components/parameters/reconciliationKey'
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/ReconciliationForm' }
      responses:
        '200':
          description: The candidates, under each query's name.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ReconciliationResults' }
        default: { $ref: '#/components/responses/Problem' }
  /reconcile/suggest/entity:
    get:
      summary: Complete the name of a concept or a key-tag
      tags: [Thesauri]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - $ref: '#/components/parameters/reconciliationKey'
        - { name: prefix, in: query, description: What was typed so far, schema: { type: string } }
        - { name: type, in: query, description: 'Only these types, joined by commas', schema: { type: string } }
        - { name: cursor, in: query, description: How many to skip, schema: { type: integer } }
      responses:
        '200':
          description: Up to 20 of them.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ReconciliationResult' }
        default: { $ref: '#/components/responses/Problem' }
  /reconcile/suggest/type:
    get:
      summary: Complete the name of a type
      tags: [Thesauri]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - $ref: '#/components/parameters/reconciliationKey'
        - { name: prefix, in: query, description: What was typed so far, schema: { type: string } }
      responses:
        '200':
          description: The types whose name or id holds the text.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ReconciliationResult' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/vocabularies:
    get:
      summary: List the vocabularies
      tags: [Thesauri]
      x-roles: [admin, repository, researcher, anonymous]
      responses:
        '200':
          description: In order of priority.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Vocabularies' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/vocabularies/{name}:
    put:
      summary: Load or reload a vocabulary
      description: >-
        The body is SKOS (Turtle, N-Triples, RDF/XML), tagged text, DSpace vocabulary XML or CSV, of up to 256 MiB.
        A cycle, a missing label or a broken file changes nothing. Reloading keeps curators' choices.
      tags: [Thesauri]
      x-roles: [admin]
      parameters:
        - { name: name, in: path, required: true, schema: { type: string, pattern: '^[a-z0-9][a-z0-9._-]{0,63}$' } }
        - { name: priority, in: query, description: "Its place, from 1. A new one comes last.", schema: { type: integer } }
        - { name: property, in: query, description: "What a link says of a tag. The default is typeTag for COAR, else subjectTag.", schema: { type: string, enum: [subjectTag, typeTag, audienceTag] } }
        - { name: base, in: query, description: "The start of the URIs of concepts that have none", schema: { type: string } }
        - { name: lang, in: query, description: "The language to show concepts in", schema: { type: string } }
        - { name: encoding, in: query, description: "The character set, where it is neither Unicode nor Windows-1252", schema: { type: string } }
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: { type: string, format: binary }
      responses:
        '200':
          description: It replaced the one of that name.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Vocabulary' }
        '201':
          description: It is new.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Vocabulary' }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      summary: Give a vocabulary another priority
      tags: [Thesauri]
      x-roles: [admin]
      parameters:
        - { name: name, in: path, required: true, schema: { type: string, pattern: '^[a-z0-9][a-z0-9._-]{0,63}$' } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [priority], properties: { priority: { type: integer, minimum: 1 } } }
      responses:
        '200':
          description: The new order.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Vocabularies' }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      summary: Remove a vocabulary
      tags: [Thesauri]
      x-roles: [admin]
      parameters:
        - { name: name, in: path, required: true, schema: { type: string, pattern: '^[a-z0-9][a-z0-9._-]{0,63}$' } }
      responses:
        '204':
          description: Decisions on its concepts hold again if it comes back.
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/concept:
    get:
      summary: Get a concept
      tags: [Thesauri]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: uri, in: query, required: true, description: "Its URI", schema: { type: string } }
      responses:
        '200':
          description: With its labels and neighbours.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ConceptDetail' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/concepts:
    get:
      summary: Search for concepts
      tags: [Thesauri]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: q, in: query, required: true, description: "The starts of a label's words", schema: { type: string } }
        - { name: vocabulary, in: query, description: "Only in the one of this name", schema: { type: string } }
        - { name: limit, in: query, description: "The most to return", schema: { type: integer, minimum: 1, maximum: 1000, default: 10 } }
      responses:
        '200':
          description: Closest first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Matches' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/concepts/suggest:
    post:
      summary: Suggest concepts for a title, abstract and tags
      tags: [Thesauri]
      x-roles: [admin, repository, researcher]
      parameters:
        - { name: limit, in: query, description: "The most to return", schema: { type: integer, minimum: 1, maximum: 1000, default: 10 } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ItemText' }
      responses:
        '200':
          description: Likeliest first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Matches' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/links:
    get:
      summary: List key-tags with their links or suggestions
      tags: [Thesauri]
      x-roles: [admin]
      parameters:
        - { name: state, in: query, description: "Marked are people, places and those without a concept", schema: { type: string, enum: [waiting, linked, marked], default: waiting } }
        - { name: q, in: query, description: "The start of a spelling", schema: { type: string } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: Most used first. Of those waiting, personal tags come last.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Links' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/links/report:
    get:
      summary: Count matches by stage, and items by top category
      tags: [Thesauri]
      x-roles: [admin, repository, researcher]
      parameters:
        - { name: format, in: query, description: "csv gives the categories alone", schema: { type: string, enum: [json, csv] } }
      responses:
        '200':
          description: Without private and withdrawn items.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/LinkReport' }
            text/csv:
              schema: { type: string }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/terms:
    get:
      summary: List the concepts in use
      tags: [Thesauri]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: initial, in: query, description: "A letter from A to Z, or # for the rest", schema: { type: string } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: From A to Z.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Terms' }
        default: { $ref: '#/components/responses/Problem' }

  # ---- References ----
  /api/v1/references/parse:
    post:
      summary: Parse references
      description: Stores nothing. A request has up to 2,000 references of up to 10,000 characters each.
      tags: [References]
      x-roles: [admin, repository, researcher]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [references]
              properties:
                references: { type: array, items: { type: string } }
              example: { references: ['FREIRE, Paulo. Pedagogia do oprimido. Rio de Janeiro: Paz e Terra, 1987.'] }
      responses:
        '200':
          description: They come in the order sent.
          content:
            application/json:
              schema:
                type: object
                required: [references]
                properties:
                  references: { type: array, items: { $ref: '#/components/schemas/ParsedReference' } }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/references/types:
    get:
      summary: List the types of reference, and their fields
      tags: [References]
      x-roles: [admin, repository, researcher]
      responses:
        '200':
          description: The types file in force.
          content:
            application/json:
              schema:
                type: object
                required: [types]
                properties:
                  types: { type: array, items: { $ref: '#/components/schemas/ReferenceType' } }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/references:
    post:
      summary: Add references to an item
      description: Creates an unknown item. An item has up to 2,000 references. A text of fewer than four parts is set aside.
      tags: [References]
      x-roles: [admin, repository]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Bibliography' }
      responses:
        '201':
          description: At least one is new. They come in the order sent.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/References' }
        '200':
          description: None is new.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/References' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      summary: Replace an item's references
      description: Deletes those that are not sent. One whose text is unchanged keeps its answers.
      tags: [References]
      x-roles: [admin, repository]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Bibliography' }
      responses:
        '201':
          description: At least one is new. They come in the order sent.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/References' }
        '200':
          description: None is new.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/References' }
        default: { $ref: '#/components/responses/Problem' }
    get:
      summary: List references
      tags: [References]
      x-roles: [admin, repository, researcher]
      parameters:
        - { name: item, in: query, description: "An item's id", schema: { type: string } }
        - { name: status, in: query, schema: { $ref: '#/components/schemas/ReferenceStatus' } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: One item's come in the order of its bibliography.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/References' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/references/export:
    get:
      summary: Export references
      description: Each entry holds its input, its fields and its assurance. Those set aside are left out unless `status` asks for them.
      tags: [References]
      x-roles: [admin, repository, researcher]
      parameters:
        - { name: format, in: query, schema: { type: string, enum: [csl-json, bibtex, ris], default: csl-json } }
        - { name: item, in: query, description: "An item's id", schema: { type: string } }
        - { name: status, in: query, schema: { $ref: '#/components/schemas/ReferenceStatus' } }
      responses:
        '200':
          description: A stream.
          content:
            application/vnd.citationstyles.csl+json: {}
            application/x-bibtex: {}
            application/x-research-info-systems: {}
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/references/tasks:
    post:
      summary: Give a reader a reference to check
      description: Chooses the one that most needs a look. Until the reader answers, asking again gives the same task.
      tags: [References]
      x-roles: [admin, repository]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [user]
              properties:
                user: { type: string }
                source: { type: string, description: 'For admins, the repository whose user is meant' }
                item: { type: string, description: Only a reference of this item }
      responses:
        '200':
          description: The task, which is null where nothing is left for this reader.
          content:
            application/json:
              schema:
                type: object
                required: [task]
                properties:
                  task: { $ref: '#/components/schemas/ReferenceTask' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/references/answers:
    post:
      summary: Answer a task
      description: A task that was not issued to this reader, or has lapsed, gets 404. A second answer gets 409.
      tags: [References]
      x-roles: [admin, repository]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ReferenceAnswer' }
      responses:
        '201':
          description: The answer is stored.
          content:
            application/json:
              schema:
                type: object
                required: [status]
                properties:
                  status: { $ref: '#/components/schemas/ReferenceStatus' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/references/queue:
    get:
      summary: List the disputed and the reported references
      tags: [References]
      x-roles: [admin]
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: Each with what readers said, and without who they are.
          content:
            application/json:
              schema:
                type: object
                required: [references]
                properties:
                  references: { type: array, items: { $ref: '#/components/schemas/ReferenceCase' } }
                  next: { type: string }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/references/rulings:
    post:
      summary: Rule on a reference
      description: Every action also marks the reference's reports as dealt with.
      tags: [References]
      x-roles: [admin]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [reference, action]
              properties:
                reference: { type: string, description: "The reference's id" }
                action: { type: string, enum: [settle, set-aside, dismiss, undo, reopen] }
                type: { type: string, description: For settle }
                fields: { $ref: '#/components/schemas/ReferenceFields' }
                reason: { type: string, description: For set-aside }
      responses:
        '200':
          description: The reference as it is now.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ReferenceCase' }
        default: { $ref: '#/components/responses/Problem' }

  # ---- Lattes ----
  /api/v1/lattes/works:
    get:
      summary: List the works that CVs describe
      tags: [Lattes]
      x-roles: [admin]
      parameters:
        - { name: q, in: query, description: Words of the title, schema: { type: string } }
        - { name: person, in: query, description: Only the works in the CV with this Lattes id, schema: { type: string } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: In a fixed order.
          content:
            application/json:
              schema:
                type: object
                required: [works]
                properties:
                  works: { type: array, items: { $ref: '#/components/schemas/Work' } }
                  next: { type: string }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/lattes/work:
    get:
      summary: Get a work with its records
      tags: [Lattes]
      x-roles: [admin]
      parameters:
        - { name: id, in: query, required: true, description: "The work's id or its item's", schema: { type: string } }
      responses:
        '200':
          description: The main record comes first. A work that was merged gives the one that took it in.
          content:
            application/json:
              schema:
                type: object
                required: [work, records]
                properties:
                  work: { $ref: '#/components/schemas/Work' }
                  records: { type: array, items: { $ref: '#/components/schemas/LattesRecord' } }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/lattes/record:
    get:
      summary: Get an entry of a CV with its revisions
      tags: [Lattes]
      x-roles: [admin]
      parameters:
        - { name: id, in: query, required: true, schema: { type: string, example: 0000000000000001-12 } }
      responses:
        '200':
          description: The latest revision, and the earlier ones newest first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/LattesRecord' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/lattes/duplicates:
    get:
      summary: List the doubtful pairs of records
      description: >-
        Settle a pair with `POST /decisions`: the kind `same-work` or `different-works`, and
        `{"records": [id, id]}` as its `data`. The kind `edit-work` takes one record and `fields`.
      tags: [Lattes]
      x-roles: [admin]
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: Likeliest first.
          content:
            application/json:
              schema:
                type: object
                required: [pairs]
                properties:
                  pairs: { type: array, items: { $ref: '#/components/schemas/DoubtfulPair' } }
                  next: { type: string }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/lattes/people:
    get:
      summary: List the roster and the owners of CVs
      tags: [Lattes]
      x-roles: [admin]
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: In order of id.
          content:
            application/json:
              schema:
                type: object
                required: [people]
                properties:
                  people: { type: array, items: { $ref: '#/components/schemas/LattesPerson' } }
                  next: { type: string }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/lattes/authority:
    get:
      summary: Find a person by Lattes id or by any citation variant of the name
      tags: [Lattes]
      x-roles: [admin, repository]
      parameters:
        - { name: q, in: query, schema: { type: string, example: "SILVA, J. A." } }
        - { name: id, in: query, schema: { type: string } }
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Best first.
          content:
            application/json:
              schema:
                type: object
                required: [people]
                properties:
                  people: { type: array, items: { $ref: '#/components/schemas/NameAuthority' } }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/lattes/export:
    get:
      summary: Export the works as DSpace batch CSV or DIM
      tags: [Lattes]
      x-roles: [admin]
      parameters:
        - { name: format, in: query, schema: { type: string, enum: [dspace-csv, dim], default: dspace-csv } }
        - { name: collection, in: query, description: The Handle or UUID that batch CSV needs, schema: { type: string } }
        - { name: person, in: query, description: Only the works in the CV with this Lattes id, schema: { type: string } }
      responses:
        '200':
          description: A stream.
          content: { text/csv: {}, application/xml: {} }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/lattes/soap:
    get:
      summary: Get the WSDL of the CV cache
      tags: [Lattes]
      x-roles: [admin, repository]
      responses:
        '200':
          description: The WSDL.
          content: { text/xml: {} }
        default: { $ref: '#/components/responses/Problem' }
    post:
      summary: Call an operation of CNPq's CV service on the cache
      tags: [Lattes]
      x-roles: [admin, repository]
      requestBody:
        required: true
        content: { text/xml: { schema: { type: string } } }
      responses:
        '200':
          description: A SOAP 1.1 reply. The CVs in it hold no CPF or birth date.
          content: { text/xml: {} }
        '500':
          description: A SOAP fault.
          content: { text/xml: {} }
        default: { $ref: '#/components/responses/Problem' }

  # ---- Journal ----
  /api/v1/journal/profile:
    get:
      summary: Get the journal's profile
      tags: [Journal]
      x-roles: [admin, repository, researcher, anonymous]
      responses:
        '200':
          description: A DCTAP table with a shape for each genre.
          content:
            text/csv: {}
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/journal/board:
    get:
      summary: List documents by state
      tags: [Journal]
      x-roles: [admin]
      parameters:
        - { name: state, in: query, description: "Only this state", schema: { type: string } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: Newest first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Board' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/journal/transitions:
    post:
      summary: Move a document to another state
      description: >-
        An illegal move gets 409, with the `state` and the `legal` moves.
      tags: [Journal]
      x-roles: [admin]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Transition' }
      responses:
        '201':
          description: The line of the log.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/JournalEvent' }
        default: { $ref: '#/components/responses/Problem' }
    get:
      summary: Read the log of moves and confirmed subjects
      tags: [Journal]
      x-roles: [admin]
      parameters:
        - { name: item, in: query, schema: { type: string } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: Newest first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/JournalLog' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/journal/subjects:
    get:
      summary: Suggest subjects for a document
      tags: [Journal]
      x-roles: [admin]
      parameters:
        - { name: item, in: query, required: true, schema: { type: string } }
        - { name: vocabulary, in: query, description: "Ask only this one", schema: { type: string } }
      responses:
        '200':
          description: The confirmed concepts, and others that may fit.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Subjects' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      summary: Confirm a document's subjects
      tags: [Journal]
      x-roles: [admin]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/SubjectChoice' }
      responses:
        '200':
          description: They replace those confirmed before.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/JournalEvent' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/journal/comments:
    post:
      summary: Post a comment
      tags: [Journal]
      x-roles: [admin, repository]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/CommentDraft' }
      responses:
        '201':
          description: It awaits an editor.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Comment' }
        default: { $ref: '#/components/responses/Problem' }
    get:
      summary: List comments
      tags: [Journal]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: item, in: query, description: "Only an admin may leave it out", schema: { type: string } }
        - { name: status, in: query, description: "pending, approved or rejected", schema: { type: string } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: Each reply follows its parent. A repository also gets its own users' unapproved comments, and an admin all.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Comments' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/journal/comments/{id}:
    delete:
      summary: Delete a comment
      tags: [Journal]
      x-roles: [admin, repository]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        '204':
          description: The replies to it stay.
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/journal/comments/{id}/status:
    put:
      summary: Approve or reject a comment
      tags: [Journal]
      x-roles: [admin]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/CommentVerdict' }
      responses:
        '200':
          description: The comment.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Comment' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/journal/interests:
    get:
      summary: Get a reader's interests
      tags: [Journal]
      x-roles: [admin, repository]
      parameters:
        - { name: user, in: query, required: true, schema: { type: string } }
        - { name: source, in: query, description: "For an admin who acts for a repository", schema: { type: string } }
      responses:
        '200':
          description: What they chose, and what their tags suggest.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/InterestProfile' }
        default: { $ref: '#/components/responses/Problem' }
    put:
      summary: Replace a reader's interests
      tags: [Journal]
      x-roles: [admin, repository]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/InterestChoice' }
      responses:
        '200':
          description: The profile, with the address of its feed.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/InterestProfile' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/journal/search:
    get:
      summary: Search for a reader
      description: >-
        Takes every parameter of `/search`, and finds only what the public may see.
      tags: [Journal]
      x-roles: [admin, repository]
      parameters:
        - { name: user, in: query, required: true, schema: { type: string } }
        - { name: source, in: query, description: "For an admin who acts for a repository", schema: { type: string } }
        - { name: q, in: query, schema: { type: string } }
        - { name: text, in: query, schema: { type: string } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/cursor'
      responses:
        '200':
          description: What meets most of their interests comes first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/FoundItems' }
        default: { $ref: '#/components/responses/Problem' }
  /api/v1/journal/related:
    get:
      summary: Find related published documents
      tags: [Journal]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: item, in: query, required: true, schema: { type: string } }
      responses:
        '200':
          description: Those that share most come first.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/FoundItems' }
        default: { $ref: '#/components/responses/Problem' }
  /feed:
    get:
      summary: Get a public Atom feed
      tags: [Journal]
      x-roles: [admin, repository, researcher, anonymous]
      parameters:
        - { name: keytag, in: query, description: "A key-tag's id", schema: { type: string } }
        - { name: section, in: query, description: "A Section's item id", schema: { type: string } }
      responses:
        '200':
          description: The newest 50 published documents.
          content:
            application/atom+xml: {}
        '304':
          description: It has not changed.
        default: { $ref: '#/components/responses/Problem' }
  /feed/private:
    get:
      summary: Get a reader's Atom feed
      tags: [Journal]
      security: []
      parameters:
        - { name: token, in: query, required: true, schema: { type: string } }
      responses:
        '200':
          description: The newest 50 published documents that meet their interests.
          content:
            application/atom+xml: {}
        '304':
          description: It has not changed.
        default: { $ref: '#/components/responses/Problem' }

components:
  securitySchemes:
    key: { type: http, scheme: bearer }
    widgetToken:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: >-
        Vouches for one reader of one item. It comes from `/api/v1/widget-tokens`, or the repository signs it.
        A page may send it only from a site that `--widget-origin` allows.

  parameters:
    limit: { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 1000, default: 100 } }
    cursor: { name: cursor, in: query, description: The `next` of the page before, schema: { type: string } }
    source: { name: source, in: query, description: 'For admins, the repository whose user is meant', schema: { type: string } }
    format:
      name: format
      in: query
      schema: { type: string, enum: [json, jsonl, csv, jsonld, turtle, rdfxml, annotations, skos, xlsx, dspace-csv] }
    properties: { name: property, in: query, description: 'Only tags with one of these properties, joined by commas', schema: { type: string } }
    filterSource: { name: source, in: query, description: Only this source's taggings, schema: { type: string } }
    from: { name: from, in: query, description: Only taggings from this day or time on, schema: { type: string, example: '2024-03-31' } }
    until: { name: until, in: query, description: Only taggings up to and including this day or time, schema: { type: string } }
    minUsers: { name: minUsers, in: query, description: Only key-tags that this many users put on the item, schema: { type: integer, minimum: 0 } }
    dumbDown: { name: dumbDown, in: query, description: Move the STAP description into the metadata as plain Dublin Core, schema: { type: boolean } }
    widgetItem: { name: item, in: query, description: "An item's id. With a token it may be left out, and must otherwise be the token's.", schema: { type: string } }
    reconciliationKey: { name: key, in: query, description: "A key, for a client that cannot send a header", schema: { type: string } }

  responses:
    Problem:
      description: The request was refused, or failed. 429 and 503 come with `Retry-After`.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }

  schemas:
    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer }
        detail: { type: string }
    Health:
      type: object
      additionalProperties: false
      required: [status]
      properties:
        status: { type: string }
    Property:
      type: string
      description: >-
        One of subjectTag, typeTag, audienceTag, action, category, dateTagged, depth, note, rate, share,
        utility and tag (unclassified), or a property that the collection added.
      example: subjectTag
    Status:
      type: string
      description: Why a key-tag is out of sight. It is absent from one that is shown.
      enum: [hidden, blocked, held, retired]
    Post:
      type: object
      additionalProperties: false
      required: [item, user]
      properties:
        item: { type: string }
        user: { type: string }
        tags: { type: array, maxItems: 100, items: { type: string, maxLength: 255 } }
        text: { type: string, description: "What a reader typed into a box. It is split at commas and semicolons into more tags." }
        taggedAt: { type: string, description: "A day, or an ISO 8601 time, in UTC unless it has a zone. The default is now." }
        source: { type: string, description: "For an admin who posts on a repository's behalf" }
      example: { item: 'demo:1', user: '42', tags: [Digital Libraries, _toread, excellent] }
    Tagging:
      type: object
      additionalProperties: false
      required: [source, user, item, tag, keytag, properties, confidence, reason]
      properties:
        id: { type: string }
        source: { type: string }
        user: { type: string }
        item: { type: string }
        tag: { type: string, description: "As typed" }
        taggedAt: { type: string, format: date-time }
        keyword: { type: boolean, description: "An author's term, not a reader's tag" }
        lang: { type: string }
        keytag: { $ref: '#/components/schemas/KeyTagRef' }
        properties: { type: array, items: { $ref: '#/components/schemas/Property' } }
        confidence: { type: number, minimum: 0, maximum: 1, description: "The chance that the first property is right" }
        reason: { type: string }
        repeats: { type: string, description: "The metadata field that the tag only repeats" }
        status: { $ref: '#/components/schemas/Status' }
    Taggings:
      type: object
      additionalProperties: false
      required: [taggings]
      properties:
        taggings: { type: array, items: { $ref: '#/components/schemas/Tagging' } }
        next: { type: string }
    Metadata:
      type: object
      description: Values by prefixed field name.
      additionalProperties: { type: array, items: { $ref: '#/components/schemas/Value' } }
      example: { 'dc:title': [{ value: Folksonomies beside the catalogue, lang: en }] }
    Value:
      type: object
      additionalProperties: false
      properties:
        value: { type: string }
        lang: { type: string }
        uri: { type: string }
        properties: { $ref: '#/components/schemas/Metadata' }
        members: { type: array, items: { $ref: '#/components/schemas/Value' } }
    Item:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: { type: string }
        metadata: { $ref: '#/components/schemas/Metadata' }
        deleted: { type: boolean, description: "Withdrawn. Its tags are kept, for admins only." }
        private: { type: boolean, description: "Kept from researchers, the public and harvesters" }
        modified: { type: string, format: date-time, readOnly: true }
    Concept:
      type: object
      additionalProperties: false
      required: [uri, label, vocabulary]
      properties:
        uri: { type: string }
        label: { type: string }
        vocabulary: { type: string }
    Statement:
      type: object
      additionalProperties: false
      required: [value, keytag, label, users]
      properties:
        value: { type: string, description: "The spelling most used on this item" }
        keytag: { type: string }
        label: { type: string }
        users: { type: integer }
        also: { type: array, items: { type: string } }
        lang: { type: string }
        field: { type: string, description: "The metadata field that the tag only repeats" }
        approved: { type: boolean, description: "A curator classified or approved the key-tag" }
        concepts: { type: array, items: { $ref: '#/components/schemas/Concept' } }
    STAP:
      type: object
      description: Statements by property, most used first.
      additionalProperties: { type: array, items: { $ref: '#/components/schemas/Statement' } }
    Record:
      type: object
      additionalProperties: false
      required: [item, metadata, stap]
      properties:
        item: { type: string }
        metadata: { $ref: '#/components/schemas/Metadata' }
        stap: { $ref: '#/components/schemas/STAP' }
        keywords: { type: array, items: { $ref: '#/components/schemas/Statement' } }
        repeats: { type: array, items: { $ref: '#/components/schemas/Statement' } }
        modified: { type: string, format: date-time }
        deleted: { type: boolean }
        private: { type: boolean }
    FoundItem:
      type: object
      additionalProperties: false
      required: [id, metadata, stap]
      properties:
        id: { type: string }
        metadata: { $ref: '#/components/schemas/Metadata' }
        stap: { $ref: '#/components/schemas/STAP' }
        keywords: { type: array, items: { $ref: '#/components/schemas/Statement' } }
        repeats: { type: array, items: { $ref: '#/components/schemas/Statement' } }
        modified: { type: string, format: date-time }
    FoundItems:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/FoundItem' } }
        next: { type: string }
    KeyTagRef:
      type: object
      additionalProperties: false
      required: [id, label]
      properties:
        id: { type: string }
        label: { type: string }
    Variant:
      type: object
      additionalProperties: false
      required: [tag, count, reason]
      properties:
        tag: { type: string }
        count: { type: integer }
        reason: { type: string }
    KeyTag:
      type: object
      additionalProperties: false
      required: [id, label, properties, confidence, reason, count, variants]
      properties:
        id: { type: string }
        label: { type: string }
        properties: { type: array, items: { $ref: '#/components/schemas/Property' } }
        confidence: { type: number }
        reason: { type: string }
        count: { type: integer, description: "Taggings" }
        variants: { type: array, items: { $ref: '#/components/schemas/Variant' } }
        status: { $ref: '#/components/schemas/Status' }
        concepts: { type: array, items: { $ref: '#/components/schemas/Concept' } }
    KeyTags:
      type: object
      additionalProperties: false
      required: [keytags]
      properties:
        keytags: { type: array, items: { $ref: '#/components/schemas/KeyTag' } }
        next: { type: string }
    Suggestion:
      type: object
      additionalProperties: false
      required: [property, confidence, reason]
      properties:
        property: { $ref: '#/components/schemas/Property' }
        confidence: { type: number }
        reason: { type: string }
    Example:
      type: object
      additionalProperties: false
      required: [item]
      properties:
        item: { type: string }
        title: { type: string }
    Candidate:
      type: object
      additionalProperties: false
      required: [keytag, score, reason, examples]
      properties:
        keytag: { $ref: '#/components/schemas/KeyTag' }
        score: { type: number }
        reason: { type: string }
        examples: { type: array, items: { $ref: '#/components/schemas/Example' } }
    ReviewEntry:
      type: object
      additionalProperties: false
      required: [keytag, suggestions, examples]
      properties:
        keytag: { $ref: '#/components/schemas/KeyTag' }
        suggestions: { type: array, items: { $ref: '#/components/schemas/Suggestion' } }
        candidates: { type: array, items: { $ref: '#/components/schemas/Candidate' } }
        examples: { type: array, items: { $ref: '#/components/schemas/Example' } }
    Review:
      type: object
      additionalProperties: false
      required: [entries]
      properties:
        entries: { type: array, items: { $ref: '#/components/schemas/ReviewEntry' } }
        next: { type: string }
    Proposal:
      type: object
      additionalProperties: false
      required: [kind]
      properties:
        kind: { type: string, description: "merge (keytags, into?), split (tag), classify (keytag, properties, item?), rename (keytag, label), hide (keytag), reject (keytags that are not the same, or a keytag to leave unclassified), block (tag), hold, approve (keytag), link (keytag, data.concept), add-term (keytag, label?), person, place or unlink (keytag), or a capability's own kind (data)" }
        keytag: { type: string }
        keytags: { type: array, items: { type: string } }
        into: { type: string, description: "The key-tag that survives a merge. The default is the most used." }
        tag: { type: string }
        properties: { type: array, items: { $ref: '#/components/schemas/Property' } }
        item: { type: string }
        label: { type: string }
        data: {}
      example: { kind: classify, keytag: ID, properties: [utility] }
    Decision:
      type: object
      additionalProperties: false
      required: [id, kind, author, at, undone]
      properties:
        id: { type: string }
        kind: { type: string }
        author: { type: string }
        at: { type: string, format: date-time }
        keytags: { type: array, items: { $ref: '#/components/schemas/KeyTagRef' } }
        tag: { type: string }
        properties: { type: array, items: { $ref: '#/components/schemas/Property' } }
        item: { type: string }
        label: { type: string }
        summary: { type: string }
        data: {}
        undone: { type: boolean }
        undoneBy: { type: string }
        undoneAt: { type: string, format: date-time }
    Decisions:
      type: object
      additionalProperties: false
      required: [decisions]
      properties:
        decisions: { type: array, items: { $ref: '#/components/schemas/Decision' } }
        next: { type: string }
    Count:
      type: object
      additionalProperties: false
      required: [name, taggings]
      properties:
        name: { type: string }
        taggings: { type: integer }
    PropertyStats:
      type: object
      additionalProperties: false
      required: [property, keytags, uses, taggings, share]
      properties:
        property: { $ref: '#/components/schemas/Property' }
        keytags: { type: integer }
        uses: { type: integer }
        taggings: { type: integer }
        share: { type: number }
    Stats:
      type: object
      additionalProperties: false
      required: [asOf, items, users, taggings, keywords, spellings, keytags, uses, repeats, properties, shares, months, sources]
      properties:
        asOf: { type: string, format: date-time }
        items: { type: integer }
        users: { type: integer }
        taggings: { type: integer }
        keywords: { type: integer }
        spellings: { type: integer }
        keytags: { type: integer }
        uses: { type: integer, description: "Each shown key-tag, once on each item" }
        repeats: { type: integer }
        properties: { type: array, items: { $ref: '#/components/schemas/PropertyStats' } }
        shares: { type: object, properties: { dublinCore: { type: number }, new: { type: number }, unclassified: { type: number } } }
        months: { type: array, items: { $ref: '#/components/schemas/Count' } }
        sources: { type: array, items: { $ref: '#/components/schemas/Count' } }

    # ---- Profiles ----
    ProfileNames:
      type: object
      additionalProperties: false
      required: [profiles]
      properties:
        profiles: { type: array, items: { type: string } }
    ApplicationProfile:
      type: object
      additionalProperties: false
      required: [name, shapes]
      properties:
        name: { type: string }
        warnings: { type: array, items: { type: string } }
        shapes:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [id, statements]
            properties:
              id: { type: string }
              label: { type: string }
              statements: { type: array, items: { $ref: '#/components/schemas/ProfileStatement' } }
    ProfileStatement:
      type: object
      additionalProperties: false
      required: [property, mandatory, repeatable]
      properties:
        property: { type: string }
        label: { type: string }
        mandatory: { type: boolean }
        repeatable: { type: boolean }
        nodeTypes: { type: array, items: { type: string, enum: [literal, iri, bnode] } }
        dataTypes: { type: array, items: { type: string } }
        constraintType: { type: string }
        constraint: { type: array, items: { type: string } }
        shapes: { type: array, items: { type: string } }
        note: { type: string }
        advisory: { type: boolean }
        from: { type: array, items: { type: string }, description: "The fields that fill it" }
    ProfileReport:
      type: object
      additionalProperties: false
      required: [profile, shape, valid, violations]
      properties:
        item: { type: string }
        metadata: { $ref: '#/components/schemas/Metadata' }
        profile: { type: string }
        shape: { type: string }
        valid: { type: boolean }
        violations:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [field, message]
            properties:
              field: { type: string }
              message: { type: string }
              advisory: { type: boolean, description: "Only a warning" }
    LocalProperty:
      type: object
      additionalProperties: false
      properties:
        name: { type: string }
        label: { type: string, maxLength: 1000 }
        definition: { type: string, maxLength: 1000 }
        cues: { type: array, maxItems: 1000, items: { type: string, maxLength: 255 } }
      example: { label: Self-reference, definition: The user's own work., cues: [mine, my paper] }
    LocalProperties:
      type: object
      additionalProperties: false
      required: [properties]
      properties:
        properties: { type: array, items: { $ref: '#/components/schemas/LocalProperty' } }

    # ---- OAI-PMH and DSpace ----
    HarvestRequest:
      type: object
      additionalProperties: false
      required: [url]
      properties:
        url: { type: string, example: "https://repository.example/oai/request" }
        sets: { type: array, items: { type: string } }
        excludeSets: { type: array, items: { type: string } }
        every: { type: string, description: "An interval such as 6h or 7d. 0 ends the schedule, and starts no run." }
    Harvest:
      type: object
      additionalProperties: false
      required: [id, url]
      properties:
        id: { type: string }
        url: { type: string }
        sets: { type: array, items: { type: string } }
        excludeSets: { type: array, items: { type: string } }
        every: { type: string }
        due: { type: string, format: date-time, description: "When it runs next. It stays in the past until that run ends." }
        since: { type: string, format: date-time, description: "The datestamp that the next run asks from" }
        last:
          type: object
          additionalProperties: false
          required: [started, pages, records, stored, deleted, excluded, skipped, keywords, complete]
          properties:
            started: { type: string, format: date-time }
            pages: { type: integer }
            records: { type: integer }
            total: { type: integer, description: "As the repository announced it" }
            stored: { type: integer, description: "New or changed" }
            deleted: { type: integer }
            excluded: { type: integer }
            skipped: { type: integer }
            keywords: { type: integer }
            complete: { type: boolean }
            error: { type: string }
    Harvests:
      type: object
      additionalProperties: false
      required: [harvests]
      properties:
        harvests: { type: array, items: { $ref: '#/components/schemas/Harvest' } }

    # ---- Thesauri ----
    Vocabulary:
      type: object
      additionalProperties: false
      required: [name, priority, property, concepts, labels]
      properties:
        name: { type: string }
        title: { type: string }
        priority: { type: integer }
        property: { $ref: '#/components/schemas/Property' }
        concepts: { type: integer }
        labels: { type: integer }
        loadedAt: { type: string, format: date-time }
        warnings: { type: array, items: { type: string } }
    Vocabularies:
      type: object
      additionalProperties: false
      required: [vocabularies]
      properties:
        vocabularies: { type: array, items: { $ref: '#/components/schemas/Vocabulary' } }
    Stage:
      type: string
      description: How a concept was found. Only a stage without the prefix `suggested-` makes a link.
      enum: [curator, identical, normalized, plural, variant, suggested-ambiguous, suggested-stem, suggested-translated, suggested-contained, suggested-similar]
    Match:
      type: object
      additionalProperties: false
      required: [uri, label, vocabulary, stage, score]
      properties:
        uri: { type: string }
        label: { type: string }
        vocabulary: { type: string }
        stage: { $ref: '#/components/schemas/Stage' }
        matched: { type: string, description: "The label that was met, if not the preferred one" }
        broader: { type: string, description: The label of a broader concept }
        score: { type: number, minimum: 0, maximum: 1 }
    Matches:
      type: object
      additionalProperties: false
      required: [concepts]
      properties:
        concepts: { type: array, items: { $ref: '#/components/schemas/Match' } }
    ItemText:
      type: object
      additionalProperties: false
      properties:
        title: { type: string }
        abstract: { type: string }
        tags: { type: array, items: { type: string } }
        vocabulary: { type: string, description: Ask only the one of this name }
    ConceptLabel:
      type: object
      additionalProperties: false
      required: [text, preferred]
      properties:
        text: { type: string }
        lang: { type: string }
        preferred: { type: boolean }
    ConceptDetail:
      type: object
      additionalProperties: false
      required: [uri, label, vocabulary, labels, broader, narrower, related]
      properties:
        uri: { type: string }
        label: { type: string }
        vocabulary: { type: string }
        labels: { type: array, items: { $ref: '#/components/schemas/ConceptLabel' } }
        note: { type: string }
        broader: { type: array, items: { $ref: '#/components/schemas/Concept' } }
        narrower: { type: array, items: { $ref: '#/components/schemas/Concept' } }
        related: { type: array, items: { $ref: '#/components/schemas/Concept' } }
    LinkEntry:
      type: object
      additionalProperties: false
      required: [keytag, state, suggestions]
      properties:
        keytag: { $ref: '#/components/schemas/KeyTag' }
        state: { type: string, enum: [waiting, linked, marked] }
        link: { $ref: '#/components/schemas/Match' }
        decision: { $ref: '#/components/schemas/Decision' }
        suggestions: { type: array, items: { $ref: '#/components/schemas/Match' } }
    Links:
      type: object
      additionalProperties: false
      required: [entries]
      properties:
        entries: { type: array, items: { $ref: '#/components/schemas/LinkEntry' } }
        next: { type: string }
    StageCount:
      type: object
      additionalProperties: false
      required: [vocabulary, stage, tags]
      properties:
        vocabulary: { type: string }
        stage: { $ref: '#/components/schemas/Stage' }
        tags: { type: integer }
    TopCategory:
      type: object
      additionalProperties: false
      required: [uri, label, vocabulary, items, share]
      properties:
        uri: { type: string }
        label: { type: string }
        vocabulary: { type: string }
        items: { type: integer }
        share: { type: number, description: Of the items with any concept of this vocabulary }
    LinkReport:
      type: object
      additionalProperties: false
      required: [tags, linked, suggested, marked, unmatched, stages, items, linkedItems, share, categories]
      properties:
        tags: { type: integer, description: "Key-tags: linked, suggested, marked and unmatched together" }
        linked: { type: integer }
        suggested: { type: integer }
        marked: { type: integer }
        unmatched: { type: integer }
        stages: { type: array, items: { $ref: '#/components/schemas/StageCount' } }
        items: { type: integer, description: Those with a tag or a keyword }
        linkedItems: { type: integer }
        share: { type: number }
        categories: { type: array, items: { $ref: '#/components/schemas/TopCategory' } }
    Term:
      type: object
      additionalProperties: false
      required: [uri, label, vocabulary, items]
      properties:
        uri: { type: string }
        label: { type: string }
        vocabulary: { type: string }
        items: { type: integer }
    Terms:
      type: object
      additionalProperties: false
      required: [terms]
      properties:
        terms: { type: array, items: { $ref: '#/components/schemas/Term' } }
        next: { type: string }

    # ---- References ----
    ReferenceFields:
      type: object
      description: >-
        Text from the reference, under author, title, container, editor, edition, year, month, volume,
        issue, pages, place, publisher, institution, course, url and doi.
      additionalProperties: { type: string }
    ReferenceStatus: { type: string, enum: [open, settled, disputed, set-aside] }
    ReferenceType:
      type: object
      additionalProperties: false
      required: [id, fields]
      properties:
        id: { type: string }
        labels: { type: object, nullable: true, additionalProperties: { type: string } }
        fields: { type: array, items: { type: string } }
        csl: { type: string }
        bibtex: { type: string }
        ris: { type: string }
    ParsedReference:
      type: object
      required: [text, type, confidence, fields, confidences]
      properties:
        text: { type: string }
        type: { type: string }
        confidence: { type: number, minimum: 0, maximum: 1 }
        fields: { $ref: '#/components/schemas/ReferenceFields' }
        confidences:
          type: object
          description: That of each field, and of the type under `type`.
          additionalProperties: { type: number, minimum: 0, maximum: 1 }
    Reference:
      allOf:
        - { $ref: '#/components/schemas/ParsedReference' }
        - type: object
          required: [id, item, position, status, assurance, answers]
          properties:
            id: { type: string }
            item: { type: string }
            position: { type: integer, minimum: 1 }
            status: { $ref: '#/components/schemas/ReferenceStatus' }
            reason: { type: string, description: Why it is disputed or set aside }
            assurance: { type: string, enum: [parser, agreement, curator] }
            answers: { type: integer, description: How many readers confirmed or corrected it }
            citedItem: { type: string, description: The known item that has its DOI }
    References:
      type: object
      additionalProperties: false
      required: [references]
      properties:
        references: { type: array, items: { $ref: '#/components/schemas/Reference' } }
        next: { type: string }
    Bibliography:
      type: object
      required: [item, references]
      properties:
        item: { type: string }
        references: { type: array, items: { type: string } }
    ReferenceSegments:
      type: array
      description: Pieces of the text, in its order. An empty field is none.
      items:
        type: object
        required: [text, field]
        properties:
          text: { type: string }
          field: { type: string }
    ReferenceTask:
      type: object
      nullable: true
      additionalProperties: false
      required: [id, reference, item, text, type, segments, expires]
      properties:
        id: { type: string }
        reference: { type: string }
        item: { type: string }
        text: { type: string }
        type: { type: string }
        segments: { $ref: '#/components/schemas/ReferenceSegments' }
        expires: { type: string, format: date-time }
    ReferenceAnswer:
      allOf:
        - $ref: '#/components/schemas/WidgetReferenceAnswer'
        - type: object
          required: [user]
          properties:
            user: { type: string }
            source: { type: string, description: 'For admins, the repository whose user is meant' }
    ReferenceCase:
      allOf:
        - { $ref: '#/components/schemas/Reference' }
        - type: object
          required: [readings, unsure, reports]
          properties:
            readings:
              type: array
              description: The parser's reading, then each other one that readers gave.
              items:
                type: object
                required: [type, fields, readers]
                properties:
                  type: { type: string }
                  fields: { $ref: '#/components/schemas/ReferenceFields' }
                  readers: { type: integer }
            unsure: { type: integer }
            reports:
              type: array
              items:
                type: object
                required: [comment, at]
                properties:
                  comment: { type: string }
                  at: { type: string, format: date-time }
            ruledBy: { type: string }
            ruledAt: { type: string, format: date-time }

    # ---- Lattes ----
    LattesEntry:
      type: object
      additionalProperties: false
      required: [type, title]
      properties:
        sequence: { type: string, description: "SEQUENCIA-PRODUCAO" }
        type: { type: string, description: "article, conferenceObject, book or bookPart" }
        title: { type: string }
        englishTitle: { type: string }
        authors: { type: array, items: { $ref: '#/components/schemas/LattesAuthor' } }
        organised: { type: boolean, description: "The authors are the editors of this book" }
        year: { type: integer }
        language: { type: string }
        doi: { type: string }
        url: { type: string }
        venue: { type: string }
        event: { type: string }
        publisher: { type: string }
        issn: { type: string }
        isbn: { type: string }
        volume: { type: string }
        issue: { type: string }
        firstPage: { type: string }
        lastPage: { type: string }
        keywords: { type: array, items: { type: string } }
        areas: { type: array, items: { type: string } }
        relevant: { type: boolean }
    LattesAuthor:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: { type: string }
        citation: { type: string }
        id: { type: string, description: "The Lattes id" }
    LattesRevision:
      type: object
      required: [revision, origin, importedAt, entry]
      properties:
        revision: { type: integer }
        origin: { type: string, description: "The file that brought it, or CNPq" }
        importedAt: { type: string, format: date-time }
        cvUpdatedAt: { type: string, format: date-time }
        removed: { type: boolean, description: "The entry had left its CV" }
        entry: { $ref: '#/components/schemas/LattesEntry' }
    LattesRecord:
      allOf:
        - $ref: '#/components/schemas/LattesRevision'
        - type: object
          required: [id, cv, owner, work]
          properties:
            id: { type: string }
            cv: { type: string }
            owner: { type: string }
            work: { type: string }
            earlier: { type: array, items: { $ref: '#/components/schemas/LattesRevision' } }
    Work:
      type: object
      additionalProperties: false
      required: [id, item, entry, main, records]
      properties:
        id: { type: string }
        item: { type: string }
        entry: { $ref: '#/components/schemas/LattesEntry' }
        main: { type: string, description: "The id of the main record" }
        records: { type: array, items: { type: string } }
        status: { type: string, enum: [removed, excluded] }
        noSync: { type: boolean }
    DoubtfulPair:
      type: object
      additionalProperties: false
      required: [records, likelihood, reason]
      properties:
        records: { type: array, minItems: 2, maxItems: 2, items: { $ref: '#/components/schemas/LattesRecord' } }
        likelihood: { type: number, description: "Orders the pairs; it is no calibrated probability" }
        reason: { type: string }
    LattesPerson:
      type: object
      additionalProperties: false
      required: [id, name, records]
      properties:
        id: { type: string }
        name: { type: string }
        tie: { type: string }
        noFetch: { type: boolean }
        noSync: { type: boolean }
        records: { type: integer }
        cvUpdatedAt: { type: string, format: date-time }
        problem: { type: string, description: "Why the last fetch failed" }
    NameAuthority:
      type: object
      additionalProperties: false
      required: [lattes_ID, name, variants, score]
      properties:
        lattes_ID: { type: string }
        name: { type: string, description: "Surname first" }
        variants: { type: array, items: { type: string } }
        orcid: { type: string }
        score: { type: number, description: "1 for a known variant, and less for a looser form" }

    # ---- Journal ----
    JournalState:
      type: string
      enum: [Submitted, UnderReview, ToBeModified, Accepted, Published, Archived]
    Transition:
      type: object
      required: [item, to]
      properties:
        item: { type: string }
        to: { $ref: '#/components/schemas/JournalState' }
    JournalEvent:
      type: object
      additionalProperties: false
      required: [item, by, at]
      properties:
        item: { type: string }
        from: { $ref: '#/components/schemas/JournalState' }
        to: { $ref: '#/components/schemas/JournalState' }
        subjects: { type: array, items: { $ref: '#/components/schemas/Concept' } }
        by: { type: string }
        at: { type: string, format: date-time }
    JournalLog:
      type: object
      required: [transitions]
      properties:
        transitions: { type: array, items: { $ref: '#/components/schemas/JournalEvent' } }
        next: { type: string }
    Board:
      type: object
      required: [columns]
      properties:
        columns:
          type: array
          items:
            type: object
            required: [state, count, documents]
            properties:
              state: { $ref: '#/components/schemas/JournalState' }
              count: { type: integer }
              documents: { type: array, items: { $ref: '#/components/schemas/JournalDocument' } }
              next: { type: string }
    JournalDocument:
      type: object
      additionalProperties: false
      required: [item, title, authors, genre, state, legal]
      properties:
        item: { type: string }
        title: { type: string }
        authors: { type: array, items: { type: string } }
        genre: { type: string }
        state: { $ref: '#/components/schemas/JournalState' }
        legal: { type: array, items: { $ref: '#/components/schemas/JournalState' } }
    Subjects:
      type: object
      required: [confirmed, suggested]
      properties:
        confirmed: { type: array, items: { $ref: '#/components/schemas/Concept' } }
        suggested:
          type: array
          items:
            type: object
            required: [uri, label, vocabulary]
            properties: { uri: { type: string }, label: { type: string }, vocabulary: { type: string }, stage: { type: string }, score: { type: number } }
    SubjectChoice:
      type: object
      required: [item, concepts]
      properties:
        item: { type: string }
        concepts: { type: array, maxItems: 100, items: { type: string, description: "A concept's URI" } }
    CommentDraft:
      type: object
      required: [item, text]
      properties:
        item: { type: string }
        user: { type: string }
        text: { type: string, maxLength: 10000 }
        parent: { type: string, description: "The id of the comment that it answers" }
        name: { type: string, maxLength: 200, description: "The signature that readers see" }
        anonymous: { type: boolean, description: "Store neither user nor name. Erasing the user still erases it." }
        source: { type: string, description: "For an admin who posts for a repository" }
    CommentVerdict:
      type: object
      required: [status]
      properties:
        status: { type: string, enum: [pending, approved, rejected] }
    Comment:
      type: object
      additionalProperties: false
      required: [id, item, depth, text, anonymous, postedAt, status]
      properties:
        id: { type: string }
        item: { type: string }
        parent: { type: string }
        depth: { type: integer }
        text: { type: string }
        name: { type: string }
        anonymous: { type: boolean }
        postedAt: { type: string, format: date-time }
        status: { type: string, enum: [pending, approved, rejected] }
        confidential: { type: boolean, description: "Made before publication. Readers never see it." }
        source: { type: string }
        user: { type: string, description: "For admins, and the repository that posted it" }
        moderatedBy: { type: string }
    Comments:
      type: object
      required: [comments]
      properties:
        comments: { type: array, items: { $ref: '#/components/schemas/Comment' } }
        next: { type: string }
    InterestChoice:
      type: object
      required: [user]
      properties:
        user: { type: string }
        source: { type: string }
        keytags: { type: array, items: { type: string, description: "An id" } }
        concepts: { type: array, items: { type: string, description: "A URI" } }
        authors: { type: array, items: { type: string } }
        newFeed: { type: boolean, description: "Give the feed a new address, and end the old one" }
    Interests:
      type: object
      required: [keytags, concepts, authors]
      properties:
        keytags: { type: array, items: { $ref: '#/components/schemas/KeyTagRef' } }
        concepts: { type: array, items: { $ref: '#/components/schemas/Concept' } }
        authors: { type: array, items: { type: string } }
    InterestProfile:
      allOf:
        - $ref: '#/components/schemas/Interests'
        - type: object
          required: [suggested]
          properties:
            suggested: { $ref: '#/components/schemas/Interests' }
            feed: { type: string, description: "The private feed's address, once the reader has chosen" }

    # ---- Widgets ----
    WidgetPost:
      type: object
      properties:
        text: { type: string, description: "What was typed, which may hold several tags" }
        tags: { type: array, items: { type: string } }
    WidgetTags:
      type: object
      additionalProperties: false
      required: [groups, canTag, own]
      properties:
        groups:
          type: array
          items:
            type: object
            required: [property, tags]
            properties:
              property: { $ref: '#/components/schemas/Property' }
              tags:
                type: array
                items:
                  type: object
                  required: [keytag, label, users]
                  properties:
                    keytag: { type: string }
                    label: { type: string }
                    users: { type: integer }
        canTag: { type: boolean }
        own:
          type: array
          items:
            type: object
            required: [id, tag, keytag, visibility]
            properties:
              id: { type: string }
              tag: { type: string }
              keytag: { type: string, description: "The public tag that this one counts towards, or empty" }
              visibility: { type: string, enum: [public, private, held] }
    WidgetSuggestions:
      type: object
      additionalProperties: false
      required: [suggestions]
      properties:
        suggestions:
          type: array
          items:
            type: object
            required: [label, count]
            properties:
              label: { type: string }
              count: { type: integer }
    WidgetReferenceOffer:
      type: object
      additionalProperties: false
      required: [task, types]
      properties:
        task: { $ref: '#/components/schemas/ReferenceTask' }
        types: { type: array, items: { $ref: '#/components/schemas/ReferenceType' } }
    WidgetReferenceAnswer:
      type: object
      required: [task, verdict]
      properties:
        task: { type: string, description: "The task's id" }
        verdict: { type: string, enum: [confirm, correct, unsure, skip, problem] }
        type: { type: string, description: For a correction that changes the type }
        segments: { $ref: '#/components/schemas/ReferenceSegments' }
        comment: { type: string, maxLength: 500, description: For a problem }
    WidgetReferenceReceipt:
      type: object
      additionalProperties: false
      required: [status]
      properties:
        status: { $ref: '#/components/schemas/ReferenceStatus' }
    WidgetComment:
      type: object
      required: [text]
      properties:
        text: { type: string }
        name: { type: string, description: "Without it, the comment is anonymous" }
        parent: { type: string, description: The id of the comment that this one answers }
    WidgetInterests:
      type: object
      properties:
        keytags: { type: array, items: { type: string, description: "An id" } }
        concepts: { type: array, items: { type: string, description: "A URI" } }
        authors: { type: array, items: { type: string } }
    WidgetJournal:
      type: object
      additionalProperties: false
      required: [comments, signedIn, follow]
      properties:
        comments: { type: array, nullable: true, items: { $ref: '#/components/schemas/Comment' } }
        signedIn: { type: boolean }
        follow:
          type: array
          items:
            type: object
            required: [kind, id, label, chosen]
            properties:
              kind: { type: string, enum: [keytags, concepts, authors] }
              id: { type: string }
              label: { type: string }
              chosen: { type: boolean }
        feed: { type: string, description: The address of the reader's private feed }

    # ---- Reconciliation ----
    ReconciliationForm:
      type: object
      required: [queries]
      properties:
        queries: { type: string, description: "Up to 100 queries, as JSON", example: '{"q0": {"query": "digital libraries"}}' }
    ReconciliationResults:
      type: object
      additionalProperties: { $ref: '#/components/schemas/ReconciliationResult' }
    ReconciliationResult:
      type: object
      additionalProperties: false
      required: [result]
      properties:
        result:
          type: array
          items:
            type: object
            required: [id, name]
            properties:
              id: { type: string }
              name: { type: string }
              description: { type: string }
              type: { type: array, items: { $ref: '#/components/schemas/ReconciliationType' } }
              notable: { type: array, items: { $ref: '#/components/schemas/ReconciliationType' } }
              score: { type: number, minimum: 0, maximum: 100 }
              match: { type: boolean }
    ReconciliationType:
      type: object
      required: [id, name]
      properties:
        id: { type: string }
        name: { type: string }
