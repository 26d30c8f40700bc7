// A plan is in force once it has been opened, saved or downloaded. The first edit after that hands
// its visits back as `previous`, so that the next plan keeps to them and lists what moved.
// Dash loads scripts by name, and this one needs draft.js and server.js.
(function (R) {
  const KEY = "ramplan.issued";
  const REMARKS = ["note", "country", "fleet_id", "rests_on"];
  let before = null;
  let issued = null;

  function isInForce(state) {
    const { schedule, from_example: examples } = state.doc;
    if (schedule === issued) return true;
    return !examples?.schedule?.vehicles && !R.draft.canReset("schedule", state);
  }

  async function handBack(schedule) {
    const { opened } = R.draft.get();
    const reply = await R.call("plan-in-force", { doc: { schedule } });
    const now = R.draft.get();
    if (now.opened !== opened || !now.doc.schedule || now.doc.schedule === schedule) return;
    if (reply.error) R.notify(R.words.planNotKept, "warning");
    else if (now.doc.schedule.previous === schedule.previous) R.draft.amend(reply.edit);
  }

  function onChange() {
    const [was, now] = [before, R.draft.get()];
    before = now;
    if (!was && sessionStorage.getItem(KEY)) issued = now.doc.schedule;
    const [old, next] = [was?.doc.schedule, now.doc.schedule];
    if (!old || !next || old === next || was.baseline !== now.baseline) return;
    // An edit that brings its own `previous` has done this already.
    if (old.previous !== next.previous || !isInForce(was) || isInForce(now)) return;
    const isSamePlan = Object.keys({ ...old, ...next }).every((key) => REMARKS.includes(key) || old[key] === next[key]);
    if (isSamePlan) issued = next;
    else handBack(old);
  }

  R.draft.watch(onChange);
  R.downloaded.watch(() => (issued = R.draft.get().doc.schedule));
  addEventListener("pagehide", () => {
    if (issued && issued === before.doc.schedule) sessionStorage.setItem(KEY, "yes");
    else sessionStorage.removeItem(KEY);
  });
})(window.ramplan);
