// The header's mark of whether the saved version that is open is in force.
(function (R) {
  const { h } = R;
  // Rises whenever a version may have changed its standing.
  R.decisions = R.store(0);
  R.decided = () => R.decisions.set(R.decisions.get() + 1);

  R.Standing = function () {
    const origin = R.draft.use((now) => now.origin);
    const edited = R.draft.use(R.draft.isEdited);
    const count = R.decisions.use();
    const request = React.useMemo(() => (origin.scenario ? { origin } : null), [origin, count]);
    const { reply } = R.useReply("standing", request);
    // Someone else may have decided while this tab was in the background.
    React.useEffect(() => {
      addEventListener("focus", R.decided);
      return () => removeEventListener("focus", R.decided);
    }, []);
    if (!reply?.action || reply.asked.origin !== origin) return null;
    const { operation, args } = reply.action;
    const label = h(R.Verdict, edited ? reply.edited : reply.saved);
    return h(R.Action, { operation, args, label, look: "standing" });
  };
})(window.ramplan);
