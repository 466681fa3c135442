"""Error propagation and root finding for the studies."""

import math
import operator
from collections.abc import Callable

from validation.common.program import Estimate


def exact(value: float) -> Estimate:
    return Estimate(value, 0.0)


def derived(function: Callable[..., float], *inputs: Estimate) -> Estimate:
    """A function of independent estimates, with its error to first order."""
    step = 1e-3
    values = [estimate.value for estimate in inputs]
    centre = function(*values)
    shifts = [function(*values[:i], value + step * error, *values[i + 1:]) - centre
              for i, (value, error) in enumerate(inputs)]
    return Estimate(centre, math.hypot(*shifts) / step)


def scaled(estimate: Estimate, factor: float) -> Estimate:
    return Estimate(estimate.value * factor, estimate.error * abs(factor))


def inverse(estimate: Estimate) -> Estimate:
    return ratio(exact(1), estimate)


def ratio(numerator: Estimate, denominator: Estimate) -> Estimate:
    return derived(operator.truediv, numerator, denominator)


def solve(function: Callable[[float], float], target: float, guess: float) -> float:
    """The x > 0 at which a positive function has the target value. The secant method runs on
    logarithms, where the model's near power laws need few calls of the program."""
    def excess(x: float) -> float:
        return math.log(function(x) / target)

    x, step, last = guess, 0.1, excess(guess)
    for _ in range(30):
        x *= math.exp(step)
        now = excess(x)
        if abs(now) < 1e-10:
            return x
        step, last = step * now / (last - now), now
    raise ArithmeticError(f"no solution for {target} near {guess}")
