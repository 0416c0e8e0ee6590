"""LineCodes for OpenDSS, in a file to `redirect`."""

from reportgen.exports.branches import Export
from reportgen.exports.names import identifiers, plain
from reportgen.messages import _
from reportgen.version import __version__

_LONGEST_NAME = 60


def write(export: Export) -> bytes:
    lines = [f"! LineCodes written by reportgen {__version__}: ohm/km and nF/km"]
    for branch, code in zip(
        export.branches, identifiers((each.name for each in export.branches), _LONGEST_NAME), strict=True
    ):
        values = dict(branch.per_km)
        lines += ["", f"! {plain(branch.name)}: {branch.voltage:g} kV, {branch.length:g} km"]
        if lacking := [key for key in ("r0", "x0", "c0") if key not in values]:
            # Left out, they would silently take OpenDSS's own defaults.
            values |= {key: values[f"{key[0]}1"] for key in lacking}
            lines.append(
                f"! Not known, and set to the positive sequence's: {', '.join(lacking)}. Not for earth faults."
            )
            message = _(
                "OpenDSS needs {keys}, which this line lacks, so the positive-sequence values stand in. Do not use "
                "it for earth faults.",
                keys=tuple(key.upper() for key in lacking),
            )
            export.report(branch, message)
        settings = [f"{key}={values[key]:.9g}" for key in ("r1", "x1", "r0", "x0", "c1", "c0")]
        if rates := branch.rates:
            lines.append(f"! {plain(branch.ratings_text)}")
            settings += [f"normamps={rates[0].current:.7g}", f"emergamps={rates[1].current:.7g}"]
        else:
            settings += ["normamps=0", "emergamps=0"]
        if values.get("g1"):
            export.report(branch, _("OpenDSS has no shunt conductance, so G1 is left out."))
        lines.append(f"New LineCode.{code} nphases=3 basefreq={branch.frequency:.9g} units=km {' '.join(settings)}")
    return "\n".join([*lines, ""]).encode("ascii")
