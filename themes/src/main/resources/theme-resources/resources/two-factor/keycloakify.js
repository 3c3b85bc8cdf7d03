// Puts our page in the place of a Keycloakify theme's info page. It runs before the theme's own script.
(() => {
  const MARK = "two-factor-goes-here";
  const PATIENCE_MS = 10000;
  const template = /** @type {HTMLTemplateElement} */ (document.getElementById("two-factor-content"));
  const title = Object.assign(document.createElement("h1"), { textContent: template.dataset.title });

  // A theme may have redrawn that page, but it will show the message.
  Object.assign(Reflect.get(window, "kcContext"), {
    message: { type: "info", summary: MARK },
    messageHeader: title.innerHTML,
    requiredActions: undefined,
    skipLink: true,
  });

  /** @param {HTMLElement} place */
  function showAfter(place) {
    watcher.disconnect();
    clearTimeout(lastResort);
    const content = document.importNode(template.content, true);
    const page = /** @type {HTMLElement} */ (content.getElementById("two-factor-page"));
    // Themes put the user's name in the title's place.
    if (!document.body.innerText.includes(title.textContent ?? "")) page.prepend(title);
    place.style.display = "none";
    place.after(content);
    const hasPatternFly = getComputedStyle(page).getPropertyValue("--pf-global--primary-color--100");
    page.classList.toggle("two-factor-plain", !hasPatternFly);
    /** @type {HTMLElement | null} */ (page.querySelector("[autofocus]"))?.focus();
  }

  const watcher = new MutationObserver(() => {
    const marked = [...document.body.querySelectorAll("*")].filter(
      (element) => element.childElementCount === 0 && element.textContent?.trim() === MARK,
    );
    const last = marked.pop();
    for (const other of marked) other.textContent = title.textContent;
    if (last) showAfter(/** @type {HTMLElement} */ (last.closest("#kc-info-message") ?? last));
  });
  watcher.observe(document.body, { childList: true, subtree: true });
  const lastResort = setTimeout(() => showAfter(template), PATIENCE_MS);
})();
