import { choiceField, submitted, textField } from "../fields.js";
import { html } from "../lib/lit-html.js";
import { Task } from "../task.js";

/**
 * @param {Realm} realm
 * @param {import("./draft.js").Draft} draft
 * @returns {View}
 */
export function sendTestForm(realm, draft) {
  const methods = realm.methods.filter((each) => each.field?.name === "phone");
  let method = methods[0]?.id ?? "";
  let phone = "";
  /** @type {Task<string>} */
  const outcome = new Task();

  async function send() {
    if (draft.size) throw new Error("Save first: the test uses the saved settings.");
    /** @type {{gateway: string, to: string, answer: string}} */
    const sent = await realm.api.json("POST", "/two-factor/send-test", { body: { phone, method } });
    return `The gateway ${sent.gateway} took the message for ${sent.to}: ${sent.answer}`;
  }

  return () => html`<section id="send-test">
    <h2>Send a test</h2>
    <form @submit=${submitted(() => outcome.press(send))}>
      ${textField({
        id: "test-phone",
        type: "tel",
        label: "Phone number",
        required: true,
        value: phone,
        help: "It gets a real message, with a code that opens nothing.",
        set: (typed) => {
          phone = typed;
        },
      })}
      ${choiceField({
        id: "test-method",
        label: "Method",
        value: method,
        options: methods.map(({ id, name }) => [id, name]),
        set: (id) => {
          method = id;
        },
      })}
      <button>Send a test</button>${outcome.report()}
    </form>
  </section>`;
}
