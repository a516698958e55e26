"""Formulas, rules, assessments, the policy and units. Knows no joint."""
