// Suggestions under the search box, as an ARIA combobox. None is chosen until an arrow key says
// so: Enter always sends what was typed, however slow the suggestions are.
(() => {
  const form = document.querySelector("form[data-suggestions]");
  const box = form.elements.q;
  const labels = JSON.parse(form.dataset.labels);
  const list = Object.assign(document.createElement("ul"), { id: "suggestions", hidden: true });
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", labels.list);
  list.tabIndex = -1;
  form.append(list);
  box.setAttribute("role", "combobox");
  box.setAttribute("aria-autocomplete", "list");
  box.setAttribute("aria-controls", list.id);
  box.setAttribute("aria-expanded", "false");

  let chosen = -1;
  let timer, request;

  const choose = (index) => {
    chosen = index;
    [...list.children].forEach((option, at) => option.setAttribute("aria-selected", at === index));
    if (index < 0) return box.removeAttribute("aria-activedescendant");
    box.setAttribute("aria-activedescendant", list.children[index].id);
    list.children[index].scrollIntoView({ block: "nearest" });
  };

  const show = (open) => {
    list.hidden = !open;
    box.setAttribute("aria-expanded", open);
    choose(-1);
  };

  const stopAsking = () => {
    clearTimeout(timer);
    request?.abort();
  };

  const close = () => {
    stopAsking();
    show(false);
  };

  const span = (className, textContent) =>
    Object.assign(document.createElement("span"), { className, textContent });

  const option = (url, ...parts) => {
    const item = document.createElement("li");
    item.setAttribute("role", "option");
    item.dataset.url = url;
    item.append(...parts);
    return item;
  };

  const suggestion = (hit) => {
    const inGrammar = "language" in form.dataset;
    const name = span(hit.kind === "word" ? "" : "name", hit.name);
    if (hit.kind === "word" && inGrammar) name.lang = form.dataset.language;
    const kind = labels[hit.kind] ?? hit.kind;
    const badge = span("badge", inGrammar ? kind : `${hit.grammar} · ${kind}`);
    return option(hit.url, name, span("muted", hit.title || hit.types.join(", ")), badge);
  };

  const ask = async () => {
    const query = new URLSearchParams({ q: box.value.trim() });
    request = new AbortController();
    let hits;
    try {
      const answer = await fetch(`${form.dataset.suggestions}?${query}`, { signal: request.signal });
      hits = answer.ok ? await answer.json() : [];
    } catch {
      return; // Overtaken by more typing, or offline. The form works without suggestions.
    }
    const everything = span("", `${labels.all}: ${query.get("q")}`);
    list.replaceChildren(...hits.map(suggestion), option(`${form.action}?${query}`, everything));
    [...list.children].forEach((item, at) => (item.id = `suggestion-${at}`));
    show(document.activeElement === box);
  };

  box.addEventListener("input", () => {
    stopAsking();
    choose(-1);
    if (box.value.trim()) timer = setTimeout(ask, 80);
    else show(false);
  });

  box.addEventListener("keydown", (event) => {
    // While an input method converts kana, the arrows and Enter are its own. Safari says so by 229.
    if (event.isComposing || event.keyCode === 229) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && list.hidden) {
      if (box.value.trim()) ask();
    } else if (step) {
      const places = list.children.length + 1;
      choose(((chosen + 1 + step + places) % places) - 1);
    } else if (event.key === "Enter" && chosen >= 0) {
      location.assign(list.children[chosen].dataset.url);
    } else if (event.key === "Escape" && !list.hidden) {
      close();
    } else {
      return;
    }
    event.preventDefault();
  });

  box.addEventListener("blur", close);
  form.addEventListener("submit", close);
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => {
    const url = event.target.closest("li")?.dataset.url;
    if (url) location.assign(url);
  });
})();
