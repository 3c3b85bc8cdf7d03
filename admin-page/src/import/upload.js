/** @typedef {{format: string, file: File, users?: File, key: string, passphrase: string, query: Record<string, string>}} Upload */

const FIRST_BATCH = 50;
const LARGEST_BATCH = 1000;
const STEPS = 20;

/** @param {File} file */
export async function guessFormat(file) {
  const start = await file.slice(0, 2000).text();
  if (/\.jsonl?(\.\w+)?$/i.test(file.name) || /^\s*[[{]/.test(start)) return "django";
  return /\.(pskc\w*|xml)$/i.test(file.name) || /KeyContainer|secret key/i.test(start) ? "tokens" : "csv";
}

/**
 * @param {File} file
 * @returns {Promise<string>}
 */
const base64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });

/**
 * Takes the file's users a batch at a time, so that no request outlasts a proxy's patience.
 * @param {import("../api.js").Api} api
 * @param {Upload} upload
 * @param {boolean} dryRun
 * @param {(entries: ImportEntry[], done: number, total: number) => void} heard
 */
export async function send(api, { format, file, users, key, passphrase, query }, dryRun, heard) {
  // Read once, so that every batch is of the same bytes.
  const bytes = await file
    .arrayBuffer()
    .catch(() => Promise.reject(new Error("The file has changed or gone. Choose it again.")));
  const body =
    format === "tokens"
      ? { file: await base64(file), users: users && (await base64(users)), key, passphrase }
      : new Blob([bytes]);
  /** @type {number | undefined} */
  let first = 0;
  let max = FIRST_BATCH;
  while (first !== undefined) {
    /** @type {ImportReport} */
    const {
      entries,
      next,
      total = 0,
    } = await api.json("POST", `/two-factor/import/${format}`, { body, query: { ...query, dryRun, first, max } });
    heard(entries, next ?? total, total);
    first = next;
    max = Math.min(LARGEST_BATCH, Math.max(FIRST_BATCH, Math.ceil(total / STEPS)));
  }
}
