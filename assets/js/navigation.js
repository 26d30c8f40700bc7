// The menu of pages, in its groups.
(function (R) {
  const { h } = R;

  R.Navigation = function ({ logo, groups }) {
    const link = ({ title, href, current }) =>
      h("div", { key: href, className: current ? "current" : "" }, h(dash_core_components.Link, { href, setProps() {} }, title));
    const group = ({ heading, pages }, key) =>
      h("div", { key, className: "group" }, heading && h("div", { className: "group-title" }, heading), pages.map(link));
    const brand = h("div", { className: "brand" }, h("img", { src: logo, alt: "", width: 22, height: 22 }), "Ramplan");
    return h(React.Fragment, null, brand, groups.map(group));
  };
})(window.ramplan);
