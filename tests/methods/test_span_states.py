"""Spans against a parabola worked here: its unstressed length is the same in every state."""

import math

import pytest
from examples import HOT, ROPE, calculate, plain, tower
from methods.catenary import Catenary
from methods.reading import assumed, pictures, said, table, tables, values, verdicts, warned, words, worked

MECHANICS = {"Area [mm²]": 243, "Steel area [mm²]": 39.5, "Mass [kg/km]": 980, "Rated strength [kN]": 85}
MECHANICS |= {"Modulus [N/mm²]": 77_000, "Expansion [1/K]": 18.9e-6}
AREA, STIFFNESS, EXPANSION, BARE = 282.5, 77_000 * 282.5, 18.9e-6, 0.98 * 9.81
SPAN = {"Line": "A–B", "Span": "s", "Length [m]": 300, "Max stress [N/mm²]": 90}
SPAN |= {"Safety height [m]": 7, "Insulator length [m]": 1.5}
LOWEST = 22.6
FLAT = tower(("L1", -6, 20), ("L2", 0, 20), ("L3", 6, 20))
EXACT_SAG = {"Quantity": "span.s.sag_greatest", "Value": 13, "Unit": "m"}


def spanned(*spans, conductor=None, line=None, **sheets):
    rows = [SPAN | span for span in spans]
    return calculate(plain(line, **{"Spans": rows, "Conductors": [ROPE | MECHANICS | (conductor or {})]} | sheets))


def bisect(rising, low, high):
    for _halving in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low


class Parabola:
    """In newtons and metres. A state is a temperature and a weight."""

    def __init__(self, span):
        row = SPAN | span
        self.length, self.rise = row["Length [m]"], abs(row.get("Height difference [m]", 0))
        self.ruling, self.highest = row.get("Ruling span [m]", self.length), row["Max stress [N/mm²]"] * AREA
        self.cosine = self.length / math.hypot(self.length, self.rise)
        self.iced = BARE + row.get("Ice load [N/m]", row.get("Ice factor", 1) * 1.8 * math.sqrt(21.8))
        self.states = {"minus_20": (-20, BARE), "iced": (-5, self.iced)}
        self.states |= {str(each): (each, BARE) for each in (0, 20, 40, 60, 80)}

    def slack(self, tension, temperature, weight, ruling=None):
        """By what share the unstressed rope at 0 °C is longer than the chord."""
        curve = (weight * (ruling or self.ruling) * self.cosine / tension) ** 2 / 24
        return curve - tension / self.cosine / STIFFNESS - EXPANSION * temperature

    def tension(self, state):
        strung = max(self.slack(self.highest, *self.states[key]) for key in ("minus_20", "iced"))
        return bisect(lambda tension: strung - self.slack(tension, *state), 1, 1e6)

    def sag(self, state):
        return state[1] / self.cosine * self.length**2 / (8 * self.tension(state))

    def critical_span(self):
        cold, iced = self.states["minus_20"], self.states["iced"]
        return bisect(lambda a: self.slack(self.highest, *iced, a) - self.slack(self.highest, *cold, a), 1, 5000)

    def catenary_sag(self, state):
        p = self.tension(state) / state[1]

        def height(x):
            return p * math.cosh(x / p)

        start = bisect(lambda x: height(x + self.length) - height(x) - self.rise, -self.length, 5 * p)
        return height(start) + self.rise / 2 - height(start + self.length / 2)


