"""Which rules hold for a joint under a policy, and running them."""

from __future__ import annotations

from functools import lru_cache

from fitcheck.engine.policy import Scope
from fitcheck.engine.rule import FAIL, INFO, OFF, Check, Rule
from fitcheck.joints.kind import Joint, Kind


@lru_cache(maxsize=256)
def rules_for(kind: Kind, scope: Scope) -> tuple[Rule, ...]:
    """A kind's rules and the shared ones, with the policy's severities: physical rules first, guidance last."""
    from fitcheck.joints.shared_rules import SHARED_RULES

    rules = []
    for rule in (*kind.rules, *SHARED_RULES):
        severity = None if rule.physical or rule.locked else scope.severity.get(rule.id)
        if severity != OFF:
            rules.append(rule.with_severity(severity) if severity else rule)
    return tuple(sorted(rules, key=lambda rule: (not rule.physical, rule.severity == INFO)))


def judge(joint: Joint, brief: bool = False) -> list[Check]:
    """Run the rules, and leave their checks in `joint.checks`. `brief` stops once the verdict is settled."""
    checks: list[Check] = []
    joint.checks = checks
    failed = False
    for rule in rules_for(joint.kind, joint.context.scope):
        if brief and not rule.physical and (failed or rule.severity == INFO):
            break
        finding = rule.judge(joint)
        if finding is not None:
            checks.append(tuple.__new__(Check, (rule, finding)))
            failed = failed or finding[0] == FAIL
    return checks


def physical_checks(joint: Joint) -> list[Check]:
    """Only whether the joint holds."""
    rules = (rule for rule in rules_for(joint.kind, joint.context.scope) if rule.physical)
    return [Check(rule, finding) for rule in rules if (finding := rule.judge(joint))]
