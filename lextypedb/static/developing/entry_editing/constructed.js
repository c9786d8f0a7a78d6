// Ask for a constructed example once its section is in view. If that fails, the link stays.
(() => {
  const place = document.getElementById("constructed");
  const link = place.querySelector("a[data-waiting]");
  if (!link) return;
  const construct = async () => {
    const label = link.textContent;
    link.textContent = link.dataset.waiting;
    const answer = await fetch(link.href).catch(() => null);
    const page = new DOMParser().parseFromString(answer?.ok ? await answer.text() : "", "text/html");
    link.textContent = label;
    const made = page.getElementById("constructed");
    if (made) place.replaceChildren(...made.childNodes);
  };
  const observer = new IntersectionObserver((seen) => {
    if (!seen.some((each) => each.isIntersecting)) return;
    observer.disconnect();
    construct();
  });
  observer.observe(place);
})();