@pytest.mark.parametrize(
    "span",
    [
        {},
        {"Length [m]": 80},
        {"Length [m]": 350, "Height difference [m]": -90, "Ruling span [m]": 280, "Ice factor": 1.6},
        {"Length [m]": 220, "Height difference [m]": 40, "Ruling span [m]": 100},
        {"Ice load [N/m]": 60, "Max stress [N/mm²]": 170, "Length [m]": 250},
    ],
)
def test_every_state_of_a_span(span):
    result, rope = spanned(span), Parabola(span)
    tensions = {key: rope.tension(state) for key, state in rope.states.items()}
    sags = {key: rope.sag(state) for key, state in rope.states.items()}
    old, deepest, tightest = max(sags["40"], sags["iced"]), max(sags, key=sags.get), max(tensions, key=tensions.get)
    force = tensions[tightest] / rope.cosine + rope.states[tightest][1] * (sags[tightest] + rope.rise / 2)
    expected = {
        "critical_span": rope.critical_span(),
        "critical_temperature": bisect(lambda warmth: rope.sag((warmth, BARE)) - sags["iced"], -50, 300),
        "sag_max": old,
        "sag_greatest": sags[deepest],
        "catenary_sag": rope.catenary_sag(rope.states[deepest]),
        "clearance": LOWEST - sags[deepest],
        "min_crossarm_height": 8.5 + sags[deepest],
        f"support_tension_{tightest}": force / 1000,
        "utilisation": force / 850,
    }
    if old < sags[deepest]:
        expected["min_crossarm_height_old_rule"] = 8.5 + old
    assert values(result, expected, "span.s.") == pytest.approx(expected, rel=1e-8)
    assert ("span.s.min_crossarm_height_old_rule" in result) == (old < sags[deepest])

    _header, *rows = table(result, "sag and stress")
    for row, key in zip(rows, rope.states, strict=True):
        assert row[1:4] == pytest.approx([tensions[key] / 1000, tensions[key] / AREA, sags[key]], rel=1e-8)
        assert result[f"span.s.clearance_{key}"].m == pytest.approx(LOWEST - sags[key])
    (picture,) = pictures(result, "lowest phase")
    assert (picture.length, abs(picture.rise), picture.height, picture.safety_height) == (
        rope.length,
        rope.rise,
        LOWEST,
        7,
    )
    assert [sag for _title, sag in picture.sags] == pytest.approx(sorted({old, sags[deepest]}))


def test_the_table_marks_each_state_and_reaches_the_highest_rated_temperature():
    ratings = [HOT | {"Conductor temperature [°C]": 79}]
    between = LOWEST - Parabola({}).sag((50, BARE))
    result = spanned({"Safety height [m]": between}, Ratings=ratings)
    marks = {row[0]: row[4][0] for row in table(result, "sag and stress")[1:]}
    assert marks == {-20: True, "−5 °C iced (governs)": True, 0: True, 20: True, 40: True, 60: False, 79: False}
    assert verdicts(result)["Clearance to the ground (span s)"] is False
    assert [result.symbol(f"span.s.sag_{key}").name for key in ("iced", "minus_20")] == ["f_i", "f_−20"]


@pytest.mark.parametrize(("share", "doubted", "holds"), [(0.499, 0, True), (0.501, 1, True), (1.001, 0, False)])
def test_more_than_half_the_strength_is_doubted_and_more_than_all_fails(share, doubted, holds):
    force = spanned({})["span.s.support_tension_iced"].m
    result = spanned({}, conductor={"Rated strength [kN]": force / share})
    assert len(warned(result, "more than half")) == doubted
    assert verdicts(result)["Tension within the rated strength (span s)"] == holds


@pytest.mark.parametrize(("excess", "is_catenary"), [(0.0098, False), (0.0102, True)])
def test_the_catenary_takes_over_from_one_per_cent(excess, is_catenary):
    def departure(length):
        rope = Parabola({"Length [m]": length})
        return rope.catenary_sag((80, BARE)) / rope.sag((80, BARE)) - 1 - excess

    result = spanned({"Length [m]": bisect(departure, 300, 2000)})
    assert ("the catenary gives the results" in said(result)) == is_catenary
    assert (result["span.s.sag_80"].m == pytest.approx(result["span.s.catenary_sag"].m)) == is_catenary
    assert not warned(result, "too slack")


@pytest.mark.parametrize(
    "more", [{"Creep [K]": 1}, {"Tension section": "T"}, {"Start height [m]": 90, "End height [m]": 90}, "surveyed"]
)
def test_a_span_that_is_not_plain_takes_the_catenary_sooner(more):
    span = {"Length [m]": 900}
    rope = Parabola(span)
    assert 0.004 < rope.catenary_sag((80, BARE)) / rope.sag((80, BARE)) - 1 < 0.01
    if more == "surveyed":
        more = {"Measured sag [m]": rope.sag((20, BARE)), "Measured at [°C]": 20}
    assert "the catenary gives the results" in said(spanned(span | more))


