// The browser goes on showing this page, made from the words alone, until the parsed one comes.
{
  const { address } = document.currentScript.dataset;
  addEventListener("load", () => setTimeout(() => location.replace(address + location.hash), 100));
}
