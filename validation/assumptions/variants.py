"""The settings that are varied, one at a time, and what is measured for each."""

from pathlib import Path
from typing import NamedTuple

from validation.common.program import Estimate, run

LIFETIME = Path(__file__).with_name("lifetime.ini")
RECOMBINATION = Path(__file__).with_name("recombination.ini")

# A quick run has this many times fewer events than the settings files.
THINNING = 16
QUICK_EVENTS = {LIFETIME: 2000, RECOMBINATION: 8}


class Variant(NamedTuple):
    setting: str
    value: float | str

    def __str__(self) -> str:
        value = self.value if isinstance(self.value, str) else f"{self.value:.4g}"
        return f"{self.setting} = {value}"


DEFAULT = Variant("bath", "auto")

# A much lower cutoff_v or alpha_s leaves the well too shallow to hold a J/psi. With a lower
# cutoff_w the box holds too few plasma modes, and the run takes the far slower bath = exact.
VARIANTS = (
    DEFAULT,
    *(Variant("cutoff_v", value) for value in (3000, 5000, 6000)),
    *(Variant("cutoff_w", value) for value in (2000, 8000)),
    Variant("regulator", "smooth"),
    *(Variant("alpha_s", value) for value in (0.38, 0.5)),
    *(Variant("debye_mass", value) for value in (400, 700)),
    Variant("colour_factor", 4 / 3),
    *(Variant("d_2pit", value) for value in (1, 1.5, 8)),
    Variant("bath", "local"),
)

# The summary rows that are kept, by the run that gives them.
QUANTITIES = {
    LIFETIME: ("lifetime_fm",),
    RECOMBINATION: ("recombination_time_fm", "average_bound_fraction"),
}

Measurement = dict[str, Estimate]


def measure(variant: Variant, folder: Path, quick: bool) -> Measurement:
    """Each variant has its own seed, so that the errors of different variants are independent."""
    measurement: Measurement = {}
    for settings, names in QUANTITIES.items():
        flags: dict[str, object] = {variant.setting: variant.value,
                                    "seed": 1 + VARIANTS.index(variant)}
        if quick:
            flags["events"] = QUICK_EVENTS[settings]
        output = folder / "runs" / f"{settings.stem}-{str(variant).replace(' = ', '-')}.h5"
        summary = run(output, settings, **flags)
        measurement |= {name: summary[name] for name in names}
    return measurement
