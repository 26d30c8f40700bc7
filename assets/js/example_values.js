// The inputs that are still an example's: their marks, and the note in an answer.
(function (R) {
  const { h } = R;
  const NONE = { paths: new Set(), inDoubt: false };
  // As the server last found them in the section in view.
  R.exampleValues = R.store(NONE);

  R.useExampleValues = (found) => {
    const paths = found?.examplePaths ?? [];
    const inDoubt = Boolean(found?.answer.examples?.confirm);
    React.useEffect(() => {
      R.exampleValues.set({ paths: new Set(paths), inDoubt });
      return () => R.exampleValues.set(NONE);
    }, [paths.join(), inDoubt]);
  };

  // The class of the control at a path. An example under its own name needs no warning.
  R.exampleMark = (path, { paths, inDoubt } = R.exampleValues.get()) => {
    if (!paths.has(path)) return "";
    return inDoubt ? "left-over in-doubt" : "left-over";
  };

  // The edits by which the scenario remembers that these edits put in an example's values.
  R.exampleMarks = (edits) => {
    const lists = new Map();
    const marks = edits.map(([path, value]) => {
      const place = R.draft.place(path);
      const [, list, row] = /^(.*?)\.(\d+)(?:\.|$)/u.exec(place) ?? [];
      if (list) {
        const copies = R.draft.at(`from_example.${list}`) ?? [];
        const length = Math.max(copies.length, R.draft.at(list).length, Number(row) + 1);
        lists.set(`from_example.${list}`, Array.from({ length }, (_none, at) => copies[at] ?? {}));
      }
      return [`from_example.${place}`, value];
    });
    return [...lists, ...marks];
  };

  R.ExampleNote = ({ text, links, confirm, valuesInView }) => {
    const link = ({ label, commands }, key) =>
      h("button", { key, className: "link", onClick: () => R.obey(commands) }, label);
    return h(
      "div",
      { className: `example-note ${confirm ? "warning" : "neutral"}` },
      h("span", null, text),
      links.map(link),
      confirm && valuesInView && h(R.Action, confirm),
    );
  };
})(window.ramplan);
