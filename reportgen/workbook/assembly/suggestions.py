"""What to say of a conductor that is not known. A suggestion is never of another metal."""

from reportgen.messages import Message, _
from reportgen.workbook.assembly.named import NamedRows
from reportgen.workbook.catalogue import find_listing, listings, named_like
from reportgen.workbook.conductor_names import Notation, read_notation
from reportgen.workbook.schema.line import CONDUCTORS


def unknown_conductor(name: str, own: NamedRows) -> Message:
    """Returns the error for an unknown conductor, with the likeliest one from `own` or the catalogue."""
    notation = read_notation(name)
    meant = own.suggest(name, _candidates(notation))
    if meant and own.find(meant) and _is_other_metal(notation, own.find(meant)[0].text("material")):
        meant = None
    is_own = meant is not None and bool(own.find(meant))
    if not is_own and (like := notation.sized_name and find_listing(notation.sized_name)):
        return _(
            "“{name}” is not in the catalogue. Its “{meant}” has that size, but another alloy or grade, so its "
            "resistance and strength may differ. Name that, or add a row with your data to the sheet {sheet}.",
            name=name,
            meant=like.entry.name,
            sheet=CONDUCTORS.name,
        )
    if not is_own and notation.prefix == "OPGW":
        return _(
            "Each maker's OPGW is different. Add a row for “{name}” with its data to the sheet {sheet}, or name a "
            "typical one: {names}.",
            name=name,
            sheet=CONDUCTORS.name,
            names=tuple(each.entry.name for each in named_like("OPGW")),
        )
    if meant is None:
        return _(
            "“{name}” is neither on the sheet {sheet} nor in the catalogue. Add a row with its data there.",
            name=name,
            sheet=CONDUCTORS.name,
        )
    return _(
        "“{name}” is neither on the sheet {sheet} nor in the catalogue. Did you mean “{meant}”? "
        "If not, add a row with its data.",
        name=name,
        sheet=CONDUCTORS.name,
        meant=meant,
    )


def _candidates(notation: Notation) -> list[str]:
    """Returns the sizes of the metal that is named, or else code words, unless a word may name another make."""
    if notation.prefix is not None:
        return [each.entry.name for each in named_like(notation.prefix)] if notation.is_exact else []
    is_annealed = "acss" in notation.words
    if notation.code_word.removesuffix("/acss") not in notation.words:
        return []
    names = (each.entry.name for each in listings())
    return [name for name in names if not any(map(str.isdigit, name)) and name.endswith("/ACSS") == is_annealed]


def _is_other_metal(notation: Notation, material: str | None) -> bool:
    """Hard and soft copper are one metal. A name without letters, or OPGW, does not tell the metal."""
    if notation.prefix in (None, "OPGW") or not notation.words or material is None:
        return False
    return ("copper" in material) != (notation.prefix == "Cu")
