"""Makes small wrong edits in a scratch copy, one at a time, and lists those that no test notices.

    python -m pip install -e ".[test,mutation]"
    python scripts/mutants.py reportgen/methods --tests tests/methods tests/derivation --sample 200 --seed 1
    python scripts/mutants.py reportgen/web/guards.py --tests tests/web/test_guards.py

Without --sample every mutant is tried. --list only shows them. `--only FILE` tries again those that FILE, the output
of an earlier run, marks SURVIVED. The run uses one core, and needs a system that can fork, so not Windows.

The edits are Cosmic Ray's, with one wrong operator for each right one, since `a << b` for `a + b` only flatters the
score. Besides, a decimal grows by a tenth, and names such as min and max change places. Tables of constants are
mutated too; texts, annotations and decorators are not. A mutant that makes the tests hang counts as killed.
A test that never calls the mutated function is left out, so one that reads a cached result may be passed over.
"""

import argparse
import importlib.util
import multiprocessing
import os
import random
import shutil
import signal
import sys
import tempfile
import threading
import time
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import pytest
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.operator import Operator
from cosmic_ray.operators.provider import OperatorProvider

ROOT = Path(__file__).resolve().parent.parent
NOT_COPIED = shutil.ignore_patterns(".git", ".*_cache", "__pycache__", ".venv", "venv", "out")
ARITHMETIC = ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "Pow_Mul", "FloorDiv_Mul", "Mod_FloorDiv")
REVERSED = ("Eq_NotEq", "NotEq_Eq", "Is_IsNot", "IsNot_Is", "Lt_Gt", "Gt_Lt", "LtE_GtE", "GtE_LtE")
OFF_BY_ONE = ("Lt_LtE", "LtE_Lt", "Gt_GtE", "GtE_Gt")
COSMIC_RAY = (
    *(f"ReplaceBinaryOperator_{pair}" for pair in ARITHMETIC),
    *(f"ReplaceComparisonOperator_{pair}" for pair in REVERSED + OFF_BY_ONE),
    *("ReplaceUnaryOperator_Delete_USub", "ReplaceUnaryOperator_Delete_Not", "AddNot"),
    *("ReplaceTrueWithFalse", "ReplaceFalseWithTrue", "ReplaceAndWithOr", "ReplaceOrWithAnd"),
    *("ReplaceBreakWithContinue", "ReplaceContinueWithBreak", "ZeroIterationForLoop"),
)
PAIRS = (("min", "max"), ("least", "greatest"), ("any", "all"), ("sin", "cos"), ("sinh", "cosh"), ("real", "imag"))
OPPOSITES = dict(PAIRS) | {second: first for first, second in PAIRS}


class Slip(Operator):
    """A wrong number, or a name's opposite."""

    def mutation_positions(self, node):
        for _text in self._slips(node):
            yield node.start_pos, node.end_pos

    def mutate(self, node, index):
        node.value = self._slips(node)[index]
        return node

    @staticmethod
    def _slips(node) -> list[str]:
        if node.type == "name" and node.value in OPPOSITES and not node.is_definition():
            return [OPPOSITES[node.value]]
        if node.type != "number":
            return []
        with suppress(ValueError):
            whole = int(node.value, 0)
            return [str(whole + 1), f"({whole - 1})" if whole == 0 else str(whole - 1)]
        number = complex(node.value) if node.value.endswith("j") else float(node.value)
        return [f"{number * 1.1 or 1.0:.6g}"]

    @classmethod
    def examples(cls):
        return ()


@dataclass(frozen=True)
class Mutant:
    path: Path
    line: int
    function: str | None
    operator: Operator
    occurrence: int

    def source(self) -> str:
        return mutate_code(self.path.read_text("utf-8"), self.operator, self.occurrence)

    def __str__(self) -> str:
        before, after = self.path.read_text("utf-8").splitlines(), self.source().splitlines()
        changed = next((new for old, new in zip(before, after, strict=False) if old != new), "")
        return f"{self.path}:{self.line}: {changed.strip()}"


