// A stack of warnings. In a long one, the `asides`, which change no decision, are folded away.
(function (R) {
  const { h } = R;
  const MOST_UNFOLDED = 3;

  const list = (texts, className) => h("ul", { className }, texts.map((text, key) => h("li", { key }, text)));

  R.Warnings = function ({ warnings, asides = [] }) {
    if (warnings.length <= MOST_UNFOLDED || asides.length < 2) {
      return warnings.length > 0 && list(warnings, "warnings");
    }
    return h(
      "div",
      { className: "warnings" },
      list(warnings.filter((text) => !asides.includes(text))),
      h("details", null, h("summary", null, R.say("asides", { count: asides.length })), list(asides)),
    );
  };
})(window.ramplan);
