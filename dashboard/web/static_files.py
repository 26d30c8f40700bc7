"""Getting scripts and styles to the browser quickly, and as what they are."""

import hashlib
import mimetypes
from pathlib import Path

from flask import Flask, Request, Response

from dashboard.access import Role
from dashboard.dash_internals import requested_library

_LIBRARY = "static-library:"
_YEAR = 365 * 24 * 3600
# TCP sends this many bytes without waiting, so a smaller reply comes no sooner for being packed.
_FIRST_PACKETS = 13_000
_JOINED = {".js": "assets/joined.js", ".css": "assets/joined.css"}
# Windows takes these from its registry, where another program may have made .js plain text.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


class CompressedLibraries(dict[str, bytes]):
    """Keeps the libraries once compressed, and no other response: those differ by user."""

    def set(self, key: str, content: bytes) -> None:
        if _LIBRARY in key:
            self[key] = content


def _cache_key(request: Request) -> str:
    library = request.endpoint if request.endpoint in _JOINED.values() else None
    library = library or requested_library(request)
    return _LIBRARY + library if library else ""


def configure(server: Flask) -> None:
    """Set the media types, the compression and how long a browser keeps the assets."""
    for ending, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, ending)
    server.config.update(
        COMPRESS_ALGORITHM=["br", "gzip"],
        COMPRESS_MIN_SIZE=_FIRST_PACKETS,
        COMPRESS_CACHE_BACKEND=CompressedLibraries,
        COMPRESS_CACHE_KEY=_cache_key,
        SEND_FILE_MAX_AGE_DEFAULT=_YEAR,
    )


def serve_joined(server: Flask, assets: Path) -> dict[str, Role]:
    """Serve all our scripts as one file, and all our styles as another, in the order of names.

    Their addresses, which change with their content, go in the server's `JOINED` by ending.
    """
    server.config["JOINED"] = {}
    for ending, route in _JOINED.items():
        content = "".join(
            f"/* {path.relative_to(assets).as_posix()} */\n{path.read_text('utf-8')}\n"
            for path in sorted(assets.rglob(f"*{ending}"))
        ).encode()

        def send(content: bytes = content, media_type: str = _MEDIA_TYPES[ending]) -> Response:
            response = Response(content, mimetype=media_type)
            response.cache_control.max_age = _YEAR
            return response

        server.add_url_rule(f"/{route}", route, send)
        server.config["JOINED"][ending] = f"{route}?v={hashlib.sha256(content).hexdigest()[:12]}"
    return dict.fromkeys(_JOINED.values(), Role.GUEST)
