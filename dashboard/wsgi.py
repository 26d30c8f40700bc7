"""The WSGI entry point: `dashboard.wsgi:server`. It always asks for a sign-in to what is stored."""

from dashboard.app import create_app
from dashboard.settings import read_settings
from dashboard.wording.problems import InputError

try:
    server = create_app(read_settings()).server
except InputError as error:
    raise SystemExit(str(error)) from None
