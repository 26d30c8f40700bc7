// A chart, drawn by Plotly.
(function (R) {
  const { h } = R;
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
    const ready = R.useLibrary("plotly", "Plotly");
    React.useLayoutEffect(() => {
      if (!ready) return;
      // Outside React's own work, where a fault in drawing would take the whole page down.
      queueMicrotask(() => {
        if (!ref.current) return;
        Plotly.react(ref.current, figure.data, layout, config());
        if (!clicks) return;
        ref.current.removeAllListeners("plotly_click");
        ref.current.on("plotly_click", ({ points: [point] }) => R.obey(clicks[point.data.name][point.pointIndex]));
      });
    }, [figure, ready]);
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
      { className: "chart", "aria-busy": !ready },
      h("figcaption", null, h("h2", null, title), caption && h("span", { className: "help" }, caption)),
      h("div", { ref, style: { height } }),
    );
  };
})(window.ramplan);
