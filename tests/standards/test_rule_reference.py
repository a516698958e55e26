import runpy
from pathlib import Path

from fitcheck.engine.policy import builtin_policy
from fitcheck.joints.registry import all_kinds
from fitcheck.joints.rulebook import builtin_rules, rule_list

DOCS = Path(__file__).parents[2] / "docs"


def test_the_rule_reference_is_current():
    generated = runpy.run_path(str(DOCS / "make_rules.py"))["page"]()
    current = (DOCS / "rules.md").read_text(encoding="utf-8") == generated
    assert current, "docs/rules.md is out of date. Run: python docs/make_rules.py"


def test_each_rule_of_each_kind_is_listed_once_and_explained():
    entries = rule_list(builtin_policy())
    listed = [(kind, entry["id"]) for entry in entries for kind in entry["kinds"]]
    assert sorted(listed) == sorted({(kind.name, rule.id) for kind in all_kinds() for rule in builtin_rules(kind)})
    assert [entry["id"] for entry in entries if not (entry["title"] and entry["source"] and entry["explanation"])] == []
