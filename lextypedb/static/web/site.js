// Keyboard and menu behaviour of every page. Nothing here is needed for reading.
(() => {
  const closeMenus = (except) => {
    for (const menu of document.querySelectorAll("details.menu[open]")) {
      if (!menu.contains(except)) menu.open = false;
    }
  };
  document.addEventListener("click", (event) => closeMenus(event.target));
  document.addEventListener("focusin", (event) => closeMenus(event.target));

  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      event.target.closest("details.menu")?.querySelector("summary").focus();
      closeMenus(null);
    }
    const typing = event.target.closest("input, textarea, select, [contenteditable]");
    const box = document.querySelector(".site-header input[type=search]");
    if (event.key === "/" && box && !typing && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      box.focus();
      box.select();
    }
  });
})();
