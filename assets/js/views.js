// Dialogs and whole pages that the server describes.
(function (R) {
  const { h } = R;
  const SEARCH_PAUSE = 250;
  R.asked = R.store(null);
  // Each view's state, by its operation.
  const KEPT = "ramplan-views";
  const states = R.store(JSON.parse(sessionStorage.getItem(KEPT)) ?? {});
  R.forgetViews = () => sessionStorage.removeItem(KEPT);
  R.setView = (operation, changes) =>
    states.set({ ...states.get(), [operation]: { ...states.get()[operation], ...changes } });

  const isAmong = (choices, value) => choices.some(([key]) => String(key) === String(value));

  function Entry({ label, value, choices, suggestions, kind, change, ...more }) {
    const list = React.useId();
    const shared = { value, onChange: ({ target }) => change(target.value), ...more };
    const option = ([key, words]) => h("option", { key, value: key }, words);
    // Given a value that it does not list, a browser would show the first choice as if it were chosen.
    const control = choices
      ? h("select", shared, !isAmong(choices, value) && h("option", { value, disabled: true }, "–"), choices.map(option))
      : kind === "lines"
        ? h("textarea", { ...shared, rows: 3 })
        : h("input", { ...shared, type: kind, list: suggestions && list });
    const offered = suggestions && h("datalist", { id: list }, suggestions.map((key) => h("option", { key, value: key })));
    return h("label", { className: "labelled" }, label, control, offered);
  }

  function Ticks({ label, value, choices, change }) {
    const tick = ([key, words]) => {
      const checked = value.includes(key);
      const onChange = () => change(checked ? value.filter((one) => one !== key) : [...value, key]);
      return h("label", { key }, h("input", { type: "checkbox", checked, onChange }), words);
    };
    return h("fieldset", { className: "included" }, h("legend", null, label), choices.map(tick));
  }

  // What was typed in a `remembered` entry is kept until a reload, and in a `lasting` one for good.
  const remembered = {};

  function Question({ title, text, shown = [], entries, actions }) {
    const first = ({ key, value, remembered: keeps, lasting }) =>
      [key, (lasting && localStorage.getItem(`ramplan-${key}`)) || (keeps && remembered[key]) || value];
    const [answers, setAnswers] = React.useState(Object.fromEntries(entries.map(first)));
    const [failure, setFailure] = React.useState(null);
    const [running, setRunning] = React.useState(false);
    const form = React.useRef();
    React.useEffect(() => form.current.querySelector("input, select, textarea")?.focus(), []);
    const close = () => R.asked.set(null);
    const onSubmit = async (event) => {
      event.preventDefault();
      if (running || !actions.length) return;
      const { operation, args, commands } = actions[event.nativeEvent.submitter?.value ?? 0];
      setRunning(operation);
      const reply = commands ?? (await R.call(operation, { ...R.draft.sent(), ...args, answers }, { obeyed: true }));
      setRunning(false);
      if (reply.error) return setFailure(reply);
      close();
      R.obey(reply);
    };
    const entry = ({ key, remembered: keeps, lasting, ...one }) => {
      const change = (value) => {
        if (keeps) remembered[key] = value;
        if (lasting) localStorage.setItem(`ramplan-${key}`, value);
        setAnswers({ ...answers, [key]: value });
      };
      return h(one.kind === "ticks" ? Ticks : Entry, { ...one, key, value: answers[key], change });
    };
    const action = ({ label, primary }, value) =>
      h("button", { key: value, value, className: primary ? "primary" : "" }, label);
    return h(
      R.Dialog,
      { title, close, wide: shown.length > 0 },
      h(
        "form",
        { ref: form, className: "stack", onSubmit, "aria-busy": Boolean(running) },
        text && h("div", { role: "alert" }, h(R.Warnings, { warnings: text.split("\n") })),
        entries.map(entry),
        failure && h(R.Trouble, { reply: failure }),
        h(R.Progress, { active: R.useSlow(running), operation: running }),
        h("div", { className: "bar" }, actions.map(action)),
      ),
      shown.length > 0 && h("div", { className: "stack shown" }, h(R.Blocks, { blocks: shown })),
    );
  }

  R.Ask = function () {
    const asked = R.asked.use();
    return asked && h(Question, { ...asked, key: JSON.stringify(asked) });
  };

  function Search({ value, change, ...entry }) {
    const [typed, setTyped] = React.useState(value);
    React.useEffect(() => {
      const timer = typed !== value && setTimeout(change, SEARCH_PAUSE, typed);
      return () => clearTimeout(timer);
    }, [typed]);
    // A link or another set of records clears the search.
    React.useEffect(() => setTyped(value), [value]);
    return h(Entry, { ...entry, value: typed, change: setTyped });
  }

  const InView = React.createContext();

  R.Entries = function ({ entries, help }) {
    const operation = React.useContext(InView);
    const state = states.use((all) => all[operation]);
    // The server passes over a choice that is not on offer, and `value` is what it took instead.
    const shown = (wanted, value, choices) => (wanted == null || (choices && !isAmong(choices, wanted)) ? value : wanted);
    const entry = ({ key, value, resets, ...one }) =>
      h(one.kind === "search" ? Search : Entry, {
        ...one,
        key,
        value: shown(state?.[key], value, one.choices),
        change: (next) => R.setView(operation, { ...resets, [key]: next }),
      });
    return h("div", { className: "entries" }, entries.map(entry), help && h("p", { className: "help" }, help));
  };

  // Blocks laid out together, or with a `label`, folded into a menu.
  R.Group = function ({ look, label, blocks }) {
    const content = h("div", { className: look }, h(R.Blocks, { blocks }));
    return label ? h("details", { className: "menu" }, h("summary", null, label), content) : content;
  };

  // A tab that a link has opened is brought into view, or the click would seem to do nothing.
  function ViewTabs({ operation, tabs, current, blocks, wanted }) {
    const shown = React.useRef(current);
    React.useEffect(() => {
      const list = document.querySelector(".view [role=tablist]");
      const { top } = list.getBoundingClientRect();
      if (shown.current !== current && (top < 0 || top > 0.7 * innerHeight)) list.scrollIntoView();
      shown.current = current;
    }, [current]);
    const choose = (tab) => R.setView(operation, { tab });
    const marked = tabs.some(({ key }) => key === wanted) ? wanted : current;
    return h(R.Tabs, { tabs, current: marked, choose }, h(R.Blocks, { key: current, blocks }));
  }

  // With `reads`, the operation also gets the working scenario. With `keeps`, the state survives a
  // reload. A reply has `cards`, and may have blocks on `top` of them and `tabs`. One that is
  // `outdated` leaves the last in view, greyed.
  R.View = function ({ operation, reads, keeps }) {
    const state = states.use((all) => all[operation]);
    React.useEffect(() => {
      if (keeps && state) sessionStorage.setItem(KEPT, JSON.stringify({ [operation]: state }));
    }, [state]);
    const doc = R.draft.use((now) => reads && now.doc);
    const origin = R.draft.use((now) => reads && now.origin);
    const request = React.useMemo(() => ({ ...(reads && R.draft.sent()), state: state ?? {} }), [state, doc, origin]);
    const { reply: newest, waiting, slow, retry } = R.useReply(operation, request);
    const last = React.useRef(null);
    if (!newest?.outdated) last.current = newest;
    const reply = last.current;
    const card = (blocks, key) => h("section", { key, className: "card stack" }, h(R.Blocks, { blocks }));
    return h(
      "div",
      { className: newest?.outdated ? "view stale" : "view", "aria-busy": waiting || !newest },
      h(R.Progress, { active: slow, operation }),
      reply?.error && h(R.Trouble, { reply, retry }),
      h(
        InView.Provider,
        { value: operation },
        reply?.top && h(R.Blocks, { blocks: reply.top }),
        reply?.cards?.map(card),
        reply?.tabs && h(ViewTabs, { ...reply.tabs, operation, wanted: state?.tab }),
      ),
    );
  };
})(window.ramplan);
