"""Draws the integrator's studies."""

from pathlib import Path

import numpy as np

from validation.common.figure import BLACK, GREY, Panel, save
from validation.integrator.records import Records

BATHS = {"exact": "exact", "pair": "pair", "local": "local", "modes_box": "modes, box",
         "modes_open": "modes, open space"}
FORMATS = (".svg", ".png", ".pdf")


def order_panel(records: Records, title: str, y_label: str, curves: dict[str, str]) -> Panel:
    panel = Panel("Δt (fm)", y_label, title, log_x=True, log_y=True, key="bottom right")
    for label, name in curves.items():
        curve, slope = records.curve(name), records.check(name)
        digits = max(2, 1 - int(np.log10(slope.error)))
        panel.points(curve.x, curve.y, curve.error,
                     f"{label}: {slope.value:.{digits}f} ± {slope.error:.{digits}f}")
        panel.line(curve.x, curve.expected, same_colour=True, dashed=True)
    return panel


def orders(records: Records) -> list[Panel]:
    def schemes(prefix: str) -> dict[str, str]:
        return {scheme: f"{prefix}/{scheme}" for scheme in ("verlet", "printed")}

    return [order_panel(records, "Weak order, damped oscillator", "error of the moments",
                        schemes("weak_order/oscillator/exact")),
            order_panel(records, "Weak order, interacting pair", "mean change on halving Δt",
                        schemes("weak_order/pair")),
            order_panel(records, "Strong order, interacting pair", "rms change on halving Δt",
                        schemes("strong_order/pair")),
            order_panel(records, "Energy error, bath off", "rms error per quark (MeV)",
                        {"10 pairs": "energy/order"})]


def add_baths(records: Records, panel: Panel, pattern: str, residuals: bool = False) -> Panel:
    """The baths' points are set a little apart, so that all of them show."""
    for place, (bath, label) in enumerate(BATHS.items(), start=-2):
        curve = records.curve(pattern.format(bath))
        x = curve.x + place * np.ptp(curve.x) / 120
        if residuals:
            panel.points(x, (curve.y - curve.expected) / curve.error)
        else:
            panel.points(x, curve.y, curve.error, label)
    return panel


def against_theory(records: Records, panel: Panel, pattern: str, theory: str) -> list[Panel]:
    first = records.curve(pattern.format("exact"))
    panel.line(first.x, first.expected, theory, colour=BLACK)
    return [add_baths(records, panel, pattern),
            add_baths(records, residual_panel(panel), pattern, residuals=True)]


def residual_panel(panel: Panel) -> Panel:
    return Panel(panel.x_label, "deviation / standard error", "Residuals", panel.x_range, (-5, 5),
                 key="off")


def einstein(records: Records) -> list[Panel]:
    both = Panel("entry of Γ/γ, by quadrature", "kick covariance / 2MTγΔt", "Einstein relation",
                 x_range=(-1.1, 1.1), key="top left")
    residual = residual_panel(both)
    both.line([-1, 1], [-1, 1], colour=GREY)
    for bath, label in BATHS.items():
        curve = records.curve(f"einstein/{bath}")
        both.points(curve.expected, curve.y, curve.error, label)
        residual.points(curve.expected, (curve.y - curve.expected) / curve.error)
    return [both, residual]


def diffusion(records: Records) -> list[Panel]:
    msd = Panel("γt", "⟨Δx²⟩ Mγ²/T", "Mean square displacement", key="top left")
    vacf = Panel("γt", "⟨v(0) v(t)⟩ M/T", "Velocity autocorrelation")
    return (against_theory(records, msd, "diffusion/{}/msd", "2(γt − 1 + exp(−γt))")
            + against_theory(records, vacf, "diffusion/{}/autocorrelation", "exp(−γt)"))


def equilibrium(records: Records) -> list[Panel]:
    gibbs = Panel("r (fm)", "g(r)", "One pair at 240 MeV", log_y=True)
    maxwell = Panel("|p| / √(MT)", "probability density", "Momenta, forces on")
    flat = Panel("r (fm)", "g(r)", "Forces off", y_range=(0.8, 1.3))
    return (against_theory(records, gibbs, "gibbs/{}/g_of_r", "Gibbs")
            + against_theory(records, maxwell, "gibbs/{}/maxwell", "Maxwell")
            + against_theory(records, flat, "flat/{}/g_of_r", "ideal gas"))


def energy(records: Records) -> list[Panel]:
    drift = Panel("t (fm)", "change of energy per quark (MeV)", "Bath off", key="top left")
    for name in ("one_pair", "ten_pairs"):
        curve = records.curve(f"energy/{name}")
        drift.band(curve.x, curve.y, curve.error, name.replace("_", " "))
    return [drift]


def streams(records: Records) -> list[Panel]:
    panels = []
    for source, title in (("particles", "Particle noise"), ("modes_box", "Modes, box"),
                          ("modes_open", "Modes, open space")):
        panel = Panel("lag", "largest of 36 correlations / standard error", title,
                      x_range=(0.5, 8.5), y_range=(0, 8), key="top center horizontal")
        for axis in ("seed", "event", "step"):
            signed, size = (records.curve(f"streams/{source}/{feature}/{axis}")
                            for feature in ("kick", "size"))
            panel.points(signed.x, signed.y / signed.error, label=f"{axis}, kick")
            panel.points(size.x, size.y / size.error, label=f"{axis}, |kick|", same_colour=True,
                         hollow=True)
        limit = records.check(f"streams/{source}/kick/strongest")
        panel.line([0.5, 8.5], limit.tolerance / limit.error, "limit", colour=GREY, dashed=True)
        panels.append(panel)
    return panels


def lammps(records: Records) -> list[Panel]:
    panels = {"g_unlike": Panel("r (fm)", "g(r)", "Quark and antiquark", log_y=True),
              "g_like": Panel("r (fm)", "g(r)", "Like charges", key="bottom right")}
    for name, panel in panels.items():
        theirs, ours = (records.curve(f"lammps/{name}/{side}") for side in ("lammps", "onium"))
        panel.band(theirs.x, theirs.y, theirs.error, "LAMMPS")
        panel.points(ours.x, ours.y, ours.error, "onium, bath = local")
    return list(panels.values())


def draw(records: Records, folder: Path, with_lammps: bool) -> None:
    figures = [orders, einstein, diffusion, equilibrium, energy, streams]
    for figure in figures + ([lammps] if with_lammps else []):
        panels = figure(records)
        for suffix in FORMATS:
            save(folder / (figure.__name__ + suffix), panels, columns=3 if len(panels) == 3 else 2)
