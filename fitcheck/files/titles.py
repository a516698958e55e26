"""Which key of a design a column's title means: `hub.outer_diameter`, `Hub outer diameter [mm]`, `Torque 2 (kNm)`."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

from fitcheck.engine import units
from fitcheck.engine.errors import nearest
from fitcheck.engine.model import Key, keys_of
from fitcheck.files.cells import is_unit
from fitcheck.files.headers import split_title
from fitcheck.joints.registry import all_kinds

_SHARED_TABLES = ("shaft", "hub", "load", "criteria")
"""Their keys are understood without the table's name. Those of other tables are too common: type, size, count."""
_LONGEST_TITLE = 80
_FILLERS = {"of", "the", "s"}
_SAME_WORDS = {"bolts": "bolt", "steps": "step", "deviations": "deviation", "dia": "diameter", "ø": "diameter"}
_SAME_WORDS |= {"outside": "outer", "temp": "temperature", "loads": "load"}
_OTHER_NAMES = {"shaft diameter": "diameter", "nominal diameter": "diameter", "shaft inner diameter": "shaft.bore"}
_OTHER_NAMES |= {"joint name": "name", "load case": "load.name", "rpm": "load.speed"}
_ENDS = {"min": 0, "minimum": 0, "lower": 0, "least": 0, "max": 1, "maximum": 1, "upper": 1, "greatest": 1}
_TELLING_WORDS = {"torque": "load.torque", "moment": "load.bending_moment", "bending": "load.bending_moment"}
_TELLING_WORDS |= {"thrust": "load.axial_force", "axial": "load.axial_force", "radial": "load.radial_force"}
_TELLING_WORDS |= {"force": "load.axial_force", "power": "load.power", "speed": "load.speed", "load": "load.torque"}
_TELLING_WORDS |= {"temperature": "load.temperature", "safety": "criteria.slip_safety", "friction": "friction"}
_TELLING_WORDS |= {"factor": "load.application_factor", "ka": "load.application_factor"}
_TELLING_WORDS |= {"yield": "hub.yield_strength", "tensile": "hub.tensile_strength", "roughness": "hub.rz"}
_TELLING_WORDS |= dict.fromkeys(("bore", "hole", "hollow", "inner"), "shaft.bore")
"""Words for what is on the unsafe side if it is left out. Of several in a title, the first one here counts."""
_SYMBOLS = {
    symbol: name
    for name, symbols in {
        "load.torque": "t mt md tnom tmax drehmoment",
        "load.bending_moment": "m mb biegemoment",
        "load.axial_force": "f fa fax axialkraft",
        "load.radial_force": "fr fq frad radialkraft querkraft",
        "load.speed": "n nmax drehzahl",
        "load.power": "p leistung",
        "load.temperature": "temperatur θ ϑ",
        "load.application_factor": "cb betriebsfaktor anwendungsfaktor",
        "friction": "mu μ reibwert haftbeiwert",
        "criteria.slip_safety": "sf fos sicherheit",
        "shaft.bore": "di shaftid",
    }.items()
    for symbol in symbols.split()
}
"""Whole titles by which calculation sheets, many of them German, name the same."""
_LOAD_UNITS = {"load.torque": units.TORQUE, "load.axial_force": units.FORCE, "load.power": units.POWER}
_LOAD_UNITS |= {"load.speed": units.SPEED, "load.temperature": units.TEMPERATURE}
_PLAIN_WORDS = {"user", "used", "mean", "shaft", "hub", "lead"}


class Meaning(NamedTuple):
    """The keys that a title can mean. `position` counts repeated tables from 1; `end` is 0 or 1 for half a span."""

    keys: tuple[str, ...]
    unit: str = ""
    position: int | None = None
    end: int | None = None


@cache
def known_keys() -> dict[str, tuple[str, Key]]:
    """The keys of all kinds, each with the first kind that has it."""
    found: dict[str, tuple[str, Key]] = {}
    for kind in all_kinds():
        for name, key in keys_of(kind.design).items():
            found.setdefault(name, (kind.name, key))
    return found


def _words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKC", text))
    words = re.findall(r"[^\W\d_]+|\d+", re.sub(r"load case(?=\W*\w)", "load", spaced.casefold()))
    return [_SAME_WORDS.get(word, word) for word in words if word not in _FILLERS]


def _spellings(words: list[str]) -> tuple[str, str]:
    """The words run together, and in any order."""
    return "".join(words), " ".join(sorted(set(words)))


