import { html, nothing } from "./lib/lit-html.js";
import { redraw } from "./task.js";

/** @typedef {{id: string, label: string, value: string, set: (value: string) => void, help?: Html, error?: string}} Field */

/** @param {(value: string) => void} set */
const typed = (set) => (/** @type {Event} */ event) => {
  set(/** @type {HTMLInputElement} */ (event.target).value);
  redraw();
};

/**
 * @param {Field} field
 * @param {Html} control
 */
const frame = ({ id, label, help, error }, control) =>
  html`<div class="field">
    <label for=${id}>${label}</label>
    ${control}
    <div id="${id}-about">
      ${error ? html`<p class="error">${error}</p>` : nothing}${help ? html`<p class="muted">${help}</p>` : nothing}
    </div>
  </div>`;

/** @param {Field & {type?: string, placeholder?: string, options?: string[], unit?: string, required?: boolean}} field */
export function textField(field) {
  const { id, type = "text", options, unit } = field;
  return frame(
    field,
    html`<div class="row">
      <input id=${id} type=${type} .value=${field.value} @input=${typed(field.set)} spellcheck="false"
        autocomplete=${type === "password" ? "new-password" : "off"} placeholder=${field.placeholder || nothing}
        list=${options ? `${id}-list` : nothing} ?required=${field.required} class=${unit ? "short" : nothing}
        aria-describedby="${id}-about" aria-invalid=${Boolean(field.error)}>
      ${unit ? html`<span>${unit}</span>` : nothing}
      ${options ? html`<datalist id="${id}-list">${options.map((text) => html`<option value=${text}></option>`)}</datalist>` : nothing}
    </div>`,
  );
}

/** @param {Field} field */
export const longField = (field) =>
  frame(
    field,
    html`<textarea id=${field.id} rows="3" .value=${field.value} @input=${typed(field.set)} spellcheck="false"
      aria-describedby="${field.id}-about" aria-invalid=${Boolean(field.error)}></textarea>`,
  );

/** @param {Field & {options: [string, string][]}} field */
export const choiceField = (field) =>
  frame(
    field,
    html`<select id=${field.id} @change=${typed(field.set)} aria-describedby="${field.id}-about"
      aria-invalid=${Boolean(field.error)}>
      ${field.options.map(([value, text]) => html`<option value=${value} .selected=${value === field.value}>${text}</option>`)}
    </select>`,
  );

/** @param {{id: string, label: string, on: boolean, set: (on: boolean) => void, help?: Html}} box */
export const checkbox = ({ id, label, on, set, help }) =>
  html`<div class="field">
    <label class="check">
      <input id=${id} type="checkbox" .checked=${on} @change=${typed(() => set(!on))} aria-describedby="${id}-about">
      ${label}
    </label>
    <p class="muted" id="${id}-about">${help}</p>
  </div>`;

/** @param {() => unknown} action */
export const submitted = (action) => (/** @type {Event} */ event) => {
  event.preventDefault();
  action();
};

/**
 * On a phone each row becomes a block, with its headings beside the cells.
 * @param {string[]} headings
 * @param {Html[][]} rows
 */
export const table = (headings, rows) =>
  html`<table>
    <thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>
      ${rows.map((row) => html`<tr>${row.map((cell, index) => html`<td data-heading=${headings[index]}><bdi>${cell}</bdi></td>`)}</tr>`)}
    </tbody>
  </table>`;
