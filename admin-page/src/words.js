const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
/** @type {[number, string][]} */
const UNITS = [
  [86_400, "day"],
  [3600, "hour"],
  [60, "minute"],
];

/** @param {number} millis */
export const time = (millis) => TIME.format(millis);

/** @param {number} millis */
export const day = (millis) => DAY.format(millis);

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${number.toLocaleString()} ${noun}${number === 1 ? "" : "s"}`;

/** @param {number} seconds */
export function span(seconds) {
  const [size, unit] = UNITS.find(([size]) => seconds >= size) ?? [1, "second"];
  return count(Math.round((10 * seconds) / size) / 10, unit);
}

/** @param {Person} person */
export const fullName = (person) => [person.firstName, person.lastName].filter(Boolean).join(" ");

/**
 * @param {Realm} realm
 * @param {string} id
 */
export const methodName = (realm, id) =>
  realm.methods.find((method) => method.id === id)?.name ?? (id === "provider" ? "Trusted provider" : id);

/**
 * The address of a view.
 * @param {string[]} parts
 */
export const link = (...parts) => `#/${parts.map(encodeURIComponent).join("/")}`;

/** @param {string} text */
export const listIn = (text) =>
  text
    .split(/[,\n]/)
    .map((item) => item.trim())
    .filter(Boolean);

/** The parts of the address `#/REALM/TAB/ITEM`. */
export function route() {
  try {
    return location.hash.split("/").slice(1).map(decodeURIComponent);
  } catch {
    return [];
  }
}
