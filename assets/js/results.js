// What the server found: the answer, then charts and tables under tabs.
(function (R) {
  const { h } = R;
  const SHARPEN_PAUSE = 300;
  const ICONS = { good: "✓", warning: "!", bad: "✕", neutral: "–" };

  R.Verdict = ({ text, status }) =>
    h("span", { className: `verdict ${status}` }, h("i", { "aria-hidden": true }, ICONS[status]), text);

  R.Progress = ({ active, text, operation }) =>
    h("div", { role: "status" }, active && h("p", { className: "progress" }, text ?? R.words.working, h(R.JobProgress, { operation })));

  R.Offers = ({ actions, text, look }) =>
    h("div", { className: look ? `bar ${look}` : "bar" }, text && h("span", null, text), actions.map((action, key) => h(R.Action, { key, ...action })));

  const Text = ({ text }) => h("p", { className: "nothing" }, text);
  const Remark = ({ text }) => h("p", null, text);
  const Widget = ({ type, props }) => h(R[type], props);

  R.Blocks = function ({ blocks }) {
    const kinds = {
      answer: Answer,
      chart: R.Chart,
      choose: R.Choose,
      entries: R.Entries,
      formula: R.Formula,
      group: R.Group,
      listing: R.Listing,
      offers: R.Offers,
      picker: R.Picker,
      picks: R.Picks,
      remark: Remark,
      table: R.Table,
      text: Text,
      timeline: R.Timeline,
      warnings: R.Warnings,
      widget: Widget,
    };
    return blocks.map(({ kind, ...block }, index) => h(kinds[kind], { key: kind + index, ...block }));
  };

  function Answer({ sentence, detail, verdict, figures, warnings, asides, steps, actions, examples }) {
    const figure = ({ label, text, hint, link }, key) =>
      h(
        "div",
        { key },
        h("dt", null, label),
        h("dd", null, link ? h(R.Action, { ...link, look: "link" }) : text),
        h("dd", { className: "help" }, hint),
      );
    return h(
      "section",
      { className: "answer" },
      h(
        "div",
        { className: "headline", "aria-live": "polite" },
        h("p", { className: "sentence" }, sentence),
        h(R.Verdict, verdict),
      ),
      h("div", { className: "detail" }, h("p", null, detail), h(R.Offers, { actions: [...steps, ...actions] })),
      examples && h(R.ExampleNote, { ...examples, valuesInView: true }),
      h("dl", { className: "figures" }, figures.map(figure)),
      h(R.Warnings, { warnings, asides }),
    );
  }

  R.Tabs = function ({ tabs, current, choose, children }) {
    const id = React.useId();
    const move = ({ key, currentTarget }) => {
      const shift = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[key];
      if (!shift) return;
      const next = (tabs.findIndex((tab) => tab.key === current) + shift) % tabs.length;
      choose(tabs[next].key);
      currentTarget.children[next].focus();
    };
    const tab = ({ key, title }) =>
      h(
        "button",
        {
          key,
          id: id + key,
          role: "tab",
          "aria-selected": key === current,
          tabIndex: key === current ? 0 : -1,
          onClick: () => choose(key),
        },
        title,
      );
    return h(
      "section",
      { className: "card tabs" },
      h("div", { role: "tablist", onKeyDown: move }, tabs.map(tab)),
      h("div", { role: "tabpanel", "aria-labelledby": id + current }, children),
    );
  };

  R.Trouble = ({ reply, stale, retry }) =>
    h(
      "div",
      { className: "trouble", role: "alert" },
      stale && h("strong", null, R.words.stale),
      h("p", null, reply.error),
      reply.links?.length > 0 && h(R.Offers, { actions: reply.links }),
      reply.signIn && h(R.SignIn),
      !reply.faults && !reply.signIn && retry && h("button", { onClick: retry }, R.words.retry),
    );

  // A tab that an input has just switched on is opened, or it would go unseen below the fold.
  function useNewTab(section, tabs, open) {
    const known = React.useRef(null);
    React.useEffect(() => {
      const added = known.current && tabs?.filter(({ key }) => !known.current.includes(key));
      known.current = tabs?.map(({ key }) => key);
      if (added?.length !== 1 || !R.draft.canReset(section, R.draft.get())) return;
      if (document.activeElement.closest("header, .outputs")) return;
      open(added[0].key);
      const besideInputs = getComputedStyle(document.querySelector(".inputs")).position === "sticky";
      // A new first tab comes with a new answer, which must stay in view.
      if (besideInputs && added[0] !== tabs[0]) document.querySelector(".tabs").scrollIntoView({ block: "center" });
    }, [tabs]);
  }

  // The part of the scenario that a section rests on. It stays the same object until that changes.
  function useNeeded(needs) {
    const sections = needs.map((key) => R.draft.useAt(key));
    const marks = needs.map((key) => R.draft.useAt(`from_example.${key}`));
    const byKey = (values) => Object.fromEntries(needs.map((key, at) => [key, values[at]]));
    return React.useMemo(() => ({ ...byKey(sections), from_example: byKey(marks) }), [...sections, ...marks]);
  }

  // Asks for an estimate first and, if that is rough and the inputs rest, for the full results.
  function useSharpened(request, kept) {
    const [sharpened, setSharpened] = React.useState(null);
    const quick = sharpened !== request;
    const asking = React.useMemo(() => request && { ...request, quick }, [request, quick]);
    const serves = (asked, next) => kept && asked.inputs === next.inputs && asked.needed === next.needed;
    const found = R.useReply("solve", asking, serves);
    const isRough = Boolean(found.reply?.rough);
    const isCurrent = found.reply?.asked === asking;
    React.useEffect(() => {
      const timer = isRough && isCurrent && setTimeout(setSharpened, SHARPEN_PAUSE, request);
      return () => clearTimeout(timer);
    }, [isRough, isCurrent, request]);
    // An estimate for the present inputs is not out of date while it is being sharpened.
    return { ...found, waiting: found.waiting || isRough, outdated: found.slow && quick };
  }

  R.Results = function ({ section, needs, kept, children }) {
    const needed = useNeeded(needs);
    const inputs = R.draft.useAt(section);
    const selected = R.draft.use((now) => now.selected[section] ?? 0);
    const [tab, setTab] = React.useState(null);
    const copy = R.draft.useAt(`from_example.${section}`);
    // The name matters only to an example, so typing it solves nothing else afresh.
    const name = R.draft.use((now) => (copy ? now.doc.name : ""));
    const request = React.useMemo(
      () => inputs && { section, inputs, selected, tab, name, from_example: copy, needed },
      [inputs, selected, tab, name, copy, needed],
    );
    const { reply, waiting, slow, outdated, retry } = useSharpened(request, kept);
    const good = React.useRef(null);
    if (reply && !reply.error) good.current = reply;
    React.useEffect(() => R.faults.set(reply?.faults ?? {}), [JSON.stringify(reply?.faults)]);
    const found = good.current;
    useNewTab(section, found?.tabs, setTab);
    R.useExampleValues(found);
    R.useRevealedTab(section, found?.tabs, setTab);
    const stale = { className: reply?.error || outdated ? "found stale" : "found" };
    const current = found?.tabs.some(({ key }) => key === tab) ? tab : found?.tab;
    // Made once for each reply, so that React skips them while the next is awaited.
    const [answer, main, panel] = React.useMemo(
      () => (found ? [h(Answer, found.answer), h(R.Blocks, { blocks: found.main }), h(R.Blocks, { key: found.tab, blocks: found.panel })] : []),
      [found],
    );
    return h(
      "div",
      { className: "results", "aria-busy": waiting || !reply },
      h(R.Progress, { active: slow, operation: "solve" }),
      reply?.error && h(R.Trouble, { reply, stale: Boolean(found), retry }),
      h("div", stale, answer, found && h("section", { className: "card" }, main)),
      reply && children,
      h("div", stale, found && h(R.Tabs, { tabs: found.tabs, current, choose: setTab }, panel)),
    );
  };
})(window.ramplan);
