"""Print how many 47x47 systems NumPy (LAPACK's dgesv) solves per second. Assembly is left out."""

import timeit

import numpy as np

UNKNOWNS = 47
SYSTEMS = 2000


def main() -> None:
    random = np.random.default_rng(1)
    factors = random.standard_normal((SYSTEMS, UNKNOWNS, UNKNOWNS))
    matrices = factors @ factors.transpose(0, 2, 1) + UNKNOWNS * np.eye(UNKNOWNS)
    loads = random.standard_normal((SYSTEMS, UNKNOWNS, 1))
    seconds = min(timeit.repeat(lambda: np.linalg.solve(matrices, loads), number=1, repeat=20))
    print(SYSTEMS / seconds)


if __name__ == "__main__":
    main()
