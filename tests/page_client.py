"""Requests to a page that the test has started."""

import html
import http.client
import re
from urllib.parse import urlencode, urlsplit


class Client:
    def __init__(self, server):
        self.server, self.url = server, urlsplit(server.address)

    def request(self, path="", body=None, headers=None, root=None):
        connection = http.client.HTTPConnection(self.url.hostname, self.url.port)
        if isinstance(body, dict):
            body, headers = (
                urlencode(body, True),
                {"Content-Type": "application/x-www-form-urlencoded", **(headers or {})},
            )
        connection.request("GET" if body is None else "POST", (root or self.url.path) + path, body, headers or {})
        response = connection.getresponse()
        response.text = response.read().decode(errors="replace")
        connection.close()
        found = re.search(r'role="alert">(.*?)</p>', response.text, re.S)
        response.error = html.unescape(found[1]) if found else ""
        return response

    def file(self, name, **form):
        return self.request("file?" + urlencode({"name": name}), form or None)

    def version(self):
        return re.search(r'name="version" value="(\w+)"', self.file("A001.CSV").text)[1]

    def edit(self, action, no=6, **more):
        """On drop `no` of A001.CSV."""
        return self.request("file?name=A001.CSV", {"action": action, "at": no - 1, "version": self.version(), **more})

    def add(self, name, data):
        body = (
            '--b\r\nContent-Disposition: form-data; name="action"\r\n\r\nadd\r\n'
            f'--b\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        ).encode()
        return self.request("", body + data + b"\r\n--b--\r\n", {"Content-Type": "multipart/form-data; boundary=b"})
