// Tables of results.
(function (R) {
  const { h } = R;
  const FIRST_ROWS = 100;
  const LONGEST_NUMBER = 30;
  const MANY_COLUMNS = 8;

  // A cell that can be clicked. With a `share`, it is also drawn as a bar.
  const Link = ({ link, share }) =>
    h("div", share ? { className: "share", style: { "--share": share } } : null, h(R.Action, { ...link, look: "link" }));

  function inner(content) {
    if (content.status) return h(R.Verdict, content);
    if (content.tag) return h("div", null, h("div", null, content.text), h(R.Verdict, content.tag));
    if (content.actions) return h(R.Offers, content);
    return typeof content.link === "object" ? h(Link, content) : content;
  }

  R.Table = function ({ title, columns, numeric, dated, rows, note, strong, marked, labelled, layout, first = FIRST_ROWS, children }) {
    const [all, setAll] = React.useState(false);
    const align = (index) => (numeric[index] ? "number" : undefined);
    const label = (content, key) => (labelled && key > 0 && !content.actions ? (content === "–" ? "" : columns[key]) : undefined);
    const cell = (content, key) =>
      h("td", { key, className: content.length > LONGEST_NUMBER ? undefined : (align(key) ?? (dated?.[key] ? "date" : undefined)), "data-label": label(content, key) }, inner(content));
    const heading = (text, key) => h("th", { key, scope: "col", className: align(key) }, inner(text));
    const look = (at) => (at === marked ? "marked" : strong.includes(at) ? "strong" : "");
    const row = (cells, key) => h("tr", { key, className: look(key) }, cells.map(cell));
    const shown = all ? rows : rows.slice(0, first);
    const hasButtons = rows.some((cells) => cells.at(-1).actions);
    const classes = [hasButtons && "with-buttons", columns.length >= MANY_COLUMNS && "dense", layout].filter(Boolean);
    return h(
      "div",
      { className: "table" },
      h("div", { className: "bar" }, h("h2", null, title), children),
      h(
        "div",
        { className: "scroll", tabIndex: 0, role: "group", "aria-label": title },
        h("table", { className: classes.join(" ") || undefined }, h("thead", null, h("tr", null, columns.map(heading))), h("tbody", null, shown.map(row))),
      ),
      shown.length < rows.length &&
        h("button", { onClick: () => setAll(true) }, R.say("showAll", { count: rows.length })),
      note && h("p", { className: "help" }, note),
    );
  };

  const selector = (section, at, name) =>
    h("button", { className: "link", onClick: () => R.draft.select(section, at) }, name);

  // A table whose rows select the `places` of the section's list that they stand for.
  R.Choose = function ({ section, places, rows, ...table }) {
    const marked = places.indexOf(R.draft.use((now) => now.selected[section] ?? 0));
    const row = ([name, ...cells], at) => [places[at] == null ? name : selector(section, places[at], name), ...cells];
    return h("div", { className: "picks" }, h(R.Table, { ...table, marked, rows: rows.map(row) }));
  };

  // A table whose rows can be selected by name, and ticked for its `actions`.
  R.Picks = function ({ section, usable, ticked, actions, rows, columns, ...table }) {
    const marked = R.draft.use((now) => now.selected[section] ?? 0);
    const [changes, setChanges] = React.useState({});
    const isTicked = (at) => changes[rows[at][0]] ?? ticked.includes(at);
    const chosen = usable.filter(isTicked);
    const tick = (places, checked, label) => {
      const onChange = () =>
        setChanges({ ...changes, ...Object.fromEntries(places.map((at) => [rows[at][0], !checked])) });
      return h("input", { type: "checkbox", checked, onChange, disabled: !places.length, "aria-label": label });
    };
    const named = (box, name) => h("div", { className: "ticked" }, box, name);
    const row = ([name, ...cells], at) => [
      named(
        tick(usable.includes(at) ? [at] : [], chosen.includes(at), name),
        selector(section, at, name),
      ),
      ...cells,
    ];
    const first = named(tick(usable, chosen.length === usable.length, R.words.tickAll), columns[0]);
    const action = (one, key) => h(R.Action, { key, ...one, args: { ...one.args, ticked: chosen } });
    return h(
      "div",
      { className: "picks" },
      h(R.Table, { ...table, marked, columns: [first, ...columns.slice(1)], rows: rows.map(row) }, actions.map(action)),
    );
  };
})(window.ramplan);
