"""Logging a Chromium page in to a served site."""

from tests.support.browser import PASSWORD

_added = set()


def log_in(page, site, role="editor", name=None):
    """Adds the account (named after its role by default) if need be, and fills in the form."""
    name = name or role
    if (site.url, name) not in _added:
        site.home.run("user", "add", name, "--role", role, input=PASSWORD)
        _added.add((site.url, name))
    page.goto(f"{site.url}/login")
    submit_login(page, name)
    return page


def submit_login(page, name):
    """For a page that has been sent to the login form."""
    page.fill("#username", name)
    page.fill("#password", PASSWORD)
    page.press("#password", "Enter")
    page.wait_for_selector(".account-menu .who")
