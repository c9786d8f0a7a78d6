// The first sentence has to wait for the grammar to load, so the button says that work is going on.
(() => {
  const form = document.querySelector(".parse-form");
  if (!form) return;
  const button = form.querySelector("button");
  const label = button.textContent;
  form.addEventListener("submit", () => { button.textContent = form.dataset.working; });
  addEventListener("pageshow", () => { button.textContent = label; });
})();
