// The working scenario. It lives in the tab and survives a reload; the server keeps none of it.
(function (R) {
  const KEY = "ramplan.draft";
  const MOST_UNDO = 100;
  const state = R.store(null);
  let past = [];
  let lastGesture;
  let saving;

  // In a path, # stands for the selected row of the section's list.
  function steps(path, selected) {
    const parts = path.split(".");
    return parts.map((part) => (part === "#" ? String(selected[parts[0]] ?? 0) : part));
  }
  const dig = (value, parts) => parts.reduce((inner, part) => inner?.[part], value);

  function changed(value, [part, ...rest], next, depth = 0) {
    if (part === undefined) return next;
    const inner = changed(value?.[part], rest, next, depth + 1);
    if (Array.isArray(value)) return value.with(Number(part), inner ?? (rest.length ? {} : null));
    const { [part]: _old, ...others } = value ?? {};
    if (inner != null) return { ...value, [part]: inner };
    // An optional group goes with its last value, so clearing its boxes switches it off.
    return Object.keys(others).length || depth < 2 ? others : null;
  }

  function same(one, other) {
    if (one === other) return true;
    if (!one || !other || typeof one !== "object" || typeof other !== "object") return false;
    const keys = Object.keys(one);
    const alike = (key) => same(one[key], other[key]);
    return keys.length === Object.keys(other).length && keys.every(alike);
  }

  function keep() {
    clearTimeout(saving);
    const { doc, baseline, ...rest } = state.get();
    try {
      const kept = { ...rest, doc, baseline: doc === baseline ? null : baseline };
      sessionStorage.setItem(KEY, JSON.stringify(kept));
      return true;
    } catch {
      sessionStorage.removeItem(KEY);
      R.notify(R.words.notKept, "warning");
      return false;
    }
  }

  function forget() {
    clearTimeout(saving);
    removeEventListener("pagehide", keep);
    sessionStorage.removeItem(KEY);
  }

  // A selection never points past the end of its list.
  function within(doc, selected) {
    const rows = (section) => doc[section]?.[R.lists[section]]?.length ?? 0;
    const clamp = ([section, row]) => [section, Math.max(0, Math.min(row, rows(section) - 1))];
    return Object.fromEntries(Object.entries(selected).map(clamp));
  }

  function update(changes) {
    const next = { ...state.get(), ...changes };
    state.set({ ...next, selected: within(next.doc, next.selected), undoable: past.length > 0 });
    clearTimeout(saving);
    saving = setTimeout(keep, 300);
  }

  // One drag, or one typed number, is one step of Undo.
  function remember(gesture, ...parts) {
    if (!gesture || gesture !== lastGesture) {
      const before = Object.fromEntries(parts.map((part) => [part, state.get()[part]]));
      past = [...past.slice(1 - MOST_UNDO), before];
    }
    lastGesture = gesture;
  }

  R.draft = {
    ...state,
    dig,
    changed,
    keep,
    forget,
    start(first) {
      const kept = JSON.parse(sessionStorage.getItem(KEY)) ?? { ...first, selected: {} };
      state.set({ ...kept, baseline: kept.baseline ?? kept.doc, undoable: false });
      addEventListener("pagehide", keep);
      for (const start of ["pointerdown", "focusin"]) addEventListener(start, () => (lastGesture = null));
    },
    place: (path) => steps(path, state.get().selected).join("."),
    at: (path, { doc, selected } = state.get()) => dig(doc, steps(path, selected)),
    useAt: (path) => state.use((now) => R.draft.at(path, now)),
    isEdited: ({ doc, baseline } = state.get()) => !same(doc, baseline),
    // What an operation is told. An unchanged scenario is not sent twice.
    sent() {
      const { doc, baseline, origin, selected } = state.get();
      return { doc, baseline: R.draft.isEdited() ? baseline : null, origin, selected };
    },
    edit(edits, gesture) {
      const { doc, selected } = state.get();
      const apply = (now, [path, value]) => changed(now, steps(path, selected), value);
      const next = edits.reduce(apply, doc);
      if (same(doc, next)) return;
      remember(gesture, "doc");
      update({ doc: next });
    },
    // Completes the last edit, and is undone with it.
    amend(edits) {
      const apply = (now, [path, value]) => changed(now, path.split("."), value);
      update({ doc: edits.reduce(apply, state.get().doc) });
    },
    open({ doc, origin }) {
      remember(null, "doc", "baseline", "origin");
      update({ doc, baseline: doc, origin, selected: {}, opened: Date.now() });
    },
    rebase: ({ doc, origin }) => update({ baseline: doc, origin }),
    select: (section, row) => update({ selected: { ...state.get().selected, [section]: row } }),
    undo() {
      lastGesture = null;
      update(past.pop());
    },
    canReset: (section, { doc, baseline }) => !same(doc[section], baseline[section]),
    reset(section) {
      const { doc, baseline } = state.get();
      const before = baseline.from_example?.[section];
      const marks = before || doc.from_example?.[section] ? [[`from_example.${section}`, before]] : [];
      R.draft.edit([[section, baseline[section]], ...marks]);
    },
  };

  // The server's complaints about the section in view, by path.
  R.faults = R.store({});
})(window.ramplan);
