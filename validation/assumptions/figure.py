"""The two times against each varied setting."""

from collections.abc import Mapping

from validation.assumptions.variants import DEFAULT, Measurement, Variant
from validation.common.figure import Panel
from validation.common.tsv import Table

TIMES = {"lifetime_fm": "J/ψ lifetime", "recombination_time_fm": "recombination time"}

# The axis label, and the column of `onium coefficients` that holds the default.
AXES = {
    "cutoff_v": ("cutoff of V (MeV)", "cutoff_MeV"),
    "cutoff_w": ("cutoff of W (MeV)", "cutoff_MeV"),
    "alpha_s": ("strong coupling", "alpha_s"),
    "debye_mass": ("Debye mass (MeV)", "debye_mass_MeV"),
    "d_2pit": ("D·2πT", "D_2piT"),
}
TIME_RANGE = (3, 600)


def scan_panel(setting: str, results: Mapping[Variant, Measurement], defaults: Table) -> Panel:
    label, column = AXES[setting]
    default = float(defaults[column][0])
    points = {float(variant.value): measurement for variant, measurement in results.items()
              if variant.setting == setting} | {default: results[DEFAULT]}
    x = sorted(points)
    margin = (x[-1] - x[0]) / 12
    panel = Panel(label, "time (fm)", x_range=(x[0] - margin, x[-1] + margin), y_range=TIME_RANGE,
                  log_y=True)
    for name, title in TIMES.items():
        values, errors = zip(*(points[at][name] for at in x))
        panel.line(x, values)
        panel.points(x, values, errors, title, same_colour=True)
    panel.points(default, [results[DEFAULT][name].value for name in TIMES], label="default",
                 colour="black", hollow=True)
    return panel


def switch_panel(results: Mapping[Variant, Measurement]) -> Panel:
    """The settings with one alternative. Only the recombination time's error bar shows."""
    panel = Panel("J/ψ lifetime (fm)", "recombination time (fm)", x_range=(0, None),
                  y_range=(0, None), key="bottom right")
    for variant, measurement in results.items():
        lifetime, recombination = (measurement[name] for name in TIMES)
        if variant == DEFAULT:
            panel.points(lifetime.value, *recombination, "default", colour="black", hollow=True)
        elif variant.setting not in AXES:
            panel.points(lifetime.value, *recombination, str(variant))
    return panel


def panels(results: Mapping[Variant, Measurement], defaults: Table) -> list[Panel]:
    return [*(scan_panel(setting, results, defaults) for setting in AXES), switch_panel(results)]
