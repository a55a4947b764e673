# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Colour cases for any interpreter, judged against the manual's formula."""

import random

GAMMAS = [None, 0.5, 1.5, 1.8, 2, 2.2, 2.4, 2.6, 2.8, 3, 3.7, 6]
# As source, because a list written out would fill a board's stack.
RAMP_SOURCE = "[(value, 255 - value, value * 7 % 256) for value in range(256)]"
RAMP = eval(RAMP_SOURCE)
PLAY = """
from sk68xx_circuitpython import SK68xx
for colors, options in CASES:
    strip = SK68xx(PIN, len(colors), pixel_order="RGB", auto_write=False, **options)
    strip[:] = RAMP if colors is RAMP else colors
    for _ in range(8 if strip.dither else 1):
        strip.show()
    strip.deinit()
"""


def ramps(gammas=GAMMAS):
    """Every value of every channel, at full and at odd brightnesses."""
    rng = random.Random(5)
    dimmed = [{"brightness": rng.random(), "white_balance": (1, rng.random(), 0.8)} for _ in gammas]
    return [
        (RAMP, {"gamma": gamma, "dither": dither, **options})
        for gamma, odd in zip(gammas, dimmed)
        for dither in (False, True)
        for options in ({"white_balance": (1, 1, 1)}, odd)
    ]


def program(cases, pin):
    listed = ", ".join(f"({'RAMP' if c is RAMP else c}, {options})" for c, options in cases)
    return f"PIN = {pin}\nRAMP = {RAMP_SOURCE}\nCASES = [{listed}]\n{PLAY}"


def judge(cases, frames):
    frames = iter(frames)
    for colors, options in cases:
        shown = [next(frames) for _ in range(8 if options["dither"] else 1)]
        assert not any(next(frames))
        values = [value for color in colors for value in color]
        balance, brightness = options["white_balance"], options.get("brightness", 1)
        exact = [
            255 * (value / 255) ** (options["gamma"] or 1) * balance[i % 3] * brightness
            for i, value in enumerate(values)
        ]
        if limit := options.get("max_current"):
            counts = int((limit - len(colors)) * 51)  # 1 mA dark, and 5 mA for 255.
            assert max(map(sum, shown)) <= counts, options
            exact = [level * min(1, counts / (sum(exact) or 1)) for level in exact]
        means = [sum(column) / len(shown) for column in zip(*shown)]
        worst = max(abs(mean - level) for mean, level in zip(means, exact))
        assert worst <= (0.25 if options["dither"] else 2), (options, worst)
        assert not any(mean for mean, value in zip(means, values) if not value), options
        if colors is RAMP and not options["dither"]:
            assert means[::3] == sorted(means[::3]), options
            assert means[-3] == 255 or brightness < 1 or limit, options
    assert next(frames, None) is None
