"""The application for a WSGI server: `gunicorn lextypedb.wsgi`."""

import gc

from django.core.wsgi import get_wsgi_application
from django.db import connection
from django.urls import reverse

from lextypedb.runtime.database import open_database
from lextypedb.site.serving.memory_watch import limit_memory

limit_memory()
open_database(create=True)
# A server that loads the application before it forks must not share one connection.
connection.close()
application = get_wsgi_application()
# The first visitor should not wait for the areas to load and their routes to compile, nor later
# ones for the garbage collector to look through all that they hold.
reverse("healthz")
gc.freeze()
# At Python's usual threshold, a tenth of a busy server's time goes on looking through the objects
# of pages that other threads are still drawing.
gc.set_threshold(30_000)
