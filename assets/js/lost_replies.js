// Noticing a callback that ends without a reply. Dash tells only the console of it.
(function (R) {
  // Dash reports that a callback has ended a moment before it hands over the reply.
  const GRACE_MS = 1000;
  const REFUSAL = /(?:^|; )ramplan_refusal=([^;]+)/;

  // The server's reason, which it leaves in a cookie because Dash drops the refusal's body.
  function takeRefusal() {
    const told = REFUSAL.exec(document.cookie)?.[1];
    if (!told) return null;
    document.cookie = `ramplan_refusal=; path=${R.prefix || "/"}; max-age=0`;
    return JSON.parse(decodeURIComponent(told));
  }

  // For a component with a callback's output `reply`: calls `onLost` with a reply that has an `error`.
  R.useLostReply = (reply, onLost) => {
    const loading = dash_component_api.useDashContext().useLoading();
    const call = React.useRef(null);
    React.useEffect(() => {
      if (loading) call.current = { replyBefore: reply };
      else if (call.current && call.current.replyBefore !== reply) call.current = null;
      if (loading || !call.current) return;
      const timer = setTimeout(() => {
        call.current = null;
        onLost(takeRefusal() ?? { error: R.words.unreachable, unreachable: true });
      }, GRACE_MS);
      return () => clearTimeout(timer);
    }, [loading, reply]);
  };

  // Shows a new page from its top, and says so when one could not be fetched.
  R.Router = function ({ reply }) {
    React.useLayoutEffect(() => void scrollTo(0, 0), [reply?.page]);
    R.useLostReply(reply, R.obey);
    return null;
  };
})(window.ramplan);
