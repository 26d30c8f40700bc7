// Numbers and durations as people type them.
(function (R) {
  const HOURS = [
    [/^(s|sec.*|sek.*)$/, 1 / 3600],
    [/^min.*$/, 1 / 60],
    [/^(h|hrs?|hours?|godz.*|)$/, 1],
    [/^(d|days?|dni.*|dzie.*|dob.*|dób)$/, 24],
    [/^(w|wk|weeks?|tyg.*|tydz.*)$/, 168],
    [/^(mo|months?|mies.*)$/, 730],
    [/^(y|yrs?|years?|r|rok.*|lat.*)$/, 8760],
  ];
  const decimalMark = () => (R.language === "pl" ? "," : ".");
  const tidy = (value) => Number(value.toPrecision(15));

  // Every number that the text can mean: none, one, or two when it is truly ambiguous.
  function readings(typed) {
    const text = typed.trim().replace(/[−–]/g, "-").replace(/[\s'’]+/g, " ");
    const match = /^([+-]?) ?([\d., ]*\d[.,]?) ?(e[+-]?\d+)?$/i.exec(text);
    if (!match) return [];
    const [, sign, digits, power = ""] = match;
    const found = [];
    for (const mark of decimalMark() === "." ? ".," : ",.") {
      const [whole, part = "", ...more] = digits.split(mark);
      const grouped = /^[1-9]\d{0,2}([., ])\d{3}(\1\d{3})*$/.test(whole) && !power;
      if (more.length || !/^(\d{3} )*\d*$/.test(part)) continue;
      if (!grouped && !/^\d*$/.test(whole)) continue;
      found.push(Number(`${sign}0${whole.replace(/\D/g, "")}.${part.replace(/ /g, "")}0${power}`));
      // The language's own decimal mark settles it.
      if (digits.includes(mark) && mark === decimalMark()) break;
    }
    return [...new Set(found)].filter(Number.isFinite);
  }

  function show(value, digits) {
    // A typed value is short and stays whole; a computed one is cut to what can be read.
    const short = Number(value.toPrecision(12)) === tidy(value);
    const rounded = short ? tidy(value) : Number(value.toPrecision(digits ?? 6));
    const size = Math.abs(rounded);
    const plain = !size || (size >= 1e-4 && size < 1e12);
    const text = plain ? String(rounded) : rounded.toExponential().replace("+", "");
    return text.replace(".", decimalMark());
  }

  function hourReadings(typed) {
    const [, amount, unit] = /^(.*?)\s*(\p{L}*)\.?$/u.exec(typed.trim().toLowerCase());
    const hours = HOURS.find(([names]) => names.test(unit))?.[1];
    return hours ? readings(amount).map((count) => count * hours) : [];
  }

  function showHours(hours) {
    const [unit, size] = hours >= 17520 ? ["years", 8760] : hours >= 96 ? ["days", 24] : ["h", 1];
    const count = hours / size;
    const typed = Number(count.toPrecision(5)) === Number(count.toPrecision(12));
    const shown = show(Number(count.toPrecision(typed ? 5 : 3)));
    return `${shown} ${unit === "h" ? unit : R.words[unit]}`;
  }

  // How each kind of box turns a stored value into text, and text into its possible values.
  const number = ({ factor = 1, unit }) => ({
    show: (value) => show(value * factor),
    read(text) {
      const bare = factor === 100 ? text.replace(/%\s*$/, "") : text;
      return (unit === "h" ? hourReadings : readings)(bare).map((n) => tidy(n / factor));
    },
  });
  // Only forms whose order of day and month is certain.
  const date = () => ({
    show: String,
    read(text) {
      const dotted = /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(text.trim())?.slice(1).reverse();
      const parts = dotted ?? /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(text.trim())?.slice(1);
      return parts ? [parts.map((part) => part.padStart(2, "0")).join("-")] : [];
    },
  });
  const listOf = (format) => ({
    show: (values) => values.map((one) => (typeof one === "string" ? one : format.show(one))).join("; "),
    read: (text) => [text.split(";").filter((part) => part.trim()).map((part) => R.settle(format, part.trim()))],
  });
  R.formats = {
    number,
    date,
    dates: () => listOf(date()),
    text: () => ({ show: String, read: (text) => [text] }),
    texts: () => listOf(R.formats.text()),
    meanTime: () => ({
      show: (rate) => (rate > 0 ? showHours(1 / rate) : ""),
      read: (text) => hourReadings(text).filter((hours) => hours > 0).map((hours) => 1 / hours),
    }),
    list: (field) => listOf(number(field)),
    choice: ({ choices }) => ({
      show: (value) => choices.find((choice) => choice.value === value)?.label ?? String(value),
      read(text) {
        const name = text.trim().toLowerCase();
        const named = choices.filter((choice) => choice.names.includes(name));
        return named.slice(0, 1).map((choice) => choice.value);
      },
    }),
  };

  // Text that is not exactly one value stays as typed, so that the server names it as a fault.
  R.settle = (format, text) => {
    if (!text.trim()) return null;
    const values = format.read(text);
    return values.length === 1 ? values[0] : text.trim();
  };
  R.shown = (format, value) => (value == null ? "" : format.show(value));
})(window.ramplan);
