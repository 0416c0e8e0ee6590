"""Where an input chooses a step's caption, symbol or source, the dossier names the right one."""

import pytest
from examples import HOT, ROPE, calculate, errors, plain, tower
from methods.reading import given, pictures, route, said, table, warned, words

MECHANICS = {"Area [mm²]": 243, "Mass [kg/km]": 980, "Modulus [N/mm²]": 77_000, "Expansion [1/K]": 18.9e-6}
SPAN = {"Line": "A–B", "Span": "s", "Length [m]": 300, "Max stress [N/mm²]": 90}
LOAD = {"Line": "A–B", "Case": "a", "Sending voltage [kV]": 110, "P [MW]": 40, "Q [Mvar]": 10}
TRANSFORMER = {"Transformer": "T", "Rated power [MVA]": 300, "Primary voltage [kV]": 110, "Secondary voltage [kV]": 110}
TRANSFORMER |= {"uk [%]": 13, "Pk [kW]": 620, "P0 [kW]": 130, "i0 [%]": 0.2}


def step(sheets, key):
    return calculate(sheets).derivation.steps[key]


def with_rope(changes, **sheets):
    return plain(Conductors=[ROPE | changes], **sheets)


@pytest.mark.parametrize(
    ("sheets", "key", "ending"),
    [
        (with_rope({"Strand diameter [mm]": 3}), "rating.hot.nusselt_crosswind", "above 0.05 (hot)"),
        (with_rope({"Strand diameter [mm]": 1.5}), "rating.hot.nusselt_crosswind", "up to 0.05 (hot)"),
        (with_rope({"Strand diameter [mm]": 21.8}), "rating.hot.nusselt_crosswind", "smooth surface (hot)"),
        (plain(), "hand.gmr", "the given factor"),
        (plain({"Conductor": "240/40"}), "hand.gmr", "the catalogue's geometric factor"),
        (route({}, {}), "section.2.rating.hot.power", "(section 2, hot)"),
        (plain(), "rating.hot.power", "(hot)"),
        (plain(Ratings=[HOT | {"Case": "Poletje trajno"}]), "rating.Poletje trajno.power", "(Poletje trajno)"),
    ],
)
def test_a_caption_follows_the_input(sheets, key, ending):
    assert words(step(sheets, key).title).endswith(ending)


@pytest.mark.parametrize(
    ("case", "names"),
    [
        ({}, {"line_chain.d": "D", "known_voltage": "V_r", "solved_voltage": "U_r"}),
        ({"Transformer": "T"}, {"line_chain.d": "D_l", "chain.d": "D"}),
        ({"Power at": "sending"}, {"known_voltage": "V_s", "branch_2.voltage": "V_r", "branch_3.current": "I_r"}),
    ],
)
def test_a_symbols_index_follows_the_network(case, names):
    result = calculate(plain(Load_cases=[LOAD | case], Transformers=[TRANSFORMER]))
    assert {key: result.symbol(f"case.a.{key}").name for key in names} == names
    (circuit,) = pictures(result, "Equivalent circuit")
    assert (circuit.ratio is not None) == ("Transformer" in case)
    assert [in_series for in_series, _value in circuit.branches][-3:] == [False, True, False]


@pytest.mark.parametrize(("ice", "source"), [(None, "former Yugoslav rules"), (10, "derived")])
def test_the_ice_load_cites_the_rules_only_when_it_is_theirs(ice, source):
    sheets = with_rope(MECHANICS, Spans=[SPAN | {"Ice load [N/m]": ice}])
    assert words(step(sheets, "span.s.ice_load").source.work) == source


@pytest.mark.parametrize(("wires", "role"), [(2, "result"), (3, "intermediate")])
def test_the_matrices_are_results_only_where_there_are_no_sequence_values(wires, role):
    sheets = plain()
    assert step(sheets | {"Towers": sheets["Towers"][:wires]}, "matrix.z.L1.L2").role == role


@pytest.mark.parametrize("sag", [0, 6])
def test_the_sag_factor_is_listed_only_when_it_is_used(sag):
    assert ("Sag factor" in given(calculate(plain({"Sag [m]": sag})), "Line")) == bool(sag)


def test_the_steel_mass_is_listed_only_when_there_is_steel():
    for steel in (0, 300):
        ratings = [HOT | {"Duration [min]": 1, "Preload [A]": 0}]
        result = calculate(with_rope(MECHANICS | {"Steel mass [kg/km]": steel}, Ratings=ratings))
        assert ("Mass of the steel core" in given(result, "Conductors")) == bool(steel)


def test_a_long_overload_is_integrated_in_quarters_of_its_time_constant():
    def over(minutes, limit=80):
        row = HOT | {"Duration [min]": minutes, "Preload [A]": 0, "Conductor temperature [°C]": limit}
        return calculate(with_rope(MECHANICS | {"Steel mass [kg/km]": 0}, Ratings=[row]))

    brief = over(1)
    per_kelvin = over(1, 81)["rating.hot.joule"].m - brief["rating.hot.joule"].m
    minutes = brief["rating.hot.heat_capacity"].m / per_kelvin / 60
    assert "in 30 steps" in said(brief)
    assert "in 40 steps" in said(over(9.9 * minutes))


def test_the_source_of_the_values_per_kilometre_is_named():
    lines = {"hand method": {}, "matrix method": {"Method": "matrix"}}
    lines["as given"] = {"Tower": None, "Sag [m]": None, "X1 [Ω/km]": 0.4}
    for source, line in lines.items():
        assert f"per kilometre ({source})" in said(calculate(plain(line)))


def test_two_spans_stand_side_by_side_and_a_given_sag_hangs_from_the_lowest_phase():
    wires = tower(("L1", -6, 21), ("L2", 0, 19), ("L3", 6, 20))
    wires[0]["Conductor"] = "earth"
    spans = [
        SPAN | {"Span": name, "Max stress [N/mm²]": None, "Max sag [m]": sag} for name, sag in (("a", 4), ("b", 5))
    ]
    rows = table(calculate(plain(Towers=wires, Spans=spans)), "side by side")
    assert ["h_c", 15, 14] in [row[1:] for row in rows]


def test_a_doubt_points_at_the_cell_that_was_typed():
    rope = {"Conductor": "rope", "Area [mm²]": 4, "Resistivity [nΩ·m]": 900, "GMR factor": 0.8}
    result = calculate(plain(Conductors=[rope]))
    assert warned(result, "Conductors!B2: 4 mm² is outside the usual")
    assert warned(result, "Conductors!C2: Resistivity is 900")
    assert not warned(result, "resistance:")


def test_an_adopted_value_that_leaves_no_result_is_blamed():
    adopted = {"Line": "A–B", "Quantity": "hand.gmd", "Value": 0, "Unit": "m", "Use": "adopt"}
    (found,) = errors(plain(References=[adopted]))
    assert found.startswith("References!C2")
