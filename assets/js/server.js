// Calls to the server's Dash callbacks, and the commands that they answer with.
(function (R) {
  R.notice = R.store(null);
  R.notify = (text, status = "good") => R.notice.set({ text, status });

  R.downloaded = R.store(null);

  function download({ name, content }) {
    R.downloaded.set(name);
    const bytes = Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  R.obey = (commands) => {
    if (commands.cancelled) return R.notify(commands.error, "warning");
    if (commands.error) return R.notice.set({ text: commands.error, status: "bad", signIn: commands.signIn });
    if (commands.open) {
      if (R.draft.isEdited() && !confirm(R.words.discard)) return;
      R.draft.open(commands.open);
    }
    const unset = (commands.fill ?? []).filter(([path]) => R.draft.at(path) == null);
    if (commands.edit) R.draft.edit([...unset, ...commands.edit, ...R.exampleMarks(commands.invented ?? [])]);
    if (commands.reveal) R.reveal(commands.reveal, commands.tab);
    if (commands.saved) R.draft.rebase(commands.saved);
    if (commands.view) R.setView(...commands.view);
    if (commands.decided) R.decided();
    if (commands.ask) R.asked.set(commands.ask);
    if (commands.choose) document.getElementsByName(commands.choose)[0]?.click();
    if (commands.download) download(commands.download);
    if (commands.go) dash_clientside.set_props("location", { pathname: commands.go, search: "" });
    R.notice.set(commands.notice ?? null);
  };

  // The reply to the newest `request`, with at most one call under way: the last position wins.
  // A newer request cancels a job, unless the job `serves` it too.
  R.useReply = (operation, request, serves) => {
    const [reply, setReply] = React.useState(null);
    const [waiting, setWaiting] = React.useState(false);
    const calls = React.useRef({}).current;
    const [attempt, retry] = React.useReducer((count) => count + 1, 0);
    React.useEffect(() => {
      calls.next = request;
      if (calls.running || !request) return;
      calls.running = true;
      setWaiting(true);
      (async () => {
        while (calls.next) {
          const asked = calls.next;
          calls.next = null;
          const isStale = () => calls.gone || (calls.next && !serves?.(asked, calls.next));
          const found = await R.call(operation, asked, { isStale });
          if (!found.stale) setReply({ ...found, asked });
        }
        calls.running = false;
        setWaiting(false);
      })();
    }, [request, attempt]);
    React.useEffect(() => () => void Object.assign(calls, { gone: true, next: null }), []);
    return { reply, waiting, slow: R.useSlow(waiting), retry };
  };
})(window.ramplan);