@cache
def _names() -> dict[str, tuple[str, ...]]:
    """Each spelling with its keys. A key's full name goes before its short one, and that before its label."""
    ranked: dict[str, dict[tuple[int, int], list[str]]] = defaultdict(lambda: defaultdict(list))
    names = [(text, key, 1) for text, key in _OTHER_NAMES.items()]
    for name, (_, key) in known_keys().items():
        table, _, last = name.rpartition(".")
        names += [(name, name, 0), (f"{table} {key.label}", name, 2)]
        if "." in table:
            names.append((name.partition(".")[2], name, 4))
        if table in _SHARED_TABLES:
            names += [(last, name, 1), (key.label, name, 3)]
    for text, name, rank in names:
        for spelling in {*_spellings(_words(text)), re.sub(r"[\W_]", "", text.casefold())}:
            ranked[spelling][rank, name.count(".")].append(name)
    return {spelling: tuple(by_rank[min(by_rank)]) for spelling, by_rank in ranked.items()}


def _keys(words: list[str]) -> tuple[str, ...]:
    return next((_names()[spelling] for spelling in _spellings(words) if spelling in _names()), ())


def _readings(title: str) -> Iterator[tuple[str, str]]:
    """The ways to cut a title into a name and a unit: `Torque [Nm]`, `Torque in Nm`, `Torque / Nm`, `torque_nm`."""
    label, unit = split_title(title)
    if not is_unit(unit):
        yield title, ""
    if unit:
        yield label, unit.removeprefix("in ")
        return
    for gap in list(re.finditer(r"\s+in\s+|[\s_,/]+", title))[:8]:
        if is_unit(title[gap.end() :]):
            yield title[: gap.start()], title[gap.end() :]


def meaning_of(title: str) -> Meaning | None:
    """What a title means, if it is the name of a key."""
    for label, unit in _readings(title) if len(title) <= _LONGEST_TITLE else ():
        words = _words(label)
        if keys := _keys(words):
            return Meaning(keys, unit)
        numbers, ends = [word for word in words if word.isdecimal()], [word for word in words if word in _ENDS]
        keys = _keys([word for word in words if word not in (*numbers, *ends)])
        if keys and len(numbers) == 1 and not ends and known_keys()[keys[0]][1].repeats:
            return Meaning(keys, unit, position=int(numbers[0]))
        if keys and len(ends) == 1 and not numbers and known_keys()[keys[0]][1].reader.type == "span":
            return Meaning(keys, unit, end=_ENDS[ends[0]])
    return None


def lookalike(title: str, unit: str, present: Collection[str]) -> str | None:
    """The key that an unknown title may have been meant for.

    A faint likeness does not count if the key is `present` in another column, unless it is a load.
    """
    label, unit = next(((label, stated) for label, stated in _readings(title) if is_unit(stated)), (title, unit))
    words = [word for word in _words(label) if not word.isdecimal()]
    spelling = "".join(words)
    table = re.match(r"([a-z]+)(\[\d+\])?\.\w", label.casefold())
    if table and (beside := [name for name in known_keys() if name.startswith(f"{table[1]}.")]):
        return (nearest(label, beside, cutoff=0) or beside)[0]
    if (meant := _SYMBOLS.get(spelling)) and not (unit and meant in _LOAD_UNITS and not _LOAD_UNITS[meant].knows(unit)):
        return meant
    if not spelling or spelling in _PLAIN_WORDS or any(title in kind.main_results for kind in all_kinds()):
        return None
    slips = [other for other in _names() if len(other) == len(spelling) and sorted(other) == sorted(spelling)]
    if slips := slips + nearest(spelling, _names(), cutoff=0.9):
        return _names()[slips[0]][0]
    suspects = [name for word, name in _TELLING_WORDS.items() if word in words]
    suspects += [name for name, dimension in _LOAD_UNITS.items() if unit and dimension.knows(unit)]
    close = nearest(spelling, (other for other in _names() if other[0] == spelling[0]), cutoff=0.8)
    suspects += [name for other in close for name in _names()[other] if ".steps." not in name]
    suspects += [
        name
        for name, (_, key) in known_keys().items()
        if key.reader.type == "number" and spelling == "".join(_words(name.rpartition(".")[2]))
    ]
    return next((name for name in suspects if name.startswith("load.") or name not in present), None)
