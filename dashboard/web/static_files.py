"""Getting scripts and styles to the browser quickly, and as what they are."""

import mimetypes

from flask import Flask, Request

from dashboard.dash_internals import requested_library

_LIBRARY = "static-library:"
# Windows takes these from its registry, where another program may have made .js plain text.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


class CompressedLibraries(dict[str, bytes]):
    """Keeps the libraries once compressed, and no other response: those differ by user."""

    def set(self, key: str, content: bytes) -> None:
        if _LIBRARY in key:
            self[key] = content


def _cache_key(request: Request) -> str:
    library = requested_library(request)
    return _LIBRARY + library if library else ""


def configure(server: Flask) -> None:
    """Set the media types, the compression and how long a browser keeps the assets."""
    for ending, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, ending)
    server.config.update(
        COMPRESS_ALGORITHM=["br", "gzip"],
        COMPRESS_CACHE_BACKEND=CompressedLibraries,
        COMPRESS_CACHE_KEY=_cache_key,
        # A year. Dash puts each asset's time of change in its address.
        SEND_FILE_MAX_AGE_DEFAULT=365 * 24 * 3600,
    )
