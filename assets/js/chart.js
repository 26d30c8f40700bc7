// A chart, drawn by Plotly. The page's head has begun to load it, well before the first answer.
(function (R) {
  const { h } = R;
  const loaded = new Promise((done) =>
    window.Plotly ? done() : document.getElementById("plotly").addEventListener("load", done),
  );
  const config = () => ({
    displaylogo: false,
    showSendToCloud: false,
    showTips: false,
    modeBarButtons: [["toImage", "zoomIn2d", "zoomOut2d", "autoScale2d"]],
    locale: R.language,
    locales: { [R.language]: { dictionary: R.words.plotly } },
  });

  // `clicks` has, by a series' name, the commands for a click on each of its points.
  R.Chart = function ({ title, caption, figure, clicks }) {
    const ref = React.useRef();
    const { height, ...layout } = figure.layout;
    React.useLayoutEffect(() => {
      loaded.then(() => {
        if (!ref.current) return;
        Plotly.react(ref.current, figure.data, layout, config());
        if (!clicks) return;
        ref.current.removeAllListeners("plotly_click");
        ref.current.on("plotly_click", ({ points: [point] }) => R.obey(clicks[point.data.name][point.pointIndex]));
      });
    }, [figure]);
    React.useEffect(() => {
      const plot = ref.current;
      const fit = () => {
        const drawn = plot.querySelector(".main-svg")?.getBoundingClientRect();
        const isOff = (size, wanted) => Math.abs(size - wanted) > 1;
        if (drawn && (isOff(drawn.width, plot.clientWidth) || isOff(drawn.height, plot.clientHeight)))
          Plotly.relayout(plot, { autosize: true });
      };
      const observer = new ResizeObserver(fit);
      observer.observe(plot);
      return () => (observer.disconnect(), window.Plotly?.purge(plot));
    }, []);
    return h(
      "figure",
      { className: "chart" },
      h("figcaption", null, h("h2", null, title), caption && h("span", { className: "help" }, caption)),
      h("div", { ref, style: { height } }),
    );
  };
})(window.ramplan);
