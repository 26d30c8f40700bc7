// Calls that may become jobs on the server: following them, showing how far they are, cancelling.
(function (R) {
  const { h } = R;
  const KEY = "ramplan.jobs";
  const PAUSE_MS = 150;
  const MOST_LOST_REPLIES = 5;

  // What the page had under way before a reload. Taken out, so that a copied tab starts afresh.
  const before = JSON.parse(sessionStorage.getItem(KEY)) ?? {};
  sessionStorage.removeItem(KEY);
  // The server replaces a job by a newer one from the same page and operation.
  const page = before.page ?? crypto.getRandomValues(new Uint32Array(2)).join("-");
  // By operation: the job's id, progress and step, and whether its reply is commands to obey.
  const running = R.store({});

  // The open import dialogs by operation, which a reload opens again.
  R.openImports = before.imports ?? {};

  addEventListener("pagehide", () => {
    const obeyed = Object.entries(running.get()).filter(([, job]) => job.obeyed);
    if (!Object.keys({ ...running.get(), ...R.openImports }).length) return;
    const withoutFiles = (key, value) => (key === "content" ? undefined : value);
    sessionStorage.setItem(KEY, JSON.stringify({ page, obeyed, imports: R.openImports }, withoutFiles));
  });

  function show(operation, job) {
    const others = Object.entries(running.get()).filter(([name]) => name !== operation);
    running.set(Object.fromEntries(job ? [...others, [operation, job]] : others));
  }

  const cancel = (id) => R.send("job", { job: id, cancel: true });

  // Resolves with the job's reply. A job that `isStale` is cancelled, and nobody waits for it.
  async function follow(operation, first, { isStale, obeyed }) {
    let reply = { job: first };
    for (let lost = 0; reply.job || (reply.unreachable && ++lost < MOST_LOST_REPLIES); ) {
      if (isStale?.()) {
        cancel(first.id);
        reply = { stale: true };
        break;
      }
      if (reply.job) {
        lost = 0;
        show(operation, { ...reply.job, obeyed });
      }
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      reply = await R.send("job", { job: first.id });
    }
    show(operation, null);
    return reply;
  }

  // Sends a request whose file the server keeps. The file goes once, or again if it has expired.
  async function sendWithFile(operation, request) {
    const { file } = request;
    if (!file.token) {
      const kept = await R.send("upload", { name: file.name, content: file.content });
      if (kept.error) return kept.unreachable ? { error: R.words.notUploaded } : kept;
      file.token = kept.token;
    }
    return R.send(operation, { ...request, file: { name: file.name, token: file.token }, page });
  }

  // Resolves with the operation's reply, however long it takes; a failure is a reply with an `error`.
  R.call = async (operation, request, how = {}) => {
    const { file } = request;
    const isFirstSending = !file?.token;
    const sent = await (file?.staysOnServer ? sendWithFile(operation, request) : R.send(operation, { ...request, page }));
    const reply = sent.job ? await follow(operation, sent.job, how) : sent;
    if (!reply.uploadGone || isFirstSending || file.content === undefined) return reply;
    file.token = null;
    return R.call(operation, request, how);
  };

  // Takes up the jobs that buttons had started before a reload.
  R.resumeJobs = () =>
    before.obeyed?.forEach(async ([operation, job]) => {
      R.notice.set({ text: R.words.working, status: "working", operation });
      R.obey(await follow(operation, job, { obeyed: true }));
    });

  // The bar, the step and the Cancel button of an operation's job, while it has one.
  R.JobProgress = function ({ operation }) {
    const job = running.use((all) => all[operation]);
    if (!job) return null;
    return h(
      "span",
      { className: "job" },
      h("progress", { value: job.progress ?? undefined, "aria-label": R.words.progress }),
      job.step && h("span", null, job.step),
      h("button", { type: "button", onClick: () => cancel(job.id) }, R.words.cancel),
    );
  };
})(window.ramplan);
