"""An accessibility check of a page in the browser, by axe-core."""

from tests.support.needs import ROOT, need

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
# axe would fetch the style sheets again, which the pages' policy logs as an error.
RUN = """async (values) => {
  const options = { runOnly: { type: "tag", values }, resultTypes: ["violations"], preload: false };
  const { violations } = await axe.run(document, options);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}"""


def assert_accessible(page):
    """The page, as it now stands, breaks no rule of WCAG 2.2 AA and none of axe's own."""
    need(AXE.is_file(), "axe-core (npm ci)")
    if not page.evaluate("'axe' in window"):
        # Evaluated, since the Content-Security-Policy would refuse it as a script tag.
        page.evaluate(AXE.read_text(encoding="utf-8"))
    faults = page.evaluate(RUN, RULES)
    assert not faults, "\n".join(faults)
