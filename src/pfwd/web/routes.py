"""The page's addresses. A button posts to the address that it stands on, and gets that page back."""

import mimetypes
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from flask import Flask, Response, render_template, request, send_file
from markupsafe import Markup
from werkzeug.exceptions import HTTPException

from pfwd.api.frontend import printable
from pfwd.api.job.files import as_our_error
from pfwd.api.page import job_settings, views
from pfwd.api.page.card import OpenCard
from pfwd.api.page.folder import LARGEST_UPLOAD, state_of
from pfwd.messages import LANGUAGES, Message, PfwdError, Words, msg
from pfwd.web import actions, drawing
from pfwd.web.state import State

View = tuple[str, dict[str, Any]]


def _job(state: State) -> View:
    try:
        values = job_settings.current_values(state.folder)
    except PfwdError:  # every file shows the error
        values = {}
    return "job.html", {"files": state.folder.files(), "settings": job_settings.SETTINGS, "values": values}


def _card(path: Path) -> OpenCard | None:
    try:
        return OpenCard(path)
    except PfwdError:
        return None


def _file(state: State, path: Path) -> View:
    found: dict[str, Any] = {"name": state.folder.name_of(path), "can_undo": state.history.has(path)}
    # After a correction the file is known to be a card, and recognising it again would double the wait.
    card = _card(path) if "version" in request.form else None
    if card is None:
        file = found["file"] = state.folder.file(path)
        card = _card(path) if file.kind == "drop_test" and file.result and not file.corrected_by else None
    if card and (request.args.get("view") != "sheet" or "file" not in found):
        return "card.html", {**found, "card": card, "strips": drawing.strips(card)}
    sheets, is_mapped = views.cell_map(path, file.kind)
    return "file.html", {
        **found,
        "is_card": card is not None,
        "sheets": [Markup(views.sheet_html(result, state.t)) for result in reversed(file.results)],
        "grids": [(sheet.name, drawing.grid_of(sheet)) for sheet in sheets if sheet.cells],
        "is_mapped": is_mapped,
        "answers": job_settings.answers_to(file.error.message) if file.error else [],
        "missing": job_settings.missing_column(file.error.message) if file.error else None,
    }


def _error_of(error: Exception) -> Message:
    if isinstance(error, HTTPException):
        return msg("page_too_large" if error.code == 413 else "page_unknown")
    if not isinstance(error, PfwdError) and os.environ.get("PFWD_DEBUG"):
        raise error
    return as_our_error(error).message


def _page(state: State, act: Callable[[str], list[Message]], view: Callable[[], View]) -> tuple[str, int]:
    """Do what was posted, and show the page as it then stands, with any error in words."""
    notices, error = [], None
    with state.lock, state.folder.fence():
        if request.args.get("lang") in LANGUAGES:
            state.t = Words(request.args["lang"])
        try:
            notices = act(request.form.get("action", "")) if request.method == "POST" else []
        except Exception as caught:
            error = _error_of(caught)
        stamp = state.folder.stamp()
        try:
            template, values = view()
        except Exception as caught:
            template, values, error = "base.html", {}, error or _error_of(caught)
        return render_template(template, notices=notices, error=error, stamp=stamp, **values), 400 if error else 200


def _link(name: str, **more: str) -> str:
    return "file?" + urlencode({"name": name, **more}, errors="replace")


def application(state: State) -> Flask:
    app, folder = Flask(__name__), state.folder
    app.config.update(MAX_CONTENT_LENGTH=LARGEST_UPLOAD + 100_000)
    mimetypes.add_type("text/javascript", ".js")  # the registry of Windows may say otherwise
    mimetypes.add_type("text/css", ".css")
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters.update(number=views.number, printable=printable)
    app.jinja_env.globals.update(folder=folder, state=state, link=_link, state_of=state_of, plot_of=drawing.plot_of)

    @app.template_global()
    def said(messages: list[Message]) -> list[str]:
        return list(dict.fromkeys(map(state.t.say, messages)))

    @app.context_processor
    def words() -> dict[str, Any]:
        other = next(lang for lang in LANGUAGES if lang != state.t.lang)
        here = {key: value for key, value in request.args.items() if key != "lang"}
        return {"t": state.t, "here": "?" + urlencode(here), "in_other": "?" + urlencode({**here, "lang": other})}

    @app.route("/", methods=["GET", "POST"])
    def job() -> tuple[str, int]:
        return _page(state, lambda action: actions.on_job(state, action), lambda: _job(state))

    @app.route("/file", methods=["GET", "POST"])
    def file() -> tuple[str, int]:
        def path() -> Path:
            return folder.path_of(request.args.get("name", ""))

        return _page(state, lambda action: actions.on_file(state, path(), action), lambda: _file(state, path()))

    @app.get("/status")
    def status() -> dict[str, Any]:
        running = bool(state.export and state.export.running)
        return {"running": running, "export": render_template("export.html"), "stamp": folder.stamp()}

    @app.get("/download")
    def download() -> Response:
        """Only the file that was made last."""
        if not (state.export and state.export.file):
            raise PfwdError("page_unknown")
        with folder.fence():
            return send_file(folder.path_of(folder.name_of(state.export.file)), as_attachment=True)

    @app.get("/sheet.css")
    def sheet_style() -> Response:
        return Response(views.SHEET_STYLE, mimetype="text/css")

    @app.post("/stop")
    def stop() -> str:
        state.stopped.set()
        return render_template("base.html", notices=[msg("page_stopped")])

    @app.errorhandler(Exception)
    def refuse(error: Exception) -> tuple[str, int]:
        code = error.code if isinstance(error, HTTPException) else None
        return render_template("base.html", error=_error_of(error)), code or 400

    return app
