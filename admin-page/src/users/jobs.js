import { ask } from "../dialog.js";
import { choiceField } from "../fields.js";
import { html } from "../lib/lit-html.js";
import { methodName, span, time } from "../words.js";

const LIFETIMES = [3600, 28_800, 86_400, 604_800, 2_592_000];

/**
 * What a help desk does to a user. Each job resolves to a sentence, which is empty if it was cancelled.
 * @param {Realm} realm
 * @param {string} path
 * @param {string} name
 */
export function jobsFor(realm, path, name) {
  const { api } = realm;

  /**
   * @param {string} route
   * @param {{title: string, text: string, action: string, done: string}} words
   */
  async function destroy(route, { title, text, action, done }) {
    if (!(await ask({ title, content: html`<p>${text}</p>`, action, danger: true }))) return "";
    await api.send("DELETE", path + route);
    return done;
  }

  /**
   * @param {string} title
   * @param {string[]} secrets
   * @param {string} advice
   */
  const showOnce = (title, secrets, advice) =>
    ask({
      title,
      action: "Done",
      final: true,
      content: html`<ul class="secrets">${secrets.map((secret) => html`<li>${secret}</li>`)}</ul>${navigator.clipboard ? html`<button type="button" @click=${() => navigator.clipboard.writeText(secrets.join("\n"))}>Copy</button>` : ""}<p>${advice} You will not see this again.</p>`,
    });

  return {
    async pass() {
      let lifetime = String(LIFETIMES[0]);
      const content = html`<p>Make sure that you speak to ${name}. With their password, the pass lets them add a new device.</p>
        ${choiceField({
          id: "lifetime",
          label: "Good for",
          value: lifetime,
          options: LIFETIMES.map((seconds) => [String(seconds), span(seconds)]),
          set: (chosen) => {
            lifetime = chosen;
          },
        })}`;
      if (!(await ask({ title: `Issue a pass for ${name}?`, content, action: "Issue the pass" }))) return "";
      /** @type {{pass: string, expires: number}} */
      const issued = await api.json("POST", `${path}/pass`, { body: { lifetime: Number(lifetime) } });
      await showOnce(
        `The pass for ${name}`,
        [issued.pass],
        `It works once, until ${time(issued.expires)}. Read it out, and do not mail it.`,
      );
      return `Issued a pass for ${name}.`;
    },
    async tokens() {
      const content = html`<p>Their earlier tokens stop working.</p>`;
      if (
        !(await ask({ title: `New backup tokens for ${name}?`, content, action: "Replace the tokens", danger: true }))
      )
        return "";
      /** @type {{tokens: string[]}} */
      const { tokens } = await api.json("POST", `${path}/backup-tokens`);
      await showOnce(`Backup tokens for ${name}`, tokens, "Each works once.");
      return `Replaced the backup tokens of ${name}.`;
    },
    async unlock() {
      await api.send("POST", `${path}/unlock`);
      return `${name} may try again at once.`;
    },
    revokePass: () =>
      destroy("/pass", {
        title: `Revoke the pass of ${name}?`,
        text: "It stops working at once.",
        action: "Revoke",
        done: "Revoked the pass.",
      }),
    forget: () =>
      destroy("/browsers", {
        title: `Forget the browsers of ${name}?`,
        text: "Each asks for a second factor at its next login.",
        action: "Forget",
        done: "Forgot the browsers.",
      }),
    disable: () =>
      destroy("", {
        title: `Turn two-factor off for ${name}?`,
        text: "This removes every device, backup token and remembered browser. For a lost phone, a temporary pass is safer.",
        action: "Turn it off",
        done: `Removed the second factors of ${name}.`,
      }),
    /**
     * @param {Device} device
     * @param {boolean} isLast
     */
    remove: (device, isLast) =>
      destroy(`/devices/${encodeURIComponent(device.id)}`, {
        title: `Remove this device of ${name}?`,
        text: `${methodName(realm, device.method)}: ${device.label}. ${isLast ? "It is their last, so their backup tokens and remembered browsers go too." : ""}`,
        action: "Remove",
        done: "Removed the device.",
      }),
  };
}
