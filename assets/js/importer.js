// Reading a table: choose or drop a file, see how it was read, correct that, then use it.
(function (R) {
  const { h } = R;
  const MOST_ROLES_IN_VIEW = 18;
  // By operation. The file stays here and is sent again with each correction.
  const chosen = R.store({});

  function Setting({ path, label, value, choices, question, options, change }) {
    const given = R.draft.dig(options, path) ?? value;
    const at = choices?.findIndex(([key]) => key === given);
    const shared = { "aria-invalid": Boolean(question) };
    const commit = ({ target }) => target.value !== (given ?? "") && change(path, target.value || null);
    const control = choices
      ? h(
          "select",
          { ...shared, value: at, onChange: ({ target }) => change(path, choices[target.value][0]) },
          at < 0 && h("option", { value: -1 }, "–"),
          choices.map(([, words], index) => h("option", { key: index, value: index }, words)),
        )
      : h("input", {
          ...shared,
          key: given,
          defaultValue: given ?? "",
          onBlur: commit,
          onKeyDown: (event) => event.key === "Enter" && commit(event),
        });
    return h("div", null, h("label", null, label, control), question && h("p", { className: "fault" }, question));
  }

  function Preview({ operation, job, told, close }) {
    const request = React.useMemo(() => ({ ...job, told }), [job]);
    const { reply, waiting, slow, retry } = R.useReply(operation, request);
    const change = (path, value) => {
      const options = R.draft.changed(job.options, path, value);
      // Another sheet has other columns and codes.
      const kept = path[0] === "sheet" ? { sheet: value } : options;
      chosen.set({ ...chosen.get(), [operation]: { ...job, options: kept } });
    };
    const group = (title, settings) =>
      settings?.length > 0 &&
      h(
        "fieldset",
        { className: "settings" },
        h("legend", null, title),
        settings.map((one) => h(Setting, { ...one, key: one.path.join(), options: job.options, change })),
      );
    const isColumn = ({ path }) => path[0] === "columns";
    const columns = reply?.settings?.filter(isColumn) ?? [];
    const folded = columns.length > MOST_ROLES_IN_VIEW ? columns.filter((one) => !one.value && !one.question) : [];
    const use = () => (close(), R.obey(reply.commands));
    const leftOut = async () => R.obey(await R.call(operation, { ...request, leftOut: true }));
    const ready = reply?.commands && !waiting;
    return h(
      R.Dialog,
      { title: job.file.name, close, wide: true },
      h(R.Progress, { active: slow, text: R.words.reading }),
      h(
        "div",
        { className: "stack", "aria-busy": waiting || !reply },
        reply?.error && h(R.Trouble, { reply, retry }),
        reply?.fault && h(R.Trouble, { reply: { error: reply.fault } }),
        reply?.table && h(R.Table, reply.table),
        group(R.words.columns, columns.filter((one) => !folded.includes(one))),
        folded.length > 0 && h("details", null, h("summary", null, R.words.otherColumns), group("", folded)),
        group(R.words.codes, reply?.codes),
        group(R.words.settings, reply?.settings?.filter((one) => !isColumn(one))),
        reply?.warnings && h(R.Warnings, { warnings: [...reply.leftOut, ...reply.warnings] }),
      ),
      h(
        "div",
        { className: "bar last" },
        h("strong", null, reply?.commands ? reply.summary : reply?.table && !reply.fault && R.words.answerFirst),
        reply?.leftOut?.length > 0 && h("button", { onClick: leftOut }, R.words.leftOut),
        h("button", { className: "primary", onClick: use, disabled: !ready }, R.words.useFile),
      ),
    );
  }

  R.Importer = function ({ operation, tells, ...button }) {
    const job = chosen.use((all) => all[operation]);
    const [open, setOpen] = React.useState(false);
    const onFile = (file) => {
      chosen.set({ ...chosen.get(), [operation]: { file, options: {} } });
      setOpen(true);
    };
    return h(
      React.Fragment,
      null,
      h(R.FileButton, { ...button, onFile, takesDrops: true }),
      job && h("button", { onClick: () => setOpen(true) }, R.words.howRead),
      open && h(Preview, { key: job.file.chosenAt, operation, job, told: R.draft.at(tells) ?? null, close: () => setOpen(false) }),
    );
  };
})(window.ramplan);
