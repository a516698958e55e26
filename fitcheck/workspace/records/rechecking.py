"""Stored designs, calculated again: on their own catalog and policy, on each other's, or on today's."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from fitcheck.catalog.revision import Catalog
from fitcheck.engine.errors import InputError
from fitcheck.engine.plain import plain
from fitcheck.engine.policy import Policy
from fitcheck.engine.rule import FAIL, SKIPPED
from fitcheck.joints.assess import assess
from fitcheck.store.database import Connection
from fitcheck.store.documents import Documents
from fitcheck.store.storage import Storage
from fitcheck.workspace.records import comparing, shelf
from fitcheck.workspace.records.comparing import Change, Json
from fitcheck.workspace.records.review import Version

Basis = tuple[Catalog, Policy]

_LABELS = ("project", "drawing", "program", "catalog", "policy")


def basis_of(storage: Storage, connection: Connection, version: Version) -> Basis:
    return storage.catalog(connection, version.saved["catalog"]), storage.policy(connection, version.saved["policy"])


def differences(design: Json, stored: Json, basis: Basis) -> tuple[list[Change], list[str]]:
    """What a new calculation gives otherwise: the results, and the sections that are only told in other words."""
    try:
        fresh = assess(design, *basis).to_dict(explain=True)
    except InputError as error:
        return [{"key": "verdict", "before": stored["verdict"], "after": f"error: {error}"}], []
    return comparing.replayed(stored, fresh)


def replay(storage: Storage, version: Version) -> dict[str, Any]:
    with storage.database.reading() as connection:
        design, stored = (shelf.content(connection, version, part) for part in ("design", "assessment"))
        basis = basis_of(storage, connection, version)
    results, wording = differences(design["content"], stored, basis)
    return version.brief() | {"program": version.saved["program"], "differences": results, "reworded": wording}


def diff(storage: Storage, before: Version, after: Version) -> dict[str, Any]:
    with storage.database.reading() as connection:
        design = shelf.content(connection, before, "design")["content"]
        old, new = (shelf.content(connection, version, "assessment") for version in (before, after))
        (old_catalog, old_policy), basis = (basis_of(storage, connection, version) for version in (before, after))
    inputs = comparing.changes(_stated(old), _stated(new))
    stated = {change["key"] for change in inputs}
    assumed = comparing.changes(*(comparing.values(side, "assumptions") for side in (old, new)))
    units = {each["key"]: each["unit"] for side in (old, new) for each in (*side["inputs"], *side["assumptions"])}
    found = {
        "before": before.brief(),
        "after": after.brief(),
        "record": comparing.changes(*({key: v.saved[key] for key in _LABELS} for v in (before, after))),
        "inputs": [change | {"unit": units.get(change["key"], "")} for change in inputs],
        "assumptions": [change | {"unit": units[change["key"]]} for change in assumed if change["key"] not in stated],
        "catalog": [] if old["catalog"] == new["catalog"] else comparing.catalog_changes(old_catalog, basis[0]),
        "policy": comparing.policy_changes(old_policy, basis[1]),
        "checks": comparing.check_changes(old, new),
        "results": comparing.changes(comparing.results(old), comparing.results(new)),
    }
    # Where both the inputs and the standards changed, the old design on the new standards tells their shares apart.
    between = _on(design, basis) if inputs and (found["catalog"] or found["policy"]) else None
    return found | {"standards_alone": between}


def _stated(assessment: Json) -> dict[str, Any]:
    return {"kind": assessment["kind"], "name": assessment["name"]} | comparing.values(assessment, "inputs")


def _on(design: Json, basis: Basis) -> dict[str, Any]:
    try:
        assessment = assess(design, *basis)
    except InputError:
        return {"verdict": "error", "results": {}}
    return {"verdict": assessment.verdict, "results": assessment.results}


def impacts(storage: Storage, versions: Sequence[Version], basis: Basis) -> Iterable[dict[str, Any]]:
    """The versions that would get another verdict, or fail another rule than the one that a reviewer saw."""
    with storage.database.reading() as connection:
        texts = Documents(
            connection, [version.saved[part] for version in versions for part in ("design", "assessment")]
        )
    for version in versions:
        found = version.brief() | {"name": version.summary["name"], "project": version.saved["project"]}
        try:
            assessment = assess(json.loads(texts[version.saved["design"]])["content"], *basis)
        except InputError as error:
            yield found | {"new_verdict": "error", "causes": [], "checks": [], "message": str(error)}
            continue
        checks = {check.rule.id: check for check in assessment.joint.checks}
        blocking = {rule for rule, check in checks.items() if check.finding.status in (FAIL, SKIPPED)}
        if assessment.verdict == version.summary["verdict"] and blocking <= set(version.summary["blocking"]):
            continue
        stored = json.loads(texts[version.saved["assessment"]])
        statuses = {check["rule"]: check["status"] for check in stored["checks"]}
        turned = [
            {"rule": (rule := change.pop("key")), **change, "message": checks[rule].summary if rule in checks else None}
            for change in comparing.changes(statuses, {rule: check.finding.status for rule, check in checks.items()})
        ]
        causes = _causes(stored["resolved"], assessment.joint.inputs())
        yield found | {"new_verdict": assessment.verdict, "causes": causes, "checks": turned, "message": None}


def _causes(stored: Mapping[str, Any], fresh: Mapping[str, Any]) -> list[Change]:
    return [change for change in comparing.changes(stored, plain(fresh)) if change["key"] in stored]
