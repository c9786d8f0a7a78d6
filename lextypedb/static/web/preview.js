// A short preview of a type, rule, entry or feature while its link is hovered or focused.
(() => {
  const prefix = document.body.dataset.grammar;
  if (!prefix) return;
  const cards = new Map();
  const card = Object.assign(document.createElement("div"), { id: "preview", hidden: true });
  card.setAttribute("role", "tooltip");
  document.body.append(card);
  let current = null;
  let timer;

  const addressOf = (link) => {
    const href = link?.getAttribute("href") ?? "";
    const rest = href.startsWith(prefix + "/") ? href.slice(prefix.length) : "";
    const [, kind, name] = /^\/(types|rules|entries|instances|features)\/([^?#]+)$/.exec(rest) ?? [];
    if (!kind || href === location.pathname) return null;
    return kind === "features" ? `${prefix}/feature-preview/${name}` : `${prefix}/preview${rest}`;
  };

  const hide = () => {
    current?.removeAttribute("aria-describedby");
    current = null;
    card.hidden = true;
  };

  const show = async (link, address) => {
    hide();
    current = link;
    if (!cards.has(address)) {
      cards.set(address, fetch(address).then((got) => (got.ok ? got.text() : ""), () => ""));
    }
    const html = await cards.get(address);
    if (current !== link || !html) return;
    card.innerHTML = html;
    card.hidden = false;
    link.setAttribute("aria-describedby", card.id);
    const box = link.getBoundingClientRect();
    const fitsBelow = box.bottom + card.offsetHeight + 12 < innerHeight;
    const top = fitsBelow ? box.bottom + 6 : box.top - card.offsetHeight - 6;
    const left = Math.min(box.left, document.documentElement.clientWidth - card.offsetWidth - 8);
    card.style.top = `${top + scrollY}px`;
    card.style.left = `${Math.max(8, left) + scrollX}px`;
  };

  const follow = (target) => {
    clearTimeout(timer);
    const link = target.closest?.("a");
    if (card.contains(target) || (link && link === current)) return;
    const address = addressOf(link);
    timer = setTimeout(address ? () => show(link, address) : hide, address ? 350 : 150);
  };
  onAttention((target, byTouch) => byTouch || follow(target));
  document.addEventListener("keydown", (event) => event.key === "Escape" && hide());
})();
