openapi: 3.0.3
info:
  title: keycloak-two-factor admin API
  version: 1.0.0
  description: Takes the same bearer token, and applies the same permissions, as Keycloak's own admin API.
  license: {name: Apache-2.0, url: "https://www.apache.org/licenses/LICENSE-2.0"}
servers:
  - url: "{server}/admin/realms/{realm}/two-factor"
    variables:
      server: {default: "http://localhost:8080"}
      realm: {default: master}
security:
  - bearer: []
paths:
  /install:
    post:
      operationId: install
      summary: Create and bind the flows, required actions and mappers. Safe to repeat. Needs manage-realm.
      parameters: [$ref: "#/components/parameters/DryRun"]
      requestBody: {$ref: "#/components/requestBodies/Empty"}
      responses:
        "200": {$ref: "#/components/responses/Changes"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
  /uninstall:
    post:
      operationId: uninstall
      summary: Bind the earlier flows again. Keeps the settings and every device. Needs manage-realm.
      parameters: [$ref: "#/components/parameters/DryRun"]
      requestBody: {$ref: "#/components/requestBodies/Empty"}
      responses:
        "200": {$ref: "#/components/responses/Changes"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
  /access:
    get:
      operationId: getAccess
      summary: What the caller may do in the realm. Needs one of these rights.
      responses:
        "200":
          description: viewRealm, manageRealm, queryUsers, viewUsers, manageUsers and viewEvents.
          content:
            application/json:
              schema: {type: object, additionalProperties: {type: boolean}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /settings:
    get:
      operationId: getSettings
      summary: Every setting, defaults included. Needs view-realm.
      responses:
        "200": {$ref: "#/components/responses/Settings"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
    put:
      operationId: changeSettings
      summary: Change the named keys, all of them or none. Needs manage-realm.
      parameters:
        - {name: If-Match, in: header, description: The ETag of the settings as you read them., schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: >-
                A value is a string, number, boolean or list. An empty value or null restores the default.
                The mask, sent back for a secret, keeps that secret.
              additionalProperties: true
            example: {code-digits: 8, phone-allowed-regions: [CH, NL]}
      responses:
        "200": {$ref: "#/components/responses/Settings"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "412":
          description: The settings have changed since that ETag, and nothing was changed.
          content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  /settings/preview:
    post:
      operationId: previewSettings
      summary: What the caller's own next login would meet after these changes, which are not kept. Needs manage-realm.
      requestBody:
        content:
          application/json:
            schema: {type: object, description: As for PUT /settings.}
            example: {require-for-admins: true}
      responses:
        "200":
          description: By client, for the admin page and the admin console. Empty for an admin of another realm.
          content:
            application/json:
              schema: {type: object, additionalProperties: {$ref: "#/components/schemas/Explanation"}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /settings/keys:
    get:
      operationId: describeSettings
      summary: The keys that this server accepts, those of third parties' gateways included. Needs view-realm.
      responses:
        "200":
          description: One entry a key.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/SettingKey"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /users:
    get:
      operationId: listUsers
      summary: The users whom the caller may view, by name, without service accounts. Read on until a page is empty.
      parameters:
        - name: username
          in: query
          description: Only the user with this whole name, in any case. The list is empty if there is none.
          schema: {type: string}
        - {name: first, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: max, in: query, schema: {type: integer, minimum: 1, maximum: 5000, default: 100}}
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/User"}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /users/methods:
    get:
      operationId: listMethods
      summary: The methods that the server has, the stronger ones first. Needs view-realm, or the right to search for users.
      responses:
        "200":
          description: The methods.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Method"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /users/{id}:
    parameters: [$ref: "#/components/parameters/UserId"]
    get:
      operationId: getUser
      summary: A user's second factors. Needs the right to view that user.
      responses:
        "200":
          description: The user.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/User"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    delete:
      operationId: disableUser
      summary: >-
        Remove every device, backup token and remembered browser, and Keycloak's OTP, WebAuthn and recovery codes.
        Needs the right to manage that user, as do the routes below it.
      responses:
        "204": {description: The user has no second factor.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  /users/{id}/devices:
    parameters: [$ref: "#/components/parameters/UserId"]
    post:
      operationId: addDevice
      summary: Add a device on the admin's word. No code is sent.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewDevice"}
            example: {method: sms, phone: "+41791234567"}
      responses:
        "201":
          description: The new device.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Device"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
  /users/{id}/devices/{device}:
    parameters:
      - $ref: "#/components/parameters/UserId"
      - {name: device, in: path, required: true, schema: {type: string}}
    delete:
      operationId: removeDevice
      summary: Remove one device. The last one takes the backup tokens and remembered browsers with it.
      responses:
        "204": {description: The device is gone.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
  /users/{id}/browsers:
    parameters: [$ref: "#/components/parameters/UserId"]
    get:
      operationId: listBrowsers
      summary: The remembered browsers. Needs the right to view that user.
      responses:
        "200":
          description: Times are milliseconds since 1970.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  additionalProperties: false
                  properties:
                    name: {type: string}
                    created: {type: integer, format: int64}
                    expires: {type: integer, format: int64}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    delete:
      operationId: forgetBrowsers
      summary: Revoke every remembered browser.
      responses:
        "204": {description: No browser is remembered.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  /users/{id}/unlock:
    parameters: [$ref: "#/components/parameters/UserId"]
    post:
      operationId: unlockUser
      summary: End the waits after wrong codes and Keycloak's temporary brute-force lock, lift a block, and reset the user's send limits.
      responses:
        "204": {description: The user may try again at once.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  /users/{id}/backup-tokens:
    parameters: [$ref: "#/components/parameters/UserId"]
    post:
      operationId: newBackupTokens
      summary: Replace the user's backup tokens. This reply is the only place where they can be read.
      responses:
        "200":
          description: The new set.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [tokens]
                properties:
                  tokens: {type: array, items: {type: string}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  /users/{id}/pass:
    parameters: [$ref: "#/components/parameters/UserId"]
    post:
      operationId: issuePass
      summary: Issue a temporary pass for somebody else, in place of any earlier one. Only this reply shows it.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                lifetime: {type: integer, minimum: 1, maximum: 2592000, default: 3600, description: Seconds.}
            example: {lifetime: 3600}
      responses:
        "200":
          description: The pass.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [pass, expires]
                properties:
                  pass: {type: string}
                  expires: {type: integer, format: int64, description: Milliseconds since 1970.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
    delete:
      operationId: revokePass
      summary: Revoke the temporary pass.
      responses:
        "204": {description: The user has no pass.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  /users/{id}/explain:
    parameters: [$ref: "#/components/parameters/UserId"]
    get:
      operationId: explain
      summary: What the user would meet at a client, in a new browser. Needs the right to view that user.
      parameters:
        - {name: client, in: query, required: true, description: The client id., schema: {type: string}, example: app}
      responses:
        "200":
          description: The outcome, and why.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Explanation"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  /summary:
    get:
      operationId: getSummary
      summary: Coverage of the whole realm. Needs the right to view all users.
      responses:
        "200":
          description: The counts.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Summary"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /doctor:
    get:
      operationId: doctor
      summary: Each way round the second factor, and other faults, with the fix. Needs view-realm.
      responses:
        "200":
          description: The findings, errors first.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [findings]
                properties:
                  findings: {type: array, items: {$ref: "#/components/schemas/Finding"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /send-test:
    post:
      operationId: sendTest
      summary: Send a real message, or place a real call, with a code that opens nothing. Needs manage-realm.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [phone]
              properties:
                phone: {type: string}
                method: {type: string, enum: [sms, call, whatsapp], default: sms}
                gateway: {type: string, description: Try only this one of the number's gateways.}
            example: {phone: "+41791234567"}
      responses:
        "200":
          description: The provider took it.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [gateway, to, answer]
                properties:
                  gateway: {type: string}
                  to: {type: string, description: The number in E.164.}
                  answer: {type: string, description: "The provider's answer, such as its message id."}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "502":
          description: The provider refused it or did not answer. The description holds its reason.
          content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  /import/django:
    post:
      operationId: importDjango
      summary: Import the devices in the output of manage.py dumpdata. Imports need the right to manage all users.
      parameters:
        - $ref: "#/components/parameters/DryRun"
        - $ref: "#/components/parameters/Region"
        - $ref: "#/components/parameters/Encoding"
        - $ref: "#/components/parameters/First"
        - $ref: "#/components/parameters/Max"
        - name: createUsers
          in: query
          description: Also create the missing accounts, with their password hashes.
          schema: {type: boolean, default: false}
        - name: nameField
          in: query
          description: The user model's USERNAME_FIELD. By default username, or else email.
          schema: {type: string}
      requestBody:
        required: true
        description: The file's bytes, under any content type but a form's. They may be compressed.
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
            example: "[]"
      responses:
        "200": {$ref: "#/components/responses/ImportReport"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotAFile"}
  /import/csv:
    post:
      operationId: importCsv
      summary: Import a list of users and phone numbers, as CSV or .xlsx.
      parameters:
        - $ref: "#/components/parameters/DryRun"
        - $ref: "#/components/parameters/Region"
        - $ref: "#/components/parameters/Encoding"
        - $ref: "#/components/parameters/First"
        - $ref: "#/components/parameters/Max"
        - name: method
          in: query
          description: For rows that name none.
          schema: {type: string, enum: [sms, call], default: sms}
        - {name: userColumn, in: query, description: The heading of the user's column., schema: {type: string}}
        - {name: phoneColumn, in: query, description: The heading of the number's column., schema: {type: string}}
      requestBody:
        required: true
        description: The file's bytes, under any content type but a form's. They may be compressed.
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
            example: "user,phone\nann,+41791234567\n"
      responses:
        "200": {$ref: "#/components/responses/ImportReport"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotAFile"}
  /import/tokens:
    post:
      operationId: importTokens
      summary: Import hardware OATH tokens.
      parameters:
        - $ref: "#/components/parameters/DryRun"
        - $ref: "#/components/parameters/Encoding"
        - $ref: "#/components/parameters/First"
        - $ref: "#/components/parameters/Max"
      requestBody:
        required: true
        description: A list in Entra's layout as it is, or JSON for a PSKC file and what goes with it.
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
            example: "upn,serial number,secret key,time interval\nann,1234567,GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ,30\n"
          application/json:
            schema:
              type: object
              required: [file]
              properties:
                file: {type: string, format: byte}
                users: {type: string, format: byte, description: A list with the headings serial and user.}
                key: {type: string, description: In hex.}
                passphrase: {type: string}
      responses:
        "200": {$ref: "#/components/responses/ImportReport"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotAFile"}
  /import/keycloak:
    post:
      operationId: importKeycloak
      summary: Adopt other extensions' credentials and attributes for a page of users. Go on while the reply has next.
      parameters:
        - $ref: "#/components/parameters/DryRun"
        - $ref: "#/components/parameters/Region"
        - name: attributes
          in: query
          description: The attributes that hold numbers, with commas between them. Empty for none.
          schema: {type: string, default: "mobile_number,phoneNumber"}
        - {name: first, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: max, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 200}}
      responses:
        "200": {$ref: "#/components/responses/ImportReport"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer}
  parameters:
    DryRun:
      name: dryRun
      in: query
      description: Report what would change, and change nothing.
      schema: {type: boolean, default: false}
    UserId: {name: id, in: path, required: true, description: Keycloak's id of the user., schema: {type: string}}
    First: {name: first, in: query, description: How many of the file's users to skip., schema: {type: integer, default: 0}}
    Max: {name: max, in: query, description: How many to take. By default all., schema: {type: integer, minimum: 1}}
    Region:
      name: region
      in: query
      description: The ISO 3166 code of numbers without a country code. By default the setting phone-default-region.
      schema: {type: string}
    Encoding:
      name: encoding
      in: query
      description: The encoding of a file that is not Unicode, such as windows-1252.
      schema: {type: string}
  requestBodies:
    Empty:
      content:
        application/json:
          schema: {type: object, additionalProperties: false}
          example: {}
  responses:
    Changes:
      description: What was changed, or would be.
      content:
        application/json:
          schema:
            type: object
            additionalProperties: false
            required: [dryRun, changes, notes, findings]
            properties:
              dryRun: {type: boolean}
              changes: {type: array, items: {type: string}, description: A sentence each. Empty if there was nothing to do.}
              notes: {type: array, items: {type: string}, description: What was left alone and deserves a look.}
              page: {type: string, description: The admin page's address. Absent for uninstall.}
              findings:
                type: array
                description: The ways round the second factor that remain after install. Empty for uninstall.
                items: {$ref: "#/components/schemas/Finding"}
    Settings:
      description: >-
        Every key with its value as a string, which is empty where there is none.
        A secret reads ********** unless it is a vault reference.
      content:
        application/json:
          schema: {type: object, additionalProperties: {type: string}}
    ImportReport:
      description: What was imported, what was not, and why.
      content:
        application/json:
          schema:
            type: object
            additionalProperties: false
            required: [dryRun, totals, entries]
            properties:
              dryRun: {type: boolean}
              totals:
                type: object
                additionalProperties: false
                description: The entries, counted by outcome and kind.
                required: [imported, alreadyThere, notImported]
                properties:
                  imported: {type: object, additionalProperties: {type: integer}}
                  alreadyThere: {type: object, additionalProperties: {type: integer}}
                  notImported: {type: object, additionalProperties: {type: integer}}
              entries: {type: array, items: {$ref: "#/components/schemas/ImportEntry"}}
              next: {type: integer, description: The value of first for the next page.}
              total: {type: integer, description: "With max: how many users the file has."}
    NotAFile:
      description: The body was sent as a form, and nothing was changed.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    TooLarge:
      description: The file is past a limit, and nothing was changed. Keycloak's own refusal of a body over 10 MB is empty.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    BadRequest:
      description: The request is wrong, and nothing was changed.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Unauthorized:
      description: No valid token.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Forbidden:
      description: The token lacks the permission.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    NotFound:
      description: No such user or device.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Conflict:
      description: The realm's or the user's state stands in the way, and nothing was changed.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  schemas:
    Error:
      type: object
      required: [error]
      properties:
        error: {type: string, description: "A code for programs, such as invalid_setting."}
        error_description: {type: string, description: The cause and what to do. Keycloak's own errors may lack it.}
        problems: {type: array, items: {type: object}, description: "For invalid_setting: each key, and its reason."}
    Explanation:
      type: object
      additionalProperties: false
      required: [required, methods, rules, outcome, why]
      properties:
        required: {type: boolean}
        methods: {type: array, items: {type: string}, description: Those that count there.}
        rules: {type: array, items: {type: string}, description: The names of the rules that cover the login.}
        outcome: {type: string, enum: [none, ask, setup, deny]}
        why: {type: string}
    SettingKey:
      type: object
      additionalProperties: false
      required: [key, default, secret, choices, help]
      properties:
        key: {type: string}
        default: {type: string}
        secret: {type: boolean}
        choices: {type: array, items: {type: string}, description: Empty for free text.}
        help: {type: string}
        label: {type: string}
        group: {type: string}
        unit: {type: string, description: "Such as seconds, or empty."}
        gateways: {type: array, items: {type: string}, description: The gateways whose key it is.}
    User:
      type: object
      additionalProperties: false
      required: [id, username, enabled, devices, backupTokens, rememberedBrowsers]
      properties:
        id: {type: string}
        username: {type: string}
        enabled: {type: boolean, description: Whether the user has a device. Backup tokens are none.}
        devices: {type: array, items: {$ref: "#/components/schemas/Device"}}
        backupTokens: {type: integer, description: How many are left.}
        rememberedBrowsers: {type: integer}
        recoveryCodes: {type: integer, description: How many of Keycloak's own recovery codes are left. Absent for none.}
        passkeys: {type: integer, description: Absent for none.}
        passExpires: {type: integer, format: int64, description: When the temporary pass ends. Absent for none.}
        blocked: {type: boolean, description: The user has reported a stolen password. Absent otherwise.}
    Device:
      type: object
      additionalProperties: false
      required: [id, method, label, default, failures, waitSeconds]
      properties:
        id: {type: string}
        method: {type: string, description: An id from /users/methods.}
        label: {type: string, description: "The user's name for it, or the masked number or address."}
        default: {type: boolean}
        created: {type: integer, format: int64, description: Milliseconds since 1970.}
        lastUsed: {type: integer, format: int64, description: Up to a week behind. Absent if no use is on record.}
        failures: {type: integer, description: Wrong codes in a row.}
        waitSeconds: {type: integer, format: int64, description: Until the next code is judged.}
        damaged: {type: boolean, description: Its number or address is unreadable. Absent otherwise.}
    Method:
      type: object
      additionalProperties: false
      required: [id, fallback, addedByAdmin]
      properties:
        id: {type: string}
        name: {type: string}
        fallback: {type: boolean, description: "True for backup tokens, which are no device."}
        addedByAdmin: {type: boolean}
        lacks: {type: string, description: What must be set before the realm offers it.}
        field:
          type: object
          description: The member of NewDevice that it needs, if any.
          properties:
            name: {type: string}
            holds: {type: string}
    NewDevice:
      type: object
      additionalProperties: false
      required: [method]
      properties:
        method: {type: string, description: An id from /users/methods that has addedByAdmin.}
        phone: {type: string, description: Of a method that sends to a number. Without a country code it needs phone-default-region.}
        publicId: {type: string, description: "For yubikey: the key's public id, or a whole OTP from it."}
        label: {type: string}
        default: {type: boolean, default: false}
    Summary:
      type: object
      additionalProperties: false
      required: [users, enabled, disabled, methods]
      properties:
        users: {type: integer}
        enabled: {type: integer}
        disabled: {type: integer}
        notEnrolled: {type: integer, description: "How many must have a device at every client, and have none."}
        notEnrolledUsers: {type: array, items: {type: object}, description: The id and username of the first 50.}
        methods:
          type: object
          description: How many users have each method, backup included.
          additionalProperties: {type: integer}
    ImportEntry:
      type: object
      additionalProperties: false
      required: [outcome, source, kind, detail]
      properties:
        outcome: {type: string, enum: [imported, already-there, not-imported, note]}
        user: {type: string}
        source: {type: string, description: "Such as otp_totp.totpdevice 7, or row 12."}
        kind: {type: string, enum: [sms, call, email, yubikey, totp, webauthn, backup, user, password, other]}
        detail: {type: string, description: "What it is, or why it was not imported. Never a secret."}
    Finding:
      type: object
      additionalProperties: false
      required: [id, severity, message, fix]
      properties:
        id: {type: string}
        severity: {type: string, enum: [error, warning], description: An error is a way round the second factor.}
        message: {type: string}
        fix: {type: string}
