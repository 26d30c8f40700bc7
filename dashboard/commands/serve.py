import logging
import sys
from argparse import Namespace

from waitress.server import create_server

from dashboard.app import create_app
from dashboard.wording.problems import InputError


def run(options: Namespace) -> None:
    host, port = options.host, options.port
    if not 0 <= port <= 65535:
        raise InputError("--port must be from 0 to 65535.")
    # A page asks for more files at once than there are threads; that is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server = create_server(create_app().server, host=host, port=port, threads=8)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot serve on {host}:{port}: {error}. Try another --host or --port."
        ) from None
    port = getattr(server, "effective_port", port)
    address = f"[{host}]" if ":" in host else host
    print(f"Ramplan is at http://{address}:{port}/ (Ctrl+C stops it)", file=sys.stderr, flush=True)
    server.run()
