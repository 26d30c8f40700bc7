// The header's mark of whether the saved version that is open is in force.
(function (R) {
  const { h } = R;
  // Rises whenever this tab changes where a version stands.
  const decisions = R.store(0);
  R.decided = () => {
    decisions.set(decisions.get() + 1);
    R.setView("overview", {});
  };

  R.Standing = function () {
    const origin = R.draft.use((now) => now.origin);
    const edited = R.draft.use(R.draft.isEdited);
    const count = decisions.use();
    const request = React.useMemo(() => (origin.scenario ? { origin } : null), [origin, count]);
    const { reply } = R.useReply("standing", request);
    // Someone else may have decided while this tab was in the background.
    React.useEffect(() => {
      const askAgain = () => decisions.set(decisions.get() + 1);
      addEventListener("focus", askAgain);
      return () => removeEventListener("focus", askAgain);
    }, []);
    if (!reply?.action || reply.asked.origin !== origin) return null;
    const { operation, args } = reply.action;
    const label = h(R.Verdict, edited ? reply.edited : reply.saved);
    return h(R.Action, { operation, args, label, look: "standing" });
  };
})(window.ramplan);
