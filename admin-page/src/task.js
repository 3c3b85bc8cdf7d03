import { html, nothing } from "./lib/lit-html.js";

let draw = () => {};

/** @param {() => void} page */
export function drawWith(page) {
  draw = page;
}

export function redraw() {
  draw();
}

/**
 * Work with the server: its latest result, and whether it is under way or has failed.
 * @template T
 */
export class Task {
  /** @type {T | undefined} */
  value;
  error = "";
  busy = false;
  #turn = 0;
  #again = () => {};

  /**
   * @template T
   * @param {() => Promise<T>} work
   */
  static of(work) {
    /** @type {Task<T>} */
    const task = new Task();
    task.run(work);
    return task;
  }

  /**
   * Only the newest run counts.
   * @param {() => Promise<T>} work
   */
  async run(work) {
    const turn = ++this.#turn;
    this.#again = () => this.run(work);
    this.busy = true;
    this.error = "";
    queueMicrotask(redraw);
    const [outcome] = await Promise.allSettled([work()]);
    if (turn !== this.#turn) return;
    if (outcome.status === "fulfilled") this.value = outcome.value;
    else this.error = outcome.reason?.message ?? "That did not work. Try again.";
    this.busy = false;
    redraw();
  }

  /**
   * For what a button starts: a second press while it runs does nothing.
   * @param {() => Promise<T>} work
   */
  async press(work) {
    if (this.busy) return;
    this.value = undefined;
    await this.run(work);
  }

  reload() {
    return this.#again();
  }

  /** @param {(value: T) => Html} content */
  show(content) {
    const retry = html`<button type="button" @click=${this.#again}>Try again</button>`;
    const waiting = this.busy ? html`<p class="muted" aria-busy="true">Loading…</p>` : nothing;
    return html`${this.error ? html`<div class="alert danger" role="alert"><p>${this.error}</p>${retry}</div>` : nothing}
      ${this.value === undefined ? waiting : content(this.value)}`;
  }

  /** For a task whose result is a sentence. */
  report() {
    return html`<div role="status">${this.value ? html`<p class="alert success">${this.value}</p>` : nothing}</div>
      ${this.error ? html`<p class="alert danger" role="alert">${this.error}</p>` : nothing}`;
  }
}