@pytest.mark.parametrize(("share", "is_catenary"), [(0.00394, False), (0.00406, True)])
def test_off_the_middle_a_lopsided_curve_takes_the_catenary(share, is_catenary):
    def lopsidedness(rise):
        """The most by which the catenary leaves a parabola of the same sag."""
        curve, parameter = Catenary(300, rise), Parabola({"Height difference [m]": rise}).tension((80, BARE)) / BARE
        sag = curve.sag(parameter)
        return max(abs(curve.depth(parameter, 3 * x) / sag - x * (100 - x) / 2500) for x in range(100))

    rise = bisect(lambda rise: lopsidedness(rise) - share, 0, 150)
    uphill = {"Height difference [m]": rise, "Obstacle height [m]": 3, "Obstacle at [m]": 60}
    downhill = uphill | {"Span": "down", "Height difference [m]": -rise, "Obstacle at [m]": 240}
    result = spanned(uphill, downhill, uphill | {"Span": "middle", "Obstacle at [m]": None})
    assert said(result).count("the catenary gives the results") == 2 * is_catenary
    assert result["span.s.clearance"].m == pytest.approx(result["span.down.clearance"].m)


def test_an_adopted_tension_too_slack_for_the_parabola_warns():
    adopted = {"Line": "A–B", "Use": "adopt", "Quantity": "span.s.max_tension", "Value": 5, "Unit": "kN"}
    assert warned(spanned({}, References=[adopted]), "too slack")


def test_a_clearance_equal_to_the_safety_height_is_met():
    adopted = [{"Line": "A–B", "Use": "adopt"} | EXACT_SAG]
    result = spanned({"Safety height [m]": 7, "Creep [K]": 0}, References=adopted, Towers=FLAT)
    assert verdicts(result)["Clearance to the ground (span s)"]
    assert result["span.s.clearance"].m == 7


def test_the_drawn_sags_are_named_by_their_states():
    def titles(span):
        (picture,) = pictures(spanned(span), "lowest phase")
        return [words(title) for title, _sag in picture.sags]

    assert titles({}) == ["40 °C", "80 °C"]
    assert titles({"Ice load [N/m]": 60, "Max stress [N/mm²]": 170}) == ["−5 °C iced"]


def test_what_a_span_leaves_out_is_said():
    result = spanned({"Safety height [m]": None}, conductor={"Rated strength [kN]": None})
    assert not [caption for caption in verdicts(result) if "span" in caption]
    assert "neither a terrain nor a safety height" in said(result)
    assert "no rated strength is given" in said(result)
    assert "no insulator length" in said(spanned({"Insulator length [m]": None}))
    assert "no safety distance is known" in said(spanned({"Object distance [m]": 3}))


def test_the_built_in_rules_are_marked_as_an_assumption_and_ones_own_are_not():
    road = {"Terrain": "road", "Safety height [m]": None}
    rules = [{"Terrain": "road", "Up to voltage [kV]": 123, "Safety height [m]": 8.2}]
    assert "do not replace the regulations" in assumed(spanned(road))
    assert "do not replace the regulations" not in assumed(spanned(road, Clearance_rules=rules))


def test_the_first_span_of_each_kind_is_worked_in_one_state():
    by_sag = {"Max stress [N/mm²]": None, "Max sag [m]": 8}
    result = spanned({"Span": "a"}, {"Span": "b"}, by_sag | {"Span": "c"}, by_sag | {"Span": "d"})
    printed = worked(result)
    assert [name for name in "abcd" if f"span.{name}.clearance" in printed] == ["a", "c"]
    assert {key for key in printed if ".stress_" in key or ".clearance_" in key} == {"span.a.stress_40"}
    assert len(tables(result, "sag and stress")) == 2
    assert table(result, "side by side")[0][2:] == list("abcd")
    assert not tables(spanned({}), "side by side")


def test_a_span_without_a_tower_has_the_same_sag():
    result = spanned({}, line={"Tower": None, "Sag [m]": None, "X1 [Ω/km]": 0.4})
    assert result["span.s.sag_40"].m == pytest.approx(Parabola({}).sag((40, BARE)))
    assert "span.s.clearance" not in result


@pytest.mark.parametrize(("margin", "nearest", "other"), [(-0.01, "L1", "L2"), (0.01, "L2", "L1")])
def test_of_unlike_phases_the_one_nearest_to_the_ground_when_hot_is_shown(margin, nearest, other):
    slack = MECHANICS | {"Expansion [1/K]": 30e-6}
    deeper = spanned({}, conductor=slack)["span.s.sag_80"].m - Parabola({}).sag((80, BARE))
    wires = tower(("L1", -6, 20 + deeper + margin), ("L2", 0, 20), ("L3", 6, 25))
    wires[0]["Conductor"] = "slack"
    result = spanned({}, Towers=wires, Conductors=[ROPE | MECHANICS, ROPE | slack | {"Conductor": "slack"}])
    assert f"{nearest} comes nearest" in said(result)
    assert f"span.s.{other}.utilisation" in set(result) - worked(result)
