import { table } from "../fields.js";
import { html, nothing } from "../lib/lit-html.js";

const MOST = 100;
const OUTCOMES = {
  "not-imported": "Not imported",
  note: "To note",
  imported: "Imported",
  "already-there": "Already there",
};

/** A spreadsheet would run a cell that starts as a formula does. */
const cell = (text = "") => `"${text.replace(/^\s*[=+\-@]|^[\t\r]/, "'$&").replaceAll('"', '""')}"`;

/** @param {ImportEntry[]} entries */
function download(entries) {
  const rows = entries.map(({ outcome, user, source, kind, detail }) =>
    [outcome, user, source, kind, detail].map(cell).join(),
  );
  const file = new Blob([`\ufeffoutcome,user,source,kind,detail\r\n${rows.join("\r\n")}\r\n`], { type: "text/csv" });
  Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: "import-report.csv",
  }).click();
}

/**
 * What was not imported comes first.
 * @param {ImportEntry[]} entries
 * @param {boolean} dryRun
 */
export function report(entries, dryRun) {
  const words = dryRun
    ? { ...OUTCOMES, imported: "Would be imported", "not-imported": "Would not be imported" }
    : OUTCOMES;
  const groups = Object.entries(words).map(([outcome, title]) => ({
    title,
    own: entries.filter((entry) => entry.outcome === outcome),
  }));
  const rows = groups.flatMap(({ title, own }) =>
    own.slice(0, MOST).map((entry) => [title, entry.user ?? "", entry.source, entry.detail]),
  );
  return html`<div class="figures">${groups.map(({ title, own }) => html`<p><strong>${own.length.toLocaleString()}</strong> ${title}</p>`)}</div>
    <button @click=${() => download(entries)}>Download the report</button>
    ${table(["Outcome", "User", "Where", "Detail"], rows.slice(0, MOST))}
    ${entries.length > MOST ? html`<p class="muted">The download has the rest.</p>` : nothing}`;
}
