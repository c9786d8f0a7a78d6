// Pictures of a sentence: lighting up words, folding trees, and opening in place in a list.
// All drawing is done by the server. Without this script the links lead to the same pictures.
(() => {
  if (window.sentencesEnhanced) return;
  window.sentencesEnhanced = true;

  const LEGIBLE_SHRINKING = 1.3;
  const all = (root, selector) => [...root.querySelectorAll(selector)];
  const spanOf = (element) => element.dataset.span?.split(" ").map(Number);

  const middleOf = (element) => {
    const box = element.getBoundingClientRect();
    return box.left + box.width / 2;
  };

  // Scrolls the picture alone: scrollIntoView would move the page as well.
  const reveal = (node) => {
    const scroller = node.closest(".scroller");
    const [inner, outer] = [node, scroller].map((each) => each.getBoundingClientRect());
    if (inner.left < outer.left || inner.right > outer.right) scroller.scrollLeft += middleOf(node) - middleOf(scroller);
    if (inner.top < outer.top || inner.bottom > outer.bottom) scroller.scrollTop += inner.top - outer.top - outer.height / 2;
  };

  let lit = [];
  const light = (target) => {
    for (const element of lit) element.classList.remove("lit");
    lit = [];
    const source = target.closest?.("[data-span], [data-variable]");
    const analysis = source?.closest("[data-analysis]");
    if (!analysis) return;
    const picture = source.closest(".drawing");
    const { variable } = source.dataset;
    const [start, end] = spanOf(source) ?? [0, 0];
    const covered = (element) => {
      const [from, to] = spanOf(element) ?? [0, 0];
      return from < end && start < to;
    };
    const words = picture ? ".sentence-words a" : ".sentence-words a, .leaf";
    lit = [source, ...all(analysis, words).filter(covered)];
    if (picture) {
      lit.push(...all(picture, ".leaf").filter(covered));
      const named = (each) => (each.dataset.variable ?? each.dataset.joins).split(" ");
      lit.push(...all(picture, "[data-variable], [data-joins]").filter((each) => named(each).includes(variable)));
    }
    for (const element of lit) element.classList.add("lit");
    if (source.matches(".sentence-words a")) all(analysis, ".leaf.lit").forEach(reveal);
  };
  onAttention(light);

  const fetched = async (address) => {
    const response = await fetch(address);
    if (!response.ok || response.redirected) throw new Error(response.statusText);
    const template = document.createElement("template");
    template.innerHTML = await response.text();
    return template.content;
  };

  const setFitted = (figure, fitted) => {
    figure.classList.toggle("fitted", fitted);
    figure.querySelector("[data-fit]")?.setAttribute("aria-pressed", fitted);
  };

  const takeOn = (figure) => {
    figure.classList.toggle("live", "figure" in figure.dataset);
    const scroller = figure.querySelector(".scroller");
    if (!scroller) return;
    const excess = scroller.scrollWidth / scroller.clientWidth;
    figure.querySelector("[data-fit]").hidden = excess <= 1;
    setFitted(figure, excess > 1 && excess < LEGIBLE_SHRINKING);
    // A wide tree has nothing in its top left corner, so start at its first mark or its root.
    const root = scroller.querySelector(".leaf") && scroller.querySelector(".node");
    const start = scroller.querySelector(".marked") ?? scroller.querySelector(".faulty") ?? root;
    if (start) scroller.scrollLeft += middleOf(start) - middleOf(scroller);
    if (start?.matches(".faulty")) reveal(start);
  };

  const redraw = async (figure, folded = "") => {
    figure.setAttribute("aria-busy", "true");
    try {
      const fresh = (await fetched(`${figure.dataset.figure}&fold=${folded}`)).firstElementChild;
      figure.replaceWith(fresh);
      takeOn(fresh);
      if (figure.classList.contains("fitted")) setFitted(fresh, true);
      return fresh;
    } catch {
      figure.removeAttribute("aria-busy");
      return null;
    }
  };

  const toggleFold = async (handle) => {
    const figure = handle.closest(".figure");
    const folded = new Set(figure.dataset.folded.split(",").filter(Boolean));
    if (!folded.delete(handle.dataset.fold)) folded.add(handle.dataset.fold);
    const [x, y] = [middleOf(handle), figure.querySelector(".scroller").scrollTop];
    const fresh = await redraw(figure, [...folded].join(","));
    const again = fresh?.querySelector(`[data-fold="${handle.dataset.fold}"]`);
    if (!again) return;
    fresh.querySelector(".scroller").scrollBy(middleOf(again) - x, y);
    again.focus({ preventScroll: true });
  };

  // Where the server cannot give the panel, as in a static copy, the sentence's page opens instead.
  const fillPanel = async (panel, address, page) => {
    try {
      panel.replaceChildren(await fetched(address));
      all(panel, ".figure").forEach(takeOn);
    } catch {
      location.href = page;
    }
  };

  const placePanel = (link) => {
    const panel = Object.assign(document.createElement("div"), { className: "sentence-panel" });
    panel.dataset.analysis = "";
    const owner = link.closest("li, tr, dd, p") ?? link.parentElement;
    let holder = panel;
    if (owner.matches("tr")) {
      holder = document.createElement("tr");
      const cell = holder.insertCell();
      cell.colSpan = [...owner.cells].reduce((sum, each) => sum + each.colSpan, 0);
      cell.append(panel);
    }
    if (owner.matches("tr, p")) (link.closest("li")?.lastChild ?? owner).after(holder);
    else owner.append(holder);
    return [panel, holder];
  };

  const addOpener = (link) => {
    link.dataset.opens = "";
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      className: "sentence-opener",
      textContent: link.dataset.sentence || "Trees",
    });
    button.setAttribute("aria-expanded", "false");
    link.after(button);
    let holder = null;
    const toggle = () => {
      button.setAttribute("aria-expanded", !holder);
      if (holder) {
        holder.remove();
        holder = null;
        return;
      }
      const address = new URL(link.href);
      address.searchParams.set("format", "panel");
      let panel;
      [panel, holder] = placePanel(link);
      fillPanel(panel, address, link.href);
    };
    // A card takes a row of its own while it has a panel. The page follows the button.
    button.addEventListener("click", () => {
      const { top } = button.getBoundingClientRect();
      toggle();
      scrollBy(0, button.getBoundingClientRect().top - top);
    });
  };

  document.addEventListener("click", async (event) => {
    const control = event.target.closest(".live [data-fold], [data-fit], [data-panel]");
    if (!control || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if ("fold" in control.dataset) return toggleFold(control);
    const figure = control.closest(".figure");
    if (figure) return setFitted(figure, !figure.classList.contains("fitted"));
    const panel = control.closest(".sentence-panel");
    await fillPanel(panel, control.dataset.panel, control.href);
    panel.querySelector("[aria-current]")?.focus({ preventScroll: true });
  });
  document.addEventListener("keydown", (event) => {
    if (["Enter", " "].includes(event.key) && event.target.matches(".live [data-fold]")) {
      event.preventDefault();
      toggleFold(event.target);
    }
  });

  const nearing = new IntersectionObserver((sightings) => {
    for (const { target } of sightings.filter((each) => each.isIntersecting)) {
      nearing.unobserve(target);
      redraw(target);
    }
  }, { rootMargin: "200px" });
  all(document, ".figure").forEach(takeOn);
  all(document, ".figure[data-pending]").forEach((figure) => nearing.observe(figure));

  // Some lists are filled after the page has loaded.
  const addOpeners = () => all(document, "a[data-sentence]:not([data-opens])").forEach(addOpener);
  new MutationObserver(addOpeners).observe(document.body, { childList: true, subtree: true });
  addOpeners();
})();
