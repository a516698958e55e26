"""The API gives the command line's JSON, and refuses bad input with a message."""

import json
import re
import subprocess
import sys
import tomllib

import jsonschema_rs
import pytest

from fitcheck.joints.registry import all_kinds
from tests.factories import PressFit
from tests.web.support import serving


@pytest.mark.parametrize("kind", all_kinds(), ids=lambda kind: kind.name)
def test_check_and_select_give_the_json_of_the_command_line(server, run, write_design, kind):
    design = tomllib.loads(kind.template())
    for address, command in (("check", "check"), ("check?explain=true", "check --explain"), ("select", "select")):
        printed = run(*command.split(), write_design(design), "--format", "json", "--db", server.database)
        assert server.client().post(f"/api/v1/{address}", json=design).json() == printed.json()


@pytest.mark.parametrize(
    ("address", "command"),
    [
        ("fit?size=60&fit=H7/s6", "fit 60 H7/s6"),
        ("fit?size=2.375in&fit=s6", "fit 2.375in s6"),
        ("recommend?use=gear&diameter=60", "recommend gear --diameter 60"),
        ("material?name=42CrMo4&size=60", "material 42CrMo4 --size 60"),
        ("rules?id=slip", "rules slip"),
        ("records?state=submitted", "record list --state submitted"),
        ("records/draft@1", "record show draft@1"),
        ("records/draft/history", "record history draft"),
        ("records/draft@1/diff?to=submitted", "record diff draft@1 submitted"),
    ],
)
def test_look_ups_give_the_json_of_the_command_line(server, run, address, command):
    printed = run(*command.split(), "--format", "json", "--db", server.database)
    assert server.program("viewer").get(f"/api/v1/{address}").json() == printed.json()


def test_bad_input_is_a_422_with_each_fault_and_its_key(server):
    response = server.client().post("/api/v1/check", json=PressFit(diameter="sixty", hub__materal="steel"))
    assert response.status_code == 422
    assert {"diameter", "hub.materal"} <= {fault["key"] for fault in response.json()["faults"]}


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"{",
        b"[]",
        b"null",
        b"\xff\xfe\x00",
        b'{"diameter": NaN}',
        b'{"name": "\\ud800"}',
        b'{"\\ud800": 1}',
        b'{"a":' * 5000,
    ],
)
def test_a_body_that_is_no_design_is_a_422(server, body):
    for address in ("check", "select", "records"):
        assert server.program("designer").post(f"/api/v1/{address}", content=body).status_code == 422


def test_a_key_given_twice_is_refused(server):
    body = json.dumps(PressFit())[:-1] + ', "length": 7}'
    assert "twice" in server.client().post("/api/v1/check", content=body).json()["error"]


def test_a_text_is_never_taken_for_a_file_on_the_server(server, write_design):
    path, client = str(write_design(PressFit())), server.program("designer")
    assert client.post("/api/v1/check", json=path).status_code == 422
    assert client.post("/api/v1/records", json={"design": path, "id": "new", "message": "Why"}).status_code == 422


def test_the_ledger_takes_the_identity_from_the_token(server):
    client, body = server.program("designer"), {"design": PressFit(), "id": "new", "message": "Why"}
    assert client.post("/api/v1/records", json=body | {"author": "admin"}).status_code == 422
    saved = client.post("/api/v1/records", json=body).json()
    assert (saved["author"], saved["identity"], saved["added"]) == ("designer", "authenticated", True)
    assert client.post("/api/v1/records", json=body).json()["added"] is False


def test_an_approval_needs_the_digest_of_the_latest_version(server):
    client, records = server.program("reviewer"), server.workspace.records
    seen = {"digest": records.show("submitted")["digest"]}
    records.save(PressFit(), "submitted", "Changed meanwhile")
    records.submit("submitted")
    for ref in ("submitted", "submitted@1"):
        assert client.post(f"/api/v1/records/{ref}/approve", json=seen).status_code == 409
    for body in ({}, {"digest": None}, {"digest": ""}):
        assert client.post("/api/v1/records/submitted/approve", json=body).status_code == 422
    assert client.post("/api/v1/records/nothing/approve", json=seen).status_code == 404
    assert "approve" not in [line["action"] for line in records.history("submitted")]


def test_the_description_fits_every_kinds_template_and_no_misspelt_key(server):
    components = server.client().get("/api/v1/openapi.json").json()["components"]
    schema = {"$ref": "#/components/schemas/Design", "components": components}
    for kind in all_kinds():
        assert jsonschema_rs.is_valid(schema, tomllib.loads(kind.template())), kind.name
    assert not jsonschema_rs.is_valid(schema, PressFit(lenght=70))


def test_schemathesis_finds_no_server_error(server, tmp_path):
    (tmp_path / "schemathesis.toml").write_text('[parameters]\n"path.ref" = "failing"\n')
    with serving(server.database) as address:
        options = (
            "--checks not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
        )
        options += " --phases examples,fuzzing --max-examples 12 --generation-deterministic --no-color"
        result = subprocess.run(
            [
                *(sys.executable, "-m", "schemathesis.cli", "run", f"{address}/api/v1/openapi.json", *options.split()),
                *("--header", f"Authorization: Bearer {server.keys['admin']['token']}", "--suppress-health-check=all"),
            ],
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
            timeout=600,
        )
    assert result.returncode == 0, result.stdout + result.stderr
    assert int(re.search(r"(\d+) generated", result.stdout)[1]) > 100
