"""A request as the browser sent it, before a reverse proxy passed it on."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.middleware.proxy_fix import ProxyFix

from dashboard.settings import Settings

CAME_BY_PROXY = "ramplan.came_by_proxy"


def behind_proxy(application: WSGIApplication, settings: Settings) -> WSGIApplication:
    """Wrap the application to believe listed proxies, and strip the prefix if they have not."""
    forwarded = ProxyFix(application, x_for=1, x_proto=1)

    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if settings.prefix and f"{path}/".startswith(f"{settings.prefix}/"):
            environ["PATH_INFO"] = path.removeprefix(settings.prefix) or "/"
        environ[CAME_BY_PROXY] = settings.is_proxy(environ.get("REMOTE_ADDR", ""))
        return (forwarded if environ[CAME_BY_PROXY] else application)(environ, start_response)

    return serve
