import { checkbox, choiceField, longField, textField } from "../fields.js";
import { html } from "../lib/lit-html.js";
import { listIn, span } from "../words.js";

const MASK = "**********";

/** @param {string} key */
const isGatewayList = (key) => key.endsWith("-gateway");

/**
 * The ids of the gateways that the draft uses.
 * @param {import("./draft.js").Draft} draft
 */
export const chosenGateways = (draft) =>
  Object.keys(draft.saved)
    .filter((key) => isGatewayList(key.replace(/-by-region$/, "")))
    .flatMap((key) => listIn(draft.get(key).toLowerCase()))
    .map((entry) => entry.replace(/.*:\s*/, ""));

/**
 * The control that suits a key.
 * @param {SettingKey} setting
 * @param {import("./draft.js").Draft} draft
 */
export function control(setting, draft) {
  const { key, label, choices, unit } = setting;
  const value = draft.get(key);
  const set = (/** @type {string} */ text) => draft.set(key, text);
  const field = {
    id: key,
    label,
    value,
    set,
    error: draft.errors[key],
    help: html`${setting.help} <code>${key}</code>`,
  };
  if (setting.secret) return secret(field, draft.saved[key]);
  if (isGatewayList(key)) return orderedList(field, choices);
  if (choices.join() === "true,false" && setting.default) {
    return checkbox({ ...field, on: /^(true|on|yes|1)$/i.test(value), set: (on) => set(String(on)) });
  }
  if (choices.length) {
    const all = new Set([setting.default, ...choices, value]);
    return choiceField({ ...field, options: [...all].map((choice) => [choice, choice || "Not set"]) });
  }
  if (key.endsWith("-body") || draft.saved[key].includes("\n")) return longField(field);
  const long = unit === "seconds" && Number(value) >= 60;
  return textField({ ...field, placeholder: setting.default, unit: long ? `${unit} (${span(Number(value))})` : unit });
}

/**
 * The server sends only a mask, or a reference to the vault.
 * @param {import("../fields.js").Field} field
 * @param {string} saved
 */
function secret(field, saved) {
  const hidden = saved === MASK;
  const remove = checkbox({
    id: `${field.id}-remove`,
    label: `Remove the stored ${field.label}`,
    on: field.value === "",
    set: (on) => field.set(on ? "" : MASK),
  });
  return html`${textField({
    ...field,
    type: field.value.startsWith("${") ? "text" : "password",
    value: field.value === MASK ? "" : field.value,
    placeholder: field.value === MASK ? "Stored. Type to replace it" : "The secret, or a reference to the vault",
    set: (text) => field.set(hidden && text === "" ? MASK : text),
  })}${hidden ? remove : ""}`;
}

/**
 * @param {import("../fields.js").Field} field
 * @param {string[]} choices
 */
function orderedList(field, choices) {
  const chosen = listIn(field.value);
  return html`${[...chosen, ""].map((value, place) =>
    choiceField({
      ...(place === 0 ? field : { id: `${field.id}-${place}`, label: `If ${chosen[place - 1]} fails` }),
      value,
      options: [...new Set(["", ...choices, value])].map((id) => [id, id || "None"]),
      set: (id) => field.set([...chosen, ""].with(place, id).filter(Boolean).join(",")),
    }),
  )}`;
}
