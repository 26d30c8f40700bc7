// A long table of results with a search, filters and pages.
(function (R) {
  const { h } = R;
  const LARGER_PAGES = [25, 100];

  const select = ({ label, value, options, change }) =>
    h(
      "select",
      { key: label, "aria-label": label, value, onChange: ({ target }) => change(target.value) },
      options.map(([key, words]) => h("option", { key, value: key }, words)),
    );

  function Pages({ first, size, sizes, count, move, resize }) {
    const last = Math.min(first + size, count);
    // Not `disabled`, which would drop the keyboard's focus on the last page.
    const step = (label, to, isOff) =>
      h("button", { "aria-disabled": isOff, onClick: () => isOff || move(to) }, label);
    const options = sizes.map((one) => [one, R.say("rowsAPage", { count: one })]);
    return h(
      "div",
      { className: "bar pages" },
      h("span", { role: "status" }, count ? R.say("rowsShown", { first: first + 1, last, count }) : R.words.noRows),
      step(R.words.previous, first - size, first === 0),
      step(R.words.next, last, last === count),
      select({ label: R.words.pageSize, value: size, options, change: (one) => resize(Number(one)) }),
    );
  }

  function matching(rows, search, filters, chosen) {
    const wanted = search.trim().toLowerCase();
    const isFound = (row) => row.some((cell) => (cell.text ?? cell).toLowerCase().includes(wanted));
    const isChosen = (at) => filters.every(({ values }, which) => !chosen[which] || values[at] === chosen[which]);
    return [...rows.keys()].filter((at) => isChosen(at) && isFound(rows[at]));
  }

  function withActions(row, actions, args) {
    const offered = actions.filter(({ only }) => !only || args[only]);
    const about = row.slice(0, 2).join(", ");
    const own = (action) => ({ ...action, look: "link", about, args: { ...action.args, ...args } });
    return [...row, { actions: offered.map(own) }];
  }

  R.Listing = function ({ rows, columns, filters, actions, args, tags = [], note, size: least, ...table }) {
    const [view, setView] = React.useState({ search: "", picked: {}, first: 0, size: least });
    const change = (changes) => setView({ ...view, first: 0, ...changes });
    // A choice that no row has any more must not hide them all.
    const chosen = filters.map(({ values }, which) => (values.includes(view.picked[which]) ? view.picked[which] : ""));
    const found = matching(rows, view.search, filters, chosen);
    const first = view.first < found.length ? view.first : 0;
    const row = (at) => (actions.length ? withActions(rows[at], actions, args[at]) : rows[at]);
    const filter = ({ label, values }, which) =>
      select({
        label,
        value: chosen[which],
        options: [["", R.say("anyOf", { name: label })], ...[...new Set(values)].map((one) => [one, one])],
        change: (one) => change({ picked: { ...view.picked, [which]: one } }),
      });
    const search = { type: "search", "aria-label": R.words.search, placeholder: R.words.search, value: view.search };
    const pages = { first, size: view.size, sizes: [least, ...LARGER_PAGES], count: found.length };
    return h(
      "div",
      { className: "listing" },
      h(
        R.Table,
        {
          ...table,
          labelled: true,
          columns: actions.length ? [...columns, R.words.actions] : columns,
          rows: found.slice(first, first + view.size).map(row),
        },
        tags.map((tag) => h(R.Verdict, { key: tag.text, ...tag })),
        h("input", { ...search, onChange: ({ target }) => change({ search: target.value }) }),
        filters.map(filter),
      ),
      h(
        "div",
        { className: "bar foot" },
        h("p", { className: "help" }, note),
        rows.length > least &&
          h(Pages, { ...pages, move: (to) => change({ first: to }), resize: (size) => change({ size }) }),
      ),
    );
  };
})(window.ramplan);
