// A chart with too many rows to read at once, shown in parts that the user chooses between.
(function (R) {
  const { h } = R;

  R.ChartPages = function ({ label, charts }) {
    const id = React.useId();
    const [chosen, choose] = React.useState(0);
    const at = Math.min(chosen, charts.length - 1);
    const options = charts.map((chart, value) => h("option", { key: value, value }, chart.label));
    return h(
      "div",
      null,
      h(
        "div",
        { className: "bar" },
        h("label", { htmlFor: id }, label),
        h("select", { id, value: at, onChange: (event) => choose(Number(event.target.value)) }, options),
      ),
      h(R.Chart, { ...charts[at], key: at }),
    );
  };
})(window.ramplan);
