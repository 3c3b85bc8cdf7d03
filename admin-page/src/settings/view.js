import { ask } from "../dialog.js";
import { submitted } from "../fields.js";
import { findingCard } from "../finding.js";
import { html, nothing } from "../lib/lit-html.js";
import { redraw, Task } from "../task.js";
import { count, link, route } from "../words.js";
import { chosenGateways, control } from "./control.js";
import { Draft } from "./draft.js";
import { rulesEditor } from "./rules.js";
import { sendTestForm } from "./send-test.js";

/** @param {string} group */
const slug = (group) => group.toLowerCase().replace(/[^\p{L}\d]+/gu, "-");

/**
 * @param {Realm} realm
 * @returns {View}
 */
export function settingsView(realm) {
  const draft = new Draft(realm.api);
  /** @type {Task<SettingKey[]>} */
  const catalog = Task.of(() => draft.load().then(() => realm.api.get("/two-factor/settings/keys")));
  /** @type {Task<string>} */
  const outcome = new Task();
  const rules = rulesEditor(realm, draft);
  const sendTest = sendTestForm(realm, draft);
  const manages = realm.access.manageRealm;

  /** @type {() => Promise<{findings: Finding[]}>} */
  const examine = () => realm.api.get("/two-factor/doctor");
  const atFirst = Task.of(examine);
  /** @type {Task<{findings: Finding[]}>} */
  const afterSave = new Task();

  /** What doctor has found since the settings were opened. */
  function news() {
    const known = atFirst.value?.findings.map(({ message }) => message) ?? [];
    const found = afterSave.value?.findings.filter(({ message }) => !known.includes(message)) ?? [];
    return found.length && !draft.size
      ? html`<ul class="plain scrolls" tabindex="0">${found.map((finding) => findingCard(finding))}</ul>`
      : nothing;
  }

  addEventListener("beforeunload", (event) => draft.size && event.preventDefault());

  /** Whether the admin goes on, once told what the change does to their own next login. */
  async function acceptsOwnFate() {
    const fates = Object.values(await draft.preview());
    const fate = fates.find(({ outcome }) => outcome === "deny") ?? fates.find(({ outcome }) => outcome === "setup");
    if (!fate) return true;
    const locked = fate.outcome === "deny";
    return ask({
      title: locked ? "This would lock you out" : "You will have to add a device",
      content: html`<p>Your own account would meet this at its next login:</p><p><em>${fate.why}</em></p>${locked ? html`<p>Cancel, and first add a method that counts in your account console.</p>` : nothing}`,
      action: "Save anyway",
      danger: locked,
    });
  }

  async function save() {
    if (!draft.size) return "Nothing has changed.";
    if (!(await acceptsOwnFate())) return "";
    await draft.save();
    afterSave.run(examine);
    return "Saved.";
  }

  /** @param {SettingKey[]} keys */
  async function saveOrShowFault(keys) {
    await outcome.press(save);
    const faulty = keys.find(({ key }) => draft.errors[key]);
    if (!faulty) return;
    history.replaceState(null, "", link(realm.name, "settings", slug(faulty.group)));
    redraw();
    document.getElementById(faulty.key)?.focus();
  }

  function discard() {
    draft.discard();
    outcome.press(() => draft.load().then(() => ""));
  }

  /** @param {SettingKey[]} keys */
  function page(keys) {
    const gateways = chosenGateways(draft);
    const shown = keys.filter(
      (setting) =>
        setting.gateways.length === 0 ||
        setting.key in draft.changes ||
        setting.gateways.some((id) => gateways.includes(id)),
    );
    const groups = [...new Set(shown.map((setting) => setting.group))];
    const group = groups.find((name) => slug(name) === route()[2]) ?? groups[0];
    const fields = shown.filter((setting) => setting.group === group);
    const sends = fields.some(
      ({ key, gateways }) =>
        gateways.length ||
        key.endsWith("-gateway") ||
        realm.methods.some((method) => method.field?.name === "phone" && key.startsWith(`${method.id}-`)),
    );
    return html`<div class="split">
      <nav aria-label="Groups of settings">
        ${groups.map((name) => html`<a href=${link(realm.name, "settings", slug(name))} aria-current=${name === group ? "page" : nothing}>${name}</a>`)}
      </nav>
      <div>
        <form @submit=${submitted(() => saveOrShowFault(keys))}>
          <section>
            <h2>${group}</h2>
            <fieldset ?disabled=${!manages}>${fields.map((setting) => (setting.key === "rules" ? rules() : control(setting, draft)))}</fieldset>
          </section>
          ${
            manages
              ? html`<div class="save">${outcome.error || !draft.size ? outcome.report() : nothing}${news()}
            <div class="buttons"><button class="primary">Save</button>
              ${draft.size ? html`<button type="button" @click=${discard}>Discard</button><span class="muted">${count(draft.size, "unsaved change")}</span>` : nothing}
            </div></div>`
              : html`<p class="muted">Changing these needs the role manage-realm.</p>`
          }
        </form>
        ${manages && sends ? sendTest() : nothing}
      </div>
    </div>`;
  }

  return () => html`<h1>Settings</h1>${catalog.show(page)}`;
}
