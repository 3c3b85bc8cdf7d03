import { Failure } from "../api.js";

const PATH = "/two-factor/settings";

/** The settings as they were read, and the admin's changes to them. */
export class Draft {
  /** @type {Record<string, string>} */
  saved = {};
  /** @type {Record<string, string>} */
  changes = {};
  /** @type {Record<string, string>} */
  errors = {};
  #revision = "";
  #api;

  /** @param {import("../api.js").Api} api */
  constructor(api) {
    this.#api = api;
  }

  get size() {
    return Object.keys(this.changes).length;
  }

  /** @param {string} key */
  get(key) {
    return this.changes[key] ?? this.saved[key] ?? "";
  }

  /**
   * @param {string} key
   * @param {string} value
   */
  set(key, value) {
    delete this.errors[key];
    if (value === this.saved[key]) delete this.changes[key];
    else this.changes[key] = value;
  }

  discard() {
    this.changes = {};
    this.errors = {};
  }

  async load() {
    await this.#take(await this.#api.send("GET", PATH));
  }

  /** @returns {Promise<Record<string, Explanation>>} what the admin would meet afterwards, by client */
  preview() {
    return this.#noting(() => this.#api.json("POST", `${PATH}/preview`, { body: this.changes }));
  }

  async save() {
    const body = { ...this.changes };
    await this.#take(
      await this.#noting(() => this.#api.send("PUT", PATH, { body, headers: { "If-Match": this.#revision } })),
    );
    // What was typed meanwhile is still a change.
    for (const key in body) if (this.changes[key] === body[key]) delete this.changes[key];
  }

  /** @param {Response} reply */
  async #take(reply) {
    this.saved = await reply.json();
    this.#revision = reply.headers.get("ETag") ?? "";
  }

  /**
   * Puts the faults of a refusal beside their fields.
   * @template T
   * @param {() => Promise<T>} request
   */
  async #noting(request) {
    this.errors = {};
    try {
      return await request();
    } catch (failure) {
      if (!(failure instanceof Failure)) throw failure;
      if (failure.status === 412) throw await this.#conflict();
      for (const { key, reason } of failure.problems) this.errors[key] = `This ${reason}.`;
      throw failure.problems.length ? new Error("Nothing was saved. Mend the marked fields.") : failure;
    }
  }

  async #conflict() {
    const before = this.saved;
    await this.load();
    const theirs = Object.keys(this.saved).filter((key) => this.saved[key] !== before[key]);
    for (const key of theirs.filter((each) => each in this.changes)) {
      this.errors[key] = `Another admin has just set this to: ${this.saved[key] || "nothing"}`;
    }
    return new Error(
      `Nothing was saved, since another admin has changed ${theirs.join(", ") || "a secret"}. Your changes are kept: check them, and save again.`,
    );
  }
}
