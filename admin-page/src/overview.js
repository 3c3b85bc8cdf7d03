import { ask } from "./dialog.js";
import { findingCard } from "./finding.js";
import { html, nothing } from "./lib/lit-html.js";
import { Task } from "./task.js";
import { count, link, methodName } from "./words.js";

/**
 * @param {Realm} realm
 * @returns {View}
 */
export function overview(realm) {
  const { api, access } = realm;
  /** @type {Task<Summary> | undefined} */
  const summary = access.viewUsers ? Task.of(() => api.get("/two-factor/summary")) : undefined;
  /** @type {Task<{findings: Finding[]}> | undefined} */
  const doctor = access.viewRealm ? Task.of(() => api.get("/two-factor/doctor")) : undefined;
  /** @type {Task<string>} */
  const installation = new Task();

  /**
   * @param {boolean} dryRun
   * @returns {Promise<{changes: string[]}>}
   */
  const install = (dryRun) => api.json("POST", "/two-factor/install", { query: { dryRun } });

  async function askAndInstall() {
    const { changes } = await install(true);
    if (changes.length === 0) return "Install has nothing to change. Use the other fix that the finding names.";
    const content = html`<ul tabindex="0" class="scrolls">${changes.map((change) => html`<li>${change}</li>`)}</ul>`;
    if (!(await ask({ title: `Install in ${realm.name}?`, content, action: "Install" }))) return "";
    const made = await install(false);
    doctor?.reload();
    return `Made ${count(made.changes.length, "change")}.`;
  }

  /** @param {Finding} finding */
  const card = (finding) =>
    findingCard(
      finding,
      access.manageRealm && /\brun install\b/i.test(finding.fix)
        ? html`<button @click=${() => installation.press(askAndInstall)}>Run install</button>`
        : nothing,
    );

  return () => html`<h1>Overview</h1>
    ${summary ? html`<section id="coverage"><h2>Who is protected</h2>${summary.show((counts) => coverage(realm, counts))}</section>` : nothing}
    ${
      doctor
        ? html`<section id="doctor"><h2>Doctor</h2>${installation.report()}
      ${doctor.show(({ findings }) => (findings.length ? html`<ul class="plain">${findings.map(card)}</ul>` : html`<p class="alert success">No way round, and nothing to warn of.</p>`))}
    </section>`
        : nothing
    }`;
}

/**
 * @param {Realm} realm
 * @param {Summary} summary
 */
function coverage(realm, { users, enabled, methods, notEnrolled, notEnrolledUsers }) {
  const more = notEnrolled - notEnrolledUsers.length;
  return html`<div class="figures">
      <p><strong>${Math.floor((100 * enabled) / Math.max(1, users))}%</strong> ${enabled.toLocaleString()} of ${count(users, "user")} with a second factor</p>
      <p><strong>${notEnrolled.toLocaleString()}</strong> required to enrol, and not yet enrolled</p>
    </div>
    <h3>By method</h3>
    <div class="chart">
      ${Object.entries(methods).map(
        ([id, holders]) => html`<label for="bar-${id}">${methodName(realm, id)}</label>
          <meter id="bar-${id}" max=${Math.max(1, users)} value=${holders}></meter><span>${holders.toLocaleString()}</span>`,
      )}
    </div>
    ${
      notEnrolled
        ? html`<h3>Not yet enrolled</h3>
      <ul class="names">${notEnrolledUsers.map((user) => html`<li><a href=${link(realm.name, "users", user.id)}><bdi>${user.username}</bdi></a></li>`)}</ul>`
        : nothing
    }
    ${more ? html`<p class="muted">And ${more.toLocaleString()} more. The command <code>report --not-enrolled</code> lists everyone who has no device.</p>` : nothing}`;
}
