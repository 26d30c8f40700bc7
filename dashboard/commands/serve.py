"""`ramplan serve`: serve the dashboard from this process."""

import logging
import sys
from argparse import Namespace

from waitress.server import create_server

from dashboard.app import create_app
from dashboard.settings import read_settings
from dashboard.web.authorization import is_loopback
from dashboard.web.request_limits import MAX_REQUEST_BYTES
from dashboard.wording.problems import InputError


def run(options: Namespace) -> None:
    host, port = options.host, options.port
    if not 0 <= port <= 65535:
        raise InputError("--port must be from 0 to 65535.")
    # A page asks for more files at once than there are threads; that is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    settings = read_settings(on_loopback=is_loopback(host))
    app = create_app(settings)
    try:
        server = create_server(
            app.server,
            host=host,
            port=port,
            threads=8,
            max_request_body_size=2 * MAX_REQUEST_BYTES,
            # The application decides which proxies to believe.
            clear_untrusted_proxy_headers=False,
        )
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot serve on {host}:{port}: {error}. Try another --host or --port."
        ) from None
    port = getattr(server, "effective_port", port)
    address = f"[{host}]" if ":" in host else host
    print(
        f"Ramplan is at http://{address}:{port}{settings.prefix}/ (Ctrl+C stops it)",
        file=sys.stderr,
        flush=True,
    )
    server.run()
