"""Reads what format 1 stores of a line: its inputs.json, and its entry in results.json."""

import re
from collections.abc import Mapping
from typing import Any

from reportgen.messages import Amount
from reportgen.messages.numerals import result_digits, typed_digits
from reportgen.model.names import fold
from reportgen.model.resolved import number_from_json
from reportgen.record.contents import LENGTH, PARAMETER_ITEMS, STORED_CAPTIONS
from reportgen.record.gathering import CalculatedValues, gather
from reportgen.record.line import LineRecord, RecordedAdoption, RecordedCheck, RecordedComparison, RecordedUnchecked
from reportgen.record.sections import Resolved
from reportgen.units import unit_named

# The first release stored no roles. These are all the residuals that it wrote; `.+` is a name, then perhaps a phase.
_FIRST_RELEASE_RESIDUALS = re.compile(
    r"""
      (section\..+\.)? rating\..+\. (residual | start_residual)
    | span\..+\. residual_ (iced | (minus_)? [0-9]+ (\.[0-9]+)? (eminus_[0-9]+)?)
    """,
    re.VERBOSE | re.DOTALL,
)


def is_residual(key: str, entry: Mapping[str, Any]) -> bool:
    """Says whether an entry of `values` is what a root search left over."""
    if "role" in entry:
        return bool(entry["role"] == "residual")
    return _FIRST_RELEASE_RESIDUALS.fullmatch(key) is not None


def stored_record(inputs: Resolved, results: Mapping[str, Any]) -> LineRecord:
    """Returns an archived line's record, from its stored inputs and results and with no calculation."""
    values, typed = results["values"], _typed_results(inputs)

    def amount(key: str) -> Amount:
        value = number_from_json(values[key]["value"])
        digits = typed_digits(value.real) if value == typed.get(key) else result_digits(value)
        return Amount(value, unit_named(values[key]["unit"]), digits)

    found = CalculatedValues(
        fingerprint=results["fingerprint"],
        amount=lambda key: amount(key) if key in values else None,
        caption=lambda key: STORED_CAPTIONS[key],
        limited_by={each["case"]: each["limited_by"] for each in results.get("limits", ())},
        next_limit={each["case"]: each["next_limit"] for each in results.get("limits", ())},
        doubts={each["case"]: each.get("doubt") for each in results.get("limits", ())},
        unchecked=tuple(RecordedUnchecked(each["check"], each["why"]) for each in results.get("unchecked", ())),
        checks=tuple(RecordedCheck(each["check"], each["passed"], each["check"]) for each in results["checks"]),
        adopted=tuple(RecordedAdoption(key, key, amount(key), None) for key in _adopted(inputs, values)),
        comparisons=tuple(
            RecordedComparison(each["key"], each["source"], each["deviation"], each["agrees"], each["key"])
            for each in results["references"]
        ),
        rests_on_adopted=frozenset(key for key, entry in values.items() if entry.get("rests_on_adopted")),
        rests_on_disputed=frozenset(key for key, entry in values.items() if entry.get("rests_on_disputed")),
    )
    return gather(inputs, found)


def _typed_results(inputs: Resolved) -> dict[str, float]:
    """Returns the results that only repeat an input, and so print as typed. A route's are sums: it has none."""
    section, *others = inputs["sections"].values()
    if others:
        return {}
    keys = {"length": LENGTH.key} | {field: per_km.key for field, (per_km, _total) in PARAMETER_ITEMS.items()}
    return {key: section[field]["value"] for field, key in keys.items() if field in section}


def _adopted(inputs: Resolved, values: Mapping[str, Any]) -> list[str]:
    references = inputs.get("references", {}).values()
    adopted = {fold(each["quantity"]) for each in references if each["use"]["value"] == "adopt"}
    return [key for key in values if fold(key) in adopted] if adopted else []
