"""Records and their review. The ledger takes each actor's name from the token."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from fastapi import Path
from starlette.responses import Response

from fitcheck.engine.errors import Fault, InputError, quoted, suggestion
from fitcheck.web.access import Designer, Reviewer, Viewer
from fitcheck.web.api.messages import DESIGN, Body, Json, api_router, takes
from fitcheck.web.rendering import download, file_name
from fitcheck.workspace.reporting import record_report

router = api_router({404: "No such record or version", 409: "The record has changed since it was reviewed"})

Ref = Annotated[str, Path(description="ID for the latest version, or ID@VERSION", examples=["GB-100", "GB-100@1"])]


class Keys:
    """The keys of a body. The use case checks their values, but for a design: a text would be taken for a path."""

    def __init__(self, *required: str, optional: tuple[str, ...] = ()) -> None:
        self._required, self._all = required, (*required, *optional)
        properties = {key: DESIGN if key == "design" else {"type": "string"} for key in self._all}
        self.openapi = takes(
            {"type": "object", "properties": properties, "required": list(required), "additionalProperties": False}
        )

    def of(self, body: dict[str, Any]) -> dict[str, Any]:
        strays = [key for key in body if key not in self._all][:20]
        faults = [Fault(quoted(key)[1:-1], f"unknown key. {suggestion(key, self._all)}") for key in strays]
        faults += [Fault(key, "missing. Add it.") for key in self._required if body.get(key) is None]
        for key in self._all:
            wanted, what = (dict, "the design itself, as an object") if key == "design" else (str, "a text")
            if body.get(key) is not None and not isinstance(body[key], wanted):
                faults.append(Fault(key, f"{quoted(body[key])} will not do. Give {what}."))
        if faults:
            raise InputError(faults)
        return body


_SAVE = Keys("design", "id", "message", optional=("project", "drawing"))
_SUBMIT = Keys(optional=("digest", "message"))
_APPROVE = Keys("digest", optional=("message",))
_REJECT = Keys("digest", "reason")
_WAIVE = Keys("digest", "rule", "reason")
_COMMENT = Keys("message")


@router.get("/records")
def list_records(
    visitor: Viewer,
    project: str | None = None,
    state: str | None = None,
    verdict: str | None = None,
    material: str | None = None,
    fit: str | None = None,
    search: str | None = None,
    after: str | None = None,
    limit: int = 50,
) -> Json:
    """List a page of records. Pass its `next` as `after` for the following one."""
    filters = {"project": project, "state": state, "verdict": verdict, "material": material, "fit": fit}
    return Json(visitor.workspace.records.list(**filters, search=search, after=after, limit=limit))


@router.post("/records", openapi_extra=_SAVE.openapi)
def save(visitor: Designer, body: Body) -> Json:
    """Save a design as the next version of a record. Saving the same again adds nothing, so it is safe to repeat."""
    return Json(visitor.workspace.records.save(**_SAVE.of(body)))


@router.get("/records/{ref}")
def show(visitor: Viewer, ref: Ref) -> Json:
    """Show a version as it was stored. `ref` is ID, or ID@VERSION."""
    return Json(visitor.workspace.records.show(ref))


@router.get("/records/{ref}/history")
def history(visitor: Viewer, ref: Ref) -> Json:
    """List all that has happened to a record, oldest first."""
    return Json(visitor.workspace.records.history(ref))


@router.get("/records/{ref}/diff")
def diff(visitor: Viewer, ref: Ref, to: str | None = None) -> Json:
    """Show what changed from this version to `to`; or, without it, from the version before."""
    return Json(visitor.workspace.records.diff(ref, to))


@router.get(
    "/records/{ref}/report",
    response_class=Response,
    responses={200: {"description": "The report", "content": {"application/pdf": {}, "text/html": {}}}},
)
def report(
    visitor: Viewer, ref: Ref, format: Literal["pdf", "html"] = "pdf", units: Literal["si", "us"] = "si"
) -> Response:
    """Download a version's report, made from what was stored."""
    return download(record_report(visitor.workspace, ref, format, units), file_name(ref, f".{format}"))


@router.post("/records/{ref}/submit", openapi_extra=_SUBMIT.openapi)
def submit(visitor: Designer, ref: Ref, body: Body) -> Json:
    """Hand a draft in for review."""
    return Json(visitor.workspace.records.submit(ref, **_SUBMIT.of(body)))


@router.post("/records/{ref}/approve", openapi_extra=_APPROVE.openapi)
def approve(visitor: Reviewer, ref: Ref, body: Body) -> Json:
    """Approve a submitted version. `digest` is that of the version that was reviewed."""
    return Json(visitor.workspace.records.approve(ref, **_APPROVE.of(body)))


@router.post("/records/{ref}/reject", openapi_extra=_REJECT.openapi)
def reject(visitor: Reviewer, ref: Ref, body: Body) -> Json:
    """Reject a submitted version."""
    return Json(visitor.workspace.records.reject(ref, **_REJECT.of(body)))


@router.post("/records/{ref}/waive", openapi_extra=_WAIVE.openapi)
def waive(visitor: Reviewer, ref: Ref, body: Body) -> Json:
    """Let one failed or skipped rule pass the review, in this version only."""
    return Json(visitor.workspace.records.waive(ref, **_WAIVE.of(body)))


@router.post("/records/{ref}/comment", openapi_extra=_COMMENT.openapi)
def comment(visitor: Designer, ref: Ref, body: Body) -> Json:
    """Add a comment to a version."""
    return Json(visitor.workspace.records.comment(ref, **_COMMENT.of(body)))
