// The Overview. What needs no plan is drawn at once, and the rest fills in when its plan is made.
(function (R) {
  const { h } = R;

  function Card({ title, question, sentence, detail, verdict, warnings, asides, steps, examples, href, link }) {
    return h(
      "article",
      { className: "card" },
      h("div", { className: "headline" }, h("h2", null, title), h(R.Verdict, verdict)),
      h("p", { className: "help" }, question),
      examples && h(R.ExampleNote, examples),
      h("p", { className: "sentence" }, sentence),
      h("p", { className: "lines" }, detail),
      h(R.Warnings, { warnings, asides }),
      steps.length > 0 && h(R.Offers, { actions: steps }),
      h(dash_core_components.Link, { href, className: "more", setProps() {} }, link),
    );
  }

  function Banner({ title, text, look, children }) {
    const words = h("div", null, h("h2", null, title), h("p", null, text));
    return h("section", { className: `card banner ${look}` }, words, h("div", { className: "bar" }, children));
  }

  function Tile({ title, figure, text, verdict, actions }) {
    return h(
      "section",
      { className: "card tile" },
      h("div", { className: "headline" }, h("h2", null, title), verdict && h(R.Verdict, verdict)),
      h("p", { className: "figure" }, figure),
      h("p", null, text),
      actions.map((action, key) => h(R.Action, { key, ...action, look: "link" })),
    );
  }

  function Depot({ next, nextTitle, importer, monthly, fleetList, overdue, cover, trends, awaiting, planned }) {
    const step = next ?? planned?.next;
    const trend = (chart, key) => h("section", { key, className: "card" }, h(R.Blocks, { blocks: [chart] }));
    return h(
      React.Fragment,
      null,
      h(
        Banner,
        { title: nextTitle, text: step?.text ?? R.words.working, look: "next" },
        step && h(R.Action, step.action),
        step?.others.map((action, key) => h(R.Action, { key, ...action })),
        h(R.Blocks, { blocks: importer }),
        monthly && h(R.Action, monthly),
      ),
      fleetList && h("section", { className: "card banner" }, h("p", null, fleetList.text), h("div", { className: "bar" }, h(R.Blocks, fleetList))),
      h("div", { className: "tiles" }, h(Tile, overdue), h(Tile, planned?.cover ?? cover), awaiting && h(Tile, awaiting)),
      trends.length > 0 && h("div", { className: "tiles" }, trends.map(trend)),
    );
  }

  R.Overview = function () {
    const doc = R.draft.use((now) => now.doc);
    const origin = R.draft.use((now) => now.origin);
    const decisions = R.decisions.use();
    const request = React.useMemo(R.draft.sent, [doc, origin, decisions]);
    const quick = R.useReply("overview", request);
    const { start, depot, awaiting, cards = [], asked } = quick.reply ?? {};
    const waits = asked === request && cards.some((card) => card.waits);
    const later = R.useReply("overview-plan", waits ? request : null, (running, next) => running.doc === next.doc);
    // An answer for other inputs than the first reply's would contradict it.
    const planned = later.reply?.asked === asked ? later.reply : null;
    const card = (first) => h(Card, { key: first.section, ...(planned?.cards?.[first.section] ?? first) });
    return h(
      "div",
      { className: "overview", "aria-busy": asked !== request || (waits && !planned) },
      h(R.Progress, { active: quick.slow, operation: "overview" }),
      quick.reply?.error && h(R.Trouble, quick),
      planned?.error && h(R.Trouble, later),
      start && h(Banner, { ...start, look: "start" }, h(R.Blocks, start)),
      depot ? h(Depot, { ...depot, awaiting, planned }) : awaiting?.verdict && h(Tile, awaiting),
      h(R.Progress, { active: later.slow, operation: "overview-plan" }),
      h("div", { className: "cards" }, cards.map(card)),
    );
  };
})(window.ramplan);
