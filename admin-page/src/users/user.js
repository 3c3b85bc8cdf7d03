import { table } from "../fields.js";
import { html, nothing } from "../lib/lit-html.js";
import { Task } from "../task.js";
import { count, day, fullName, link, methodName, span, time } from "../words.js";
import { addDeviceForm } from "./add-device.js";
import { eventsPanel } from "./events.js";
import { explainPanel } from "./explain.js";
import { jobsFor } from "./jobs.js";

/**
 * The help desk's screen.
 * @param {Realm} realm
 * @param {string} id
 * @param {string} [callerId]
 * @returns {View}
 */
export function userView(realm, id, callerId) {
  const path = `/two-factor/users/${encodeURIComponent(id)}`;
  /** @type {Task<[Person, Status, RememberedBrowser[]]>} */
  const user = Task.of(async () => [
    await realm.api.get(`/users/${encodeURIComponent(id)}`),
    await realm.api.get(path),
    await realm.api.get(`${path}/browsers`),
  ]);
  /** @type {Task<string>} */
  const outcome = new Task();
  const explain = explainPanel(realm, path);
  const events = realm.access.viewEvents ? eventsPanel(realm, id) : () => nothing;
  const newForm = () => addDeviceForm(realm, path, () => user.reload());
  let addDevice = newForm();

  /** @param {[Person, Status, RememberedBrowser[]]} loaded */
  function page([person, status, browsers]) {
    const manages = Boolean(person.access?.manage);
    const jobs = jobsFor(realm, path, person.username);

    /**
     * @param {string} label
     * @param {() => Promise<string>} job
     */
    function button(label, job, kind = "") {
      const press = async () => {
        await outcome.press(job);
        if (outcome.value) addDevice = newForm();
        if (outcome.value || outcome.error) document.getElementById("outcome")?.focus();
        user.reload();
      };
      return manages ? html`<button class=${kind} @click=${press}>${label}</button>` : nothing;
    }

    /** @type {(device: Device) => Html[]} */
    const row = (device) => [
      html`${methodName(realm, device.method)} ${device.default ? html`<span class="badge">Default</span>` : nothing}`,
      device.damaged ? html`<span class="error">Its number or address is unreadable</span>` : device.label,
      device.lastUsed ? day(device.lastUsed) : "Not on record",
      device.failures
        ? `${count(device.failures, "wrong code")}${device.waitSeconds ? `, waits ${span(device.waitSeconds)}` : ""}`
        : "None",
      button("Remove", () => jobs.remove(device, status.devices.length === 1)),
    ];

    return html`<h1><bdi>${person.username}</bdi> <span class="badge">Two-factor ${status.enabled ? "on" : "off"}</span></h1>
      <p class="muted"><bdi>${[fullName(person), person.email].filter(Boolean).join(" · ")}</bdi></p>
      ${person.enabled ? nothing : html`<p class="alert warning">This account is disabled. Enable it in Keycloak's console.</p>`}
      ${status.blocked ? html`<p class="alert danger">Blocked: the user reported that somebody has their password. They end the block with a password reset. If you unlock, have the password changed first.</p>` : nothing}
      ${status.passExpires ? html`<div class="alert info"><p>A temporary pass is live until ${time(status.passExpires)}.</p>${button("Revoke the pass", jobs.revokePass)}</div>` : nothing}
      <div class="buttons">
        ${id === callerId ? nothing : button("Issue a temporary pass", jobs.pass, "primary")}
        ${button("Unlock", jobs.unlock)}
        ${status.enabled ? html`${button("New backup tokens", jobs.tokens)}${button("Turn two-factor off", jobs.disable, "risky")}` : nothing}
      </div>
      ${manages && id === callerId ? html`<p class="muted">Only another admin can issue a pass for you.</p>` : nothing}
      <div id="outcome" tabindex="-1">${outcome.report()}</div>
      <section id="devices">
        <h2>Devices</h2>
        ${status.devices.length ? table(["Method", "Name", "Last used", "Waits", "Action"], status.devices.map(row)) : html`<p>None.</p>`}
        <p class="muted">${count(status.backupTokens, "backup token")} left. ${status.passkeys ? `${count(status.passkeys, "passkey")}.` : ""} Last use may be a week behind.</p>
        ${manages ? addDevice() : nothing}
      </section>
      <section id="browsers">
        <h2>Remembered browsers</h2>
        ${
          browsers.length
            ? html`${table(
                ["Browser", "Since", "Until"],
                browsers.map((browser) => [browser.name, day(browser.created), day(browser.expires)]),
              )}${button("Forget them", jobs.forget)}`
            : html`<p>None.</p>`
        }
      </section>
      ${explain()}${events()}`;
  }

  return () => html`<a href=${link(realm.name, "users")}>Users</a>${user.show(page)}`;
}
