// The worklist by keyboard. Without this script it is an ordinary form of tick boxes.
(() => {
  const form = document.getElementById("worklist");
  if (!form) return;
  const items = [...form.querySelectorAll(".worklist > li")];
  const status = form.querySelector("[role=status]");
  const box = (item, name) => item.querySelector(`[name=${name}]`);
  const isDecided = (item) => item.querySelector(":checked:not(option)");
  const ticked = (name) => form.querySelectorAll(`[name=${name}]:checked`).length;
  let current = items[0];
  let isSaving = false;

  const decide = (item, decision) => {
    box(item, "accept").checked = decision === "accept";
    box(item, "dismiss").checked = decision === "dismiss";
    const { accepted, dismissed } = status.dataset;
    status.textContent = `${accepted} ${ticked("accept")} · ${dismissed} ${ticked("dismiss")}`;
  };
  const step = (by) => items[items.indexOf(current) + by]?.focus();
  const decideRest = (decision) => items.filter((item) => !isDecided(item)).forEach((item) => decide(item, decision));

  const keys = {
    j: () => step(1),
    k: () => step(-1),
    a: () => (decide(current, "accept"), step(1)),
    d: () => (decide(current, "dismiss"), step(1)),
    u: () => decide(current, ""),
    A: () => decideRest("accept"),
    D: () => decideRest("dismiss"),
    t: () => {
      const types = box(current, "choice");
      types.selectedIndex = (types.selectedIndex + 1) % types.length;
    },
    s: () => items.some(isDecided) && form.requestSubmit(),
  };
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || !keys[event.key]) return;
    if (event.target.closest("input:not([type=checkbox]), textarea, select")) return;
    event.preventDefault();
    keys[event.key]();
  });
  for (const item of items) {
    item.addEventListener("focusin", () => (current = item));
    item.addEventListener("change", ({ target }) => {
      if (target.type === "checkbox") decide(item, target.checked ? target.name : "");
    });
  }
  form.addEventListener("submit", () => (isSaving = true));
  addEventListener("beforeunload", (event) => {
    if (!isSaving && items.some(isDecided)) event.preventDefault();
  });
  document.getElementById("keys").hidden = false;
  current?.focus({ preventScroll: true });
})();
