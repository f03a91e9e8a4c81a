"""Keeping out other users of the machine, and other pages in the instructor's browser."""

from __future__ import annotations

import secrets

from flask import Flask, Response, abort, request

_HOSTS = ("127.0.0.1", "localhost")
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "font-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
INERT_POLICY = "sandbox allow-modals; default-src 'none'; style-src 'unsafe-inline'; img-src data:"
"""For a file from the course folder, which may hold anything."""


def install(app: Flask, token: str) -> None:
    def is_token(text: str) -> bool:
        return secrets.compare_digest(text.encode(errors="replace"), token.encode())

    @app.before_request
    def admit() -> None:
        # A page elsewhere can have its own name resolve to this machine, but cannot change the name it sends.
        if request.headers.get("Host", "").partition(":")[0] not in _HOSTS:
            abort(403)
        if not is_token(request.args.get("token", "")) and not is_token(request.cookies.get(_cookie(), "")):
            abort(403)
        if request.method not in ("GET", "HEAD") and request.origin != f"http://{request.host}":
            abort(403)

    @app.after_request
    def seal(response: Response) -> Response:
        if response.status_code != 403 and is_token(request.args.get("token", "")):
            response.set_cookie(_cookie(), token, httponly=True, samesite="Strict")
        if response.mimetype != "application/pdf":  # the browser's viewer does not start under a policy
            response.headers.setdefault("Content-Security-Policy", _POLICY)
        response.headers.setdefault("Cache-Control", "no-store")
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
        return response


def _cookie() -> str:
    """Ports share their cookies, and two courses may be open at once."""
    return f"zadachnik-{request.environ['SERVER_PORT']}"
