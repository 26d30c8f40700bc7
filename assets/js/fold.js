// A title that opens to its children, which are mounted only once they are wanted.
// Dash visits every mounted component at each step of a callback, so each one slows the sliders.
(function (R) {
  const { h } = R;
  const searches = R.store(0);
  // Mounts the children of every fold on the page, so that an input can be found among them.
  R.fillFolds = () => ReactDOM.flushSync(() => searches.set(searches.get() + 1));

  R.Fold = function ({ title, look, children }) {
    const [wanted, setWanted] = React.useState(false);
    const want = () => setWanted(true);
    React.useEffect(() => searches.watch(want), []);
    return h("details", { className: look, onToggle: want }, h("summary", { onClick: want }, title), wanted && children);
  };
})(window.ramplan);
