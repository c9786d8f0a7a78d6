// Ask again for a page whose index is still being built.
setTimeout(() => location.reload(), 1000 * document.currentScript.dataset.seconds);
