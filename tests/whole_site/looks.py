"""The widths and themes in which pages are looked at, and the scripts that find their faults."""

from itertools import product

NARROW, WIDE = {"width": 375, "height": 800}, {"width": 1280, "height": 800}
LOOKS = list(product([NARROW, WIDE], ["light", "dark"]))
OVERFLOW = """() => {
  const width = document.documentElement.clientWidth;
  if (document.documentElement.scrollWidth <= width) return [];
  const sticksOut = (each) => !each.closest(".scroller, pre, input") && width + 1
    < each.getBoundingClientRect().left + Math.max(each.scrollWidth, each.offsetWidth);
  const all = [...document.body.querySelectorAll("*")].filter(sticksOut);
  return ["the page", ...all.slice(-2).map((element) => element.outerHTML.slice(0, 120))];
}"""
# Only the faults come back: carrying axe's whole report to Python takes as long as making it.
VIOLATIONS = """async (context) => {
  const options = { resultTypes: ["violations"], preload: false, selectors: false };
  const { violations } = await axe.run(context ?? document, options);
  return violations.flatMap((rule) => rule.nodes
    .filter((node) => ["serious", "critical"].includes(node.impact)).slice(0, 3)
    .map((node) => `${rule.id} at ${node.html.slice(0, 120)}: ${node.failureSummary}`));
}"""
