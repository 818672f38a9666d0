"""The formulas of double-cardan and four-bar in NumPy. Prints cases per second and the sum of all peaks.

Usage: mechanisms.py MODEL DESIGNS. The studies are those of KernelStudies.cs. Designs run down the rows and the cycle
along the columns; work on either alone is done once, and the fastest of several block sizes counts.
"""

import sys
import timeit
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

SPEED = np.linspace(10.0, 600.0, 360)
CRANK = np.exp(1j * np.radians(np.arange(360.0)))
IS_LOADED = (np.arange(360) >= 80) & (np.arange(360) <= 280)


def transmission(length: Array) -> float:
    """Peaks of torque_amplitude and bending_moment."""
    outer, inner, damping, eccentricity, inertia = 0.076, 0.071, 0.03, 5e-5, 2 / 3
    alpha = np.radians([6.0, 9.0])
    area = np.pi / 4 * (outer**2 - inner**2)
    second_moment = area * (outer**2 + inner**2) / 16
    twist = 1 / (2e-5 + length / (2 * 81e9 * second_moment))
    bend = 48 * 210e9 * second_moment / length**3
    lever = length**2 / (8 * 210e9 * second_moment) * np.tan(alpha).mean()
    torsion_ratio, bending_ratio = 4 * inertia / twist, 7850 / 2 * area * length / bend
    square = SPEED**2
    force = 4 * inertia * abs(np.diff(np.tan(alpha / 2) ** 2)) * square

    r = bending_ratio * square
    below_whirl, dx = 1 - r, -4 * r
    tx, ty = 1 - torsion_ratio * square, 2 * damping * np.sqrt(torsion_ratio) * SPEED
    bx, by = below_whirl + dx, 4 * damping * np.sqrt(bending_ratio) * SPEED
    back = bend * lever**2 * twist * below_whirl
    gain = force**2 / ((tx * bx - ty * by + back * dx) ** 2 + ((tx + back) * by + ty * bx) ** 2)
    by_squared = by * by
    torque = np.sqrt((gain * (bx * bx + by_squared)).max(axis=1))
    sway = lever * np.sqrt(gain * (dx * dx + by_squared)) + eccentricity * r / np.abs(below_whirl)
    return float(torque.sum() + (bend[:, 0] * length[:, 0] / 4 * sway.max(axis=1)).sum())


def linkage(crank: Array) -> float:
    """Peaks of ro, ra, rb, rc and drive_torque, for uniform bars and a straight extension."""
    ground, bar, mass, crank_mass, speed, gravity = 0.1, 0.125, 0.125, 0.05, 2 * np.pi, 9.80665
    load = -50.0 * IS_LOADED
    ax, ay = crank * CRANK.real.copy(), crank * CRANK.imag.copy()
    dx = ground - ax
    square = dx * dx + ay * ay
    area = 0.5 * np.sqrt((4 * bar**2 - square) * square)
    across, per_area = area / square, 1 / area
    ux, uy = 0.5 * dx + across * ay, across * dx - 0.5 * ay
    wx, wy = ux - dx, uy + ay

    vx, vy = speed * ay, -speed * ax
    spin2, spin3 = ((vx * wx + vy * wy) * per_area) ** 2, ((vx * ux + vy * uy) * per_area) ** 2
    cx, cy = speed**2 * ax, speed**2 * ay
    tx, ty = cx + spin2 * ux - spin3 * wx, cy + spin2 * uy - spin3 * wy
    rate2, rate3 = (tx * wx + ty * wy) * per_area, (tx * ux + ty * uy) * per_area

    lift = gravity - cy
    moment2 = 8 / 3 * mass * bar**2 * rate2 + 2 * mass * (ux * lift + uy * cx) - 2 * load * ux
    moment3 = mass * bar**2 / 3 * rate3 + mass / 2 * gravity * wx
    first, second = -moment3 * per_area, -moment2 * per_area
    bx, by = first * ux + second * wx, first * uy + second * wy
    rax = bx - 2 * mass * (cx + spin2 * ux + rate2 * uy)
    ray = by - load + 2 * mass * (lift - spin2 * uy + rate2 * ux)
    rcx = -mass / 2 * (spin3 * wx + rate3 * wy) - bx
    rcy = mass * gravity + mass / 2 * (rate3 * wx - spin3 * wy) - by
    rox, roy = rax - crank_mass / 2 * cx, ray + crank_mass * gravity - crank_mass / 2 * cy
    drive = ax * (ray + crank_mass * gravity / 2) - ay * rax
    forces = sum(np.sqrt((x * x + y * y).max(axis=1)).sum() for x, y in ((rox, roy), (rax, ray), (bx, by), (rcx, rcy)))
    return float(forces + np.abs(drive).max(axis=1).sum())


def sweep(solve: Callable[[Array], float], designs: Array, block: int) -> float:
    return sum(solve(designs[start : start + block, None]) for start in range(0, len(designs), block))


def main() -> None:
    solve, low, high = {"double-cardan": (transmission, 1.0, 1.4), "four-bar": (linkage, 0.03, 0.06)}[sys.argv[1]]
    designs = np.linspace(low, high, int(sys.argv[2]))
    seconds = min(min(timeit.repeat(partial(sweep, solve, designs, block), number=1, repeat=3)) for block in (8, 16, 32, 64, 256))
    print(360 * len(designs) / seconds, sweep(solve, designs, 32))


if __name__ == "__main__":
    main()
