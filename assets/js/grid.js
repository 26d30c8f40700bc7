// An AG Grid that edits a list of the working scenario, and takes cells pasted from a spreadsheet.
(function (R) {
  const { h } = R;
  const ROW_HEIGHT = 30;
  const MOST_ROWS_IN_VIEW = 12;

  // Spreadsheets quote a cell that holds a tab or a line break.
  function pastedRows(text) {
    const rows = [[]];
    const cell = /(?:"((?:[^"]|"")*[\t\n](?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r?\n|\r|$)/gy;
    for (const [, quoted, plain, end] of text.matchAll(cell)) {
      rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
      if (!end) break;
      if (end !== "\t") rows.push([]);
    }
    return rows.filter((row) => row.some((text) => text.trim()));
  }

  function withRowAdded(rows, { fresh, counter }) {
    if (!counter) return [...rows, fresh];
    const taken = new Set(rows.map((row) => row[counter]));
    let count = rows.length + 1;
    while (taken.has(`${fresh[counter]}${count}`)) count++;
    return [...rows, { ...fresh, [counter]: `${fresh[counter]}${count}` }];
  }

  const stepsOf = (column) => column.steps ?? column.key.split(".");

  // A column `clears` what its editing makes untrue, such as where a life came from.
  function withCell(row, column, text) {
    if (column.fixed) return row;
    const value = R.settle(R.formats[column.kind](column), text);
    if (value === (R.draft.dig(row, stepsOf(column)) ?? null)) return row;
    const edited = R.draft.changed(row, stepsOf(column), value);
    return column.clears.reduce((kept, key) => R.draft.changed(kept, [key], null), edited);
  }

  function write(props, rows) {
    const before = R.draft.at(props.path);
    R.draft.edit([[props.path, rows], ...followers(props, before, rows)]);
  }

  // Rows of another list that used an edited value follow it, as elements follow their severity.
  function followers({ followed }, before, rows) {
    if (!followed || before.length !== rows.length) return [];
    const moved = new Map(before.map((row, at) => [row[followed.key], rows[at][followed.key]]));
    const follow = (row) => {
      const next = moved.get(row[followed.by]);
      return typeof next === "number" ? { ...row, [followed.by]: next } : row;
    };
    return [[followed.path, R.draft.at(followed.path).map(follow)]];
  }

  function paste(props, api, text) {
    const { columns } = props;
    let rows = [...(R.draft.at(props.path) ?? [])];
    let cells = pastedRows(text);
    const focus = api.getFocusedCell();
    const first = Math.max(0, columns.findIndex(({ key }) => key === focus?.column.getColId()));
    const named = (name) => columns.find(({ names }) => names.includes(name.trim().toLowerCase()));
    const header = (cells[0] ?? []).map(named);
    const hasHeader = header.filter(Boolean).length > 1;
    const targets = hasHeader ? header : columns.slice(first);
    const strays = hasHeader ? cells[0].filter((name, at) => name && !header[at]) : [];
    if (hasHeader) cells = cells.slice(1);
    const start = focus?.rowIndex ?? rows.length;
    if (start + cells.length > props.most) {
      return R.notify(R.say("tooManyRows", { most: props.most }), "bad");
    }
    if (cells.some((row) => row.slice(targets.length).some(Boolean))) {
      return R.notify(R.words.tooWide, "bad");
    }
    // A new row holds only what was pasted: a missing value must be a fault, not a default.
    const fresh = props.counter ? { [props.counter]: props.fresh[props.counter] } : {};
    cells.forEach((texts, offset) => {
      const at = start + offset;
      if (at === rows.length) rows = withRowAdded(rows, { ...props, fresh });
      const fill = (row, text, index) => (targets[index] ? withCell(row, targets[index], text) : row);
      rows[at] = texts.reduce(fill, rows[at]);
    });
    write(props, rows);
    if (strays.length) R.notify(R.say("strayColumns", { names: strays.join(", ") }), "warning");
  }

  function columnDefinition({ path, columns, defaults, unitWords }, column) {
    const format = R.formats[column.kind](column);
    // A fault of a group, such as a missing life, shows in the group's first column.
    const group = column.key.split(".")[0];
    const leads = columns.find(({ key }) => key.startsWith(`${group}.`)) === column;
    const faultAt = (data, key) => R.faults.get()[`${path}.${data.at}.${key}`];
    const fault = ({ data }) => faultAt(data, column.key) ?? (leads ? faultAt(data, group) : undefined);
    const mark = ({ data }) => R.exampleMark(`${path}.${data.at}.${column.key}`);
    const text = ({ data }) => {
      const value = R.draft.dig(data.row, stepsOf(column));
      if (value == null && defaults?.key === column.key) return defaults.values[data.row[defaults.by]];
      return typeof value === "string" && column.kind === "number" ? value : R.shown(format, value);
    };
    return {
      colId: column.key,
      headerName: column.label,
      headerValueGetter() {
        const unit = column.unitAt && R.draft.at(column.unitAt);
        return unit ? `${column.label} [${Object.hasOwn(unitWords, unit) ? unitWords[unit] : unit}]` : column.label;
      },
      headerTooltip: column.help || undefined,
      pinned: column.pinned,
      width: column.pinned ? column.width : undefined,
      minWidth: column.width,
      flex: column.kind === "text" ? column.width : column.width / 4,
      editable: !column.fixed,
      type: column.kind === "number" ? "rightAligned" : undefined,
      valueGetter: text,
      cellEditor: column.choices ? "agSelectCellEditor" : "agTextCellEditor",
      cellEditorParams: column.choices && { values: column.choices.map(({ label }) => label) },
      cellClassRules: {
        "cell-fault": (cell) => Boolean(fault(cell)),
        proposed: ({ data }) => R.isProposed(`${path}.${data.at}.${column.key}`),
        "left-over": (cell) => Boolean(mark(cell)),
        "in-doubt": (cell) => mark(cell).includes("in-doubt"),
      },
      cellClass: ({ data }) => [
        column.kind === "number" ? "ag-right-aligned-cell" : "",
        column.key === "colour" ? `swatch swatch-${data.row.colour}` : "",
      ],
      tooltipValueGetter: (cell) => fault(cell) ?? (column.kind === "text" ? text(cell) : mark(cell) ? R.words.exampleValue : null),
    };
  }

  function connect(api, props) {
    const { path, columns, selects } = props;
    const rowNumber = { colId: "#", headerName: R.words.row, width: 48, resizable: false };
    api.updateGridOptions({
      // The table is one Tab stop, and arrows move within it. While typing, Tab goes on as in Excel.
      tabToNextCell: ({ editing, nextCellPosition }) => (editing && nextCellPosition) || false,
      tabToNextHeader: () => false,
      columnDefs: [
        ...(selects ? [{ ...rowNumber, valueGetter: ({ data }) => data.at + 1 }] : []),
        ...columns.map((column) => columnDefinition(props, column)),
      ],
    });
    api.addEventListener("cellEditRequest", ({ data, column, newValue, oldValue }) => {
      if (newValue === oldValue) return;
      const edited = columns.find(({ key }) => key === column.getColId());
      const rows = R.draft.at(path);
      write(props, rows.with(data.at, withCell(rows[data.at], edited, newValue ?? "")));
    });
    api.addEventListener("cellFocused", ({ rowIndex }) => {
      if (selects && rowIndex != null) R.draft.select(path.split(".")[0], rowIndex);
    });
  }

  function gridElement({ name }) {
    return h(dash_ag_grid.AgGrid, {
      ...dash_ag_grid.AgGrid.defaultProps,
      id: name,
      setProps() {},
      style: { height: "100%" },
      getRowId: "params.data.key",
      defaultColDef: {
        cellDataType: false,
        sortable: false,
        suppressMovable: true,
        wrapHeaderText: true,
      },
      dashGridOptions: {
        suppressColumnVirtualisation: true,
        theme: { function: "themeQuartz.withParams({fontFamily: 'inherit', fontSize: 13, headerFontSize: 12, spacing: 5, accentColor: '#1f56c3'})" },
        rowHeight: ROW_HEIGHT,
        headerHeight: 52,
        readOnlyEdit: true,
        stopEditingWhenCellsLoseFocus: true,
        tooltipShowDelay: 300,
        animateRows: false,
        rowSelection: { mode: "multiRow", checkboxes: false, headerCheckbox: false, enableClickSelection: true },
        localeText: { noRowsToShow: R.words.noRows, loadingOoo: R.words.working },
      },
    });
  }

  let gridsMade = 0;

  // The `repeated` columns come once for each row of another list, as a vehicle's last services do.
  function WithRepeated({ repeated, ...props }) {
    const ids = R.draft.use((now) => JSON.stringify([...new Set(R.draft.at(repeated.each, now)?.map(({ id }) => id))]));
    const name = React.useMemo(() => `${props.name}-${++gridsMade}`, [ids]);
    const own = (id) =>
      repeated.columns.map((column) => {
        const steps = [repeated.under, id, column.key];
        const label = column.label.replace("{name}", () => id);
        return { ...column, steps, label, key: steps.join("."), names: [label.toLowerCase()] };
      });
    const columns = [...props.columns, ...JSON.parse(ids).filter(Boolean).flatMap(own)];
    return h(Grid, { ...props, columns, name, key: name });
  }

  R.Grid = (props) => h(props.repeated ? WithRepeated : Grid, props);

  function Grid(props) {
    const { name, path, label, children } = props;
    const rows = R.draft.useAt(path);
    const faults = R.faults.use();
    const [api, setApi] = React.useState(null);
    const ready = R.useLibrary("grid", "dash_ag_grid");
    const grid = React.useMemo(() => ready && gridElement(props), [ready]);
    const count = rows?.length ?? 0;
    React.useEffect(() => {
      if (ready) dash_ag_grid.getApiAsync(name).then((found) => (connect(found, props), setApi(found)));
    }, [ready]);
    React.useEffect(() => {
      api?.setGridOption("rowData", rows?.map((row, at) => ({ key: String(at), at, row })));
    }, [api, rows]);
    React.useEffect(() => void api?.refreshCells({ force: true }), [api, JSON.stringify(faults)]);
    const examples = R.exampleValues.use();
    React.useEffect(() => void api?.refreshCells({ force: true }), [api, examples]);
    R.useRevealedCell(props, api);
    const units = R.draft.use(() => props.columns.map(({ unitAt }) => unitAt && R.draft.at(unitAt)).join());
    React.useEffect(() => void api?.refreshHeader(), [api, units]);

    const add = () => {
      write(props, withRowAdded(rows ?? [], props));
      setTimeout(() => (api.ensureIndexVisible(count), api.setFocusedCell(count, props.columns[0].key)), 50);
    };
    const remove = () => {
      const chosen = api.getSelectedRows().map(({ at }) => at);
      const gone = new Set(chosen.length ? chosen : [api.getFocusedCell()?.rowIndex]);
      if (gone.has(undefined)) return R.notify(R.words.chooseRows, "warning");
      api.deselectAll();
      write(props, rows.filter((_row, at) => !gone.has(at)));
    };
    const onPaste = (event) => {
      if (api.getEditingCells().length) return;
      event.preventDefault();
      paste(props, api, event.clipboardData.getData("text/plain"));
    };
    const height = 72 + ROW_HEIGHT * Math.min(Math.max(count, 2), MOST_ROWS_IN_VIEW);
    return h(
      "section",
      { className: "grid", "data-path": path, "aria-label": label, "aria-busy": !ready },
      h(
        "div",
        { className: "bar" },
        h("h2", null, label),
        h("button", { onClick: add, disabled: !api || count >= props.most }, R.words.addRow),
        h("button", { onClick: remove, disabled: !api }, R.words.removeRows),
        children,
      ),
      h("div", { style: { height }, onPaste }, grid),
      props.help && h("p", { className: "help" }, props.help),
    );
  }
})(window.ramplan);
