import { checkbox, choiceField, submitted, textField } from "../fields.js";
import { html, nothing } from "../lib/lit-html.js";
import { redraw, Task } from "../task.js";
import { count } from "../words.js";
import { report } from "./report.js";
import { guessFormat, send } from "./upload.js";

/** @type {[string, string][]} */
const FORMATS = [
  ["csv", "Phone numbers, as CSV or .xlsx"],
  ["django", "A Django dump"],
  ["tokens", "Hardware tokens, as CSV or PSKC"],
];

/** @type {Record<string, Record<string, string>>} Each format's parameters, with their labels. */
const OPTIONS = {
  csv: {
    region: "Country of numbers without a code, such as NL",
    userColumn: "Heading of the user's column",
    phoneColumn: "Heading of the number's column",
    encoding: "Encoding, such as windows-1252",
  },
  django: {
    region: "Country of numbers without a code, such as NL",
    nameField: "The user model's USERNAME_FIELD",
    encoding: "Encoding, such as windows-1252",
  },
  tokens: { encoding: "Encoding, such as windows-1252" },
};

/** @param {Event} event */
const fileIn = (event) =>
  (event instanceof DragEvent ? event.dataTransfer : /** @type {HTMLInputElement} */ (event.target))?.files?.[0];

/**
 * @param {Realm} realm
 * @returns {View}
 */
export function importView(realm) {
  /** @type {Record<string, string>} */
  const typed = { format: "csv", key: "", passphrase: "", createUsers: "false" };
  /** @type {{file?: File, users?: File}} */
  const files = {};
  /** @type {{dryRun: boolean, entries: ImportEntry[], done: number, total: number} | undefined} */
  let run;
  /** @type {Task<string>} */
  const outcome = new Task();

  /** @param {boolean} dryRun */
  const start = (dryRun) =>
    outcome.press(async () => {
      const { file, users } = files;
      if (!file) throw new Error("Choose a file first.");
      const { format, key, passphrase } = typed;
      const names = [...Object.keys(OPTIONS[format]), ...(format === "django" ? ["createUsers"] : [])];
      const query = Object.fromEntries(names.filter((name) => typed[name]).map((name) => [name, typed[name]]));
      const own = { dryRun, entries: /** @type {ImportEntry[]} */ ([]), done: 0, total: 0 };
      run = own;
      await send(realm.api, { format, file, users, key, passphrase, query }, dryRun, (entries, done, total) => {
        Object.assign(own, { entries: own.entries.concat(entries), done, total });
        redraw();
      });
      return dryRun ? "This was a dry run. Nothing has changed." : "The import has finished.";
    });

  /** A change makes the dry run say nothing of the import. */
  function forgetRun() {
    run = outcome.value = undefined;
  }

  /** @param {string} id */
  const bound = (id) => ({
    id,
    value: typed[id] ?? "",
    set(/** @type {string} */ value) {
      typed[id] = value;
      forgetRun();
    },
  });

  /** @param {Event} event */
  async function choose(event) {
    event.preventDefault();
    const file = fileIn(event);
    if (!file || outcome.busy) return;
    files.file = file;
    // Choosing the same file again, once mended, must count as a change.
    if (event.target instanceof HTMLInputElement) event.target.value = "";
    typed.format = await guessFormat(file);
    start(true);
  }

  const tokenFields = () => html`
    <div class="field"><label for="owners">For PSKC: a list with the headings serial and user</label>
      <input id="owners" type="file" @change=${(/** @type {Event} */ event) => {
        files.users = fileIn(event);
        forgetRun();
        redraw();
      }}></div>
    ${textField({ ...bound("passphrase"), type: "password", label: "For PSKC: its passphrase" })}
    ${textField({ ...bound("key"), type: "password", label: "For PSKC: or its key, in hex" })}`;

  /** @param {NonNullable<typeof run>} shown */
  const result = ({ dryRun, entries, done, total }) =>
    html`<section id="result">
      <h2>${dryRun ? "Dry run" : "Import"}</h2>
      <label for="progress">${done.toLocaleString()} of ${count(total, "user")}</label>
      <progress id="progress" max=${Math.max(1, total)} value=${total || !outcome.busy ? done : nothing}></progress>
      ${dryRun && outcome.value ? html`<div class="buttons"><button class="primary" @click=${() => start(false)}>Run the import</button></div>` : nothing}
      ${!dryRun && outcome.error ? html`<p>It stopped part of the way. Run it again: what is there already is skipped.</p><button @click=${() => start(false)}>Run the import</button>` : nothing}
      ${outcome.busy || entries.length === 0 ? nothing : report(entries, dryRun)}
    </section>`;

  return () => html`<h1>Import</h1>
    <section>
      <form @submit=${submitted(() => start(true))}>
        <fieldset ?disabled=${outcome.busy}>
          <label class="drop" @dragover=${(/** @type {Event} */ event) => event.preventDefault()} @drop=${choose}>
            <strong>${files.file?.name ?? "Drop a file here, or choose one"}</strong>
            <span class="muted">Up to 10 MB. You see a dry run first.</span>
            <input id="file" type="file" @change=${choose}>
          </label>
          ${choiceField({ ...bound("format"), label: "The file holds", options: FORMATS })}
          ${typed.format === "django" ? checkbox({ id: "createUsers", label: "Also create missing accounts, with their passwords", on: typed.createUsers === "true", set: (on) => bound("createUsers").set(String(on)) }) : nothing}
          ${typed.format === "tokens" ? tokenFields() : nothing}
          <details ?open=${Boolean(outcome.error)}><summary>Options</summary>${Object.entries(OPTIONS[typed.format]).map(([id, label]) => textField({ ...bound(id), label }))}</details>
          <button>Dry run</button>
        </fieldset>
      </form>
    </section>
    ${outcome.report()}${run && (run.total || !outcome.error) ? result(run) : nothing}`;
}
