import { html, nothing, render } from "./lib/lit-html.js";
import { Session } from "./session.js";
import { shell } from "./shell.js";
import { drawWith, redraw } from "./task.js";

const OWN_ADMIN = `two-factor-admin:${location.pathname}`;

/**
 * @param {string} title
 * @param {Html} content
 */
function notice(title, content) {
  render(
    html`<header><strong>Two-factor</strong></header><main class="alone"><section><h1>${title}</h1>${content}</section></main>`,
    document.body,
  );
}

/** @param {Start} start */
function masterLink(start) {
  const view = location.hash || `#/${encodeURIComponent(start.realm)}`;
  return start.masterPage ? html`<a href=${start.masterPage + view}>Sign in as an admin of master</a>` : nothing;
}

/** @param {Start} start */
async function signIn(start) {
  const session = new Session(start);
  try {
    if (!(await session.signIn())) return;
  } catch {
    return notice(
      "You are not signed in",
      html`<p>The login was refused, or took too long. <a href=${start.page}>Sign in again</a></p>`,
    );
  }
  const page = shell(start, session, () => {
    localStorage.removeItem(OWN_ADMIN);
    session.signOut();
  });
  drawWith(() => render(page(), document.body));
  redraw();
}

/** @param {Start} start */
function begin(start) {
  if (!start.installed) {
    notice(
      `Not installed in ${start.realm}`,
      html`<p>Run <code>two-factor-cli install --realm ${start.realm}</code>, which creates or mends the page's client, <code>two-factor-admin</code>. If that client is disabled, enable it. Then reload.</p>${masterLink(start)}`,
    );
  } else if (new URL(start.page).origin !== location.origin) {
    location.replace(start.page + location.hash);
  } else if (!start.masterPage || Session.isReturning() || localStorage.getItem(OWN_ADMIN)) {
    signIn(start);
  } else {
    const own = () => {
      localStorage.setItem(OWN_ADMIN, "true");
      signIn(start);
    };
    notice(
      `Two-factor in ${start.realm}`,
      html`<div class="buttons"><button class="primary" @click=${own}>Sign in to ${start.realm}</button>${masterLink(start)}</div>`,
    );
  }
}

fetch("config")
  .then((reply) => (reply.ok ? reply.json() : Promise.reject()))
  .then(begin, () => notice("Keycloak does not answer", html`<p>Check the connection, and reload this page.</p>`));
