"""Django's settings, read from the environment. docs/deployment.md explains each variable."""

import os
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.utils.functional import lazy

from lextypedb.runtime.home import DATABASE_FILE, data_home, home_path, shipped, stored_secret
from lextypes import limits
from lextypes.errors import LextypedbError

# On PostgreSQL, a command that only reads needs neither the data folder nor the secret in it.
DATA_HOME = home_path() if os.environ.get("DATABASE_URL") else data_home()
SECRET_KEY = os.environ.get("LEXTYPEDB_SECRET_KEY") or lazy(stored_secret, str)(DATA_HOME)
DEBUG = os.environ.get("LEXTYPEDB_DEBUG") == "1"
BACKGROUND_INDEXING = True
CHECK_EXAMPLES = os.environ.get("LEXTYPEDB_CHECK_EXAMPLES") != "0"
LINK_EVIDENCE = "lextypedb.dictionaries.evidence_index.kept_evidence"


def _number(variable: str, usual: int, least: int) -> int:
    given = os.environ.get(variable) or str(usual)
    if not (given.isascii() and given.isdecimal() and least <= int(given[:9])):
        raise LextypedbError(f"{variable} is {given}. Set it to {least} or more, or unset it.")
    return int(given[:9])


PARSERS = _number("LEXTYPEDB_PARSERS", 1, least=1)
MEMORY_MEGABYTES = _number("LEXTYPEDB_MEMORY", 1000 * PARSERS, least=500 * PARSERS)

# The public address decides the allowed host, the path prefix and whether TLS is expected.
PUBLIC_URL = os.environ.get("LEXTYPEDB_URL", "").rstrip("/")
_public = urlsplit(PUBLIC_URL)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += os.environ.get("LEXTYPEDB_ALLOWED_HOSTS", "").replace(",", " ").split()
if _public.hostname:
    ALLOWED_HOSTS.append(_public.hostname)
    CSRF_TRUSTED_ORIGINS = [f"{_public.scheme}://{_public.netloc}"]
FORCE_SCRIPT_NAME = _public.path or None
SESSION_COOKIE_NAME = "lextypedb_session"
CSRF_COOKIE_NAME = "lextypedb_csrf"
LANGUAGE_COOKIE_NAME = "lextypedb_language"
SESSION_COOKIE_PATH = CSRF_COOKIE_PATH = LANGUAGE_COOKIE_PATH = f"{_public.path}/"
if _public.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
# These two ask for HSTS on every subdomain and in browsers' preload lists. The site is often one
# path on a university's host, and must not decide that for its neighbours.
SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]


def _postgresql(url: str) -> dict[str, Any]:
    import dj_database_url

    try:
        found = dict(dj_database_url.parse(url, conn_max_age=600, conn_health_checks=True))
    except ValueError:
        found = {}
    # The URL may hold a password, so the message leaves it out.
    if found.get("ENGINE") != "django.db.backends.postgresql":
        raise LextypedbError(
            "DATABASE_URL is not of the form postgresql://USER:PASSWORD@HOST/NAME. "
            "Mend it, or unset it to use SQLite."
        )
    if find_spec("psycopg2") is None:
        raise LextypedbError(
            "DATABASE_URL is set, but the driver is missing. In a clone: pip install '.[postgres]'"
        )
    return found


def _database() -> dict[str, Any]:
    if url := os.environ.get("DATABASE_URL"):
        return _postgresql(url)
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_HOME / DATABASE_FILE,
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
            "init_command": "PRAGMA page_size=16384; PRAGMA journal_mode=WAL;"
            "PRAGMA cache_size=-32000;"
            "PRAGMA journal_size_limit=8388608; PRAGMA temp_store=MEMORY",
        },
    }


DATABASES = {"default": _database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "lextypes",
    "lexicon",
    "treebank",
    "crosslinks",
    "wiki",
]
# The packages that add pages to the site. lextypedb/web/areas.py says what each provides.
AREAS = [
    "lextypedb.annotating.agreement",
    "lextypedb.annotating.comparing",
    "lextypedb.annotating.consistency",
    "lextypedb.annotating.corpus",
    "lextypedb.annotating.which_type",
    "lextypedb.developing.entry_editing",
    "lextypedb.developing.health",
    "lextypedb.developing.replay",
    "lextypedb.developing.snapshots",
    "lextypedb.dictionaries",
    "lextypedb.reference.browse",
    "lextypedb.reference.descriptions",
    "lextypedb.reference.history",
    "lextypedb.reference.parse",
    "lextypedb.reference.sentences",
    "lextypedb.reference.structures",
    "lextypedb.site.accounts",
    "lextypedb.site.legacy",
    "lextypedb.site.manual",
    "lextypedb.site.publishing",
    "lextypedb.site.search",
    "lextypedb.site.serving",
    "lextypedb.writing.discussion",
    "lextypedb.writing.examples",
    "lextypedb.writing.glossary",
    "lextypedb.writing.literature",
    "lextypedb.writing.stale_pages",
    "lextypedb.writing.todos",
    "lextypedb.writing.topics",
    "lextypedb.writing.worklist",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "lextypedb.web.unchanged.UnchangedMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "lextypedb.web.middleware.SiteMiddleware",
    "lextypedb.web.held_form.HeldFormMiddleware",
]
CSRF_FAILURE_VIEW = "lextypedb.web.held_form.csrf_failure"
ROOT_URLCONF = "lextypedb.urls"
WSGI_APPLICATION = "lextypedb.wsgi.application"
APPEND_SLASH = False
TEST_RUNNER = "tests.support.runner.PytestRunner"
MESSAGE_STORAGE = "django.contrib.messages.storage.cookie.CookieStorage"
# A form holds several wiki fields, each up to nine times its size once percent-encoded.
DATA_UPLOAD_MAX_MEMORY_SIZE = 4 * limits.BIBTEX_BYTES
# Each example of a discussion has four fields.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

AUTH_USER_MODEL = "wiki.Account"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "login"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.jinja2.Jinja2",
        "DIRS": [shipped("templates")],
        "OPTIONS": {"environment": "lextypedb.web.jinja.environment"},
    },
]

_PACKAGE = Path(__file__).resolve().parent
STATIC_URL = f"{_public.path}/static/"
STATICFILES_DIRS = [_PACKAGE / "static"]
STATICFILES_FINDERS = [
    "django.contrib.staticfiles.finders.FileSystemFinder",
    "lextypedb.web.api_assets.ApiAssetFinder",
]
WHITENOISE_USE_FINDERS = True

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("ja", "日本語")]
LOCALE_PATHS = [_PACKAGE / "locale"]
TIME_ZONE = "UTC"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
