"""Makes the manual's pictures by following the tutorial in Chromium.

Run `python -m tools.screenshots`, and look at each picture before you commit it.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import click
from playwright.sync_api import Page, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
SENTENCE = "話し合いは深夜に至る。"
CRITERION = "Leave the phrase out. If the hearer must ask where, it is this type."
EXAMPLE = "猫が駅**に**いる。"
WORD, WORD_TYPE, WORD_SENTENCE = "山", "ordinary-nohon-n-lex", "山に雨が降る。"


def reload_while(page: Page, notice: str) -> None:
    """Waits for work that the server does in the background."""
    for _ in range(100):
        page.wait_for_load_state()
        if not page.get_by_text(notice).count():
            return
        page.wait_for_timeout(2000)
        page.reload()
    raise click.ClickException(f"{page.url} still says “{notice}”.")


def look_up(page: Page, grammar: str) -> None:
    page.goto(f"{grammar}/lookup?word=に")


def parse(page: Page, grammar: str) -> None:
    page.goto(f"{grammar}/parse?text={SENTENCE}")


def ask_which_type(page: Page, grammar: str) -> None:
    page.goto(f"{grammar}/analyse?text=電車は深夜に駅に着いた。&wait=1")
    reload_while(page, "From the words alone")


def write_a_criterion(page: Page, grammar: str) -> None:
    page.goto(f"{grammar}/types/ga-wo-ni-p-lex")
    page.get_by_role("link", name="Edit", exact=True).first.click()
    page.locator("[name=criteria]").fill(CRITERION)
    page.locator("[name=example]").nth(-2).fill(EXAMPLE)
    page.get_by_role("button", name="Save", exact=True).click()
    reload_while(page, "not checked")


def add_a_word(page: Page, grammar: str) -> None:
    page.goto(f"{grammar}/types/{WORD_TYPE}")
    page.get_by_role("link", name="Add an entry").click()
    page.get_by_label("Word", exact=True).fill(WORD)
    page.get_by_label("Predicate").fill("_yama_n_rel")
    page.get_by_label("Sentence to try").fill(WORD_SENTENCE)
    page.get_by_role("button", name="Check").click()


@dataclass(frozen=True)
class Picture:
    steps: Callable[[Page, str], None]
    height: int
    """In pixels. The rest of the element is cut off."""
    element: str = "main"
    window_width: int = 1000


PICTURES = {
    "lookup.png": Picture(look_up, 325),
    "which-type.png": Picture(ask_which_type, 820),
    "parse.png": Picture(parse, 720, window_width=1240),
    "criterion.png": Picture(write_a_criterion, 443, "#discussion"),
    "new-entry.png": Picture(add_a_word, 625),
}


@contextmanager
def served_demo() -> Iterator[str]:
    """Serves the sample from a new data folder, and gives the link that logs in."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        server = subprocess.Popen(
            [sys.executable, "-u", "-m", "lextypedb", "demo", "--port", "0"],
            env=os.environ | {"LEXTYPEDB_HOME": home, "DATABASE_URL": ""},
            cwd=ROOT,
            stdout=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
        try:
            links = (re.search(r"http\S+/login/\S+", line) for line in server.stdout or ())
            if (link := next(filter(None, links), None)) is None:
                raise click.ClickException("The demo did not start.")
            yield link[0]
        finally:
            if server.poll() is None:
                os.killpg(server.pid, signal.SIGTERM)
            server.wait()


def photograph(page: Page, picture: Picture, path: Path) -> None:
    reload_while(page, "is being trained")
    page.wait_for_load_state("networkidle")
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
    box = page.locator(picture.element).first.bounding_box()
    assert box is not None
    margin = 16
    page.screenshot(
        path=path,
        full_page=True,
        clip={
            "x": box["x"] - margin,
            "y": box["y"] - margin,
            "width": box["width"] + 2 * margin,
            "height": min(picture.height, box["height"] + 2 * margin),
        },
    )


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(PICTURES)))
def main(names: tuple[str, ...]) -> None:
    """Write the named pictures, or all of them, into docs/."""
    with served_demo() as login, sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=["--disable-gpu", "--disable-lcd-text"],
            # Otherwise Japanese within English prose may be drawn in a Chinese font.
            env={**os.environ, "FC_LANG": "ja", "LANGUAGE": "ja"},
        )
        page = browser.new_page(locale="en")
        page.set_default_timeout(120_000)  # The first parse compiles the parser.
        page.goto(login)
        page.get_by_role("button", name="Log in as").click()
        grammar = login.partition("/login/")[0] + "/sample"
        for name in names or PICTURES:
            picture = PICTURES[name]
            page.set_viewport_size({"width": picture.window_width, "height": 800})
            picture.steps(page, grammar)
            photograph(page, picture, ROOT / "docs" / name)
            click.echo(f"docs/{name}")


if __name__ == "__main__":
    main()
