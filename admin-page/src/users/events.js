import { table } from "../fields.js";
import { html } from "../lib/lit-html.js";
import { Task } from "../task.js";
import { methodName, time } from "../words.js";

const MOST = 15;

/** @type {Record<string, string>} */
const WORDS = {
  LOGIN: "Signed in",
  UPDATE_CREDENTIAL: "Added",
  REMOVE_CREDENTIAL: "Removed",
  invalid_user_credentials: "Wrong code",
  expired_code: "Code had expired",
  user_temporarily_disabled: "Locked out by Keycloak",
  two_factor_throttled: "Tried during a wait",
  two_factor_send_failed: "Code could not be sent",
  two_factor_send_limited: "Too many codes asked for",
  two_factor_unavailable: "Code could not be checked",
  two_factor_required: "No code came with the password",
  two_factor_not_enrolled: "Turned away with no device",
  two_factor_rule_not_met: "Turned away by a rule",
  two_factor_not_me: "Reported a stolen password",
  two_factor_blocked: "Stopped by the block",
};

/** @param {UserEvent} event */
const methodOf = (event) => event.details?.two_factor_method ?? event.details?.two_factor_changed;

/**
 * @param {Realm} realm
 * @param {string} user
 * @returns {View}
 */
export function eventsPanel(realm, user) {
  /** @type {Task<UserEvent[]>} */
  const events = Task.of(() => realm.api.get("/events", { user, max: 200 }));

  /** @param {UserEvent[]} all */
  function list(all) {
    const ours = all.filter(
      (event) => (event.error ?? event.type) in WORDS && (methodOf(event) || event.error?.startsWith("two_factor")),
    );
    if (ours.length === 0)
      return html`<p>None is stored. Keycloak keeps events once "Save events" is on under Realm settings, Events.</p>`;
    return table(
      ["When", "What", "Method", "Client", "Address"],
      ours
        .slice(0, MOST)
        .map((event) => [
          time(event.time),
          WORDS[event.error ?? event.type],
          methodName(realm, methodOf(event) ?? ""),
          event.clientId ?? "",
          event.ipAddress ?? "",
        ]),
    );
  }

  return () => html`<section id="events"><h2>Recent events</h2>${events.show(list)}</section>`;
}
