"""The local server: starting it, and stopping it."""

import logging
import os
import secrets
import socket
import threading
import time
from urllib.parse import urlencode

from waitress import create_server, wasyncore

from pfwd.api.page.folder import LARGEST_UPLOAD, Folder
from pfwd.messages import LANGUAGES, PfwdError, Words
from pfwd.web.guard import Guard
from pfwd.web.routes import application
from pfwd.web.state import State

_TICK_S = 0.2


def _listening(port: int) -> socket.socket:
    listener = socket.socket()
    # Windows would otherwise let another program bind the same port and take our requests.
    listener.setsockopt(socket.SOL_SOCKET, getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR), 1)
    try:
        listener.bind(("127.0.0.1", port))
    except OSError:
        listener.close()
        raise PfwdError("page_port_taken", port=port) from None
    return listener


class Server:
    """Port 0 takes any that is free. `address` has the key in it."""

    def __init__(self, path: str | os.PathLike[str], port: int = 0, lang: str = "en") -> None:
        self.state = State(Folder(path), lang)
        listener, key = _listening(port), secrets.token_hex(16)
        port = listener.getsockname()[1]
        refusal = "\n".join(Words(each)("page_refused") for each in LANGUAGES)
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._sockets: dict[int, object] = {}
        self._waitress = create_server(
            Guard(application(self.state), key, port, refusal),
            self._sockets,
            sockets=[listener],
            max_request_body_size=2 * LARGEST_UPLOAD,
            ident="pfwd",
        )
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._closed = threading.Event()
        first = self.state.folder.first
        self.address = f"http://127.0.0.1:{port}/{key}/" + (f"file?{urlencode({'name': first})}" if first else "")

    def _serve(self) -> None:
        while not self._closed.is_set():
            wasyncore.loop(_TICK_S, map=self._sockets, count=1)

    def start(self) -> None:
        self._thread.start()

    def wait(self) -> None:
        """Until the page's button is pressed. Windows delivers Ctrl-C only between short waits."""
        while not self.state.stopped.wait(_TICK_S):
            pass
        time.sleep(_TICK_S)  # for the last page to reach the browser

    def close(self) -> None:
        self._closed.set()
        self._thread.join()
        self._waitress.task_dispatcher.shutdown()
        wasyncore.close_all(self._sockets)
