"""The same 120 steps to PDF, warm: by reportgen, by handcalcs with pdflatex, and by Typst."""

import itertools
import math
import random
import subprocess
from pathlib import Path

import hand_calculation
import typst
from handcalcs.decorator import handcalc
from measuring import Cost, of_call, on_average, report, side_by_side

from reportgen.derivation.functions import ln, root, sqrt
from reportgen.derivation.sheet import Derivation, Sheet
from reportgen.derivation.terms import PI, Symbol
from reportgen.documents.blocks import Composer
from reportgen.documents.pages import Pages, environment
from reportgen.messages import Message
from reportgen.methods.constants import EPSILON_0
from reportgen.typeset.garbage_collection import without_garbage_collection
from reportgen.units import NF_PER_KM, OHM_PER_KM, M

ROUNDS = 20  # of six steps each, with other numbers every time
TURNS = 40
CAPTIONS = (*["Distance between two phases"] * 3, "Geometric mean distance", "Reactance", "Capacitance")
PLACES = {"x_1": -2.5, "x_2": 3.1, "x_3": 3.6, "h_1": 26.6, "h_2": 24.6, "h_3": 22.6}
PAIRS = ((1, 2), (2, 3), (1, 3))
PAGE = """{% import "blocks.html" as blocks %}
<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Steps</title>
<body>{{ blocks.chapters(chapters, draw) }}</body></html>"""
TEMPLATE = environment("en").from_string(PAGE)


def inputs(turn: int, salt: int) -> dict[str, float]:
    """`salt` gives each document numbers of its own, so that neither side can reuse an earlier one's."""
    rng = random.Random(salt * ROUNDS + turn)
    places = {name: round(value + rng.uniform(-0.5, 0.5), 2) for name, value in PLACES.items()}
    return places | {"r": 0.0109, "k": 0.06283, "epsilon_0": 8.854}


def derivation(salt: int) -> Derivation:
    sheet = Sheet()
    sheet.chapter(Message("Steps"), Message("Twenty towers."))
    captions = [Message(caption) for caption in CAPTIONS]
    for turn in range(ROUNDS):
        v, part = (
            {name: Symbol(name, value, OHM_PER_KM if name == "k" else M) for name, value in inputs(turn, salt).items()},
            sheet.scope(f"{turn}."),
        )
        d12, d23, d13 = (
            part.step(
                f"d{i}{k}",
                captions[0],
                f"d_{i}{k}",
                sqrt((v[f"x_{i}"] - v[f"x_{k}"]) ** 2 + (v[f"h_{i}"] - v[f"h_{k}"]) ** 2),
                M,
            )
            for i, k in PAIRS
        )
        mean = part.step("gmd", captions[3], "D_m", root(d12 * d23 * d13, 3), M)
        part.step("x1", captions[4], "X_1", v["k"] * ln(mean / v["r"]), OHM_PER_KM)
        part.step("c1", captions[5], "C_1", 2 * PI * EPSILON_0 / ln(mean / v["r"]), NF_PER_KM)
    return sheet.derivation


@without_garbage_collection()  # as `build` does for each line; the collection that follows is timed too
def by_reportgen(salt: int) -> bytes:
    """Calculates, typesets and writes PDF/A, with the dossier's own blocks and styles."""
    steps = derivation(salt)
    chapters = Composer(steps, steps.chapters, "en").chapters()
    return Pages("en").pdf(TEMPLATE, ["dossier.css"], None, [], chapters=chapters).data


def by_handcalcs(folder: Path, salt: int) -> None:
    render = handcalc(override="long", left=r"\[", right=r"\]")(hand_calculation.steps)
    body = "\n".join(render(**inputs(turn, salt))[0].replace("$$", "") for turn in range(ROUNDS))
    (folder / "steps.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    subprocess.run(
        ["pdflatex", "-interaction=batchmode", "steps.tex"], cwd=folder, check=True, stdout=subprocess.DEVNULL
    )


def typst_source(salt: int) -> bytes:
    """Typst calculates nothing, so it gets the finished numbers. `salt` keeps it from reusing a layout."""
    lines = ['#set page(paper: "a4", numbering: "1 / 1")', f"#set text({10 + salt / 1e4}pt)", "= Steps"]
    for turn in range(ROUNDS):
        v = inputs(turn, salt)
        m = {name: f'({value} "m")' if value < 0 else f'{value} "m"' for name, value in v.items()}
        ds = [math.hypot(v[f"x_{i}"] - v[f"x_{k}"], v[f"h_{i}"] - v[f"h_{k}"]) for i, k in PAIRS]
        mean = math.prod(ds) ** (1 / 3)
        ratio, log = f'ln(({mean:.4g} "m") / (0.0109 "m"))', math.log(mean / v["r"])
        formulas = [
            f"d_{i}{k} = sqrt((x_{i} - x_{k})^2 + (h_{i} - h_{k})^2) = "
            f'sqrt(({m[f"x_{i}"]} - {m[f"x_{k}"]})^2 + ({m[f"h_{i}"]} - {m[f"h_{k}"]})^2) = {d:.4g} "m"'
            for (i, k), d in zip(PAIRS, ds, strict=True)
        ]
        product = " dot ".join(f'{d:.4g} "m"' for d in ds)
        formulas += [
            f'D_m = root(3, d_12 dot d_23 dot d_13) = root(3, {product}) = {mean:.4g} "m"',
            f'X_1 = k dot ln(D_m / r) = 0.06283 "Ω/km" dot {ratio} = {v["k"] * log:.4g} "Ω/km"',
            f"C_1 = (2 dot pi dot epsilon_0) / ln(D_m / r) = "
            f'(2 dot pi dot 8.854 "nF/km") / {ratio} = {55.63 / log:.4g} "nF/km"',
        ]
        lines += [f"({6 * turn + n + 1}) {CAPTIONS[n]}\n$ {formula} $\n" for n, formula in enumerate(formulas)]
    return "\n".join(lines).encode()


def run(folder: Path) -> None:
    compiler, sources = typst.Compiler(), iter([typst_source(salt) for salt in range(TURNS)])
    salts = itertools.count()

    def of_reportgen() -> Cost:
        return of_call(lambda: by_reportgen(next(salts)))

    ours, by_typst = on_average(TURNS, of_reportgen, lambda: of_call(lambda: compiler.compile(next(sources))))
    report("120 steps to PDF: reportgen against Typst", ours, by_typst, 3)
    ours, by_latex = side_by_side(4, of_reportgen, lambda: of_call(lambda: by_handcalcs(folder, next(salts))))
    report("the same: handcalcs and pdflatex against reportgen", by_latex, ours, 20, at_least=True)