class Calls:
    """A pytest plug-in that notes each test's (file, function) pairs. Imports and fixtures count as `shared`."""

    def __init__(self, files: set[str]) -> None:
        self.files, self.by_test = files, {}
        self.now = self.shared = set()

    def trace(self, frame, _event, _argument) -> None:
        if frame.f_code.co_filename in self.files:
            self.now.add((frame.f_code.co_filename, frame.f_code.co_name))

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item):
        self.now = self.by_test[item.nodeid] = set()
        try:
            return (yield)
        finally:
            self.now = self.shared


class Skip:
    """A pytest plug-in that leaves these tests out."""

    def __init__(self, tests: set[str]) -> None:
        self.tests = tests

    def pytest_collection_modifyitems(self, items) -> None:
        items[:] = [item for item in items if item.nodeid not in self.tests]


@dataclass(frozen=True)
class TestFile:
    name: str
    seconds: float
    shared: set[tuple[str, str]]
    by_test: dict[str, set[tuple[str, str]]]

    def passing_by(self, file: str, function: str | None) -> set[str]:
        """The tests that never call the function. One seen to call nothing may use a cache or another process."""
        if function is None or (file, function) in self.shared:
            return set()
        return {test for test, calls in self.by_test.items() if calls and (file, function) not in calls}


def module(path: Path) -> str:
    return ".".join(path.with_suffix("").parts).removesuffix(".__init__")


def python_files(paths: list[str], pattern: str) -> list[Path]:
    return [file for path in map(Path, paths) for file in (sorted(path.rglob(pattern)) if path.is_dir() else [path])]


def is_left_alone(node) -> bool:
    while node.parent:
        before = node.get_previous_sibling()
        is_annotation = before == "->" or (before == ":" and node.parent.type in ("tfpdef", "annassign"))
        if is_annotation or node.type in ("decorator", "import_from"):
            return True
        node = node.parent
    return False


def mutants_of(path: Path) -> list[Mutant]:
    nodes = list(ast_nodes(get_ast(path.read_text("utf-8"))))
    found = []
    for operator in (Slip(), *(OperatorProvider()[name]() for name in COSMIC_RAY)):
        places = [(node, start[0]) for node in nodes for start, _end in operator.mutation_positions(node)]
        for occurrence, (node, line) in enumerate(places):
            if not is_left_alone(node):
                function = node.search_ancestor("funcdef")
                found.append(Mutant(path, line, function and function.name.value, operator, occurrence))
    return sorted(found, key=lambda mutant: mutant.line)


def import_all_but(targets: list[Path]) -> None:
    """Leaves loaded every library, and every module that needs no target, so that a fork starts warm."""
    names = [module(path) for path in python_files(["reportgen"], "*.py") if path.stem != "__main__"]
    for name in (*names, "hypothesis.strategies"):
        importlib.import_module(name)
    for name in names:
        del sys.modules[name]
    sys.modules.update(dict.fromkeys(map(module, targets)))  # None makes the import fail.
    for name in names:
        with suppress(ImportError):
            importlib.import_module(name)
    for path in targets:
        del sys.modules[module(path)]


def in_fork(work):
    """What `work` returns, or None if it dies. Whatever it started ends with it."""
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def child() -> None:
        os.setsid()
        with Path("pytest.log").open("w") as log, tempfile.TemporaryDirectory(dir="..") as tempfile.tempdir:
            os.dup2(log.fileno(), 1)
            os.dup2(log.fileno(), 2)
            outcome = work()
            sys.stdout.flush()
        sender.send(outcome)

    process = multiprocessing.get_context("fork").Process(target=child)
    process.start()
    sender.close()
    try:
        while process.is_alive() and not receiver.poll(1):
            pass  # A process that it started may keep the pipe open.
        return receiver.recv() if receiver.poll() else None
    except EOFError:
        return None
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.join()


def passes(test_file: str, *plugins) -> bool:
    options = ["-xq", "--assert=plain", "--tb=line", "-p", "no:cacheprovider", "--disable-plugin-autoload"]
    options += ["-p", "xdist"]  # pyproject.toml sets one of its options.
    return pytest.main([*options, test_file], plugins) in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED)


