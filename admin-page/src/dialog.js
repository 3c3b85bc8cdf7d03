import { html, nothing, render } from "./lib/lit-html.js";

/** @typedef {{title: string, content: Html, action: string, danger?: boolean, final?: boolean}} Question */

/**
 * Resolves to whether the admin agreed.
 * @param {Question} question `final` has nothing to cancel
 * @returns {Promise<boolean>}
 */
export function ask({ title, content, action, danger = false, final = false }) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  dialog.setAttribute("aria-labelledby", "dialog-title");
  const cancel = html`<button type="button" ?autofocus=${danger} @click=${() => dialog.close()}>Cancel</button>`;
  render(
    html`<form method="dialog">
      <h2 id="dialog-title">${title}</h2>
      ${content}
      <div class="buttons">
        <button value="yes" class=${danger ? "danger" : "primary"}>${action}</button>${final ? nothing : cancel}
      </div>
    </form>`,
    dialog,
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    };
  });
}
