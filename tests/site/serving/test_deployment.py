"""The shipped unit and proxy configuration, run for real on loopback."""

import re
import shlex
import shutil
import subprocess
import sys
from contextlib import contextmanager
from importlib.util import find_spec
from urllib.parse import urlencode
from urllib.request import Request

import pytest
from playwright.sync_api import expect

from tests.support.grammars import SAMPLE
from tests.support.homes import Home, answers, call, free_port, opener, wait_for
from tests.support.needs import ROOT, need

NGINX = """
daemon off; master_process off; pid nginx.pid; error_log stderr crit;
events {{}}
http {{
    access_log off;
    client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .;
    uwsgi_temp_path .; scgi_temp_path .;
    server {{ listen 127.0.0.1:{port}; absolute_redirect off; {example} }}
}}
"""


@contextmanager
def running(command, **options):
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, **options)
    try:
        yield
    finally:
        process.terminate()
        process.wait()


@pytest.fixture
def proxied(home, tmp_path):
    """The address of the sample under a prefix, behind nginx and two gunicorn workers."""
    nginx = need(shutil.which("nginx") or shutil.which("/usr/sbin/nginx"), "nginx")
    need(find_spec("gunicorn"), "gunicorn")
    outer, inner = free_port(), f"127.0.0.1:{free_port()}"
    home.env["LEXTYPEDB_URL"] = url = f"http://127.0.0.1:{outer}/ltdb"
    home.run("import", SAMPLE)

    def shipped(name):
        return (ROOT / "deploy" / name).read_text().replace("127.0.0.1:8000", inner)

    (tmp_path / "nginx.conf").write_text(NGINX.format(port=outer, example=shipped("nginx.conf")))
    arguments = shlex.split(re.search(r"ExecStart=\S+(.*)", shipped("lextypedb.service"))[1])
    with (
        running([sys.executable, "-m", "gunicorn", *arguments], env=home.env, cwd=tmp_path),
        running([nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"]),
    ):
        wait_for(lambda: answers(f"{url}/healthz"), "nginx and gunicorn")
        yield url


def test_the_site_works_under_a_prefix_behind_nginx(proxied, home, page):
    asked = []
    page.on("response", lambda response: asked.append((response.url, response.status)))
    home.token("ed")
    page.goto(re.search(r"http\S+", home.run("user", "link", "ed").stdout)[0])
    page.locator("main").get_by_role("button").click()
    page.goto(f"{proxied}/sample/lookup?word=に")
    page.locator("article h3").get_by_role("link", name="ga-wo-ni-p-lex").click()
    page.wait_for_url("**/types/ga-wo-ni-p-lex")
    links = page.eval_on_selector_all(
        "a[href^='/']:not(svg *), form[action]",
        "all => all.map(a => a.href ?? a.action)",
    )
    assert links
    assert all(link.startswith(f"{proxied}/") for link in links)

    page.locator(".actions").get_by_role("link", name="Edit", exact=True).click()
    page.get_by_label("Definition", exact=True).fill("Written through the proxy.")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#discussion")).to_contain_text("Written through the proxy.")
    assert [each for each in asked if each[1] >= 400 or not each[0].startswith(proxied)] == []
    assert call(f"{proxied}/api/v1/grammars/sample")[0] == 200


def test_the_longest_sentence_gets_through_nginx_and_gunicorn(proxied):
    query = urlencode({"word": "𠮷" * 2000})
    address = f"{proxied}/sample/lookup?{query}"
    with opener.open(Request(address, headers={"Referer": address})) as answer:
        assert answer.status == 200
    # A visitor is sent on to log in.
    assert call(f"{proxied}/sample/new-entry?{query}")[0] == 200
    status, text = call(f"{address}x")
    assert status == 400 and "2000 characters" in text


def manage(home, *arguments):
    command = [sys.executable, ROOT / "manage.py", *arguments]
    return subprocess.run(command, env=home.env, capture_output=True, text=True)


def test_the_deployment_checks_are_clean_behind_tls(home):
    home.env["LEXTYPEDB_URL"] = "https://example.org/ltdb"
    checked = manage(home, "check", "--deploy", "--fail-level", "WARNING")
    assert checked.returncode == 0, checked.stderr


def test_a_host_that_was_not_named_is_refused(client):
    response = client.get("/healthz", headers={"Host": "other.example"})
    assert response.status_code == 400
    assert "LEXTYPEDB_ALLOWED_HOSTS" in response.text


def test_a_database_url_that_is_not_postgresqls_is_refused_without_its_password(tmp_path):
    message = Home(tmp_path, "nonsense://me:secret@/x").run("index", status=1).stderr
    assert "DATABASE_URL is not of the form" in message
    assert "secret" not in message
