// The import dialog's controls for single options: settings, questions, codes and choices made.
(function (R) {
  const { h } = R;
  const LONGEST_TEXT = 200;

  /** A text box that reports its value on Enter, or when it is left. */
  R.CommittedText = function ({ value, commit, ...attributes }) {
    const [typed, setTyped] = React.useState(null);
    const finish = () => {
      if (typed !== null && typed.trim() !== value) commit(typed.trim());
      setTyped(null);
    };
    return h("input", {
      type: "text",
      maxLength: LONGEST_TEXT,
      ...attributes,
      value: typed ?? value,
      onChange: ({ target }) => setTyped(target.value),
      onBlur: finish,
      onKeyDown: (event) => event.key === "Enter" && finish(),
    });
  };

  /** A setting's dropdown, or its text box if it has no choices. */
  function Control({ setting, options, choose, ...attributes }) {
    const { path, choices, question } = setting;
    const given = options[path] ?? setting.value;
    const shared = { ...attributes, "aria-invalid": Boolean(question) };
    if (!choices) {
      const value = given === "last-record" ? R.words.lastRecord : (given ?? "");
      return h(R.CommittedText, { ...shared, value, commit: (text) => choose({ [path]: text || null }) });
    }
    const at = choices.findIndex(([key]) => key === given);
    return h(
      "select",
      { ...shared, value: at, onChange: ({ target }) => choose({ [path]: choices[target.value][0] }) },
      at < 0 && h("option", { value: -1 }, question ? R.words.choose : "–"),
      choices.map(([, words], index) => h("option", { key: index, value: index }, words)),
    );
  }

  /** A labelled control with its line of help. */
  function Setting({ setting, askedBy = "", ...editing }) {
    const id = React.useId();
    const describedBy = `${askedBy} ${setting.help ? `${id}help` : ""}`.trim() || undefined;
    return h(
      "div",
      { className: "setting" },
      h("label", { htmlFor: id }, setting.label),
      h(Control, { setting, ...editing, id, "aria-describedby": describedBy }),
      setting.help && h("p", { className: "help", id: `${id}help` }, setting.help),
    );
  }

  /** Settings side by side, under a title if there is one. */
  R.ImportSettings = function ({ title, settings, ...editing }) {
    if (!settings.length) return null;
    const controls = settings.map((setting) => h(Setting, { key: setting.path, setting, ...editing }));
    return h(title ? "fieldset" : "div", { className: "settings" }, title && h("legend", null, title), controls);
  };

  /** A question with its likely answers. Once answered, only its control stays. */
  R.ImportQuestion = function ({ setting, ...editing }) {
    const id = React.useId();
    const { question, answers } = setting;
    const answer = ({ label, options }, key) => h("button", { key, onClick: () => editing.choose(options) }, label);
    return h(
      "div",
      { className: question ? "question open" : "question" },
      question && h("p", { id }, question),
      question && h("div", { className: "bar" }, answers.map(answer)),
      h(Setting, { setting, askedBy: question && id, ...editing }),
    );
  };

  /** Each code with its rows, its meaning and samples of its work. */
  R.ImportCodes = function ({ codes, ...editing }) {
    if (!codes.length) return null;
    const unanswered = codes.filter(({ path, question }) => question && !editing.options[path]);
    const ignoreRest = () => editing.choose(Object.fromEntries(unanswered.map(({ path }) => [path, "ignore"])));
    return h(
      "fieldset",
      { className: unanswered.length ? "codes open" : "codes" },
      h("legend", null, R.words.codes),
      h(
        "div",
        { className: "bar" },
        h("p", { className: "help" }, R.words.codesHelp),
        unanswered.length > 0 && h("button", { onClick: ignoreRest }, R.say("ignoreRest", { count: unanswered.length })),
      ),
      h(R.ImportSettings, { settings: codes, ...editing }),
    );
  };

  /** Doubts that do not stop the reading, each with the answer that removes it. */
  R.ImportOffers = function ({ offers, choose }) {
    return offers.map(({ text, answer }) =>
      h(
        "div",
        { key: text, className: "offer" },
        h("p", null, text),
        h("button", { onClick: () => choose(answer.options) }, answer.label),
      ),
    );
  };

  /** Everything that was chosen for this file, each with a button that takes it back. */
  R.ImportChoices = function ({ title, choices, options, choose }) {
    const all = Object.keys(options);
    if (!all.length) return null;
    const takeBack = (paths) => () => choose(Object.fromEntries(paths.map((path) => [path, null])));
    const entry = ({ text, paths }) => {
      const label = R.say("takeBack", { choice: text });
      const button = h("button", { onClick: takeBack(paths), "aria-label": label, title: label }, "✕");
      return h("span", { key: paths[0], className: "choice" }, text, button);
    };
    return h(
      "div",
      { className: "bar choices", role: "group", "aria-label": R.words.choices },
      h("span", { className: "help" }, `${title}:`),
      choices.map(entry),
      h("button", { className: "link", onClick: takeBack(all) }, R.words.startOver),
    );
  };
})(window.ramplan);
