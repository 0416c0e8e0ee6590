"""The units come from pint, and its cache is never a way to fail."""

import pickle
import subprocess
import sys

import pytest

from reportgen import units
from reportgen.units import registry


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(registry, "_cache_folder", lambda: tmp_path / "cache" / "pint")
    return tmp_path / "cache" / "pint"


def works(made):
    return made.Quantity(2, "Mvar/mile").m_as("kVA/km") == pytest.approx(2000 / 1.609344)


def test_any_unit_is_asked_of_pint():
    speed = units.unit_named("furlong/hour")
    assert (speed.factor, speed.dimension) == (pytest.approx(201.168 / 3600, rel=1e-5), (1, 0, -1, 0, 0))


def test_a_degree_celsius_is_as_large_as_a_kelvin():
    assert (units.CELSIUS.factor, units.CELSIUS.dimension) == (1, units.KELVIN.dimension)


def test_quantities_belong_to_the_full_registry():
    length = pickle.loads(pickle.dumps(units.KM)).quantity(1.852)
    assert isinstance(length, units.Quantity.__origin__)
    assert (length + units.REGISTRY.Quantity(1, "nautical_mile")).m_as("nautical_mile") == pytest.approx(2)
    assert units.MVAR.quantity(2).m_as("kVA") == pytest.approx(2000)


def test_the_released_table_of_sizes_still_answers():
    from reportgen.unit_sizes import SIZES

    assert SIZES["ohm/km"] == (0.001, (1, 1, -3, -2, 0))


def test_the_cache_gives_the_very_factors_that_pints_definitions_give(cache):
    fresh, cached = registry.make_registry(), registry.make_registry()
    assert cached.cache_folder == cache != fresh.cache_folder
    for name in (each.name for each in vars(units).values() if isinstance(each, units.Unit)):
        assert fresh.Quantity(1.0, name).to_base_units().m == cached.Quantity(1.0, name).to_base_units().m


@pytest.mark.parametrize(
    "damage", [lambda data: data[: len(data) // 2], lambda data: data.replace(b"1760", b"1761")], ids=["cut", "changed"]
)
def test_a_damaged_cache_is_made_anew(cache, damage):
    registry.make_registry()
    before = {path: path.read_bytes() for path in cache.glob("*.pickle")}
    for path, data in before.items():
        path.write_bytes(damage(data))
    assert any(path.read_bytes() != data for path, data in before.items())
    assert (again := registry.make_registry()).cache_folder != cache
    assert works(again)
    assert registry.make_registry().cache_folder == cache


def test_a_cache_that_cannot_be_written_is_done_without(cache):
    cache.parent.write_text("Not a folder, which not even an administrator can write into.")
    assert works(registry.make_registry())


def test_first_starts_at_once_all_work_and_leave_one_cache(tmp_path):
    program = (
        "import pathlib, sys, platformdirs; platformdirs.user_cache_path = lambda *a, **k: pathlib.Path(sys.argv[1]);"
        "from reportgen.units import KM; print(KM.factor)"
    )
    starts = [subprocess.Popen([sys.executable, "-c", program, tmp_path], stdout=subprocess.PIPE) for _each in range(3)]
    assert [float(each.communicate()[0]) for each in starts] == [1000] * 3
    (folder,) = tmp_path.iterdir()
    assert registry._is_whole(folder)
