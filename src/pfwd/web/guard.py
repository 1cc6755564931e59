"""Letting nobody in but the browser that was given the page's address."""

import hmac
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

HEADERS = [
    (
        "Content-Security-Policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    ),
    ("X-Content-Type-Options", "nosniff"),
    ("Referrer-Policy", "same-origin"),
    ("Cross-Origin-Resource-Policy", "same-origin"),
    ("Cache-Control", "no-store"),
]


class Guard:
    """The key is the first part of every path. A cookie would be sent to every other server on this computer too."""

    def __init__(self, application: WSGIApplication, key: str, port: int, refusal: str) -> None:
        self.application, self.key, self.refusal = application, key, refusal
        self.hosts = {f"127.0.0.1:{port}", f"localhost:{port}"}

    def _admits(self, environ: WSGIEnvironment, key: str) -> bool:
        host = environ.get("HTTP_HOST")
        own_origin = f"http://{host}"
        has_key = hmac.compare_digest(key.encode(), self.key.encode())
        return has_key and host in self.hosts and environ.get("HTTP_ORIGIN", own_origin) == own_origin

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        def start(status: str, headers: list[tuple[str, str]], error: Any = None) -> Any:
            own = [header for header in headers if header[0] != "Cache-Control"]
            return start_response(status, [*own, *HEADERS], error)

        key, _, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        if not self._admits(environ, key):
            start("403 Forbidden", [("Content-Type", "text/plain; charset=utf-8")])
            return [self.refusal.encode()]
        return self.application({**environ, "SCRIPT_NAME": f"/{key}", "PATH_INFO": f"/{rest}"}, start)
