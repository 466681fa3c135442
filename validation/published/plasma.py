"""The paper's box, and static properties of the model from `coefficients` and `potential`."""

import math

import numpy as np

from validation.common.program import table

HBAR_C = 197.3269804  # MeV fm

BOX_VOLUME = 4.0 ** 3  # fm³
PAIRS = 10
BOUND_RADIUS = 0.3  # fm


def coefficient(name: str, **flags: object) -> float:
    return float(table("coefficients", **flags)[name][0])


def debye_radius(temperature: float) -> float:
    return HBAR_C / coefficient("debye_mass_MeV", temperature=temperature)


def depth(radius: float, temperature: float) -> float:
    return float(table("potential", r=radius, temperature=temperature)["g2V_MeV"][0])


def maxwell_share_below(x: float) -> float:
    """Of kinetic energies below x T."""
    return math.erf(math.sqrt(x)) - 2 * math.sqrt(x / math.pi) * math.exp(-x)


def gibbs_constant(temperature: float, negative_energy: bool = False) -> float:
    """N_bound / N_free² of a dilute gas in equilibrium, which detailed balance equates with
    λ_R/λ_D: the integral of exp(g²V/T) over r < 0.3 fm, divided by the volume. With
    `negative_energy`, only pairs that could not climb out of the well count as bound."""
    nodes, weights = np.polynomial.legendre.leggauss(40)  # type: ignore[no-untyped-call]
    radii = BOUND_RADIUS * (nodes + 1) / 2
    well = table("potential", r=",".join(map(str, radii)), temperature=temperature)["g2V_MeV"]
    shells = 4 * math.pi * radii ** 2 * weights * BOUND_RADIUS / 2
    if negative_energy:
        shells *= [maxwell_share_below(x) for x in well / temperature]
    return float(shells @ np.exp(well / temperature)) / BOX_VOLUME
