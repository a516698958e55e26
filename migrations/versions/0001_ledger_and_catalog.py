"""The ledger, its documents, the catalog's tables and the index of records."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
REFUSAL = "fitcheck keeps its history: rows of this table cannot be changed or removed"

CATALOG = {
    "iso286_grades": (
        "over_mm# to_mm# it01# it0# it1# it2# it3# it4# it5# it6# it7# it8# it9# it10# it11# it12# it13# it14# it15#"
        " it16# it17# it18#"
    ),
    "iso286_shaft_deviations": (
        "over_mm# to_mm# a# b# c# cd# d# e# ef# f# fg# g# h# j5_j6# j7# j8# k4_7# k_other# m# n# p# r# s# t# u# v# x#"
        " y# z# za# zb# zc#"
    ),
    "iso286_hole_j": "over_mm# to_mm# j6# j7# j8#",
    "iso286_delta": "over_mm# to_mm# it3# it4# it5# it6# it7# it8#",
    "preferred_fits": "basis fit rank typical_use",
    "recommendations": "use assembly hub over_mm# to_mm# fit basis note",
    "materials": (
        "name number family condition form behaviour modulus_mpa# poisson# density_kg_m3# expansion_service#"
        " expansion_heating# expansion_cooling# elongation_pct# reduction_of_area_pct# unconfirmed_cells"
        " friction_group joining_limit_c# joining_limit_source retired"
    ),
    "material_strengths": "name over_mm# to_mm# yield_mpa# tensile_mpa# basis",
    "material_aliases": "name alias system relation",
    "friction": "assembly hub surface slip# break_away#",
    "application_factors": "driver driven factor#",
    "friction_reference": "assembly pairing least# greatest#",
    "joining_limits": "material_class limit_c#",
    "coolants": "name temperature_c#",
    "bolts": "size d_mm# pitch_mm# d2_mm# d3_mm# as_mm2# dw_hex_mm# dw_socket_mm# hole_medium_mm#",
    "bolt_classes": "grade over_mm# to_mm# tensile_mpa# yield_mpa# proof_mpa#",
    "parallel_keys": "over_mm# to_mm# b_mm# h_mm# t1_mm# t2_mm# l_min_mm# l_max_mm#",
    "key_lengths": "l_mm#",
    "taper_keys": "over_mm# to_mm# b_mm# h_mm# t1_mm# t2_mm# l_min_mm# l_max_mm#",
    "tangential_keys": "series d_mm# t_mm# b_mm# chamfer_mm#",
    "splines_straight": "series z# d_minor_mm# d_major_mm# b_mm# chamfer_mm#",
    "splines_involute": "db_mm# m_mm# z#",
    "serrations": "size d_hub_tip_mm# d_shaft_tip_mm# z# flank_angle_deg#",
    "weld_details": "id stress category_mpa# slope# thickness_factor en1993_1_9_ref applies_to",
    "weld_steels": "grade beta_w#",
}
"""Each table's columns before `source` and `evidence`. A # marks those that hold numbers."""


def upgrade() -> None:
    if op.get_context().dialect.name == "postgresql":
        op.execute(
            "CREATE FUNCTION fitcheck_refuse() RETURNS trigger LANGUAGE plpgsql"
            f" AS $$ BEGIN RAISE EXCEPTION '{REFUSAL}'; END $$"
        )
    _ledger()
    _records()
    for name, columns in CATALOG.items():
        _catalog_table(name, [*columns.split(), "source", "evidence"])


