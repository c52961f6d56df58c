"""A small HTTP server on loopback, for standing in for other sites."""

import json
import threading
from collections import namedtuple
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

Call = namedtuple("Call", "method path query headers body form")


@contextmanager
def serving(answer, host="127.0.0.1"):
    """Gives the origin. `answer` takes a `Call`, and gives a status, a body (JSON data or HTML) and perhaps headers."""

    class Handler(BaseHTTPRequestHandler):
        def respond(self):
            address, body = urlsplit(self.path), self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
            call = Call(
                self.command, address.path, dict(parse_qsl(address.query)), self.headers, body, dict(parse_qsl(body))
            )
            status, content, *headers = answer(call)
            self.send_response(status)
            kind = "text/html" if isinstance(content, str) else "application/json"
            for name, value in {"Content-Type": kind, **(headers[0] if headers else {})}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write((content if isinstance(content, str) else json.dumps(content)).encode())

        do_GET = do_POST = respond

        def log_message(self, *_details):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        yield f"http://{host}:{server.server_port}"
        server.shutdown()
