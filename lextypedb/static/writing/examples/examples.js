// Fetches the outcomes that are not known yet, and checks an example as it is typed.
(() => {
  const ATTEMPTS = 8;
  const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

  // One request at a time, since the server has few parsers. 503 means that it is still loading.
  let queue = Promise.resolve();
  const outcome = (address, isWanted = () => true) => (queue = queue.then(async () => {
    for (let attempt = 0; attempt < ATTEMPTS && isWanted(); attempt++) {
      const answer = await fetch(address);
      if (answer.status !== 503) return answer.ok && !answer.redirected ? answer.text() : null;
      await pause(2000);
    }
    return null;
  }).catch(() => null));

  for (const place of document.querySelectorAll("[data-check]")) {
    outcome(place.dataset.check).then((html) => {
      if (html) place.innerHTML = html;
      if (place.querySelector("[data-outcome=fail]")) place.closest("details")?.setAttribute("open", "");
    });
  }

  const addressOf = (row) => {
    const text = row.querySelector("[name=example]").value.trim();
    const judgement = row.querySelector("[name=judgement]").value;
    const place = row.querySelector("[data-check-row]");
    return text && `${place.dataset.checkRow}?${new URLSearchParams({ text, judgement })}`;
  };

  const checkRow = async (place) => {
    const row = place.closest(".example-row");
    const address = addressOf(row);
    const isCurrent = () => addressOf(row) === address;
    place.textContent = address && place.dataset.checking;
    place.setAttribute("aria-busy", "true");
    await pause(400);
    const html = address && await outcome(address, isCurrent);
    if (!isCurrent()) return;
    place.removeAttribute("aria-busy");
    if (html) place.innerHTML = html;
    else if (address) place.textContent = place.dataset.failed;
  };

  // A word that an input method is still converting is not yet what the writer means.
  for (const type of ["input", "compositionend"]) {
    document.addEventListener(type, ({ target, isComposing }) => {
      if (isComposing || !target.matches("[name=example], [name=judgement]")) return;
      const place = target.closest(".example-row")?.querySelector("[data-check-row]");
      if (place) checkRow(place);
    });
  }

  document.addEventListener("click", ({ target }) => {
    // The tree must not take the place of a draft.
    if (target.matches("[data-check-row] a")) target.target = "_blank";
    // A new row is a copy of the last one.
    if (!target.matches("[data-add-row]")) return;
    target.previousElementSibling.querySelector("[data-check-row]")?.replaceChildren();
  });
})();
