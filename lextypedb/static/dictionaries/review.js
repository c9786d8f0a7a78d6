// The review queue by keyboard. Without this script each verdict is an ordinary form.
(() => {
  const items = [...document.querySelectorAll("#queue > li:has(form)")];
  if (!items.length) return;
  document.getElementById("keys").hidden = false;
  let current = items[0];
  // Verdicts go out one after another, so that each knows the revision that the last one made.
  let sending = Promise.resolve();

  const isJudged = (item) => item.matches(".confirmed, .rejected");
  const step = (by) => items[items.indexOf(current) + by]?.focus();
  const press = (decision) => current.querySelector(`button[value="${decision}"]:not([hidden])`)?.click();

  const show = (item, decision) => {
    for (const badge of item.querySelectorAll("[data-said]")) {
      badge.hidden = badge.dataset.said !== decision;
      item.classList.toggle(badge.dataset.said, !badge.hidden);
    }
    item.querySelector('button[value=""]').hidden = !decision;
  };

  const send = async (item, form, decision) => {
    const body = new FormData(form);
    body.set("decision", decision);
    try {
      const response = await fetch(form.action, { method: "POST", body, headers: { Accept: "application/json" } });
      form.elements.base_revision.value = (await response.json()).revision;
    } catch {
      // Sent the ordinary way, it comes back as a page that says what is wrong and keeps the note.
      form.append(Object.assign(document.createElement("input"), { type: "hidden", name: "decision", value: decision }));
      form.submit();
      return;
    }
    show(item, decision);
    if (items.every(isJudged)) location.reload();
  };

  for (const item of items) {
    item.addEventListener("focusin", () => (current = item));
    item.addEventListener("submit", (event) => {
      event.preventDefault();
      const decision = event.submitter.value;
      sending = sending.then(() => send(item, event.target, decision));
      (items[items.indexOf(item) + (decision ? 1 : 0)] ?? item).focus();
    });
  }

  // Judged links leave the queue, so the next page starts that much earlier.
  document.querySelector(".pager a[rel=next]")?.addEventListener("click", ({ currentTarget: link }) => {
    const address = new URL(link.href);
    link.dataset.offset ??= address.searchParams.get("offset");
    address.searchParams.set("offset", link.dataset.offset - items.filter(isJudged).length);
    link.href = address;
  });

  const keys = {
    j: () => (current === items.at(-1) ? document.querySelector(".pager a[rel=next]")?.focus() : step(1)),
    k: () => step(-1),
    c: () => press("confirmed"),
    r: () => press("rejected"),
    u: () => press(""),
    n: () => current.querySelector("[name=note]").focus(),
    o: () => current.querySelector("[data-open]").click(),
    a: () => location.assign(current.dataset.add),
  };
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (event.target.name === "note" && ["Enter", "Escape"].includes(event.key)) {
      event.preventDefault();
      current.focus();
    } else if (keys[event.key] && !event.target.closest("input, textarea, select")) {
      event.preventDefault();
      keys[event.key]();
    }
  });
  current.focus({ preventScroll: true });
})();
