// Calls `listener(element, byTouch)` with each element that the reader points at or focuses.
// It goes by the pointer's moves: "pointerover" also fires when the keyboard scrolls the page under
// a resting mouse, which would take the attention away from the focus.
function onAttention(listener) {
  let pointed = null;
  const point = ({ target, pointerType }) => {
    if (target !== pointed) listener((pointed = target), pointerType === "touch");
  };
  document.addEventListener("pointermove", point);
  document.addEventListener("pointerdown", point);
  document.addEventListener("focusin", ({ target }) => {
    pointed = null;
    listener(target, false);
  });
  // On a slow line the reader may get to a link before the script does.
  if (document.activeElement !== document.body) listener(document.activeElement, false);
}
