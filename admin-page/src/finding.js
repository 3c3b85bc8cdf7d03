import { html } from "./lib/lit-html.js";

/**
 * @param {Finding} finding
 * @param {Html} action
 */
export const findingCard = (finding, action = "") =>
  html`<li class="alert ${finding.severity === "error" ? "danger" : "warning"}" data-finding=${finding.id}>
    <p><strong>${finding.severity === "error" ? "Way round" : "Warning"}:</strong> ${finding.message}</p>
    <p class="fix">${finding.fix}</p>
    ${action}
  </li>`;
