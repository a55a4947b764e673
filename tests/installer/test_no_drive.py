# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The manual's route to a board with no drive: a folder, then circup's wwshell."""

import json
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest


@pytest.fixture
def board(monkeypatch):
    """Answer as the web workflow does, to the few requests that wwshell makes."""
    files, folders = {}, {""}

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            known = self.path == "/cp/version.json" or self.path[4:] in files
            self.reply(200 if known else 404, json.dumps({"web_api_version": 4}).encode())

        def do_PUT(self):
            path = "/".join(filter(None, self.path.split("/")[2:]))
            body = self.rfile.read(int(self.headers["Content-Length"] or 0))
            if self.path.endswith("/"):
                folders.add(path)
            elif path.rpartition("/")[0] in folders:
                files[path] = body
            self.reply(201 if path in folders or path in files else 404)

        def reply(self, status, body=b""):
            self.send_response(status)
            self.send_header("Content-Length", len(body))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *args):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as httpd:
        threading.Thread(target=httpd.serve_forever, args=(0.01,)).start()
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield httpd.server_port, files
        httpd.shutdown()


@pytest.mark.skipif(sys.version_info < (3, 10), reason="circup needs Python 3.10")
def test_a_folder_reaches_the_board_whole(cli, tmp_path, monkeypatch, board):
    from circup.wwshell import commands
    from click.testing import CliRunner

    monkeypatch.setattr(commands.update_checker, "update_check", lambda *args: None)
    monkeypatch.chdir(tmp_path)
    port, files = board
    assert cli("install", ".", "--example", "simpletest", "--pin", "IO4").status == 0
    for name in ("lib", "code.py"):
        command = f"--host 127.0.0.1 --port {port} --password secret put {name} --overwrite"
        result = CliRunner().invoke(commands.main, command)
        assert result.exit_code == 0, result.output
    made = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert files == {path.relative_to(tmp_path).as_posix(): path.read_bytes() for path in made}
    assert b"board.IO4" in files["code.py"] and "lib/sk68xx_circuitpython/_wires/spi.py" in files
