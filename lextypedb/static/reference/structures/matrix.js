// Pointing at a coreference tag lights up every row that has it. Following one unfolds its value.
(() => {
  const matrix = document.querySelector(".matrix");
  if (!matrix) return;

  onAttention((target) => {
    const tag = target.closest?.(".fs-tag")?.textContent;
    for (const row of matrix.querySelectorAll(".same")) row.classList.remove("same");
    if (!tag) return;
    for (const other of matrix.querySelectorAll(`#tag-${tag}, [href="#tag-${tag}"]`)) {
      other.parentElement.classList.add("same");
    }
  });

  matrix.addEventListener("click", ({ target }) => {
    if (!target.matches("a.fs-tag")) return;
    const row = matrix.querySelector(target.hash).parentElement;
    if (row.nextElementSibling?.matches("details")) row.nextElementSibling.open = true;
    for (let fold = row.closest("details"); fold; fold = fold.parentElement.closest("details")) {
      fold.open = true;
    }
  });
})();
