"""Setting Django up inside somebody else's program, and changing no more than is needed."""

import os
from pathlib import Path

from lextypes.errors import LextypedbError

OWN_SETTINGS = "lextypedb.settings"
_configured_here = False


def site_home() -> Path | None:
    """The home of a program that has set up lextypedb's Django itself, as `manage.py shell` has.

    Raises LextypedbError in a program that has other Django settings.
    """
    from django.conf import ENVIRONMENT_VARIABLE, settings

    named = os.environ.get(ENVIRONMENT_VARIABLE, "")
    if _configured_here or (not settings.configured and named in ("", OWN_SETTINGS)):
        return None
    if settings.configured and "lextypes" in settings.INSTALLED_APPS:
        return Path(settings.DATA_HOME)
    raise LextypedbError(
        f"This program has Django settings of its own{f' ({named})' if named else ''}, and a "
        "process can have only one set. Use lextypedb in another process, without "
        "DJANGO_SETTINGS_MODULE, or ask a running `lextypedb serve` for JSON."
    )


def set_up_django() -> None:
    """With the home that LEXTYPEDB_HOME names, unless it is set up already."""
    global _configured_here
    import django
    from django.apps import apps
    from django.conf import settings

    # A notebook runs its cells inside an event loop, where Django would refuse to query.
    os.environ.setdefault("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    if not settings.configured:
        from lextypedb import settings as site

        # Loading them as a settings module would set the program's time zone and its logging.
        values = {name: getattr(site, name) for name in dir(site) if name.isupper()}
        settings.configure(**values | {"LOGGING_CONFIG": None})
        _configured_here = True
    if not apps.ready:
        django.setup()
