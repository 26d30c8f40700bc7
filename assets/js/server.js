// Calls to the server's Dash callbacks, and the commands that they answer with.
(function (R) {
  const channels = {};
  let serial = 0;
  R.notice = R.store(null);
  R.notify = (text, status = "good") => R.notice.set({ text, status });

  // One per operation. Its `request` is a callback's input, and its `reply` the output.
  R.Channel = function ({ id, reply, setProps }) {
    const channel = (channels[id] ??= { queue: Promise.resolve() });
    channel.setProps = setProps;
    React.useEffect(() => {
      if (reply && reply.serial === channel.serial) channel.resolve(reply);
    }, [reply]);
    return null;
  };

  // Resolves with the reply; a failure is a reply that has an `error`.
  R.call = (operation, request) => {
    const channel = channels[operation];
    const send = (resolve) => {
      Object.assign(channel, { resolve, serial: ++serial });
      channel.setProps({ request: { ...request, serial } });
    };
    return (channel.queue = channel.queue.then(() => new Promise(send)));
  };

  // Dash tells only the console of a failed request. Here it becomes that call's reply.
  const plainFetch = window.fetch;
  window.fetch = async (url, options) => {
    if (!String(url).includes("_dash-update-component")) return plainFetch(url, options);
    const response = await plainFetch(url, options).catch(() => null);
    if (response?.ok) return response;
    const told = await response?.json().catch(() => null);
    const fallback = response?.status === 413 ? R.words.tooLarge : R.words.unreachable;
    const failure = { error: told?.error ?? fallback, signIn: response?.status === 401 };
    const channel = channels[/"output":"([\w-]+)\.reply"/.exec(options.body.slice(0, 200))?.[1]];
    if (channel) channel.resolve(failure);
    else R.obey(failure);
    return new Response(null, { status: 204 });
  };

  function download({ name, content }) {
    const bytes = Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  function reveal(path) {
    const field = document.querySelector(`[data-path="${path}"]`);
    field?.closest("details")?.setAttribute("open", "");
    field?.querySelector("input").focus();
  }

  R.obey = (commands) => {
    if (commands.error) return R.notice.set({ text: commands.error, status: "bad", signIn: commands.signIn });
    if (commands.open) {
      if (R.draft.isEdited() && !confirm(R.words.discard)) return;
      R.draft.open(commands.open);
    }
    const unset = (commands.fill ?? []).filter(([path]) => R.draft.at(path) == null);
    if (commands.edit) R.draft.edit([...unset, ...commands.edit]);
    if (commands.reveal) setTimeout(reveal, 50, commands.reveal);
    if (commands.saved) R.draft.rebase(commands.saved);
    if (commands.view) R.setView(...commands.view);
    if (commands.ask) R.asked.set(commands.ask);
    if (commands.download) download(commands.download);
    if (commands.go) dash_clientside.set_props("location", { pathname: commands.go, search: "" });
    R.notice.set(commands.notice ?? null);
  };

  // The reply to the newest `request`, with at most one call under way: the last position wins.
  R.useReply = (operation, request) => {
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
          setReply({ ...(await R.call(operation, asked)), asked });
        }
        calls.running = false;
        setWaiting(false);
      })();
    }, [request, attempt]);
    return { reply, waiting, slow: R.useSlow(waiting), retry };
  };
})(window.ramplan);
