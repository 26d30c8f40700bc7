// Controls that edit one value of the working scenario.
(function (R) {
  const { h } = R;
  const TYPING_PAUSE = 450;

  function Box({ field, kind, value, fault, ...attributes }) {
    const format = R.formats[kind](field);
    const [typed, setTyped] = React.useState(null);
    const pause = React.useRef();
    const commit = (text) => {
      clearTimeout(pause.current);
      pause.current = null;
      R.draft.edit([[field.path, R.settle(format, text)]], field.path);
    };
    const finish = () => {
      if (pause.current) commit(typed);
      setTyped(null);
    };
    const unread = typeof value === "string" && kind !== "text";
    // A year's holidays do not fit on one line.
    const wraps = kind === "dates";
    return h(wraps ? "textarea" : "input", {
      ...(wraps ? { rows: Math.min(Math.max(Math.ceil((value?.length ?? 0) / 3), 1), 6) } : { type: "text" }),
      className: kind,
      autoComplete: "off",
      spellCheck: false,
      value: typed ?? (unread ? value : R.shown(format, value)),
      "aria-invalid": Boolean(fault),
      onChange({ target }) {
        setTyped(target.value);
        clearTimeout(pause.current);
        pause.current = setTimeout(commit, TYPING_PAUSE, target.value);
      },
      onBlur: finish,
      onKeyDown(event) {
        if (event.key !== "Enter") return;
        if (wraps) event.preventDefault();
        finish();
      },
      ...attributes,
    });
  }

  // A typed value becomes a stop of its own, so the slider never rounds it.
  function Slider({ field, value }) {
    const known = typeof value === "number";
    const extra = React.useRef(null);
    if (known && !field.stops.includes(value)) extra.current = value;
    const stops = [...new Set([...field.stops, extra.current ?? field.stops[0]])];
    stops.sort((one, other) => one - other);
    const at = known ? stops.indexOf(value) : 0;
    return h("input", {
      type: "range",
      className: known ? "" : "unset",
      max: stops.length - 1,
      value: at,
      style: { "--filled": `${(100 * at) / (stops.length - 1)}%` },
      "aria-label": R.say("slider", { name: field.label }),
      "aria-valuetext": known ? `${R.formats.number(field).show(value)} ${field.unit}` : "–",
      onChange: ({ target }) => R.draft.edit([[field.path, stops[target.value]]], field.path),
    });
  }

  function Choice({ field, value, fault, ...attributes }) {
    const at = field.choices.findIndex((choice) => choice.value === (value ?? field.implied));
    // A choice that `starts` its row afresh drops all of the row but what it `keeps`.
    const choose = ({ target }) => {
      const chosen = field.choices[target.value]?.value;
      if (!field.starts) return R.draft.edit([[field.path, chosen]]);
      const row = field.path.replace(/\.\w+$/, "");
      const kept = Object.entries(R.draft.at(row)).filter(([key]) => field.keeps.includes(key));
      R.draft.edit([[row, { ...Object.fromEntries(kept), ...field.starts[chosen] }]]);
    };
    return h(
      "select",
      { value: at, onChange: choose, "aria-invalid": Boolean(fault), ...attributes },
      (at < 0 || field.placeholder) && h("option", { value: -1 }, field.placeholder || value),
      field.choices.map(({ label }, index) => h("option", { key: index, value: index }, label)),
    );
  }

  function Ticks({ field, value }) {
    const ticked = value ?? field.implied;
    const tick = (choice) => {
      const checked = ticked.includes(choice.value);
      const others = ticked.filter((one) => one !== choice.value);
      const onChange = () => R.draft.edit([[field.path, checked ? others : [...others, choice.value].sort()]]);
      return h("label", { key: choice.value }, h("input", { type: "checkbox", checked, onChange }), choice.label);
    };
    return h("div", { className: "ticks", role: "group", "aria-label": field.label }, field.choices.map(tick));
  }

  function Ambiguity({ field, format, values }) {
    const choose = (value) => () => R.draft.edit([[field.path, value]]);
    const button = (value) => h("button", { key: value, onClick: choose(value) }, format.show(value));
    return h("p", { className: "fault", role: "alert" }, R.words.which, values.map(button));
  }

  function useFault(path) {
    const place = R.draft.use(() => R.draft.place(path));
    const under = (key) => key === place || key.startsWith(`${place}.`);
    return [place, R.faults.use((faults) => faults[Object.keys(faults).find(under)])];
  }

  // With `unitWords`, it shows the unit that the scenario has at `unitFrom`.
  R.Field = function ({ unitWords, ...given }) {
    const unit = R.draft.use((now) => unitWords && (unitWords[R.draft.at(given.unitFrom[0], now)] ?? unitWords[given.unitFrom[1]]));
    const field = unit ? { ...given, unit } : given;
    const id = React.useId();
    const value = R.draft.useAt(field.path);
    const [place, fault] = useFault(field.path);
    const mark = R.exampleValues.use((found) => R.exampleMark(place, found));
    const proposed = R.draft.use(() => R.isProposed(place)) ? "proposed" : "";
    // A slider over the rows of a list ends at their number.
    const most = R.draft.use((now) => field.upTo && R.draft.at(field.upTo, now)?.length);
    const stops = most ? field.stops.filter((stop) => stop <= most) : field.stops;
    const shared = { field, value, fault, key: place, "aria-describedby": `${id}-help` };
    const doubt = (field.meanTime ? ["number", "meanTime"] : [field.kind])
      .flatMap((kind) => R.formats[kind]?.(field) ?? [])
      .map((format) => ({ format, values: typeof value === "string" ? format.read(value) : [] }))
      .find(({ values }) => values.length > 1);
    const meanTime = h(
      "label",
      { className: "mean-time" },
      field.meanTime,
      h(Box, { ...shared, kind: "meanTime", "aria-label": `${field.label}: ${field.meanTime}` }),
    );
    return h(
      "div",
      { className: `field field-${field.kind} ${mark} ${proposed}`, "data-path": field.path, title: mark ? R.words.exampleValue : null },
      h("label", { htmlFor: id, className: "name" }, field.label),
      field.choices
        ? h(field.kind === "ticks" ? Ticks : Choice, { ...shared, id })
        : h(Box, { ...shared, id, kind: field.kind, placeholder: field.placeholder }),
      field.kind === "number" && h("span", { className: "unit" }, field.unit),
      field.stops &&
        h("div", { className: "track" }, h(Slider, { field: { ...field, stops }, value }), field.meanTime && meanTime),
      h(
        "div",
        { id: `${id}-help`, className: "about" },
        mark.includes("in-doubt") && h("span", { className: "example-tag" }, R.words.exampleValue),
        doubt
          ? h(Ambiguity, { field, ...doubt })
          : fault
            ? h("p", { className: "fault", role: "alert" }, fault)
            : field.help && h("p", { className: "help" }, field.help),
      ),
    );
  };

  // Shows its children while the value at `path` is set, or is `among` the given ones,
  // and nothing is set at `without`.
  R.When = function ({ path, among, without, unless, children }) {
    const holds = R.draft.use((now) => {
      const value = R.draft.at(path, now);
      if (without && R.draft.at(without, now) != null) return false;
      return among ? among.includes(value ?? null) : value != null;
    });
    return holds === !unless ? children : null;
  };

  // Chooses the row of a list that # stands for. With a `fresh` row it also adds and removes.
  // `invented` are those of its values that only stand in for the user's.
  // With `surfaces`, the inputs scroll to it when a row is chosen among the results.
  R.Picker = function ({ path, label, unnamed, fresh, invented, surfaces, namesFrom }) {
    const picker = React.useRef();
    const section = path.split(".")[0];
    const rows = R.draft.useAt(path) ?? [];
    const selected = R.draft.use((now) => now.selected[section] ?? 0);
    React.useEffect(() => {
      if (!surfaces || !document.activeElement.closest(".outputs")) return;
      picker.current.closest(".inputs").scrollTop = picker.current.offsetTop - 8;
    }, [selected]);
    const named = R.draft.use((now) => namesFrom && R.draft.at(namesFrom, now));
    const name = (row, index) => [row.ref, row.name ?? named?.find(({ id }) => id === row.id)?.name].filter(Boolean).join(" ") || row.id || `${unnamed} ${index + 1}`;
    const add = () => {
      const marks = invented ? R.exampleMarks([[`${path}.${rows.length}`, invented]]) : [];
      R.draft.edit([[path, [...rows, fresh]], ...marks]);
      R.draft.select(section, rows.length);
    };
    const remove = () => R.draft.edit([[path, rows.toSpliced(selected, 1)]]);
    const choose = ({ target }) => R.draft.select(section, Number(target.value));
    const options = React.useMemo(
      () => rows.map((row, index) => h("option", { key: index, value: index }, name(row, index))),
      [rows, named],
    );
    return h(
      "div",
      { className: "picker", ref: picker },
      h("label", null, label, h("select", { value: selected, onChange: choose }, options)),
      fresh && h("button", { onClick: add }, R.words.add),
      fresh && h("button", { onClick: remove, disabled: rows.length < 2 }, R.words.remove),
    );
  };

  R.Formula = ({ title, lines, fields, note }) =>
    h(
      "section",
      { className: "formula" },
      h("h2", null, title),
      h("p", null, lines.map((line, key) => h("span", { key }, line))),
      h("div", null, fields.map((field) => h(R.Field, { key: field.path, ...field }))),
      h("p", { className: "help" }, note),
    );

  R.Note = function ({ path }) {
    const note = R.draft.useAt(path);
    const remove = { onClick: () => R.draft.edit([[path, null]]), "aria-label": R.words.removeNote };
    return note ? h("p", { className: "note" }, note, h("button", remove, "×")) : null;
  };
})(window.ramplan);
