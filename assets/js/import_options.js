// The choices made for a file, as options by their paths, and what one change does to the others.
(function (R) {
  // What was said about a column's cells, and so does not hold for another column.
  const ABOUT_CELLS = {
    status: ["codes"],
    censored: ["codes"],
    state: ["states"],
    asset: ["skip_assets"],
    time: ["unit"],
    meter: ["unit"],
    age: ["unit"],
  };
  // What needs a column in that role, whichever it is.
  const NEEDS_COLUMN = {
    text: ["groups", "set_aside"],
    date: ["basis", "end", "dates"],
    meter: ["basis", "end"],
    age: ["basis", "end"],
  };

  const optionOf = (path) => path.split(".")[0];
  const isEmpty = (value) => value === null || (Array.isArray(value) && !value.length);
  const isTaken = (options, header) => Boolean(header) && Object.values(options).includes(header);

  /** Whether the choice at `other` loses its ground when `path` is given `value`. */
  function isOutdated([other, held], [path, value]) {
    if (path === "sheet") return true;
    if (optionOf(path) !== "columns") return false;
    if (optionOf(other) === "columns") return Boolean(value) && held === value;
    const role = path.slice("columns.".length);
    const outdated = [...(ABOUT_CELLS[role] ?? []), ...((!value && NEEDS_COLUMN[role]) || [])];
    return outdated.includes(optionOf(other));
  }

  /**
   * The options after `changes`, in which null takes a choice back.
   * While a column is asked about, the other questions rest on its likeliest answer, so giving
   * that answer outdates none of theirs.
   */
  R.changedOptions = function (options, changes, settings) {
    const assumed = Object.assign({}, ...settings.map(({ question, answers }) => question && answers[0]?.options));
    const made = Object.entries(changes).filter(([path, value]) => assumed[path] !== value || isTaken(options, value));
    const kept = Object.entries(options).filter((choice) => !made.some((change) => isOutdated(choice, change)));
    const all = { ...Object.fromEntries(kept), ...changes };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => !isEmpty(value)));
  };
})(window.ramplan);
