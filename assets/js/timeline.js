// One asset's history as it was read: a lane for each component, and a mark for each record.
(function (R) {
  const { h } = R;
  // A busy history scrolls sideways, or its marks would merge on a narrow screen.
  const PIXELS_PER_MARK = 4;
  const SHAPES = {
    failure: "M-4-4 4 4M-4 4 4-4",
    planned: "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    end: "M-1.5-8h3v16h-3z",
    ignore: "M0-3 3 0 0 3-3 0z",
  };

  const shape = (meaning) => h("path", { d: SHAPES[meaning], className: `mark-${meaning}` });

  function Lane({ name, marks }) {
    const mark = ({ share, meaning, text }, key) =>
      h("svg", { key, x: `${100 * share}%`, y: "50%" }, h("title", null, text), shape(meaning));
    return h(
      "div",
      { className: "lane" },
      h("span", { title: name }, name),
      h("svg", null, h("line", { x2: "100%", y1: "50%", y2: "50%" }), marks.map(mark)),
    );
  }

  /** The drawing with its legend, and the same records as a table for those who cannot see it. */
  R.Timeline = function ({ title, lanes, ends, legend, note, table }) {
    const entry = ([meaning, words]) =>
      h("span", { key: meaning, className: "key" }, h("svg", { viewBox: "-9 -9 18 18", "aria-hidden": true }, shape(meaning)), words);
    const style = { minWidth: PIXELS_PER_MARK * Math.max(...lanes.map(({ marks }) => marks.length)) };
    return h(
      "figure",
      { className: "timeline" },
      h("figcaption", null, h("strong", null, title), legend.map(entry)),
      h(
        "div",
        { className: "scroll", tabIndex: 0, role: "img", "aria-label": `${title}: ${ends.join(" – ")}` },
        h(
          "div",
          { className: "lanes", style },
          lanes.map((lane, key) => h(Lane, { key, ...lane })),
          h("div", { className: "ends help" }, ends.map((end, key) => h("span", { key }, end))),
        ),
      ),
      h("details", null, h("summary", { className: "help" }, `${R.words.asTable}. ${note}`), h(R.Table, table)),
    );
  };
})(window.ramplan);
