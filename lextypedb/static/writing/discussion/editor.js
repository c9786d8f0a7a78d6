// Live preview, and more rows. Forms work without it.
(() => {
  for (const field of document.querySelectorAll("[data-preview]")) {
    const source = field.querySelector("textarea");
    let timer;
    const refresh = async () => {
      const text = source.value;
      const token = source.form.elements.csrfmiddlewaretoken.value;
      const body = new URLSearchParams({ text, csrfmiddlewaretoken: token });
      const answer = await fetch(field.dataset.preview, { method: "POST", body }).catch(() => null);
      if (!answer?.ok || answer.redirected) return;
      const html = await answer.text();
      if (source.value === text) field.querySelector(".rendered").innerHTML = html;
    };
    source.addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(refresh, 200);
    });
  }
  for (const button of document.querySelectorAll("[data-without-script]")) button.hidden = true;

  for (const button of document.querySelectorAll("[data-add-row]")) {
    button.hidden = false;
    button.addEventListener("click", () => {
      const row = button.previousElementSibling.cloneNode(true);
      for (const input of row.querySelectorAll("input")) input.value = "";
      button.before(row);
      row.firstElementChild.focus();
    });
  }
})();

// A sentence beside the form goes after the paragraph that was last typed in.
(() => {
  let field = document.querySelector(".editor textarea");
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches(".editor textarea")) field = target;
  });
  for (const code of document.querySelectorAll("[data-embed]")) {
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      className: "small",
      textContent: code.dataset.embed,
      title: code.textContent,
    });
    button.addEventListener("click", () => {
      const end = `${field.value}\n\n`.indexOf("\n\n", field.selectionEnd);
      field.setRangeText(`${end ? "\n" : ""}${code.textContent}`, end, end, "end");
      field.dispatchEvent(new Event("input", { bubbles: true }));
      field.focus();
    });
    code.replaceWith(button);
  }
})();
