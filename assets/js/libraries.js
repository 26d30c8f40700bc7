// Starts the chart and grid libraries when they are first needed. Either holds up the page for a
// good part of a second, so the answer is painted first. The page's head has their addresses.
(function (R) {
  const LONGEST_WAIT = 1000;
  const started = {};
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const awaitsAnswer = () => document.querySelector(".results") && !document.querySelector(".answer, .trouble");

  // A slow answer must not keep the user from the tables of inputs.
  async function answerPainted() {
    const until = performance.now() + LONGEST_WAIT;
    while (awaitsAnswer() && performance.now() < until) await frame();
    await frame();
  }

  const address = (id) => document.getElementById("libraries").content.getElementById(id).getAttribute("src");

  function run(id) {
    return new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement("script"), { src: address(id), onload, onerror }));
    });
  }

  // Whether the library is ready. `name` is the global that it defines.
  R.useLibrary = (id, name) => {
    const [ready, setReady] = React.useState(name in window);
    React.useEffect(() => {
      if (ready) return;
      started[id] ??= answerPainted().then(() => run(id));
      started[id].then(
        () => setReady(true),
        () => {
          delete started[id];
          R.notify(R.words.unreachable, "bad");
        },
      );
    }, []);
    return ready;
  };
})(window.ramplan);
