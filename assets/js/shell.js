// The frame round every page, and the buttons that act on the scenario as a whole.
(function (R) {
  const { h } = R;

  async function openLink(scenario, version) {
    const reply = await R.call("open-saved", { scenario, version });
    // Left in the address, the link would replace the work again at every reload.
    if (!reply.error) history.replaceState(null, "", location.pathname);
    R.obey(reply);
  }

  function showLink() {
    const value = `${location.origin}${location.pathname}?${new URLSearchParams(R.draft.get().origin)}`;
    const entry = { key: "link", label: R.words.linkHelp, value, readOnly: true, onFocus: ({ target }) => target.select() };
    R.asked.set({ title: R.words.link, entries: [entry], actions: [] });
  }

  // On a phone the menu is one row that scrolls, and the present page must show in it.
  function followCurrentPage(menu) {
    const centre = () => {
      const current = menu.querySelector(".current");
      if (current) menu.scrollLeft = current.offsetLeft - (menu.clientWidth - current.offsetWidth) / 2;
    };
    new MutationObserver(centre).observe(menu, { subtree: true, childList: true, attributeFilter: ["class"] });
  }

  R.Shell = function ({ language, words, lists, prefix, first, children }) {
    if (!R.draft.get()) {
      Object.assign(R, { language, words, lists, prefix });
      R.draft.start(first);
    }
    React.useEffect(() => {
      const { origin } = R.draft.get();
      const link = new URLSearchParams(location.search);
      if (link.has("scenario")) {
        openLink(link.get("scenario"), link.has("version") ? Number(link.get("version")) : null);
      } else if (origin.example && origin.language !== language && !R.draft.isEdited()) {
        R.call("example", { name: origin.example }).then(R.obey);
      }
      R.resumeJobs();
      followCurrentPage(document.getElementById("navigation"));
      const closeMenus = ({ target, key }) =>
        document.querySelectorAll("details.menu[open]").forEach((menu) => {
          if (key ? key === "Escape" : !menu.contains(target)) menu.open = false;
        });
      addEventListener("click", closeMenus);
      addEventListener("keydown", closeMenus);
    }, []);
    return children;
  };

  R.Notice = function () {
    const notice = R.notice.use();
    React.useEffect(() => {
      const timer = notice?.status === "good" && setTimeout(() => R.notice.set(null), 8000);
      return () => clearTimeout(timer);
    }, [notice]);
    React.useLayoutEffect(() => void document.documentElement.classList.toggle("with-notice", Boolean(notice)), [notice]);
    const close = h("button", { onClick: () => R.notice.set(null), "aria-label": R.words.close }, "×");
    return h(
      "div",
      { role: "status" },
      notice && h("div", { className: `notice ${notice.status}` }, h("p", null, notice.text), h(R.JobProgress, notice), notice.signIn && h(R.SignIn), close),
    );
  };

  function useRun(operation) {
    const [running, setRunning] = React.useState(false);
    const run = async (request, control) => {
      control.closest("details.menu")?.removeAttribute("open");
      setRunning(true);
      const working = setTimeout(R.notice.set, 500, { text: R.words.working, status: "working", operation });
      const reply = await R.call(operation, request, { obeyed: true });
      clearTimeout(working);
      if (R.notice.get()?.status === "working") R.notice.set(null);
      setRunning(false);
      R.obey(reply);
    };
    return [running, run];
  }

  // Carries out `commands` here, or those that the server's `operation` answers with.
  R.Action = function ({ label, commands, operation, args, primary, about, look = "" }) {
    const [running, run] = useRun(operation);
    const onClick = ({ currentTarget }) => {
      if (commands) R.obey(commands);
      else if (!running) run({ ...R.draft.sent(), ...args }, currentTarget);
    };
    const name = about && `${label} ${about}`;
    return h("button", { onClick, className: primary ? "primary" : look, "aria-busy": running, "aria-label": name }, label);
  };

  R.Dialog = function ({ title, close, wide, children }) {
    const dialog = React.useRef();
    React.useEffect(() => {
      const opener = document.activeElement;
      dialog.current.showModal();
      return () => opener.focus();
    }, []);
    const heading = [h("h2", null, title), h("button", { onClick: close }, R.words.close)];
    const attributes = { ref: dialog, onClose: close, className: wide ? "broad" : "", "aria-label": title };
    const content = h("dialog", attributes, h("div", { className: "bar first" }, ...heading), children);
    return ReactDOM.createPortal(content, document.body);
  };

  // Calls back with a file's name and base64. With `takesDrops`, also for one dropped on the page.
  R.FileButton = function ({ label, accept, megabytes, onFile, takesDrops, name, className = "" }) {
    const input = React.useRef();
    const take = (file) => {
      if (!file) return;
      if (file.size > megabytes * 1e6) return R.notify(R.say("fileTooLarge", { megabytes }), "bad");
      const reader = new FileReader();
      reader.onerror = () => R.notify(R.words.unreadable, "bad");
      reader.onload = () =>
        onFile({ name: file.name, content: reader.result.split(",")[1] ?? "", chosenAt: Date.now() }, input.current);
      reader.readAsDataURL(file);
    };
    const onChange = ({ target }) => {
      take(target.files[0]);
      target.value = "";
    };
    React.useEffect(() => {
      if (!takesDrops) return;
      const dropped = (event) => {
        if (!event.dataTransfer.types.includes("Files")) return;
        event.preventDefault();
        if (event.type === "drop") take(event.dataTransfer.files[0]);
      };
      const types = ["dragover", "drop"];
      types.forEach((type) => addEventListener(type, dropped));
      return () => types.forEach((type) => removeEventListener(type, dropped));
    });
    return h(
      React.Fragment,
      null,
      h("button", { className, onClick: () => input.current.click() }, label),
      h("input", { ref: input, type: "file", name, accept, hidden: true, onChange }),
    );
  };

  R.Upload = function ({ operation, args, ...button }) {
    const [, run] = useRun(operation);
    return h(R.FileButton, { ...button, onFile: (file, input) => run({ file, ...args }, input) });
  };

  R.ScenarioName = function ({ label }) {
    const name = R.draft.useAt("name") ?? "";
    const edited = R.draft.use(R.draft.isEdited);
    const version = R.draft.use((now) => now.origin.version);
    const onChange = ({ target }) => R.draft.edit([["name", target.value]], "name");
    return h(
      "div",
      { className: "scenario-name" },
      h("label", null, h("span", null, label), h("input", { value: name, maxLength: 200, onChange })),
      version && h("button", { className: "link", onClick: showLink }, R.say("versionLink", { version })),
      h("span", { className: "edited" }, edited && R.words.edited),
    );
  };

  R.Undo = function ({ label }) {
    const disabled = !R.draft.use((now) => now.undoable);
    return h("button", { onClick: R.draft.undo, disabled }, label);
  };

  R.Reset = function ({ label, section }) {
    const disabled = !R.draft.use((now) => R.draft.canReset(section, now));
    return h("button", { onClick: () => R.draft.reset(section), disabled }, label);
  };

  R.SignIn = function () {
    const onClick = () => {
      const next = location.pathname.slice(R.prefix.length) + location.search;
      // Work too large for the tab to keep must not be navigated away from.
      window.open(`${R.prefix}/sign-in?${new URLSearchParams({ next })}`, R.draft.keep() ? "_self" : "_blank");
    };
    return h("button", { type: "button", className: "sign-in", onClick }, R.words.signIn);
  };

  // The next person at this browser must not find a stored scenario in the tab.
  R.SignOut = function ({ label }) {
    const onSubmit = (event) => {
      if (R.draft.isEdited() && !confirm(R.words.signOutAnyway)) event.preventDefault();
      else [R.draft.forget, R.forgetViews].forEach((forget) => forget());
    };
    const value = /(?:^|; )_csrf_token=([^;]*)/.exec(document.cookie)?.[1];
    const form = { method: "post", action: `${R.prefix}/sign-out`, onSubmit };
    return h("form", form, h("input", { type: "hidden", name: "csrf", value }), h("button", null, label));
  };

  R.Languages = function ({ names, cookie, label }) {
    const choose = (code) => () => {
      document.cookie = `${cookie}=${code}; path=/; max-age=31536000; samesite=lax`;
      location.reload();
    };
    const button = ([code, name]) =>
      h(
        "button",
        { key: code, lang: code, title: name, "aria-pressed": code === R.language, onClick: choose(code) },
        code.toUpperCase(),
      );
    return h("div", { className: "languages", role: "group", "aria-label": label }, Object.entries(names).map(button));
  };
})(window.ramplan);
