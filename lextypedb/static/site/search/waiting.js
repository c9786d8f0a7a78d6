// Follow the building of the index, and show the whole answer once it is there.
(() => {
  const notice = document.getElementById("indexing");
  const isTyping = () => document.activeElement.matches("input");
  const ask = async () => {
    const answer = await fetch(notice.dataset.ask).catch(() => null);
    if (answer?.status === 503) {
      notice.querySelector("progress").value = (await answer.json()).progress ?? 0;
    } else if (answer && !isTyping()) {
      return location.reload();
    }
    setTimeout(ask, 1000);
  };
  setTimeout(ask, 1000);
})();
