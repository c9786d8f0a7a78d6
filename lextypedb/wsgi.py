"""The application for a WSGI server: `gunicorn lextypedb.wsgi`."""

from django.core.wsgi import get_wsgi_application
from django.db import connection

from lextypedb.database import open_database

open_database()
# A server that loads the application before it forks must not share one connection.
connection.close()
application = get_wsgi_application()