def survey(test_file: str, targets: list[Path]) -> TestFile:
    def work():
        calls = Calls({str(path.resolve()) for path in targets})
        sys.settrace(calls.trace)
        threading.settrace(calls.trace)
        for path in targets:
            importlib.import_module(module(path))
        return passes(test_file, calls) and (calls.shared, calls.by_test)

    start = time.monotonic()
    found = in_fork(work)
    if not found:
        sys.exit(f"{Path('pytest.log').read_text()}\n{test_file} fails without any mutant.")
    return TestFile(test_file, time.monotonic() - start, *found)


def killer(mutant: Mutant, tests: list[TestFile], kills: Counter) -> str | None:
    """The test file that notices. The likely and quick go first."""
    file = str(mutant.path.resolve())

    def cost(test: TestFile) -> float:
        functions = {name for calls in test.by_test.values() for path, name in calls if path == file}
        earlier = 1 + 3 * kills[mutant.path, test.name] + kills[mutant.path.parent, test.name]
        return test.seconds / earlier / (1 + len(functions))

    def work() -> str:
        sys.dont_write_bytecode = True
        for test in sorted(tests, key=cost):
            skipped = test.passing_by(file, mutant.function)
            signal.alarm(round(10 + 3 * test.seconds))
            if len(skipped) < len(test.by_test) and not passes(test.name, Skip(skipped)):
                return test.name
        return ""

    original = mutant.path.read_bytes()
    mutant.path.write_text(mutant.source(), "utf-8")
    # Bytecode is told from its source by size and second alone.
    Path(importlib.util.cache_from_source(file)).unlink(missing_ok=True)
    try:
        outcome = in_fork(work)
    finally:
        mutant.path.write_bytes(original)
    return "a hang or a crash" if outcome is None else outcome or None


def run(options: argparse.Namespace, earlier: list[str] | None) -> None:
    targets = python_files(options.paths, "*.py")
    mutants = [mutant for path in targets for mutant in mutants_of(path)]
    population = len(mutants)
    if options.sample:
        mutants = random.Random(options.seed).sample(mutants, min(options.sample, population))
    if earlier is not None:
        places = {line.split(": ")[0] for line in earlier}
        mutants = [each for each in mutants if f"SURVIVED {each.path}:{each.line}" in places]
        mutants = [each for each in mutants if f"SURVIVED {each}" in earlier]
    if options.list or not mutants:
        print(*mutants, f"{len(mutants)} of {population} mutants", sep="\n")
        return
    import_all_but(targets)
    tests = [survey(str(path), targets) for path in python_files(options.tests, "test_*.py")]
    kills, killed = Counter(), 0
    for mutant in mutants:
        if test := killer(mutant, tests, kills):
            killed += 1
            kills.update([(mutant.path, test), (mutant.path.parent, test)])
        print(f"killed   {mutant}  [{test}]" if test else f"SURVIVED {mutant}", flush=True)
    print(f"{killed} of {len(mutants)} killed ({killed / len(mutants):.1%}); {population} mutants, seed {options.seed}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("paths", nargs="+", help="files or folders to mutate")
    parser.add_argument("--tests", nargs="+", required=True, help="test files or folders")
    parser.add_argument("--sample", type=int, help="how many mutants to draw at random")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", type=Path, metavar="FILE", help="try only the survivors of an earlier output")
    parser.add_argument("--list", action="store_true", help="show the mutants and run nothing")
    options = parser.parse_args()
    earlier = options.only.read_text("utf-8").splitlines() if options.only else None
    # Relative to the project, so that they lead into the copy and never back to the checkout.
    options.paths = [Path(path).resolve().relative_to(ROOT) for path in options.paths]
    options.tests = [Path(path).resolve().relative_to(ROOT) for path in options.tests]
    with tempfile.TemporaryDirectory(prefix="mutants-") as scratch:
        copy = shutil.copytree(ROOT, Path(scratch).resolve() / "project", ignore=NOT_COPIED)
        os.chdir(copy)
        sys.path[0] = os.environ["PYTHONPATH"] = str(copy)
        os.environ["OPENBLAS_NUM_THREADS"] = "1"
        sys.dont_write_bytecode = False
        run(options, earlier)


if __name__ == "__main__":
    main()
