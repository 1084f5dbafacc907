"""A store of the test's own, and a server on loopback to fetch from."""

import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

from support.harness import CommandTest


def exchange(schema, *instances):
    """A Part 21 file whose instances are numbered from 1."""
    data = "".join(f"#{number}={text};\n" for number, text in enumerate(instances, 1))
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');\n"
        f"FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
    )


class StoreTest(CommandTest):
    def plib31(self, *words, env=None, **options):
        own = {"XDG_DATA_HOME": self.dir / "data", "no_proxy": "127.0.0.1"}
        return super().plib31(*words, env=own | (env or {}), **options)

    def stored(self):
        return self.names("data/plib31/schemas")

    def serve(self, answer):
        """Returns the base address. `answer(path)` gives a status, headers and a body; `self.asked` lists the paths."""
        asked = self.asked = []

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                asked.append(self.path)
                status, headers, body = answer(self.path)
                self.send_response(status)
                for name, value in ({"Content-Length": len(body)} | headers).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

            def log_message(self, *_):
                pass

        server = HTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        return f"http://127.0.0.1:{server.server_port}"
