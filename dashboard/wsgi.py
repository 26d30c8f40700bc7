"""The WSGI entry point: `dashboard.wsgi:server`. It always asks for a sign-in to what is stored."""

import gc

from dashboard.app import create_app
from dashboard.settings import read_settings
from dashboard.wording.language import LANGUAGES, catalogue
from dashboard.wording.problems import InputError

try:
    server = create_app(read_settings()).server
except InputError as error:
    raise SystemExit(str(error)) from None

for code in LANGUAGES:
    catalogue(code)
# A full collection would otherwise stop a worker for 0.2 s, to look through what it has imported.
gc.freeze()
