// The import dialog's work with free text: keyword groups, and planned work to set aside.
(function (R) {
  const { h } = R;
  const LONGEST_WORD = 200;

  const capitalised = (word) => word[0].toUpperCase() + word.slice(1);
  const keywordsIn = (text) => text.split(/[,;]/).map((word) => word.trim()).filter(Boolean);
  const counted = ({ text, rows }) => [text, " ", h("span", { key: "rows", className: "help" }, `(${rows})`)];

  /** A box and a button that add a word of one's own. */
  function OwnWord({ label, action, add }) {
    const [text, setText] = React.useState("");
    const onSubmit = (event) => {
      event.preventDefault();
      if (text.trim()) add(text.trim());
      setText("");
    };
    const onChange = ({ target }) => setText(target.value);
    return h(
      "form",
      { className: "own-word", onSubmit },
      h("label", { className: "labelled" }, label, h("input", { type: "text", maxLength: LONGEST_WORD, value: text, onChange })),
      h("button", null, action),
    );
  }

  /** One group, edited in place: its keywords, its name and the rows that it matches. */
  function Group({ group, rows, replace }) {
    const box = (label, value, commit) => h("label", { className: "labelled" }, label, h(R.CommittedText, { value, commit }));
    return h(
      "div",
      { className: "keyword-group", role: "group", "aria-label": group.name },
      box(R.words.groupKeywords, group.keywords.join(", "), (text) => replace({ ...group, keywords: keywordsIn(text) })),
      h("span", { className: "arrow", "aria-hidden": true }, "→"),
      box(R.words.groupName, group.name, (name) => name && replace({ ...group, name })),
      h("span", null, R.say("groupRows", { count: rows ?? "…" })),
      h("button", { onClick: () => replace(), "aria-label": R.say("removeGroup", { name: group.name }) }, R.words.remove),
    );
  }

  /** Components made from the words of a text column. */
  R.KeywordGroups = function ({ grouping, options, choose }) {
    const groups = options.groups ?? [];
    if (!groups.length && !grouping.texts.length) return null;
    const start = (text) => {
      const keywords = keywordsIn(text);
      const isNew = !groups.some((group) => group.keywords.join() === keywords.join());
      if (keywords.length && isNew) choose({ groups: [...groups, { name: capitalised(keywords[0]), keywords }] });
    };
    const row = (group, at) => {
      const replace = (...next) => choose({ groups: groups.toSpliced(at, 1, ...next) });
      return h(Group, { key: at, group, rows: grouping.matched[at], replace });
    };
    const word = (phrase) => h("button", { key: phrase.text, onClick: () => start(phrase.text) }, counted(phrase));
    const text = (phrase) => h("li", { key: phrase.text }, counted(phrase));
    return h(
      "fieldset",
      { className: "texts" },
      h("legend", null, R.words.grouping),
      h("p", { className: "help" }, grouping.help),
      h("div", { className: "bar", role: "group", "aria-label": R.words.commonestWords }, grouping.words.map(word)),
      h(
        "div",
        { className: "bar unmatched" },
        h(OwnWord, { label: R.words.ownKeyword, action: R.words.addGroup, add: start }),
        h("strong", { role: "status" }, grouping.unmatched),
      ),
      groups.map(row),
      grouping.texts.length > 0 &&
        h("details", null, h("summary", null, R.words.commonestTexts), h("ul", { className: "phrases" }, grouping.texts.map(text))),
    );
  };

  /** The commonest texts of planned work, each with a tick that sets it aside. */
  R.PlannedWork = function ({ phrases, options, choose }) {
    const aside = options.set_aside ?? [];
    if (!phrases.length && !aside.length) return null;
    const add = (text) => aside.includes(text) || choose({ set_aside: [...aside, text] });
    const remove = (text) => choose({ set_aside: aside.filter((other) => other !== text) });
    const isCovered = (text) => aside.some((word) => word !== text && text.toLowerCase().includes(word.toLowerCase()));
    const tick = (text, label) => {
      const ticked = aside.includes(text);
      // A text that holds a word set aside goes with that word.
      const disabled = !ticked && isCovered(text);
      const box = h("input", { type: "checkbox", checked: ticked || disabled, disabled, onChange: () => (ticked ? remove : add)(text) });
      return h("li", { key: text }, h("label", null, box, h("span", null, label)));
    };
    const ownWords = aside.filter((word) => !phrases.some(({ text }) => text === word));
    return h(
      "fieldset",
      { className: "texts" },
      h("legend", null, R.words.plannedWork),
      h("p", { className: "help" }, R.words.plannedWorkHelp),
      h(
        "ul",
        { className: "phrases" },
        phrases.map((phrase) => tick(phrase.text, counted(phrase))),
        ownWords.map((word) => tick(word, `…${word}…`)),
      ),
      h(OwnWord, { label: R.words.ownPhrase, action: R.words.setAside, add }),
    );
  };
})(window.ramplan);
