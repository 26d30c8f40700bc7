// The namespace of Ramplan's Dash components. The scripts are joined by name, so this one is first.
window.ramplan = {
  h: (...parts) => React.createElement(...parts),
  words: {},
  language: "en",

  say(key, values = {}) {
    return ramplan.words[key].replace(/\{(\w+)\}/g, (_match, name) => values[name]);
  },

  // A value that components can watch. `use(pick)` repaints only when the picked part changes.
  store(value) {
    const watchers = new Set();
    const watch = (watcher) => (watchers.add(watcher), () => watchers.delete(watcher));
    return {
      watch,
      get: () => value,
      set(next) {
        value = next;
        watchers.forEach((watcher) => watcher());
      },
      use: (pick = (all) => all) => React.useSyncExternalStore(watch, () => pick(value)),
    };
  },

  // True once `active` has lasted half a second: quick work should not flash a progress bar.
  useSlow(active) {
    const [slow, setSlow] = React.useState(false);
    React.useEffect(() => {
      if (!active) return setSlow(false);
      const timer = setTimeout(() => setSlow(true), 500);
      return () => clearTimeout(timer);
    }, [active]);
    return slow;
  },
};
