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
