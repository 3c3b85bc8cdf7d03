import { choiceField, submitted, textField } from "../fields.js";
import { html, nothing } from "../lib/lit-html.js";
import { Task } from "../task.js";

/**
 * @param {Realm} realm
 * @param {string} path
 * @param {() => void} added
 * @returns {View}
 */
export function addDeviceForm(realm, path, added) {
  const methods = realm.methods.filter((method) => method.addedByAdmin);
  let method = methods.find((each) => each.field?.name === "phone") ?? methods[0];
  let value = "";
  let label = "";
  /** @type {Task<string>} */
  const outcome = new Task();

  async function add() {
    const body = { method: method.id, label, ...(method.field && { [method.field.name]: value }) };
    await realm.api.send("POST", `${path}/devices`, { body });
    value = label = "";
    added();
    return "Added the device.";
  }

  return () => html`<details>
    <summary>Add a device</summary>
    <form @submit=${submitted(() => outcome.press(add))}>
      ${choiceField({
        id: "new-method",
        label: "Method",
        value: method.id,
        options: methods.map(({ id, name }) => [id, name]),
        error: method.lacks && `This is not set up, so the user could not sign in with it. Set ${method.lacks}.`,
        help: "No code is sent to check it. Users add other kinds themselves.",
        set: (id) => {
          method = methods.find((each) => each.id === id) ?? method;
        },
      })}
      ${
        method.field
          ? textField({
              id: "new-value",
              label: method.field.holds.replace(/^./, (first) => first.toUpperCase()),
              value,
              required: true,
              set: (typed) => {
                value = typed;
              },
            })
          : nothing
      }
      ${textField({
        id: "new-label",
        label: "Name (optional)",
        value: label,
        set: (typed) => {
          label = typed;
        },
      })}
      <button class="primary">Add</button>${outcome.report()}
    </form>
  </details>`;
}
