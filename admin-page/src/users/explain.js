import { submitted, textField } from "../fields.js";
import { html, nothing } from "../lib/lit-html.js";
import { Task } from "../task.js";
import { methodName } from "../words.js";

const OUTCOMES = {
  none: "Not asked",
  ask: "Asked for a second factor",
  setup: "Must add a device",
  deny: "Turned away",
};

/**
 * @param {Realm} realm
 * @param {string} path
 * @returns {View}
 */
export function explainPanel(realm, path) {
  let client = "";
  /** @type {Task<{clientId: string}[]>} Without the right to list clients, the admin types the id. */
  const clients = Task.of(() => realm.api.get("/clients", { max: 200 }));
  /** @type {Task<Explanation>} */
  const answer = new Task();
  const explain = () => answer.press(() => realm.api.get(`${path}/explain`, { client }));

  /** @param {Explanation} explanation */
  const words = ({ outcome, why, rules, methods, required }) =>
    html`<div class="alert info">
      <p><strong>${OUTCOMES[outcome]}.</strong> ${why}</p>
      ${rules.length ? html`<p>Rules: ${rules.join(", ")}</p>` : nothing}
      ${required ? html`<p>What counts: ${methods.map((id) => methodName(realm, id)).join(", ") || "nothing"}</p>` : nothing}
    </div>`;

  return () => html`<section id="explain">
    <h2>What would they meet?</h2>
    <form @submit=${submitted(explain)}>
      ${textField({
        id: "client",
        label: "Client ID",
        value: client,
        required: true,
        options: clients.value?.map((each) => each.clientId),
        set: (typed) => {
          client = typed;
        },
      })}
      <button>Explain</button>
    </form>
    <div role="status">${answer.value ? words(answer.value) : nothing}${answer.error ? html`<p class="alert danger">${answer.error}</p>` : nothing}</div>
  </section>`;
}
