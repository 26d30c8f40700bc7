// Reading a table: choose or drop a file, see how it was read, correct that, then use it.
(function (R) {
  const { h } = R;
  const MOST_ROLES_IN_VIEW = 18;
  const TYPING_PAUSE_MS = 400;
  // By operation.
  const chosen = R.store({});
  // By operation: the options and headers of the last file that was worked on, for the next one.
  const remembered = {};

  // What was asked stays in its place once answered, so that no control moves while it is in use.
  // The day of a fleet list's meters is only assumed, so it stands there too.
  function useAsked(reply) {
    const asked = React.useRef(new Set()).current;
    for (const one of [...(reply?.settings ?? []), ...(reply?.codes ?? [])]) if (one.question || one.path === "as_of") asked.add(one.path);
    return ({ path }) => asked.has(path);
  }

  // New questions, and the sentence that follows the last answer, are brought into view.
  // A button that has done its work is gone, so the keyboard carries on from its group.
  function useAttention(body, reply, asking) {
    const group = React.useRef();
    React.useEffect(() => void body.current.closest("dialog").scrollTo(0, 0), [asking, reply?.fault]);
    React.useEffect(() => {
      if (document.activeElement !== document.body) return;
      const next = group.current?.isConnected && group.current.querySelector("button, select, input");
      (next || body.current).focus({ preventScroll: true });
    }, [reply]);
    return ({ target }) => (group.current = target.closest(".texts"));
  }

  // The set that the file goes into.
  function Target({ name, label, help, sets, typed, onType }) {
    const id = React.useId();
    const onChange = ({ target }) => onType(target.value);
    return h(
      "div",
      { className: "target" },
      h("label", { htmlFor: id }, label),
      h("input", { id, type: "text", value: typed ?? name, list: `${id}sets`, maxLength: 200, onChange }),
      h("datalist", { id: `${id}sets` }, sets.map((value) => h("option", { key: value, value }))),
      h("small", null, help),
    );
  }

  // What storing the file would change.
  function Changes({ warnings, tables }) {
    const fold = ({ title, table }) => h("details", { key: title }, h("summary", null, title), h(R.Table, table));
    return h(React.Fragment, null, h(R.Warnings, { warnings }), tables.map(fold));
  }

  function Findings({ reply, asking, kept, ...editing }) {
    const wasAsked = useAsked(reply);
    const of = (option) => reply.settings.filter((one) => one.path.startsWith(`${option}.`));
    const [columns, states] = [of("columns"), of("states")];
    const questions = reply.settings.filter((one) => wasAsked(one) && !states.includes(one));
    const others = reply.settings.filter((one) => !columns.includes(one) && !states.includes(one));
    const group = (title, settings) => h(R.ImportSettings, { title, settings, ...editing });
    const fold = (title, settings) => settings.length > 0 && h("details", null, h("summary", null, title), group("", settings));
    const section = (title, foldTitle, all) => {
      const settings = all.filter((one) => !wasAsked(one));
      const tooMany = settings.filter((one) => !one.rare).length > MOST_ROLES_IN_VIEW;
      const isRare = (one) => one.rare || tooMany;
      const folded = settings.filter((one) => isRare(one) && !one.value && !(one.path in editing.options));
      return h(React.Fragment, null, group(title, settings.filter((one) => !folded.includes(one))), fold(foldTitle, folded));
    };
    const codes = h(R.ImportCodes, { codes: reply.codes, ...editing });
    const choices = h(R.ImportChoices, { title: kept ? R.words.keptChoices : R.words.choices, choices: reply.choices, ...editing });
    const [codesAsked, statesAsked] = [reply.codes.some(wasAsked), states.some(wasAsked)];
    // They qualify the sentence. A list has no sentence and many of them, so there they come last.
    const warnings = h(R.Warnings, { warnings: [...reply.leftOut, ...reply.warnings] });
    const stateQuestion = states.find((one) => one.question)?.question;
    return h(
      React.Fragment,
      null,
      h("p", { className: "understood", role: "status" }, asking ? R.words.questions : reply.understood),
      reply.changes && h(Changes, reply.changes),
      !asking && h(R.ImportOffers, { offers: reply.offers, ...editing }),
      !asking && choices,
      !asking && reply.timeline && h(R.Timeline, reply.timeline),
      questions.map((setting) => h(R.ImportQuestion, { key: setting.path, setting, ...editing })),
      codesAsked && codes,
      statesAsked &&
        h("div", { className: stateQuestion ? "open" : "" }, stateQuestion && h("p", null, stateQuestion), group(R.words.orderStates, states)),
      asking && choices,
      reply.understood && warnings,
      reply.grouping && h(R.KeywordGroups, { grouping: reply.grouping, ...editing }),
      h(R.PlannedWork, { phrases: reply.plannedWork, ...editing }),
      reply.table && h(R.Table, reply.table),
      section(R.words.columns, R.words.otherColumns, columns),
      !codesAsked && codes,
      !statesAsked && fold(R.words.orderStates, states),
      section(R.words.settings, R.words.otherSettings, others),
      !reply.understood && warnings,
    );
  }

  function Preview({ operation, job, told, close }) {
    const request = React.useMemo(() => ({ ...job, told }), [job]);
    const { reply, waiting, slow, retry } = R.useReply(operation, request);
    // After a refused request the last reading stays in view, so that the choice can be mended.
    const lastRead = React.useRef();
    if (reply?.settings) lastRead.current = reply;
    const read = lastRead.current;
    // The server may have added choices from the file before.
    const { options, earlier } = read?.asked === request ? read : job;
    const kept = job.kept || Boolean(read?.kept);
    const remember = (now) => (remembered[operation] = { options: now, headers: read.headers });
    const choose = (changes) => {
      const unset = [...job.unset];
      for (const { path, value, question } of read.settings) {
        if (!(path in changes) || !path.startsWith("columns.")) continue;
        if (!(path in options) && value === "" && !question) unset.push(path);
        // Clearing a role that had no column before takes the choice back, and forbids nothing.
        else if (changes[path] === "" && !question && unset.includes(path)) changes = { ...changes, [path]: null };
      }
      const next = R.changedOptions(options, changes, read.settings);
      remember(next);
      chosen.set({ ...chosen.get(), [operation]: { file: job.file, into: job.into, options: next, earlier, kept, unset } });
    };
    const asking = Boolean(read) && [...read.settings, ...read.codes].some((one) => one.question);
    const body = React.useRef();
    const onFocus = useAttention(body, reply, asking);
    // Another set has another memory and other records, so the file is read anew when typing pauses.
    const [typed, onType] = React.useState(null);
    const renaming = typed !== null && (!typed.trim() || typed.trim() !== job.into);
    React.useEffect(() => {
      if (!renaming || !typed.trim()) return;
      const rename = () => chosen.set({ ...chosen.get(), [operation]: { ...job, into: typed.trim(), fresh: true } });
      const timer = setTimeout(rename, TYPING_PAUSE_MS);
      return () => clearTimeout(timer);
    }, [typed, job]);
    const [storing, setStoring] = React.useState(null);
    // The `onward` operation takes the working scenario on from the stored set.
    const store = async ({ confirm, args, onward }) => {
      setStoring({ operation: confirm });
      const done = await R.call(confirm, { ...request, ...args });
      // The set may have changed meanwhile, so what the file would do is shown anew.
      if (done.error) return setStoring({ error: done.error }), retry();
      setStoring({ operation: onward });
      const next = await R.call(onward, { ...R.draft.sent(), name: args.into });
      close();
      chosen.set({ ...chosen.get(), [operation]: undefined });
      R.obey(done);
      R.obey({ notice: done.notice, ...next });
    };
    const use = () => (reply.commands.confirm ? store(reply.commands) : (remember(options), close(), R.obey(reply.commands)));
    const leftOut = async () => R.obey(await R.call(operation, { ...request, leftOut: true }));
    const ready = reply?.commands && !waiting && reply.asked === request && !renaming && !storing?.operation;
    return h(
      R.Dialog,
      { title: job.file.name, close, wide: true },
      h(R.Progress, storing?.operation ? { active: true, text: R.words.working, ...storing } : { active: slow, text: R.words.reading, operation }),
      h(
        "div",
        { className: "stack import", "aria-busy": waiting || !reply, ref: body, tabIndex: -1, onFocus },
        reply?.error && h(R.Trouble, { reply, retry }),
        reply?.fault && h(R.Trouble, { reply: { error: reply.fault } }),
        storing?.error && h(R.Trouble, { reply: storing }),
        read?.into && h(Target, { ...read.into, typed, onType }),
        read && h(Findings, { reply: read, asking, kept, options, choose }),
      ),
      h(
        "div",
        { className: "bar last" },
        h("strong", null, reply?.commands ? reply.summary : asking && R.words.answerFirst),
        reply?.leftOut?.length > 0 && h("button", { onClick: leftOut }, R.words.leftOut),
        h("button", { className: "primary", onClick: use, disabled: !ready }, read?.into?.confirm ?? R.words.useFile),
      ),
    );
  }

  function toldOf(tells) {
    if (!tells.includes(" ")) return R.draft.at(tells) ?? null;
    return Object.fromEntries([...tells.split(" "), "from_example"].map((key) => [key, R.draft.at(key)]));
  }

  R.Importer = function ({ operation, tells, into, ...button }) {
    const [resumed] = React.useState(() => (R.openImports[operation]?.file.token ? R.openImports[operation] : undefined));
    const job = chosen.use((all) => all[operation]) ?? resumed;
    const [open, setOpen] = React.useState(Boolean(resumed));
    React.useEffect(() => {
      if (!open || !job) return;
      R.openImports[operation] = job;
      return () => delete R.openImports[operation];
    }, [job, open]);
    // Using a file can replace this button by another, which would reopen an import still listed.
    const close = () => {
      delete R.openImports[operation];
      setOpen(false);
    };
    const onFile = (file) => {
      chosen.set({ ...chosen.get(), [operation]: { file: { ...file, staysOnServer: true }, into: into ?? undefined, options: {}, earlier: remembered[operation], fresh: true, unset: [] } });
      setOpen(true);
    };
    return h(
      React.Fragment,
      null,
      h(R.FileButton, { ...button, name: operation, onFile }),
      job && h("button", { onClick: () => setOpen(true) }, R.words.howRead),
      open && job && h(Preview, { key: job.file.chosenAt, operation, job, told: toldOf(tells), close }),
    );
  };
})(window.ramplan);
