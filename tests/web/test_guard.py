"""Hosts, proxies, headers and sizes."""

import json
import re
import socket
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import pytest

import fitcheck.web
from fitcheck import InputError, StorageError
from fitcheck.web.guard import REQUEST_LIMIT, SHEET_LIMIT
from fitcheck.web.settings import Settings
from tests.factories import PressFit
from tests.web.support import PASSWORD, serving

PUBLIC = {"urls": ("https://Fitcheck.example:443/",)}


@pytest.mark.parametrize(
    ("settings", "host", "known"),
    [
        ({}, "localhost:8000", True),
        ({}, "[::1]:8000", True),
        ({}, "other.example", False),
        ({}, "127.0.0.1.other.example", False),
        ({}, "other.example@localhost", False),
        ({}, "localhost/path", False),
        ({}, "192.0.2.1", False),
        ({}, "[", False),
        ({}, "", False),
        (PUBLIC, "fitcheck.example", True),
        (PUBLIC, "other.example", False),
        ({"host": "0.0.0.0"}, "192.0.2.1:8000", True),
        ({"host": "0.0.0.0"}, socket.gethostname(), True),
        ({"host": "0.0.0.0"}, "other.example", False),
    ],
)
def test_only_the_servers_own_names_are_answered(new_server, settings, host, known):
    response = new_server(**settings).client().get("/login", headers={"Host": host})
    assert response.status_code == (200 if known else 400)
    assert known or "--url" in response.text


@pytest.mark.parametrize(
    "url", ["fitcheck.example", "ftp://fitcheck.example", "https://", "https://a.example/fitcheck"]
)
def test_an_address_that_is_none_is_refused(url):
    with pytest.raises(InputError, match="--url"):
        Settings(urls=(url,))


@pytest.mark.parametrize("header", ["X-Forwarded-For", "Forwarded", "Via", "X-Real-IP", "X-Forwarded-Proto"])
def test_a_proxy_on_the_same_machine_gets_nothing_without_a_login(server, header):
    assert server.client().get("/api/v1/rules", headers={header: "127.0.0.1"}).status_code == 401


def test_a_login_by_tls_gets_a_secure_cookie_and_may_come_through_a_proxy(new_server):
    client = new_server(**PUBLIC).client(headers={"Origin": "https://fitcheck.example"})
    response = client.post("/login", data={"name": "viewer", "password": PASSWORD})
    cookie = response.headers["set-cookie"]
    assert cookie.startswith("__Host-fitcheck=")
    assert {"HttpOnly", "Secure", "SameSite=lax", "Path=/"} <= set(cookie.split("; "))
    assert "max-age" in response.headers["strict-transport-security"]


@pytest.mark.parametrize("address", ["/", "/nothing", "/records", "/api/v1/records", "/static/app.js"])
def test_every_answer_has_a_strict_content_security_policy(server, address):
    headers = server.client().get(address).headers
    assert headers["content-security-policy"].startswith("default-src 'none'")
    assert not re.search(r"unsafe|\*|http", headers["content-security-policy"])
    assert headers["x-content-type-options"] == "nosniff"


def test_no_page_has_inline_code_or_names_another_server():
    files = [
        path for folder in ("templates", "static") for path in (Path(fitcheck.web.__file__).parent / folder).iterdir()
    ]
    assert len(files) > 20
    for path in files:
        text = path.read_text(encoding="utf-8").replace("http://www.w3.org/2000/svg", "")
        assert not re.search(r"https?://|<style|\sstyle=|\son\w+=|<script(?! src=\"/static)|\| *safe", text), path.name


def test_a_request_may_be_as_large_as_the_limit_and_no_larger(server):
    body = json.dumps(PressFit()).encode().ljust(REQUEST_LIMIT)
    assert server.client().post("/api/v1/check", content=body).status_code == 200
    refused = server.client().post("/api/v1/check", content=body + b" ")
    assert (refused.status_code, "limit of 1 MB" in refused.json()["error"]) == (413, True)
    assert server.client().post("/open", files={"file": ("a.json", body)}).status_code == 413
    assert server.client().post("/login", data={"name": "x" * REQUEST_LIMIT}).status_code == 413


@pytest.mark.parametrize("excess", [1, 100_000])
def test_a_sheet_has_a_limit_of_its_own(server, excess):
    response = server.client().post("/sheets", files={"file": ("a.csv", b"x" * (SHEET_LIMIT + excess))})
    assert (response.status_code, "limit of 20 MB" in response.text) == (413, True)


def test_a_real_server_limits_chunked_bodies_and_knows_a_plain_proxy(server):
    with serving(server.database) as address, httpx.Client(base_url=address, trust_env=False, timeout=30) as client:
        chunked = client.post("/api/v1/check", content=(b" " * 65536 for _ in range(17)))
        assert (chunked.request.headers["transfer-encoding"], chunked.status_code) == ("chunked", 413)
        assert client.get("/api/v1/rules").status_code == 200
        with socket.create_connection(("127.0.0.1", urlsplit(address).port), 30) as plain:
            plain.sendall(b"GET /api/v1/rules HTTP/1.0\r\nHost: 127.0.0.1\r\n\r\n")  # as nginx sends it by default
            assert plain.recv(100).split()[1] == b"401"


def test_a_database_fault_is_a_503_that_does_not_name_the_database(server, monkeypatch, caplog):
    def broken():
        raise StorageError("/secret/place.db: the disk is full.")

    monkeypatch.setattr(server.site.accounts, "exist", broken)
    for address in ("/api/v1/health", "/login"):
        response = server.client().get(address)
        assert (response.status_code, "secret" in response.text) == (503, False)
    assert "the disk is full" in caplog.text


def test_a_fault_of_the_program_shows_no_traceback(server, monkeypatch):
    monkeypatch.setattr(server.site.accounts, "exist", lambda: 1 / 0)
    response = server.client(raise_server_exceptions=False).get("/login")
    assert (response.status_code, "ZeroDivision" in response.text) == (500, False)
    assert "content-security-policy" in response.headers