def _ledger() -> None:
    _append_only(
        "ledger",
        sa.Column("seq", sa.BigInteger().with_variant(sa.Integer, "sqlite"), primary_key=True, autoincrement=False),
        sa.Column("digest", KEY, nullable=False),
        sa.Column("record_key", KEY),
        sa.Column("entry", sa.Text, nullable=False),
    )
    op.create_index("ledger_by_record", "ledger", ["record_key", "seq"])
    _append_only(
        "documents", sa.Column("digest", KEY, primary_key=True), sa.Column("data", sa.LargeBinary, nullable=False)
    )
    _append_only(
        "revisions",
        sa.Column("subject", KEY, primary_key=True),
        _number("number"),
        sa.Column("digest", KEY, nullable=False),
        sa.Column("builtin_version", sa.Integer),
        sa.Column("seq", sa.BigInteger, nullable=False),
    )


def _records() -> None:
    _append_only(
        "record_versions",
        sa.Column("record_key", KEY, primary_key=True),
        _number("version"),
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("state", KEY, nullable=False),
        sa.Column("latest", sa.Boolean, nullable=False),
        sa.Column("digest", KEY, nullable=False),
        sa.Column("verdict", KEY, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("name", sa.Text),
        sa.Column("fit", KEY),
        sa.Column("project", sa.Text),
        sa.Column("project_key", KEY),
        sa.Column("drawing", sa.Text),
        sa.Column("author", sa.Text, nullable=False),
        sa.Column("time", sa.Text, nullable=False),
        sa.Column("waived", sa.Text, nullable=False),
        sa.Column("search_key", sa.Text, nullable=False),
        changing=("state", "latest", "waived"),
    )
    for column in ("state", "verdict", "fit", "project_key"):
        op.create_index(f"record_versions_by_{column}", "record_versions", [column, "record_key", "version"])
    _append_only(
        "record_materials",
        sa.Column("record_key", KEY, primary_key=True),
        _number("version"),
        sa.Column("material_key", KEY, primary_key=True),
    )
    op.create_index("record_materials_by_material", "record_materials", ["material_key", "record_key", "version"])


def _catalog_table(name: str, columns: list[str]) -> None:
    """`catalog_NAME` holds the rows of every revision, and the view NAME those of the current one."""
    cells: list[sa.Column[Any]] = [
        sa.Column(column.rstrip("#"), sa.Double() if column.endswith("#") else sa.Text()) for column in columns
    ]
    _append_only(f"catalog_{name}", _number("revision"), _number("position"), *cells)
    names = ", ".join(f'"{cell.name}"' for cell in cells)
    op.execute(
        f"CREATE VIEW {name} AS SELECT {names} FROM catalog_{name}"
        " WHERE revision = (SELECT max(r.number) FROM revisions r WHERE r.subject = 'catalog')"
    )


def _number(name: str) -> sa.Column[int]:
    return sa.Column(name, sa.Integer, primary_key=True, autoincrement=False)


def _append_only(table: str, *columns: sa.Column[Any], changing: tuple[str, ...] = ()) -> None:
    """Make a table whose rows cannot be removed, nor changed outside the columns `changing`."""
    op.create_table(table, *columns)
    fixed = ", ".join(f'"{column.name}"' for column in columns if column.name not in changing)
    update = f"UPDATE OF {fixed}" if changing else "UPDATE"
    if op.get_context().dialect.name == "postgresql":
        op.execute(
            f"CREATE TRIGGER {table}_kept BEFORE {update} OR DELETE OR TRUNCATE ON {table}"
            " FOR EACH STATEMENT EXECUTE FUNCTION fitcheck_refuse()"
        )
        return
    refuse = f"BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
    op.execute(f"CREATE TRIGGER {table}_no_update BEFORE {update} ON {table} {refuse}")
    op.execute(f"CREATE TRIGGER {table}_no_delete BEFORE DELETE ON {table} {refuse}")
    # INSERT OR REPLACE removes a row without firing the trigger for DELETE.
    same = " AND ".join(f"{column.name} = NEW.{column.name}" for column in columns if column.primary_key)
    taken = f"EXISTS (SELECT 1 FROM {table} WHERE {same})"
    op.execute(f"CREATE TRIGGER {table}_no_replace BEFORE INSERT ON {table} WHEN {taken} {refuse}")
