import { Api } from "./api.js";
import { choiceField } from "./fields.js";
import { importView } from "./import/view.js";
import { html, nothing } from "./lib/lit-html.js";
import { overview } from "./overview.js";
import { settingsView } from "./settings/view.js";
import { redraw, Task } from "./task.js";
import { searchView } from "./users/search.js";
import { userView } from "./users/user.js";
import { link, route } from "./words.js";

/** @typedef {{id: string, title: string, allows: (access: Access) => boolean, open: (realm: Realm) => View, kept?: boolean}} Tab */

/** @type {Tab[]} */
const TABS = [
  { id: "overview", title: "Overview", allows: (may) => may.viewRealm || may.viewUsers, open: overview },
  { id: "users", title: "Users", allows: (may) => may.queryUsers, open: searchView, kept: true },
  { id: "settings", title: "Settings", allows: (may) => may.viewRealm, open: settingsView, kept: true },
  { id: "import", title: "Import", allows: (may) => may.manageUsers, open: importView, kept: true },
];

/**
 * The frame around every view.
 * @param {Start} start
 * @param {import("./session.js").Session} session
 * @param {() => void} signOut
 * @returns {View}
 */
export function shell(start, session, signOut) {
  /** @type {Map<string, Task<Realm>>} */
  const realms = new Map();
  /** @type {Map<string, View>} Forms are kept, so that a look elsewhere loses no typing. */
  const views = new Map();
  /** @type {Task<{realm: string}[]> | undefined} */
  const choices = start.master ? Task.of(() => new Api(session, "").get("", { briefRepresentation: true })) : undefined;

  window.onhashchange = () => {
    views.delete("passing");
    redraw();
    document.querySelector("main")?.focus();
  };

  /** @param {string} name */
  async function load(name) {
    const api = new Api(session, name);
    /** @type {Access} */
    const access = await api.get("/two-factor/access");
    /** @type {Method[]} */
    const methods = access.queryUsers || access.viewRealm ? await api.get("/two-factor/users/methods") : [];
    return { name, access, methods, api };
  }

  /**
   * @param {Realm} realm
   * @param {Tab} tab
   * @param {string} [item]
   */
  function view(realm, tab, item) {
    const isUser = tab.id === "users" && item;
    const key = tab.kept && !isUser ? link(realm.name, tab.id) : "passing";
    const shown = views.get(key) ?? (isUser ? userView(realm, item, session.userId) : tab.open(realm));
    views.set(key, shown);
    return shown();
  }

  return () => {
    const [named, tabId, item] = route();
    const name = (start.master && named) || start.realm;
    const realm = realms.get(name) ?? Task.of(() => load(name));
    realms.set(name, realm);
    const tabs = TABS.filter((tab) => realm.value && tab.allows(realm.value.access));
    const current = tabs.find((tab) => tab.id === tabId) ?? tabs[0];
    document.title = `${current?.title ?? "Two-factor"} · ${name}`;
    const picker = choices?.value
      ? choiceField({
          id: "realm",
          label: "Realm",
          value: name,
          options: choices.value.map(({ realm }) => [realm, realm]),
          set: (other) => location.assign(link(other)),
        })
      : html`<p><span class="muted">Realm</span><br><strong>${name}</strong></p>`;
    return html`
      <header><strong>Two-factor</strong><bdi>${session.username}</bdi><button @click=${signOut}>Sign out</button></header>
      <nav aria-label="Views">
        ${picker}
        ${tabs.map((tab) => html`<a href=${link(name, tab.id)} aria-current=${tab === current ? "page" : nothing}>${tab.title}</a>`)}
      </nav>
      <main tabindex="-1">
        ${session.expired ? html`<div class="alert warning sticky" role="alert"><p>Your login has ended. What you typed is kept.</p><button class="primary" @click=${() => session.signInAgain(redraw)}>Sign in again</button></div>` : nothing}
        ${realm.show((loaded) => (current ? view(loaded, current, item) : html`<h1>Nothing to show</h1><p>Your roles in ${name} open no view here. Ask an admin for view-users, or sign out and use another account.</p>`))}
      </main>`;
  };
}
