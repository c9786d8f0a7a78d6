// A warning before typed text is left behind, in forms with `data-guard`. Its value is "unsaved"
// where the form came back from the server with text that is not saved yet.
(() => {
  const unsaved = new Set(document.querySelectorAll("form[data-guard=unsaved]"));
  for (const form of document.querySelectorAll("form[data-guard]")) {
    form.addEventListener("input", () => unsaved.add(form));
    form.addEventListener("submit", () => unsaved.delete(form));
  }
  const hasText = (form) =>
    [...form.querySelectorAll("textarea, input:not([type])")].some((input) => input.value.trim());
  addEventListener("beforeunload", (event) => [...unsaved].some(hasText) && event.preventDefault());
})();
