"""Writes hard_arguments.txt: `function width x y result`, with each result worked out to 400 bits.

Run `pip install mpmath`, and then `python3 hard_arguments.py > hard_arguments.txt`.
"""
import math
import random
import struct

import mpmath as mp

mp.mp.prec = 400
random.seed(1)


def single(x: float) -> float:
    return struct.unpack("f", struct.pack("f", x))[0] if abs(x) < 3.4e38 else math.copysign(math.inf, x)


def between(low: float, high: float, count: int = 3) -> list[float]:
    return [random.uniform(low, high) for _ in range(count)]


def arguments(bits: int, largest: float, tiny: float) -> dict[str, list[tuple[float, ...]]]:
    """Near zeros, poles and the ends of domains, and where results overflow or lose digits."""
    top = math.log(largest)
    below_one = [1 - 2.0**-k * random.uniform(1, 2) for k in (3, bits // 2, bits - 2)]
    above_one = [2 - x for x in below_one]
    small = [tiny, 1e-30, 1e-9, 3e-9, 1e-5]
    angles = small + [k * math.pi / 2 for k in (1, 2, 3, 29, 204551)] + [1e22, largest]
    exponents = small + between(0.3, 1.1, 8) + between(1, 22) + [top - 0.01, top + 0.68]
    logarithms = below_one + above_one + [tiny, largest] + between(0.5, 2)
    unary = {
        "sin": angles, "cos": angles, "tan": angles, "sinh": exponents, "cosh": exponents, "tanh": exponents,
        "exp": exponents + [-top, math.log(tiny) + 1], "ln": logarithms, "log2": logarithms, "log10": logarithms,
        "asin": small + below_one, "acos": below_one + [-x for x in below_one], "atan": small + above_one + [largest],
        "asinh": small + between(0.1, 2) + [largest], "acosh": above_one + between(1, 3) + [largest],
        "atanh": small + below_one + between(0.1, 0.6), "sqrt": logarithms, "cbrt": logarithms,
    }
    bases = [1 + sign * 2.0**-k * random.uniform(1, 2) for k in range(4, bits - 1, 3) for sign in (1, -1)]
    powers = [(x, random.uniform(0.8, 0.99) * random.choice([top, -top]) / math.log(x)) for x in bases]
    return {name: [(x,) for x in values] for name, values in unary.items()} | {
        "pow": powers + [(1.000000175, 4e9), (-1.000000175, 4e9 + 1), (2.0, -1074.0), (10.0, -39.0), (tiny, -0.5)],
        "hypot": [(largest / 2, largest / 3), (tiny * 3, tiny * 4), (1.0, 1e-8)],
        "atan2": [(tiny, -1.0), (1.0, largest), (largest, -tiny), (1.0, 1.0000001)],
        "log": [(x, y) for x in (above_one[2], largest) for y in (below_one[2], 10.0)],
    }


FUNCTIONS = {"pow": mp.power, "log2": lambda x: mp.log(x, 2)}
for width, narrow, limits in (("f64", float, (53, 1.7976931348623157e308, 5e-324)), ("f32", single, (24, 3.39e38, 1.4e-45))):
    for name, rows in arguments(*limits).items():
        for row in ([narrow(x) for x in row] for row in rows):
            if all(map(math.isfinite, row)):
                exact = (FUNCTIONS.get(name) or getattr(mp, name))(*map(mp.mpf, row))
                print(name, width, row[0], row[-1], float(mp.nstr(exact, 30)))
