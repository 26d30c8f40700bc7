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
    date: ["basis", "end", "dates"],
    meter: ["basis", "end"],
    age: ["basis", "end"],
  };

  const optionOf = (path) => path.split(".")[0];
  const isEmpty = (value) => value === null || (Array.isArray(value) && !value.length);

  /** Whether the choice at `other` loses its ground when `path` is given `value`. */
  function isOutdated([other, held], [path, value]) {
    if (path === "sheet") return true;
    if (optionOf(path) !== "columns") return false;
    if (optionOf(other) === "columns") return Boolean(value) && held === value;
    const role = path.slice("columns.".length);
    const outdated = [...(ABOUT_CELLS[role] ?? []), ...((!value && NEEDS_COLUMN[role]) || [])];
    return outdated.includes(optionOf(other));
  }

  /** The options after `changes`, in which null takes a choice back. */
  R.changedOptions = function (options, changes) {
    const made = Object.entries(changes);
    const kept = Object.entries(options).filter((choice) => !made.some((change) => isOutdated(choice, change)));
    const all = { ...Object.fromEntries(kept), ...changes };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => !isEmpty(value)));
  };
})(window.ramplan);
