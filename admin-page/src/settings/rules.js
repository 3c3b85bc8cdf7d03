import { checkbox, longField, textField } from "../fields.js";
import { html, nothing } from "../lib/lit-html.js";
import { redraw } from "../task.js";
import { listIn, methodName } from "../words.js";

const LISTS = ["clients", "roles", "groups", "methods"];
const FIELDS = [...LISTS, "name", "admins", "maxAge", "remember"];

/**
 * Undefined for text that the editor would change the meaning of.
 * @param {string} text
 * @returns {Rule[] | undefined}
 */
function read(text) {
  try {
    /** @type {Record<string, unknown>[]} */
    const rules = JSON.parse(text || "[]", (key, value) =>
      LISTS.includes(key) && typeof value === "string" ? [value] : value,
    );
    /** @param {[string, unknown]} field */
    const fits = ([key, value]) =>
      LISTS.includes(key)
        ? Array.isArray(value) && value.length > 0
        : FIELDS.includes(key) && (["name", "maxAge"].includes(key) || typeof value === "boolean");
    return rules.every((rule) => typeof rule === "object" && Object.entries(rule).every(fits)) ? rules : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {Realm} realm
 * @param {import("./draft.js").Draft} draft
 * @returns {View}
 */
export function rulesEditor(realm, draft) {
  const methods = [...realm.methods.map((method) => method.id), "provider"];
  /** @type {Map<string, string>} Lists as they were typed, with the comma that the next name will follow. */
  const typed = new Map();

  /** @param {Rule[]} rules */
  function write(rules) {
    const empty = (/** @type {unknown} */ value) => value === "" || (Array.isArray(value) && value.length === 0);
    draft.set("rules", JSON.stringify(rules, (_, value) => (empty(value) ? undefined : value)) ?? "");
    redraw();
  }

  /**
   * @param {Rule} rule
   * @param {number} place
   * @param {Rule[]} rules
   */
  function card(rule, place, rules) {
    const change = (/** @type {Rule} */ part) => write(rules.with(place, { ...rule, ...part }));
    const counted = rule.methods ?? [];

    /**
     * @param {"clients" | "roles" | "groups"} key
     * @param {string} label
     */
    function names(key, label) {
      const id = `rule-${place}-${key}`;
      const text = typed.get(id) ?? "";
      const held = rule[key] ?? [];
      const set = (/** @type {string} */ value) => {
        typed.set(id, value);
        change({ [key]: listIn(value) });
      };
      return textField({
        id,
        label,
        set,
        placeholder: "Any",
        value: listIn(text).join() === held.join() ? text : held.join(", "),
      });
    }

    return html`<fieldset class="rule">
      <legend>Rule ${place + 1}</legend>
      ${textField({ id: `rule-${place}-name`, label: "Name", value: rule.name ?? "", set: (name) => change({ name }) })}
      <fieldset>
        <legend>Covers a login that matches all of these</legend>
        <div class="columns">${names("clients", "Client IDs")}${names("roles", "Roles")}${names("groups", "Groups")}</div>
        ${checkbox({ id: `rule-${place}-admins`, label: "Admins only", on: Boolean(rule.admins), set: (on) => change({ admins: on || undefined }) })}
      </fieldset>
      <fieldset>
        <legend>What counts. With none ticked, anything does</legend>
        <div class="columns">
          ${[...new Set([...methods, ...counted])].map((id) => checkbox({ id: `rule-${place}-${id}`, label: methodName(realm, id), on: counted.includes(id), set: (on) => change({ methods: on ? [...counted, id] : counted.filter((other) => other !== id) }) }))}
        </div>
      </fieldset>
      ${textField({ id: `rule-${place}-age`, label: "Oldest proof", unit: "seconds", placeholder: "Any", value: String(rule.maxAge ?? ""), error: /^\d*$/.test(String(rule.maxAge ?? "")) ? "" : "Type a number of seconds, such as 900.", set: (text) => change({ maxAge: /^(0|[1-9]\d{0,8})$/.test(text) ? Number(text) : text }) })}
      ${checkbox({ id: `rule-${place}-remember`, label: "A remembered browser will do", on: rule.remember !== false, set: (on) => change({ remember: on && undefined }) })}
      <button type="button" class="risky" @click=${() => write(rules.toSpliced(place, 1))}>Remove rule ${place + 1}</button>
    </fieldset>`;
  }

  return () => {
    const rules = read(draft.get("rules"));
    const error = draft.errors.rules;
    if (!rules) {
      return longField({
        id: "rules",
        label: "Rules",
        value: draft.get("rules"),
        error,
        set: (text) => draft.set("rules", text),
        help: "The editor cannot read these rules. Mend the JSON, or empty the field.",
      });
    }
    return html`<p>A login must meet every rule that covers it. Rules override exemptions.</p>
      ${error ? html`<p class="error" id="rules" tabindex="-1">${error.replace(/^This must be rules that can be met, and /, "").replace("maxAge", "the oldest proof")}</p>` : nothing}
      ${rules.map(card)}
      <button type="button" @click=${() => write([...rules, {}])}>Add a rule</button>`;
  };
}
