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
  // The ways to write one unit.
  const SPELLINGS = [
    ["day", "days", "d", "dzień", "dni", "dnia", "doba", "doby", "dób"],
    ["hour", "hours", "h", "godz", "godzin", "godziny"],
    ["cycle", "cycles", "cykl", "cykle", "cykli", "cyklu"],
    ["min", "minutes", "minut", "minuty"],
    ["s", "sec", "sek"],
    ["°c", "c"],
    ["pln", "zł", "zl"],
    ["eur", "€", "euro"],
    ["usd", "$"],
    ["gbp", "£"],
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
    return `${shown} ${unit === "years" ? yearsWord(Number(shown.replace(",", "."))) : (R.words[unit] ?? unit)}`;
  }

  // Polish has "2 lata", "5 lat" and "11,7 roku".
  function yearsWord(count) {
    const format = new Intl.NumberFormat(R.language, { style: "unit", unit: "year", maximumFractionDigits: 5 });
    return format.formatToParts(count).find(({ type }) => type === "unit").value;
  }

  // Only the box's own unit is dropped: "170 km" in a box of days must stay a fault.
  function withoutUnit(typed, unit) {
    const own = String(unit ?? "").trim().toLowerCase();
    const text = typed.trim().toLowerCase();
    // "0.51/h" is 0.51 per hour, so the 1 of "1/h" is the unit's only after a space.
    if (own === "1/h") return text.replace(/(\s1)?\/h$/, "");
    const spellings = own ? (SPELLINGS.find((names) => names.includes(own)) ?? [own]) : [];
    const bare = spellings.flatMap((name) => [
      ...[name, `${name}.`].filter((end) => text.endsWith(end)).map((end) => text.slice(0, -end.length)),
      ...(text.startsWith(name) ? [text.slice(name.length)] : []),
    ]);
    return bare.find((rest) => readings(rest).length) ?? typed;
  }

  // How each kind of box turns a stored value into text, and text into its possible values.
  const number = ({ factor = 1, unit, unitFrom }) => ({
    show: (value) => show(value * factor),
    read(text) {
      const own = unitFrom ? (unitFrom[0] && R.draft.at(unitFrom[0])) || unitFrom[1] : unit;
      const bare = withoutUnit(text, factor === 100 ? "%" : own);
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
