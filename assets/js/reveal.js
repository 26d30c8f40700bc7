// Leads to an input, a table's cell or a tab: on any page, in any row, folded away or not.
(function (R) {
  const PAUSE = 50;
  const MOST_TRIES = 200;
  const wantedTab = R.store(null);
  // What focuses a cell of each table on the page, by the table's path.
  const tables = new Map();
  let looking;

  const withPath = (path) => document.querySelector(`[data-path="${CSS.escape(path)}"]`);

  function show(element) {
    let fold = element.closest("details");
    while (fold) {
      fold.open = true;
      fold = fold.parentElement.closest("details");
    }
    element.scrollIntoView({ block: "center" });
  }

  // True once the input is found. A group of inputs is found at its first.
  function focus(path) {
    const [, list, row, key] = /^(.*?)\.(\d+)\.(.*)$/u.exec(path) ?? [];
    const pattern = list ? `${list}.#.${key}` : path;
    const inGroup = `[data-path^="${CSS.escape(pattern)}."]`;
    const field = withPath(path) ?? withPath(pattern) ?? document.querySelector(inGroup);
    if (field) {
      show(field);
      field.querySelector("input, textarea, select, button")?.focus({ preventScroll: true });
    } else if (tables.has(list)) {
      show(withPath(list));
      tables.get(list)(Number(row), key);
    }
    return Boolean(field) || tables.has(list);
  }

  function keepLooking(path, tries) {
    R.fillFolds();
    if (tries > 0 && !focus(path)) looking = setTimeout(keepLooking, PAUSE, path, tries - 1);
  }

  R.reveal = (path, tab) => {
    const [section, list, row] = path.split(".");
    const pathname = `${R.prefix}/${section}`;
    if (location.pathname !== pathname) window.dash_clientside.set_props("location", { pathname, search: "" });
    if (list === R.lists[section] && /^\d+$/u.test(row)) R.draft.select(section, Number(row));
    if (tab) wantedTab.set({ section, tab });
    clearTimeout(looking);
    if (list) looking = setTimeout(keepLooking, PAUSE, path, MOST_TRIES);
  };

  R.useRevealedTab = (section, tabs, open) => {
    const wanted = wantedTab.use();
    React.useEffect(() => {
      if (!tabs || wanted?.section !== section) return;
      wantedTab.set(null);
      open(wanted.tab);
      document.querySelector(".tabs").scrollIntoView({ block: "center" });
    }, [wanted, tabs]);
  };

  R.useRevealedCell = ({ path, columns }, api) => {
    React.useEffect(() => {
      if (api) {
        tables.set(path, (row, key) => {
          const column = columns.find((one) => `${one.key}.`.startsWith(`${key}.`)) ?? columns[0];
          api.ensureIndexVisible(row);
          api.ensureColumnVisible(column.key);
          api.setFocusedCell(row, column.key);
        });
      }
      return () => tables.delete(path);
    }, [api]);
  };
})(window.ramplan);
