// What rests on stored records: the note above a page's answer, and the marks of proposed values.
(function (R) {
  const { h } = R;
  const MOST_NAMED = 50;

  // A value is from the records while it equals the one that they proposed.
  R.isProposed = (path) => {
    const [, owner, key] = /^(.*)\.([^.]+)$/u.exec(path.replace(".fleet.", ".")) ?? [];
    const value = owner && R.draft.at(path);
    return value != null && value === R.draft.at(`${owner}.proposed.${key}`);
  };

  // As text, so that the server is asked again only when they change.
  function sources(doc, section) {
    const within = (key) => [doc[key], ...(doc[key]?.[R.lists[key]] ?? [])];
    const stated = (section ? [section] : Object.keys(doc)).flatMap(within).map((one) => one?.rests_on);
    return [...new Set(stated.filter(Boolean).map((one) => JSON.stringify(one)))].slice(0, MOST_NAMED).join();
  }

  // Without a section, it speaks for the whole scenario.
  R.RecordsNote = function ({ section }) {
    const stated = R.draft.use((now) => sources(now.doc, section));
    const request = React.useMemo(() => stated && { rests_on: JSON.parse(`[${stated}]`) }, [stated]);
    const { reply } = R.useReply("records-news", request);
    if (!stated || !reply?.text) return null;
    return h(
      "div",
      { className: `example-note records-note ${reply.status}`, role: "status" },
      h("span", null, reply.text),
      reply.actions.map((action, key) => h(R.Action, { key, ...action })),
    );
  };
})(window.ramplan);
