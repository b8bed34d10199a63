openapi: 3.0.3
info:
  title: Kazalka
  version: "1"
  description: |
    Search, read and change library authority records.

    Reading is public and open to any origin. Changes need a cataloguer's key, whose
    role is viewer, editor or admin; a role that falls short gets 403.
    An empty parameter counts as absent, and an unknown one is ignored. Errors are
    RFC 9457 problem details. Later releases may add members to any object.
  license: {name: Apache-2.0, url: "https://www.apache.org/licenses/LICENSE-2.0"}
servers:
  - url: /
security: []
tags:
  - {name: search, description: Find records.}
  - {name: records, description: Read a record and its place in a thesaurus.}
  - {name: changes, description: Keep the file current.}
  - {name: duplicates, description: "Find, prevent and merge duplicates."}
  - {name: server, description: Run the server.}

paths:
  /api/v1/search:
    get:
      operationId: search
      tags: [search]
      summary: Find the records that answer a query, best first
      description: Only an expert query that reads the cataloguers' fields needs the key.
      security: [{}, {key: []}, {session: []}]
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/dbFilter"
        - $ref: "#/components/parameters/entity"
        - $ref: "#/components/parameters/type"
        - $ref: "#/components/parameters/category"
        - $ref: "#/components/parameters/limit"
        - {name: offset, in: query, description: Hits to skip., schema: {type: integer, minimum: 0, maximum: 10000, default: 0}}
        - {name: facets, in: query, description: "Also count all hits by database, entity, type and category.", schema: {type: boolean, default: false}}
        - $ref: "#/components/parameters/lang"
        - $ref: "#/components/parameters/script"
      responses:
        "200": {$ref: "#/components/responses/Hits"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/suggest:
    get:
      operationId: suggest
      tags: [search]
      summary: Complete a query whose last word may be unfinished
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/dbFilter"
        - $ref: "#/components/parameters/entity"
        - $ref: "#/components/parameters/type"
        - $ref: "#/components/parameters/category"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/lang"
        - $ref: "#/components/parameters/script"
      responses:
        "200": {$ref: "#/components/responses/Hits"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/browse:
    get:
      operationId: browse
      tags: [search]
      summary: Page through the alphabetical list of headings and references
      parameters:
        - {name: from, in: query, description: The text that the page starts at. The list's start by default., schema: {type: string}}
        - {name: cursor, in: query, description: "The `prev` or `next` of another page, used instead of `from`. Keep the other parameters as they were.", schema: {type: string}}
        - {name: before, in: query, description: How many of the page's entries may precede `from`., schema: {type: integer, minimum: 0, default: 0}}
        - $ref: "#/components/parameters/dbFilter"
        - $ref: "#/components/parameters/entity"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: A stretch of the list.
          content: {application/json: {schema: {$ref: "#/components/schemas/BrowsePage"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/expand:
    get:
      operationId: expand
      tags: [search]
      summary: Turn a query into ids and forms to OR into a catalogue search
      description: Takes the confident hit if there is one, and otherwise the hits that answer about as well as the first.
      security: [{}, {key: []}, {session: []}]
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/dbFilter"
        - $ref: "#/components/parameters/entity"
        - $ref: "#/components/parameters/type"
        - $ref: "#/components/parameters/category"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The best records and their forms; empty when nothing matches.
          content: {application/json: {schema: {$ref: "#/components/schemas/Expansion"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/terms:
    post:
      operationId: terms
      tags: [search]
      summary: Suggest the subject terms that a text speaks of, best first
      parameters:
        - {name: db, in: query, description: By default all databases that hold subject terms., schema: {type: string}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/lang"
      requestBody:
        required: true
        description: A title, a blurb or a table of contents of up to 100 KB, in Slovene or English. UTF-8 unless the type names a charset.
        content: {text/plain: {schema: {type: string}}}
      responses:
        "200":
          description: The terms; none when the text has none.
          content: {application/json: {schema: {$ref: "#/components/schemas/Terms"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/databases:
    get:
      operationId: listDatabases
      tags: [search]
      summary: List the authority files
      responses:
        "200":
          description: The databases, by name.
          content:
            application/json:
              schema:
                type: object
                required: [databases]
                properties:
                  databases:
                    type: array
                    items:
                      type: object
                      required: [name, records]
                      properties:
                        name: {type: string}
                        records: {type: integer, description: "Includes deleted, merged and split records."}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/records/{db}/{id}:
    parameters:
      - $ref: "#/components/parameters/db"
      - $ref: "#/components/parameters/id"
    get:
      operationId: getRecord
      tags: [records]
      summary: Read a record with its links
      description: The cataloguers' notes are in `marc` and in downloads only when the request has the key.
      security: [{}, {key: []}, {session: []}]
      parameters:
        - {name: format, in: query, description: Download the MARC record alone., schema: {$ref: "#/components/schemas/FileFormat"}}
        - {name: follow, in: query, description: "With false, a deleted, merged or split record is returned itself.", schema: {type: boolean, default: true}}
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: The record, or the download that `format` asks for.
          headers: {ETag: {$ref: "#/components/headers/ETag"}}
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/Record"
                  - $ref: "#/components/schemas/MARC"
            application/marcxml+xml: {}
            application/marc: {}
            text/plain: {}
        "300": {$ref: "#/components/responses/Split"}
        "301": {$ref: "#/components/responses/Merged"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NotFound"}
        "406":
          description: The format cannot hold this record.
          content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
        "410": {$ref: "#/components/responses/Gone"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
    put:
      operationId: putRecord
      tags: [changes]
      summary: Add or replace a record
      description: The record's own id must be the one in the address. The database is made if need be. On success the record is durable and searchable.
      security: [{key: []}, {session: []}]
      parameters:
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/encoding"
        - $ref: "#/components/parameters/ifMatch"
        - {name: If-None-Match, in: header, description: "With *, only a new record is stored.", schema: {type: string}}
      requestBody:
        required: true
        description: One record of up to 16 MiB, in any format and encoding that import reads.
        content: {"*/*": {schema: {type: string, format: binary}}}
      responses:
        "200":
          description: The record was known.
          headers: {ETag: {$ref: "#/components/headers/ETag"}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}
        "201":
          description: The record is new.
          headers: {Location: {required: true, schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "412": {$ref: "#/components/responses/Changed"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
        "507": {$ref: "#/components/responses/DiskFull"}
    delete:
      operationId: deleteRecord
      tags: [changes]
      summary: Mark a record deleted
      security: [{key: []}, {session: []}]
      parameters:
        - $ref: "#/components/parameters/ifMatch"
      responses:
        "204": {description: "The record is no longer found, and its address answers 410."}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "412": {$ref: "#/components/responses/Changed"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
        "507": {$ref: "#/components/responses/DiskFull"}

  /api/v1/history/{db}/{id}:
    parameters:
      - $ref: "#/components/parameters/db"
      - $ref: "#/components/parameters/id"
    get:
      operationId: getHistory
      tags: [changes]
      summary: List a record's versions, newest first, or download one
      security: [{key: []}, {session: []}]
      parameters:
        - {name: version, in: query, description: Download this version instead., schema: {type: integer, minimum: 1}}
        - {name: format, in: query, description: That of the download; text by default., schema: {$ref: "#/components/schemas/FileFormat"}}
      responses:
        "200":
          description: The versions that are kept, or the download.
          content:
            application/json:
              schema:
                oneOf:
                  - {type: object, required: [changes], properties: {changes: {type: array, items: {$ref: "#/components/schemas/Change"}}}}
                  - $ref: "#/components/schemas/MARC"
            application/marcxml+xml: {}
            application/marc: {}
            text/plain: {}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NotFound"}
        "406":
          description: The format cannot hold this version.
          content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
    post:
      operationId: restoreVersion
      tags: [changes]
      summary: Store an earlier version as the newest
      security: [{key: []}, {session: []}]
      parameters:
        - {name: version, in: query, required: true, schema: {type: integer, minimum: 1}}
        - $ref: "#/components/parameters/ifMatch"
      responses:
        "200":
          description: The record is as it was at that version.
          headers: {ETag: {$ref: "#/components/headers/ETag"}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "412": {$ref: "#/components/responses/Changed"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
        "507": {$ref: "#/components/responses/DiskFull"}

  /api/v1/users:
    get:
      operationId: listUsers
      tags: [server]
      summary: List the users (admin)
      security: [{key: []}, {session: []}]
      responses:
        "200":
          description: Everyone, by name.
          content:
            application/json:
              schema: {type: object, required: [users], properties: {users: {type: array, items: {$ref: "#/components/schemas/User"}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
    post:
      operationId: addUser
      tags: [server]
      summary: Add a user (admin)
      description: The role is editor unless one is given.
      security: [{key: []}, {session: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [name], properties: {name: {type: string}, role: {$ref: "#/components/schemas/UserRole"}}}
      responses:
        "201":
          description: The user, with a key that cannot be had again.
          content:
            application/json:
              schema: {type: object, required: [name, role, key], properties: {name: {type: string}, role: {$ref: "#/components/schemas/UserRole"}, key: {type: string}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409":
          description: The name is taken.
          content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
        "507": {$ref: "#/components/responses/DiskFull"}

  /api/v1/users/{name}:
    delete:
      operationId: removeUser
      tags: [server]
      summary: Remove a user (admin)
      security: [{key: []}, {session: []}]
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
      responses:
        "204": {description: Their key and their sign-ins have ended.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404":
          description: There is no such user.
          content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
        "507": {$ref: "#/components/responses/DiskFull"}

  /api/v1/hierarchy/{db}/{id}:
    parameters:
      - $ref: "#/components/parameters/db"
      - $ref: "#/components/parameters/id"
    get:
      operationId: getHierarchy
      tags: [records]
      summary: Read a term's neighbours and every path to the top
      responses:
        "200":
          description: The term's place in its thesaurus.
          content: {application/json: {schema: {$ref: "#/components/schemas/Hierarchy"}}}
        "300": {$ref: "#/components/responses/Split"}
        "301": {$ref: "#/components/responses/Merged"}
        "404": {$ref: "#/components/responses/NotFound"}
        "410": {$ref: "#/components/responses/Gone"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/descendants/{db}/{id}:
    parameters:
      - $ref: "#/components/parameters/db"
      - $ref: "#/components/parameters/id"
    get:
      operationId: getDescendants
      tags: [records]
      summary: List all terms below a term, for an exploded search
      parameters:
        - {name: depth, in: query, description: Levels to go down. All by default., schema: {type: integer, minimum: 1}}
        - {name: limit, in: query, description: Terms to list., schema: {type: integer, minimum: 1, maximum: 10000, default: 10000}}
      responses:
        "200":
          description: The terms, level by level, each once.
          content: {application/json: {schema: {$ref: "#/components/schemas/Subtree"}}}
        "300": {$ref: "#/components/responses/Split"}
        "301": {$ref: "#/components/responses/Merged"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "410": {$ref: "#/components/responses/Gone"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/import:
    post:
      operationId: importFiles
      tags: [changes]
      summary: Stream in a full export or a file of changes
      description: A broken record costs only itself. What the report counts is durable and searchable.
      security: [{key: []}, {session: []}]
      parameters:
        - {name: db, in: query, description: "The database. Without it, one is named after the file.", schema: {type: string}}
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/encoding"
        - {name: full, in: query, description: "Drop the database's records that the files lack, unless a file was cut short.", schema: {type: boolean, default: false}}
        - {name: maxDrop, in: query, description: "The most that `full` may drop. By default a tenth of the database, or 100 records if that is more.", schema: {type: integer, minimum: 0}}
        - {name: keepLast, in: query, description: "Of two records with one id in a file, keep the later.", schema: {type: boolean, default: false}}
        - {name: name, in: query, description: "The file's name, for messages and for naming the database.", schema: {type: string}}
        - {name: origin, in: query, description: "Where the file lies. Without `db`, the same origin gets the same database again.", schema: {type: string}}
      requestBody:
        required: true
        description: One file, or several as multipart/form-data, of up to 128 GiB together. Each may be compressed with gzip, bzip2 or zstd, or be a zip or tar archive.
        content: {"*/*": {schema: {type: string, format: binary}}}
      responses:
        "200":
          description: Every record went in.
          content: {application/json: {schema: {$ref: "#/components/schemas/ImportReport"}}}
        "422":
          description: Some records were refused, or a file could not be read to its end. The others went in.
          content: {application/json: {schema: {$ref: "#/components/schemas/ImportReport"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
        "507": {$ref: "#/components/responses/DiskFull"}

  /api/v1/harvest:
    get:
      operationId: harvestPosition
      tags: [changes]
      summary: Say where `searchd harvest` stopped
      security: [{key: []}, {session: []}]
      parameters:
        - {name: source, in: query, required: true, description: "The `source` of the pages that were stored.", schema: {type: string}}
      responses:
        "200":
          description: The position of the last page. Its `prefix` is empty if there was none.
          content: {application/json: {schema: {$ref: "#/components/schemas/HarvestPosition"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
    post:
      operationId: storeHarvest
      tags: [changes]
      summary: Store a page that `searchd harvest` has fetched, with the position after it
      security: [{key: []}, {session: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [source, url, db, position]
              properties:
                source: {type: string}
                url: {type: string, description: "For the records' history. The server does not contact it."}
                db: {type: string}
                position: {$ref: "#/components/schemas/HarvestPosition"}
                items:
                  type: array
                  items:
                    type: object
                    required: [identifier]
                    properties: {identifier: {type: string}, deleted: {type: boolean}, metadata: {type: string, format: byte}}
      responses:
        "200":
          description: What became of the items.
          content:
            application/json:
              schema:
                type: object
                properties:
                  added: {type: integer}
                  replaced: {type: integer}
                  deleted: {type: integer}
                  unchanged: {type: integer}
                  refused: {type: integer}
                  refusals: {type: array, items: {type: string}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "507": {$ref: "#/components/responses/DiskFull"}

  /api/v1/uses:
    put:
      operationId: replaceUses
      tags: [changes]
      summary: Replace the counts of a catalogue, as `searchd link --uses` does
      security: [{key: []}, {session: []}]
      parameters:
        - {name: db, in: query, description: "The database whose counts are replaced. Without it, all are.", schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [uses]
              properties:
                uses:
                  type: array
                  description: An empty list removes the counts.
                  items:
                    type: object
                    required: [db, id, count]
                    properties:
                      db: {type: string}
                      id: {type: string}
                      count: {type: integer, minimum: 1, description: The number of bibliographic records that link to the record.}
                      titles: {type: array, maxItems: 5, items: {type: string}}
      responses:
        "200":
          description: The counts are durable, and searches go by them.
          content: {application/json: {schema: {type: object, required: [records], properties: {records: {type: integer}}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
        "507": {$ref: "#/components/responses/DiskFull"}

  /api/v1/imports:
    get:
      operationId: listImports
      tags: [changes]
      summary: List the imports of the last year that changed something, newest first
      security: [{key: []}, {session: []}]
      responses:
        "200":
          description: The imports.
          content:
            application/json:
              schema:
                type: object
                required: [imports]
                properties:
                  imports: {type: array, items: {$ref: "#/components/schemas/Import"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/imports/{number}/undo:
    post:
      operationId: undoImport
      tags: [changes]
      summary: Take an import back as a whole
      description: What it added goes, and what it replaced or dropped returns. A record that has been changed again since stays as it is.
      security: [{key: []}, {session: []}]
      parameters:
        - {name: number, in: path, required: true, description: The import's number., schema: {type: integer, minimum: 1}}
      responses:
        "200":
          description: It was taken back.
          content: {application/json: {schema: {$ref: "#/components/schemas/Reversal"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404":
          description: The history has no such import.
          content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
        "409":
          description: It has been taken back before.
          content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
        "507": {$ref: "#/components/responses/DiskFull"}

  /api/v1/verify:
    get:
      operationId: verify
      tags: [server]
      summary: Read the record store and the search index, and test them for damage
      security: [{key: []}, {session: []}]
      responses:
        "200":
          description: All is sound.
          content:
            application/json:
              schema:
                type: object
                required: [records, versions, bytes]
                properties:
                  records: {type: integer}
                  versions: {type: integer, description: Includes the earlier ones that the history keeps.}
                  bytes: {type: integer, description: The size of the record store.}
        "500":
          description: Something is damaged, and the detail says what.
          content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/reindex:
    post:
      operationId: reindex
      tags: [server]
      summary: Build the search index afresh, while the old one serves
      security: [{key: []}, {session: []}]
      parameters:
        - {name: filing, in: query, description: "The locale of a new alphabetical order, such as sr.", schema: {type: string}}
      responses:
        "200":
          description: The new index serves. The body is that of `/api/v1/databases`.
          content: {application/json: {schema: {type: object}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
        "507": {$ref: "#/components/responses/DiskFull"}

  /api/v1/backup:
    get:
      operationId: backup
      tags: [server]
      summary: Stream a backup for `searchd restore`
      security: [{key: []}, {session: []}]
      responses:
        "200":
          description: The records and decisions as they stood at one moment. If the backup fails midway, the connection is broken.
          content: {application/zstd: {}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/duplicates:
    get:
      operationId: listDuplicates
      tags: [duplicates]
      summary: List the pairs that are still undecided, best first
      security: [{key: []}, {session: []}]
      parameters:
        - {name: list, in: query, description: "The open pairs, or those put off.", schema: {type: string, enum: [open, later], default: open}}
        - {name: entity, in: query, description: "Only pairs of this kind.", schema: {$ref: "#/components/schemas/Entity"}}
        - {name: verdict, in: query, description: "Only pairs with this verdict.", schema: {type: string, enum: [same, review]}}
        - {name: since, in: query, description: "Only pairs first found since a day (2026-03-01, from the server's midnight) or an RFC 3339 time.", schema: {type: string}}
        - {name: offset, in: query, description: "Pairs to skip.", schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, description: "The most to return as JSON.", schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
        - {name: format, in: query, description: "JSON or a spreadsheet.", schema: {type: string, enum: [json, csv], default: json}}
        - $ref: "#/components/parameters/separator"
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: A page of pairs, or all of them as CSV.
          content:
            application/json: {schema: {$ref: "#/components/schemas/DuplicateList"}}
            text/csv: {schema: {type: string, format: binary}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}

  /api/v1/duplicates/scan:
    get:
      operationId: getScan
      tags: [duplicates]
      summary: Tell how far the latest scan has come
      security: [{key: []}, {session: []}]
      responses:
        "200":
          description: The scan.
          content: {application/json: {schema: {$ref: "#/components/schemas/Scan"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
    post:
      operationId: startScan
      tags: [duplicates]
      summary: Start a scan in the background
      description: Without `db`, each database is scanned by itself. With `against`, only pairs between the two are listed.
      security: [{key: []}, {session: []}]
      requestBody:
        content: {application/json: {schema: {type: object, properties: {db: {type: string}, against: {type: string}}}}}
      responses:
        "202":
          description: The scan has started.
          content: {application/json: {schema: {$ref: "#/components/schemas/Scan"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Stale"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
    delete:
      operationId: stopScan
      tags: [duplicates]
      summary: Stop the scan that is running
      security: [{key: []}, {session: []}]
      responses:
        "204": {description: Any running scan is stopping.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}

  /api/v1/duplicates/check:
    get:
      operationId: checkName
      tags: [duplicates]
      summary: Find who may already be in the file under a name
      parameters:
        - {name: name, in: query, required: true, description: "As in a heading, or in direct order.", schema: {type: string}}
        - {name: dates, in: query, description: "As in a heading: 1913-1993.", schema: {type: string}}
        - {name: entity, in: query, description: "The kind of heading; a person by default.", schema: {$ref: "#/components/schemas/Entity"}}
        - $ref: "#/components/parameters/dbFilter"
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: The candidates, best first, and then the namesakes.
          content: {application/json: {schema: {$ref: "#/components/schemas/Candidates"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}
    post:
      operationId: checkDraft
      tags: [duplicates]
      summary: Find the records that a draft would repeat
      description: With the key, shared sources count as evidence too.
      parameters:
        - $ref: "#/components/parameters/dbFilter"
        - $ref: "#/components/parameters/lang"
      requestBody:
        required: true
        description: One record in any format that import reads. It needs no id.
        content: {"*/*": {schema: {type: string, format: binary}}}
      responses:
        "200":
          description: The candidates, best first, and then the namesakes.
          content: {application/json: {schema: {$ref: "#/components/schemas/Candidates"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
        "503": {$ref: "#/components/responses/Busy"}

  /api/v1/duplicates/preview:
    get:
      operationId: previewMerge
      tags: [duplicates]
      summary: Show what a merge would do
      security: [{key: []}, {session: []}]
      parameters:
        - {name: db, in: query, required: true, description: "The database of both records.", schema: {type: string}}
        - {name: survivor, in: query, required: true, description: "The id that stays.", schema: {type: string}}
        - {name: gone, in: query, required: true, description: "The id that goes.", schema: {type: string}}
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: Both records before and after, and the token that the merge needs.
          content: {application/json: {schema: {$ref: "#/components/schemas/MergePreview"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Stale"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}

  /api/v1/duplicates/decisions:
    get:
      operationId: listDecisions
      tags: [duplicates]
      summary: Read the log, newest first
      security: [{key: []}, {session: []}]
      parameters:
        - {name: before, in: query, description: "Only decisions with a lower number; 0 starts at the latest.", schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, description: "The most to return as JSON.", schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
        - {name: format, in: query, description: "JSON or a spreadsheet.", schema: {type: string, enum: [json, csv], default: json}}
        - $ref: "#/components/parameters/separator"
      responses:
        "200":
          description: A page of the log, or all of it as CSV.
          content:
            application/json: {schema: {$ref: "#/components/schemas/DecisionLog"}}
            text/csv: {schema: {type: string, format: binary}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}
    post:
      operationId: decide
      tags: [duplicates]
      summary: Merge a pair, or mark it different, later or the same
      security: [{key: []}, {session: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/DecisionOrder"}}}
      responses:
        "201":
          description: The decision, which is on disk and searchable.
          content: {application/json: {schema: {$ref: "#/components/schemas/Decision"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Stale"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}

  /api/v1/duplicates/decisions/{number}/undo:
    post:
      operationId: undo
      tags: [duplicates]
      summary: Take a decision back
      security: [{key: []}, {session: []}]
      parameters:
        - {name: number, in: path, required: true, schema: {type: integer}}
      requestBody:
        content: {application/json: {schema: {type: object, properties: {by: {type: string}, note: {type: string}}}}}
      responses:
        "201":
          description: The undo, as it was logged.
          content: {application/json: {schema: {$ref: "#/components/schemas/Decision"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Stale"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}

  /api/v1/duplicates/merges:
    get:
      operationId: exportMerges
      tags: [duplicates]
      summary: Export the merges for the master file
      security: [{key: []}, {session: []}]
      parameters:
        - $ref: "#/components/parameters/dbFilter"
        - {name: since, in: query, description: "Only what was merged or undone after this decision.", schema: {type: integer, minimum: 0, default: 0}}
        - {name: format, in: query, description: "What to write.", schema: {type: string, enum: [json, csv, xml, iso2709, text], default: json}}
        - $ref: "#/components/parameters/separator"
      responses:
        "200":
          description: Old and new ids (json, csv), or the changed records that the master file lacks.
          headers:
            Kazalka-Last-Decision: {description: "The `since` of the next export.", schema: {type: integer}}
            Kazalka-Conflicts: {description: How many merges are left out as in conflict., schema: {type: integer}}
          content:
            application/json: {schema: {$ref: "#/components/schemas/Merges"}}
            text/csv: {schema: {type: string, format: binary}}
            application/xml: {schema: {type: string, format: binary}}
            application/marc: {schema: {type: string, format: binary}}
            text/plain: {schema: {type: string, format: binary}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "429": {$ref: "#/components/responses/TooManyAttempts"}

  /api/v1/openapi.json:
    get:
      operationId: describe
      tags: [server]
      summary: Read this document
      responses:
        "200":
          description: This document.
          content: {application/json: {schema: {type: object}}}
        "503": {$ref: "#/components/responses/Busy"}

  /healthz:
    get:
      operationId: health
      tags: [server]
      summary: Ask whether the process is alive
      responses:
        "200": {description: It is., content: {text/plain: {}}}

  /readyz:
    get:
      operationId: readiness
      tags: [server]
      summary: Ask whether the server should get requests
      responses:
        "200": {description: It should. A second line tells of a new index that is being built., content: {text/plain: {}}}
        "503": {$ref: "#/components/responses/Busy"}

  /metrics:
    get:
      operationId: metrics
      tags: [server]
      summary: Read the Prometheus metrics
      responses:
        "200": {description: The metrics., content: {text/plain: {}}}

components:
  securitySchemes:
    key: {type: http, scheme: bearer, description: "A cataloguer's own key, or the shared one."}
    session: {type: apiKey, in: cookie, name: kazalka_session, description: Set by signing in on the pages.}

  headers:
    ETag: {description: "The record's version, for If-Match.", required: true, schema: {type: string}}

  parameters:
    ifMatch: {name: If-Match, in: header, description: The ETag that the record had when it was read., schema: {type: string}}
    db: {name: db, in: path, required: true, schema: {type: string}, example: conor}
    id: {name: id, in: path, required: true, description: "Percent-encoded; it may hold any character.", schema: {type: string}}
    q: {name: q, in: query, required: true, description: "Plain words or an expert query, of up to 1,000 bytes.", schema: {type: string, minLength: 1, maxLength: 1000}, example: pavsic vladimir}
    dbFilter: {name: db, in: query, description: One database. All by default., schema: {type: string}}
    entity: {name: entity, in: query, description: "Kinds of heading, repeated or separated by commas.", schema: {type: array, items: {$ref: "#/components/schemas/Entity"}}}
    type: {name: type, in: query, schema: {$ref: "#/components/schemas/RecordType"}}
    category: {name: category, in: query, description: An SGC category or subcategory code., schema: {type: string}}
    limit: {name: limit, in: query, description: The most to return., schema: {type: integer, minimum: 1, maximum: 100, default: 10}}
    separator: {name: separator, in: query, description: "What divides the columns of CSV.", schema: {type: string, enum: [comma, semicolon, tab], default: comma}}
    format: {name: format, in: query, description: Detected by default., schema: {$ref: "#/components/schemas/FileFormat"}}
    encoding: {name: encoding, in: query, description: Detected by default., schema: {type: string}}
    lang: {name: lang, in: query, description: The language of instructions and labels., schema: {type: string, enum: [bg, en, hr, mk, sl, sq, sr, sr-Latn], default: sl}}
    script: {name: script, in: query, description: "Where a record has a heading in each script, the one to give.", schema: {type: string, enum: [Latn, Cyrl]}}

  responses:
    Hits:
      description: A page of hits, one per record; empty when nothing matches.
      content: {application/json: {schema: {$ref: "#/components/schemas/Result"}}}
    Merged:
      description: The record was merged. Location is the same request for the survivor.
      headers: {Location: {required: true, schema: {type: string}}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Succession"}}}
    Split:
      description: The record, or the one that it was merged into, was split.
      content: {application/json: {schema: {$ref: "#/components/schemas/Succession"}}}
    BadRequest:
      description: A parameter, the query or the body is faulty.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Unauthorized:
      description: The key is missing or wrong.
      headers: {WWW-Authenticate: {required: true, schema: {type: string}}}
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Forbidden:
      description: The key's role falls short, the server is a read-only copy, or another site made the request.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    NotFound:
      description: No such record is known.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Gone:
      description: The record was deleted, or all that replaced it were.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Stale:
      description: A record has changed, another decision stands in the way, or a scan is running.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Changed:
      description: The record is not as the precondition says. Nothing was changed.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    TooSlow:
      description: The body stalled for a minute.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    TooLarge:
      description: The body is over its limit.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    TooManyAttempts:
      description: Too many wrong keys came from this address.
      headers: {Retry-After: {required: true, schema: {type: integer}}}
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    DiskFull:
      description: The disk is full. Make room and send the same again.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Busy:
      description: The server is at its limit or stopping, or the request ran out of time.
      headers: {Retry-After: {required: true, schema: {type: integer}}}
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}

  schemas:
    Entity: {type: string, enum: [person, corporate, place, family, title, name-title, conventional-title, topic, form]}
    RecordType: {type: string, enum: [authority, reference, explanatory]}
    Role: {type: string, enum: [preferred, variant, related, other-language]}
    Status: {type: string, enum: [live, deleted, merged, split]}
    FileFormat: {type: string, enum: [xml, iso2709, text, json]}

    UserRole: {type: string, enum: [viewer, editor, admin]}
    User:
      type: object
      required: [name, role, added]
      properties:
        name: {type: string}
        role: {$ref: "#/components/schemas/UserRole"}
        added: {type: string, format: date-time}
    Change:
      type: object
      required: [version, when, who, what]
      properties:
        version: {type: integer}
        when: {type: string, format: date-time}
        who: {type: string, description: "A user's name, `shared key`, `operator`, or the system's user who ran a command."}
        what: {type: string, description: "Such as `put`, `delete`, `restore 12`, or the import or the merge."}
        dropped: {type: boolean, description: The record was removed altogether.}
        amended: {type: boolean, description: A local change that outlasts imports of the version that it replaced.}

    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: "What is wrong, in English."}
        cause: {type: string, enum: [empty-query, query-too-long, query-too-broad, bad-syntax, bad-parameter, unknown-database, needs-key]}
        position: {type: integer, description: "The place of the fault in the query, in characters from 1."}

    Result:
      type: object
      required: [total, hits]
      properties:
        total: {type: integer}
        hits: {type: array, items: {$ref: "#/components/schemas/Hit"}}
        didYouMean: {type: string, description: Set when nothing matched as typed but something came near.}
        withdrawn:
          type: array
          description: The subject terms of this name that were deleted with no successor. They are not hits.
          items:
            type: object
            required: [db, id, heading]
            properties:
              db: {type: string}
              id: {type: string}
              heading: {type: string}
        facets:
          type: object
          required: [db, entity, type, category]
          properties:
            db: {$ref: "#/components/schemas/Counts"}
            entity: {$ref: "#/components/schemas/Counts"}
            type: {$ref: "#/components/schemas/Counts"}
            category: {$ref: "#/components/schemas/Counts"}
    Counts:
      type: array
      description: Commonest first.
      items:
        type: object
        required: [value, count]
        properties:
          value: {type: string}
          count: {type: integer}
    Hit:
      type: object
      required: [db, id, entity, type, heading, confident, score, match]
      properties:
        db: {type: string}
        id: {type: string}
        entity: {$ref: "#/components/schemas/Entity"}
        type: {$ref: "#/components/schemas/RecordType"}
        heading: {type: string, description: The authorized form.}
        note: {type: string, description: The start of the first public note.}
        confident: {type: boolean, description: A cataloguer could link to this hit without looking at the others.}
        score: {type: integer, minimum: 0, maximum: 100, description: How well the match fits. It never rises down a page.}
        match: {$ref: "#/components/schemas/Match"}
        see: {$ref: "#/components/schemas/Reference"}
        uses: {type: integer, minimum: 0, description: "Where a catalogue has been counted, the bibliographic records that use the heading."}
        distinction: {type: string, description: "On a suggestion that would look like another in the list: what tells it from that one."}
    Match:
      type: object
      required: [role, tag, text, how]
      properties:
        role: {type: string, enum: [preferred, variant, related, other-language, identifier, note]}
        tag: {type: string}
        text: {type: string, description: "What matched, in display form."}
        how: {type: string, enum: [exact, folded, transliterated, prefix, inflected, respaced, initials, typo, spelling, partial]}
        near: {type: boolean, description: "The match rests on a likeness, not on the words typed."}
        highlights:
          type: array
          description: Stretches of `text`, in code points from 0, without their end.
          items:
            type: object
            required: [start, end]
            properties:
              start: {type: integer}
              end: {type: integer}
    Reference:
      type: object
      description: A "see" or "see also" reference. Absent where the record suppresses it.
      required: [from, instruction, to]
      properties:
        from: {type: string}
        instruction: {type: string}
        to: {type: string}

    Terms:
      type: object
      required: [total, hits, language]
      properties:
        total: {type: integer}
        language: {type: string, enum: [sl, en], description: The language that the text was read in.}
        hits:
          type: array
          items:
            description: A hit whose score is how likely an indexer is to choose it, in percent. It is never confident.
            allOf:
              - $ref: "#/components/schemas/Hit"
              - type: object
                required: [group, words, broader, narrower]
                properties:
                  group: {type: string, enum: [topic, place, name, form]}
                  words:
                    type: array
                    description: The stretches of the text that led to the term, commonest first.
                    items: {type: object, required: [text, count], properties: {text: {type: string}, count: {type: integer}}}
                  scopeNote: {type: string}
                  broader: {$ref: "#/components/schemas/TermLinks"}
                  narrower: {$ref: "#/components/schemas/TermLinks"}
    TermLinks:
      type: array
      description: At most 50 terms of the same database.
      items: {type: object, required: [id, heading], properties: {id: {type: string}, heading: {type: string}}}

    BrowsePage:
      type: object
      required: [entries, prev, next, at, found]
      properties:
        entries:
          type: array
          items:
            type: object
            required: [text, role, db, id, entity, type, heading]
            properties:
              text: {type: string}
              role: {$ref: "#/components/schemas/Role"}
              db: {type: string}
              id: {type: string}
              entity: {$ref: "#/components/schemas/Entity"}
              type: {$ref: "#/components/schemas/RecordType"}
              heading: {type: string}
              see: {$ref: "#/components/schemas/Reference"}
        prev: {type: string, description: A cursor; empty at the list's start.}
        next: {type: string, description: A cursor; empty at the list's end.}
        at: {type: integer, description: How many of the entries file before `from`.}
        found: {type: boolean, description: The entry at `at` begins with `from`.}

    Expansion:
      type: object
      required: [records, forms, query]
      properties:
        records:
          type: array
          items:
            type: object
            required: [db, id, entity, heading, confident, forms]
            properties:
              db: {type: string}
              id: {type: string}
              entity: {$ref: "#/components/schemas/Entity"}
              heading: {type: string}
              confident: {type: boolean}
              near: {type: boolean, description: The record was found by a likeness only.}
              forms: {type: array, items: {type: string}, description: "The authorized, variant and other-language forms."}
        forms: {type: array, items: {type: string}, description: "The forms of all the records, each once."}
        query: {type: string, description: "`forms`, quoted as Lucene and CQL quote phrases, and joined by OR."}

    Record:
      type: object
      required: [db, id, uri, version, format, status, heading, display, accessPoints, notes, identifiers, broader, narrower, related, otherLanguage, marc]
      properties:
        db: {type: string}
        id: {type: string}
        uri: {type: string, description: The record's page and linked-data URI.}
        version: {type: integer, format: int64, description: Rises with each change.}
        amended: {type: boolean, description: This is a cataloguer's local version.}
        format: {type: string, enum: [comarc, unimarc, marc21]}
        status: {$ref: "#/components/schemas/Status"}
        type: {$ref: "#/components/schemas/RecordType"}
        entity: {$ref: "#/components/schemas/Entity"}
        heading: {type: string}
        display: {type: string, description: "The authority display, one element a line."}
        accessPoints: {type: array, items: {$ref: "#/components/schemas/AccessPoint"}}
        notes:
          type: array
          description: The public notes.
          items:
            type: object
            required: [tag, kind, text]
            properties:
              tag: {type: string}
              kind: {type: string, enum: [information, see-also, see, explanatory, scope, biographical, geographical]}
              text: {type: string}
              targets: {$ref: "#/components/schemas/Links"}
        identifiers:
          type: array
          items:
            type: object
            required: [scheme, value, display]
            properties:
              scheme: {type: string}
              value: {type: string}
              display: {type: string}
              url: {type: string}
        birth: {$ref: "#/components/schemas/Date"}
        death: {$ref: "#/components/schemas/Date"}
        sex: {type: string, enum: [female, male]}
        incomplete: {type: boolean}
        undifferentiated: {type: boolean, description: The name may stand for several people.}
        subjectUse: {type: string, enum: [also, never, only], description: Whether the heading may serve as a subject.}
        language: {type: string, description: "The language of cataloguing, in ISO 639-2."}
        languages: {type: array, items: {type: string}}
        nationalities: {type: array, items: {type: string}}
        categories:
          type: array
          items:
            type: object
            required: [code]
            properties:
              code: {type: string}
              label: {type: string}
        system: {type: string, description: "The subject system, such as sgc."}
        successors: {$ref: "#/components/schemas/Links"}
        broader: {$ref: "#/components/schemas/Links"}
        narrower: {$ref: "#/components/schemas/Links"}
        related: {$ref: "#/components/schemas/Links"}
        otherLanguage: {$ref: "#/components/schemas/Links"}
        truncated: {type: boolean, description: More records link to this one than are listed.}
        marc: {$ref: "#/components/schemas/MARC"}
    AccessPoint:
      type: object
      required: [role, tag, text]
      properties:
        role: {$ref: "#/components/schemas/Role"}
        tag: {type: string}
        entity: {$ref: "#/components/schemas/Entity"}
        text: {type: string}
        relation: {type: string, description: The COMARC/A $5 code for what this form is to the heading.}
        relationLabel: {type: string}
        instruction: {type: string, description: The phrase in the reference from this form to the heading.}
        suppressed: {type: boolean, description: No reference is made from this form.}
        language: {type: string}
        script: {type: string}
        system: {type: string, description: The vocabulary that the form comes from.}
        systemId: {type: string}
        target: {$ref: "#/components/schemas/Link"}
    Date:
      type: object
      properties:
        year: {type: string, description: "Four characters, with ? for each unknown digit."}
        month: {type: integer}
        day: {type: integer}
        bce: {type: boolean}
        uncertain: {type: boolean}
    MARC:
      type: object
      description: The record as it was received, in MARC-in-JSON.
      required: [fields]
      properties:
        leader: {type: string}
        fields: {type: array, items: {type: object}}
    Links: {type: array, items: {$ref: "#/components/schemas/Link"}}
    Link:
      type: object
      description: A way to a live record. It has no `db` and `id` when the heading has no such record.
      required: [heading]
      properties:
        db: {type: string}
        id: {type: string}
        heading: {type: string}
        entity: {$ref: "#/components/schemas/Entity"}
        type: {$ref: "#/components/schemas/RecordType"}
        relation: {type: string, description: The COMARC/A $5 code for what the other record is to this one.}
        derived: {type: boolean, description: Only the other record states the link.}
    Succession:
      type: object
      required: [db, id, status, heading, successors]
      properties:
        db: {type: string}
        id: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        heading: {type: string}
        successors: {$ref: "#/components/schemas/Links"}

    Hierarchy:
      type: object
      required: [term, broader, narrower, related, paths, truncated]
      properties:
        term: {$ref: "#/components/schemas/Link"}
        broader: {$ref: "#/components/schemas/Links"}
        narrower: {$ref: "#/components/schemas/Links"}
        related: {$ref: "#/components/schemas/Links"}
        paths: {type: array, items: {$ref: "#/components/schemas/Links"}, description: Each runs from a top term down to the term itself.}
        truncated: {type: boolean, description: A limit cut the links or the paths short.}
    Subtree:
      type: object
      required: [terms, truncated]
      properties:
        terms:
          type: array
          items:
            type: object
            required: [heading, parent, depth, leaf]
            properties:
              db: {type: string}
              id: {type: string}
              heading: {type: string}
              entity: {$ref: "#/components/schemas/Entity"}
              type: {$ref: "#/components/schemas/RecordType"}
              relation: {type: string, description: "Always h, for a narrower term."}
              derived: {type: boolean, description: "The term states the link, and its parent does not."}
              parent: {type: string, description: The id of the term that it was reached from.}
              depth: {type: integer, minimum: 1}
              leaf: {type: boolean, description: It has no narrower terms.}
        truncated: {type: boolean, description: A limit cut the list short.}

    Receipt:
      type: object
      required: [db, id, version, warnings]
      properties:
        db: {type: string}
        id: {type: string}
        version: {type: integer, format: int64}
        amended: {type: boolean, description: "The record came as before, so a cataloguer's local version stays."}
        conflict: {type: boolean, description: "The record is newer than a cataloguer's local version, and has ended it."}
        notices: {type: array, items: {type: string}, description: "The reader's guesses and doubts, such as about the encoding."}
        warnings:
          type: array
          description: Breaches of the format's rules. The record went in all the same.
          items:
            type: object
            required: [tag, rule, message]
            properties:
              tag: {type: string}
              rule: {type: string}
              message: {type: string}
    HarvestPosition:
      type: object
      required: [prefix]
      properties:
        prefix: {type: string}
        set: {type: string}
        seconds: {type: boolean, description: "The source takes times, and not only dates."}
        from: {type: string, format: date-time}
        token: {type: string}
        started: {type: string, format: date-time}

    Import:
      type: object
      required: [number, db, when, who, what, added, replaced, dropped]
      properties:
        number: {type: integer}
        db: {type: string}
        when: {type: string, format: date-time}
        who: {type: string}
        what: {type: string}
        added: {type: integer}
        replaced: {type: integer}
        dropped: {type: integer}
        undone: {type: string, format: date-time, description: "When it was taken back, if it was."}
        undoneBy: {type: string}
    Reversal:
      type: object
      required: [import, restored, removed, spared]
      properties:
        import: {$ref: "#/components/schemas/Import"}
        restored: {type: integer, description: Records that it had replaced or dropped.}
        removed: {type: integer, description: Records that it had added.}
        spared: {type: integer, description: "Records that have been changed again since, and stay as they are."}
        sparedIds: {type: array, items: {type: string}, description: The first thousand of those.}
    ImportReport:
      type: object
      required: [db, complete, added, replaced, unchanged, amended, conflicts, dropped, refused, files]
      properties:
        db: {type: string}
        import: {type: integer, description: "The number by which it can be taken back, if it changed anything."}
        complete: {type: boolean, description: Every record went in and all that was asked was done.}
        added: {type: integer}
        replaced: {type: integer}
        unchanged: {type: integer}
        amended: {type: integer, description: Records that came as before and keep a cataloguer's local version.}
        conflicts: {type: integer, description: Local versions that newer data or a drop ended.}
        dropped: {type: integer}
        refused: {type: integer}
        files:
          type: array
          items:
            type: object
            required: [name, records]
            properties:
              name: {type: string}
              format: {type: string}
              encoding: {type: string}
              records: {type: integer, description: Includes the refused ones.}
              notices: {type: array, items: {type: string}, description: The reader's guesses and doubts.}
              error: {type: string, description: Why the file was not read to its end.}
        refusals:
          type: array
          description: The first of the refused records.
          items:
            type: object
            required: [file, position, cause, format]
            properties:
              file: {type: string}
              position: {type: string}
              id: {type: string}
              cause: {type: string}
              source: {type: string, format: byte, description: The record for repair.}
              format: {type: string, description: The format of `source`.}
        warnings:
          type: array
          items:
            type: object
            required: [rule, count, examples]
            properties:
              rule: {type: string}
              count: {type: integer}
              examples: {type: array, items: {type: string}}
        conflictIds: {type: array, items: {type: string}}
        notDropped: {type: string, description: Why a full reload left the missing records in place.}
    RecordRef:
      type: object
      required: [db, id]
      properties:
        db: {type: string}
        id: {type: string}
        heading: {type: string}
    Evidence:
      type: object
      required: [kind, weight, text]
      properties:
        kind: {type: string, description: "What it is about, such as surname, birth or other-qualifier."}
        weight: {type: number, description: "What it adds to the log-odds."}
        conflict: {type: boolean, description: "It cannot be true of one entity."}
        a: {type: string, description: "What the first record says."}
        b: {type: string, description: "What the second record says."}
        count: {type: integer, description: "How many other records share the name."}
        text: {type: string, description: "All of it in plain words."}
    DuplicatePair:
      type: object
      required: [a, b, entity, score, verdict, evidence]
      properties:
        a: {$ref: "#/components/schemas/RecordRef"}
        b: {$ref: "#/components/schemas/RecordRef"}
        entity: {$ref: "#/components/schemas/Entity"}
        group: {type: integer, description: "Shared by pairs whose records are probably all one."}
        since: {type: string, format: date-time, description: "When a pair of the queue was first found."}
        score: {type: number, description: "The probability that the records are one."}
        verdict: {type: string, enum: [same, review, namesake], description: "Safe to merge on sight; needs a look; alike but in conflict."}
        evidence: {type: array, items: {$ref: "#/components/schemas/Evidence"}}
    DuplicateList:
      type: object
      required: [scan, total, pairs]
      properties:
        scan: {$ref: "#/components/schemas/Scan"}
        total: {type: integer}
        pairs: {type: array, items: {$ref: "#/components/schemas/DuplicatePair"}}
    Scan:
      type: object
      required: [state, progress, records, found]
      properties:
        state: {type: string, enum: [idle, running, done, cancelled, failed]}
        db: {type: string}
        against: {type: string}
        progress: {type: number, minimum: 0, maximum: 1}
        started: {type: string, format: date-time}
        finished: {type: string, format: date-time}
        records: {type: integer}
        found: {type: integer, description: "The pairs in the queue, decided or not."}
        updated: {type: string, format: date-time, description: "When changed records were last examined."}
        behind: {type: integer, description: "The changes to records that are yet to be examined."}
    Candidate:
      type: object
      required: [db, id, heading, score, verdict, evidence]
      properties:
        db: {type: string}
        id: {type: string}
        heading: {type: string}
        score: {type: number, description: "The probability that the records are one."}
        verdict: {type: string, enum: [same, review, namesake], description: "Safe to merge on sight; needs a look; alike but in conflict."}
        evidence: {type: array, items: {$ref: "#/components/schemas/Evidence"}}
    Candidates:
      type: object
      required: [candidates]
      properties:
        candidates: {type: array, items: {$ref: "#/components/schemas/Candidate"}}
    Revision:
      type: object
      required: [before, after]
      properties:
        before: {type: string, description: "The record as line text."}
        after: {type: string}
    MergePreview:
      type: object
      required: [pair, survivor, gone, token]
      properties:
        pair: {$ref: "#/components/schemas/DuplicatePair"}
        survivor: {$ref: "#/components/schemas/Revision"}
        gone: {$ref: "#/components/schemas/Revision"}
        token: {type: string}
    DecisionOrder:
      type: object
      required: [action, a, b]
      properties:
        action: {type: string, enum: [merge, different, later, same], description: "In a merge, a stays and b goes. `same` is for records in two databases."}
        a: {$ref: "#/components/schemas/RecordRef"}
        b: {$ref: "#/components/schemas/RecordRef"}
        token: {type: string, description: "From the preview; a merge needs it."}
        by: {type: string}
        note: {type: string}
    Decision:
      type: object
      required: [number, time, action, a, b]
      properties:
        number: {type: integer}
        time: {type: string, format: date-time}
        action: {type: string, enum: [merge, different, later, same, undo]}
        a: {$ref: "#/components/schemas/RecordRef"}
        b: {$ref: "#/components/schemas/RecordRef"}
        by: {type: string}
        note: {type: string}
        replaces: {type: integer, description: "The decision that stood on the pair before, or that an undo takes back."}
        undoneBy: {type: integer}
        state: {type: string, enum: [standing, adopted, conflict, replaced, undone]}
    DecisionLog:
      type: object
      required: [decisions]
      properties:
        decisions: {type: array, items: {$ref: "#/components/schemas/Decision"}}
    Redirect:
      type: object
      required: [old, new, decision]
      properties:
        old: {$ref: "#/components/schemas/RecordRef"}
        new: {$ref: "#/components/schemas/RecordRef"}
        decision: {type: integer}
    Merges:
      type: object
      required: [redirects, conflicts, last]
      properties:
        redirects: {type: array, items: {$ref: "#/components/schemas/Redirect"}}
        conflicts: {type: array, items: {$ref: "#/components/schemas/Decision"}}
        last: {type: integer, description: "The `since` of the next export."}
