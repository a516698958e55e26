"""Stored designs, calculated again: on their own catalog and policy, on each other's, or on today's."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from fitcheck.catalog.differences import difference
from fitcheck.catalog.revision import Catalog
from fitcheck.engine.errors import InputError
from fitcheck.engine.plain import plain
from fitcheck.engine.policy import Policy
from fitcheck.engine.rule import FAIL, SKIPPED
from fitcheck.joints.assess import assess
from fitcheck.store.database import Connection
from fitcheck.store.documents import Documents, batches
from fitcheck.store.faults import explained
from fitcheck.store.storage import Storage
from fitcheck.workspace.policies import policy_difference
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
        return [{"key": "verdict", "old": stored["verdict"], "new": f"error: {error}"}], []
    return comparing.replayed(stored, fresh)


def replay(storage: Storage, version: Version) -> dict[str, Any]:
    with storage.database.reading() as connection:
        design, stored = shelf.contents(shelf.fetched(connection, [version]), version)
        basis = basis_of(storage, connection, version)
    results, wording = differences(design["content"], stored, basis)
    return version.brief() | {"program": version.saved["program"], "differences": results, "reworded": wording}


def diff(storage: Storage, before: Version, after: Version) -> dict[str, Any]:
    with storage.database.reading() as connection:
        texts = shelf.fetched(connection, (before, after))
        (design, old), (_, new) = (shelf.contents(texts, version) for version in (before, after))
        (old_catalog, old_policy), basis = (basis_of(storage, connection, version) for version in (before, after))
    inputs = comparing.changes(_stated(old), _stated(new))
    stated = {change["key"] for change in inputs}
    assumed = comparing.changes(*(comparing.values(side, "assumptions") for side in (old, new)))
    units = {each["key"]: each["unit"] for side in (old, new) for each in (*side["inputs"], *side["assumptions"])}
    found = {
        "old": before.brief(),
        "new": after.brief(),
        "record": comparing.changes(*({key: v.saved[key] for key in _LABELS} for v in (before, after))),
        "inputs": [change | {"unit": units.get(change["key"], "")} for change in inputs],
        "assumptions": [change | {"unit": units[change["key"]]} for change in assumed if change["key"] not in stated],
        "catalog": [] if old["catalog"] == new["catalog"] else difference(old_catalog, basis[0]),
        "policy": policy_difference(old_policy, basis[1]),
        "checks": comparing.check_changes(old, new),
        "results": comparing.changes(comparing.results(old), comparing.results(new)),
    }
    # Where both the inputs and the standards changed, the old design on the new standards tells their shares apart.
    between = _on(design["content"], basis) if inputs and (found["catalog"] or found["policy"]) else None
    return found | {"standards_alone": between}


def _stated(assessment: Json) -> dict[str, Any]:
    return {"kind": assessment["kind"], "name": assessment["name"]} | comparing.values(assessment, "inputs")


def _on(design: Json, basis: Basis) -> dict[str, Any]:
    try:
        assessment = assess(design, *basis)
    except InputError:
        return {"verdict": "error", "results": {}}
    return {"verdict": assessment.verdict, "results": assessment.results}


def impacts(storage: Storage, versions: Iterable[Version], basis: Basis) -> Iterator[dict[str, Any]]:
    """The versions that would get another verdict, or fail another rule than those that a reviewer saw."""
    for batch in batches(versions):
        with storage.database.reading() as connection:
            texts = shelf.fetched(connection, batch)
        for version in batch:
            with explained(storage.address):
                found = _impact(version, texts, basis)
            if found:
                yield version.brief() | {"name": version.summary["name"], "project": version.saved["project"]} | found


def objection(storage: Storage, connection: Connection, version: Version) -> str | None:
    """Why today's catalog, policy and program bar a version's approval: it fails a rule that no reviewer has seen."""
    found = _impact(version, shelf.fetched(connection, [version]), storage.proven_standards(connection)[:2])
    if found is None:
        return None
    unseen = (check for check in found["checks"] if check["rule"] not in version.summary["blocking"])
    reasons = found["message"] or " ".join(
        f"{check['rule']}: {check['message']}" for check in unseen if check["new"] in (FAIL, SKIPPED)
    )
    remedy = "Have its design saved again, and review that version."
    return f"By today's catalog and policy it no longer holds. {reasons} {remedy}" if reasons else None


def _impact(version: Version, texts: Documents, basis: Basis) -> dict[str, Any] | None:
    try:
        assessment = assess(json.loads(texts[version.saved["design"]])["content"], *basis)
    except InputError as error:
        return {"new_verdict": "error", "causes": [], "checks": [], "message": str(error)}
    checks = {check.rule.id: check for check in assessment.joint.checks}
    blocking = {rule for rule, check in checks.items() if check.finding.status in (FAIL, SKIPPED)}
    if assessment.verdict == version.summary["verdict"] and blocking <= set(version.summary["blocking"]):
        return None
    stored = shelf.contents(texts, version)[1]
    statuses = {check["rule"]: check["status"] for check in stored["checks"]}
    turned = [
        {"rule": (rule := change.pop("key")), **change, "message": checks[rule].summary if rule in checks else None}
        for change in comparing.changes(statuses, {rule: check.finding.status for rule, check in checks.items()})
    ]
    causes = _causes(stored["resolved"], assessment.joint.inputs())
    return {"new_verdict": assessment.verdict, "causes": causes, "checks": turned, "message": None}


def _causes(stored: Mapping[str, Any], fresh: Mapping[str, Any]) -> list[Change]:
    return [change for change in comparing.changes(stored, plain(fresh)) if change["key"] in stored]
