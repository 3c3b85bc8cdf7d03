/** A request that failed, in words for the admin. */
export class Failure extends Error {
  /**
   * @param {string} message
   * @param {number} status 0 if nothing answered
   * @param {{key: string, reason: string}[]} problems
   */
  constructor(message, status, problems = []) {
    super(message);
    this.status = status;
    this.problems = problems;
  }
}

/** @typedef {{body?: unknown, query?: Record<string, string | number | boolean>, headers?: Record<string, string>}} Options */

const PATIENCE_MS = 120_000;

/** One realm's admin REST. The address is relative, so it holds behind a proxy and a path prefix. */
export class Api {
  #base;
  #session;

  /**
   * @param {import("./session.js").Session} session
   * @param {string} realm empty for the list of realms
   */
  constructor(session, realm) {
    this.#session = session;
    this.#base = `../../../admin/realms${realm && `/${encodeURIComponent(realm)}`}`;
  }

  /**
   * @template T
   * @param {string} path
   * @param {Options["query"]} [query]
   * @returns {Promise<T>}
   */
  get(path, query) {
    return this.json("GET", path, { query });
  }

  /**
   * @template T
   * @param {string} method
   * @param {string} path
   * @param {Options} [options]
   * @returns {Promise<T>}
   */
  async json(method, path, options) {
    return (await this.send(method, path, options)).json();
  }

  /**
   * @param {string} method
   * @param {string} path
   * @param {Options} [options]
   */
  async send(method, path, { body, query = {}, headers = {} } = {}) {
    const parameters = new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]));
    const isFile = body instanceof Blob;
    const reply = await fetch(`${this.#base}${path}?${parameters}`, {
      method,
      body: isFile ? body : JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
      headers: {
        Authorization: `Bearer ${await this.#session.token()}`,
        Accept: "application/json",
        "Content-Type": isFile ? "application/octet-stream" : "application/json",
        ...headers,
      },
    }).catch(() => {
      throw new Failure("Keycloak does not answer. What you typed is kept: check the connection and try again.", 0);
    });
    if (reply.ok) return reply;
    this.#session.expired ||= reply.status === 401;
    /** @type {{error_description?: string, problems?: Failure["problems"]}} */
    const said = await reply.json().catch(() => ({}));
    throw new Failure(explain(reply.status, said.error_description), reply.status, said.problems);
  }
}

/**
 * @param {number} status
 * @param {string} [said]
 */
function explain(status, said) {
  // Keycloak's own descriptions only point to its log.
  const cause = said?.includes("server log") ? undefined : said;
  if (status === 401) return "Your login has ended. Sign in again, and then repeat this.";
  if (status === 403) return `${cause ?? "You lack the permission for this."} An admin of the realm can help.`;
  if (cause) return cause;
  if (status === 404) return "This does not exist, or not any more.";
  if (status === 413) return "The file is too large for one request. The command line takes larger ones.";
  return `Keycloak could not do this (HTTP ${status}). What you typed is kept: try again, or see its log.`;
}
