import { submitted, table, textField } from "../fields.js";
import { html, nothing } from "../lib/lit-html.js";
import { Task } from "../task.js";
import { fullName, link } from "../words.js";

const MOST = 25;
const PAUSE_MS = 250;

/**
 * @param {Realm} realm
 * @returns {View}
 */
export function searchView(realm) {
  let text = "";
  let timer = 0;
  /** @type {Task<Person[]>} */
  const found = Task.of(find);

  /** @returns {Promise<Person[]>} */
  function find() {
    const search = text.trim() || "*";
    return realm.api.get("/users", { search, max: MOST + 1, briefRepresentation: true });
  }

  /** @param {string} typed */
  function type(typed) {
    text = typed;
    clearTimeout(timer);
    timer = setTimeout(() => found.run(find), PAUSE_MS);
  }

  /** @param {Person[]} people */
  const results = (people) =>
    people.length === 0
      ? html`<p role="status">Nobody matches. Try the start of a name, or put * before a part of one.</p>`
      : html`${table(
          ["Username", "Name", "Email"],
          people
            .slice(0, MOST)
            .map((person) => [
              html`<a href=${link(realm.name, "users", person.id)}>${person.username}</a>`,
              fullName(person),
              person.email ?? "",
            ]),
        )}
        ${people.length > MOST ? html`<p class="muted">There are more. Type more of the name.</p>` : nothing}`;

  return () => html`<h1>Users</h1>
    <section>
      <form role="search" @submit=${submitted(() => found.run(find))}>
        ${textField({ id: "search", type: "search", label: "Name or email address", value: text, set: type })}
      </form>
      ${found.show(results)}
    </section>`;
}
