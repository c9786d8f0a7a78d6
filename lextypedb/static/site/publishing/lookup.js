// Word lookup in a static copy, over the LEXICON of words.js.
(() => {
  const fold = (text) => text.normalize("NFKC").toUpperCase().toLowerCase().replace(/\s+/g, "");
  const box = document.querySelector("main input[name=word]");
  box.value = new URLSearchParams(location.search).get("word")?.trim() ?? "";
  const wanted = fold(box.value);
  if (!wanted) return;

  const uses = Object.entries(LEXICON.words)
    .filter(([word]) => fold(word) === wanted)
    .flatMap(([word, own]) => own.map((use) => [...use, word === box.value]))
    .sort((one, other) => other[3] - one[3] || other[1] - one[1]);
  const named = LEXICON.pages.flatMap(([name], number) =>
    fold(name) === wanted || (!uses.length && fold(name).includes(wanted)) ? [[number, null, ""]] : []);

  const cards = [...uses, ...named].map(([number, tokens, lemma]) => {
    const [name, file, about, example] = LEXICON.pages[number];
    const card = document.getElementById("reading").content.cloneNode(true);
    const fill = (key, text) => {
      const place = card.querySelector(`[data-${key}]`);
      place.textContent = text;
      if (!text) (place.matches("p") ? place : place.parentElement).remove();
    };
    Object.assign(card.querySelector("a"), { href: file, textContent: name });
    fill("tokens", tokens?.toLocaleString("en"));
    fill("lemma", lemma);
    fill("about", about);
    const parts = example.map(([text, marked]) =>
      marked ? Object.assign(document.createElement("mark"), { textContent: text }) : text);
    // Each type has one example, which may be of another of its words.
    const fits = tokens === null || example.some(([text, marked]) => marked && fold(text) === wanted);
    if (fits) card.querySelector("[data-example]").append(...parts);
    return card;
  });
  document.getElementById("found").replaceChildren(...cards);
  document.getElementById("nothing").hidden = cards.length > 0;
})();
