"""Who a request is from: by bearer token on the API, else by the proxy's header or a cookie."""

import time
from functools import lru_cache

from flask import Response, request
from itsdangerous import BadData, URLSafeTimedSerializer

from dashboard import store
from dashboard.access import Caller, Role, login_name
from dashboard.settings import Settings
from dashboard.store import accounts, sign_ins
from dashboard.store.database import UnavailableError
from dashboard.web.proxy import CAME_BY_PROXY

SIGN_IN_COOKIE = "ramplan_sign_in"
# After a failure, sliders do not each wait for the database to time out.
_SECONDS_LEFT_ALONE = 5


def is_api() -> bool:
    return request.path.startswith("/api/")


def set_cookie(
    response: Response, settings: Settings, name: str, value: str, *, for_scripts: bool = False
) -> None:
    secure = request.is_secure or (request.origin or "").startswith("https://")
    response.set_cookie(
        name,
        value,
        max_age=None if value else 0,
        path=settings.prefix or "/",
        secure=secure,
        httponly=not for_scripts,
        samesite="Lax",
    )


def _signer(secret: str) -> URLSafeTimedSerializer:
    return URLSafeTimedSerializer(secret, salt=SIGN_IN_COOKIE)


def signed(name: str, key: str) -> str:
    secret = sign_ins.secret_key(store.configured())
    return _signer(secret).dumps([accounts.plain_name(name), key])


# Every move of a slider brings the same cookie. A bad one raises, and so is not kept.
@lru_cache(maxsize=2048)
def _unsigned(cookie: str, secret: str) -> tuple[str, str, float]:
    """A cookie's name and key, and when it expires."""
    (name, key), made = _signer(secret).loads(cookie, return_timestamp=True)
    return name, key, (made + sign_ins.LIFETIME).timestamp()


def cookie_claim() -> tuple[str, str] | None:
    """The name and key of a sign-in that we did make. Only the database knows if it has ended."""
    if not (cookie := request.cookies.get(SIGN_IN_COOKIE)):
        return None
    try:
        name, key, expiry = _unsigned(cookie, sign_ins.secret_key(store.configured()))
    except BadData:
        return None
    return (name, key) if time.time() <= expiry else None


class Identities:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.stranger = Caller("", Role.GUEST if settings.guests else Role.ANYONE)
        self._failed_at = -float(_SECONDS_LEFT_ALONE)

    def sso_name(self) -> str:
        """The user that a listed proxy names. Empty if there is none, and always on the API."""
        header = self.settings.sso_header
        if not header or is_api() or not request.environ.get(CAME_BY_PROXY):
            return ""
        return request.headers.get(header, "").encode("latin-1").decode(errors="replace")

    def verified(self) -> Caller:
        """Identify the caller by the database. This raises while the database is down."""
        if self.settings.personal:
            return Caller(login_name(), Role.APPROVER, personal=True)
        database, found = store.configured(), None
        if is_api():
            if request.authorization and request.authorization.token:
                found = accounts.by_token(database, request.authorization.token)
        elif name := self.sso_name():
            found = accounts.by_name(database, name)
        elif claim := cookie_claim():
            found = sign_ins.by_key(database, claim[1])
        return found or self.stranger

    def best_known(self) -> Caller:
        """Identify the caller. With the database down, one who had signed in counts as a guest."""
        if self._database_was_up():
            try:
                return self.verified()
            except UnavailableError:
                self._failed_at = time.monotonic()
        name = self.claimed_name()
        return Caller(name, Role.GUEST) if name else self.stranger

    def claimed_name(self) -> str:
        if self.settings.personal:
            return login_name()
        try:
            return self.sso_name() or ("" if is_api() else (cookie_claim() or [""])[0])
        except UnavailableError:
            return ""

    def _database_was_up(self) -> bool:
        return time.monotonic() - self._failed_at >= _SECONDS_LEFT_ALONE
