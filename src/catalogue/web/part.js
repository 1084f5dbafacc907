// A part's page: a tab for each of its views, and a 3D view in place of each picture that has a model.

/** @param {Viewer} viewer */
function controlsOf(viewer) {
  /**
   * @param {string} text
   * @param {string} label
   * @param {() => void} act
   */
  function button(text, label, act) {
    const element = make("button", {title: label, "aria-label": label}, text);
    element.addEventListener("click", act);
    return element;
  }
  return make("div", {class: "controls"},
    ...Object.entries(VIEWPOINTS).map(([name, viewpoint]) => button(name, `${name} view`, () => viewer.lookFrom(viewpoint))),
    button("\u2212", "Zoom out", () => viewer.magnify(0.8)), button("+", "Zoom in", () => viewer.magnify(1.25)));
}

/**
 * Where the browser has no WebGL, or loses it, the picture stays.
 * @param {HTMLElement} figure
 * @param {string} url
 */
async function showModel(figure, url) {
  const canvas = make("canvas", {
    tabindex: "0",
    role: "application",
    "aria-label": "3D view. The arrow keys turn the part, plus and minus zoom, and Home resets the view.",
  });
  const gl = canvas.getContext("webgl", {preserveDrawingBuffer: true}); // So that the view can be printed and saved.
  if (!gl || !CAN_UNPACK) return;
  const viewer = new Viewer(canvas, gl, readGlb(await unpack(url, "glb")));
  const parts = [canvas, make("p", {class: "hint"}, "Drag to turn, scroll to zoom"), controlsOf(viewer)];
  figure.append(...parts);
  figure.classList.add("live");
  viewer.followPointers();
  viewer.followKeys();
  viewer.draw();
  new ResizeObserver(() => viewer.redraw()).observe(canvas);
  canvas.addEventListener("webglcontextlost", () => {
    for (const part of parts) part.remove();
    figure.classList.remove("live");
  });
}

onPageWith(".stage", stage => {
  const figures = Array.from(stage.querySelectorAll("figure"));
  const tabs = figures.map((figure, i) => {
    figure.id = `view-${i}`;
    figure.setAttribute("role", "tabpanel");
    figure.setAttribute("aria-labelledby", `tab-${i}`);
    return make("button", {id: `tab-${i}`, role: "tab", "aria-controls": figure.id}, figure.firstElementChild?.textContent ?? "");
  });

  /** @param {number} chosen */
  function choose(chosen) {
    tabs.forEach((tab, i) => {
      tab.setAttribute("aria-selected", String(i === chosen));
      tab.tabIndex = i === chosen ? 0 : -1;
      figures[i].hidden = i !== chosen;
    });
    const url = figures[chosen].dataset.script;
    delete figures[chosen].dataset.script;
    if (url) showModel(figures[chosen], url).catch(reason => console.error("no 3D view:", reason));
  }

  tabs.forEach((tab, i) => {
    tab.addEventListener("click", () => choose(i));
    tab.addEventListener("keydown", event => {
      const step = {ArrowLeft: tabs.length - 1, ArrowRight: 1}[event.key];
      if (!step) return;
      choose((i + step) % tabs.length);
      tabs[(i + step) % tabs.length].focus();
    });
  });
  stage.prepend(make("div", {role: "tablist"}, ...tabs));
  choose(0);
});
