# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
import re

import interpreters
import pytest
from datasheet import NAMES, SHEETS

from sk68xx_circuitpython import SK68xx, parts


def test_the_catalogue_is_the_fourteen_parts():
    assert [part.name for part in parts.PARTS] == NAMES


@pytest.mark.parametrize("name", NAMES)
def test_profiles_match_the_datasheets(name):
    part, sheet = (
        getattr(parts, f"{name[:6]}_{name[6:].lstrip('-')}".replace("-", "_")),
        SHEETS[name],
    )
    assert (part.name, part.order, part.channel_current, part.idle_current) == (name, *sheet[:3])
    assert part.current_class == int(name[4:6])
    pulses = sheet.t0h, sheet.t0l, sheet.t1h, sheet.t1l
    assert part.timing == (*pulses, sheet.period, sheet.reset_us * 1000)


@pytest.mark.parametrize("name", NAMES)
def test_find_takes_names_as_people_write_them(name):
    for spelling in (name.lower(), f" {name}-000 ", *(name.replace("-", s) for s in " _–")):
        assert parts.find(spelling).name == name


def test_find_takes_package_sizes_and_parts():
    assert parts.find("SK6805-1515") is parts.SK6805_EC15
    assert parts.find("sk6803 2020") is parts.SK6803_EC20
    assert parts.find("SK6812 MINI-E-012") is parts.find("sk6812-mini-e") is parts.SK6812_MINI_E
    assert parts.find("NeoPixel Nano 2427") is parts.find("Nano NeoPixel") is parts.SK6805_2427
    assert parts.find(parts.SK6805_EC10) is parts.SK6805_EC10


@pytest.mark.parametrize(
    "name, family",
    [("SK6805", "SK6805"), ("SK6803-EC14", "SK6803"), ("SK6803-EC14-000", "SK6803"), ("", "SK")]
    + [("SK6812MINI", "SK6812")]
    + [(other, "SK") for other in ("WS2812", "EC15", None)],
)
def test_find_lists_candidates_and_never_guesses(name, family):
    with pytest.raises(ValueError, match=r"replace\(\)") as error:
        parts.find(name)
    assert str(error.value).endswith(", ".join(n for n in NAMES if n.startswith(family)))


@pytest.mark.parametrize("size", ["1515", "2020"])
def test_find_keeps_the_revision_apart(size):
    older = f"SK6805-EC{size[:2]}"
    assert parts.find(f"sk6805 {size} 001").name == f"{older}-001"
    assert parts.find(f"sk6805 {size} 000").name == older


UNLISTED = [
    ("SK6803MINI-E", "SK6805MINI-E", 3),
    ("SK6805-EC14", "SK6803-RG-EC14", 5),
    ("SK6803-EC14-000", "SK6803-RG-EC14", 3.3),
    ("SK6812MINI", "SK6805MINI", 12),
    ("sk6812 3535", "SK6805MINI", 12),
    ("SK6812MINI-E-001", "SK6812MINI-E", 14.5),
    ("SK6805SIDE-G", "SK6805SIDE-S", 5),
    ("SK6805-EC3210R", "SK6805SIDE-S", 5),
    ("SK6805MICRO", "SK6805MICRO-J", 5),
    ("SK6803-1515-001", "SK6805-EC15-001", 3),
    ('SK6805-EC10 "Bob\'s"', "SK6805-EC10", 5),
]


@pytest.mark.parametrize("name, nearest, milliamps", UNLISTED)
def test_a_name_with_no_sheet_is_shown_a_replace_that_works(name, nearest, milliamps):
    with pytest.raises(ValueError) as error:
        parts.find(name)
    code = re.search(r"parts\.find\(.*\)", str(error.value))[0]
    mine = eval(code, {"parts": parts})
    assert code.startswith(f"parts.find('{nearest}')")
    assert (mine.name, mine.order, mine.channel_current) == (name, "GRB", milliamps)


@pytest.mark.parametrize("name", ["SK6805", "SK6812", "SK6805-EC", "WS2812-2020", "SK68²5-EC15"])
def test_a_name_with_no_known_package_gets_no_nearest(name):
    with pytest.raises(ValueError, match="For an unlisted part"):
        parts.find(name)


@pytest.mark.parametrize("name", ["SK6805SIDE-FRGBW", "sk6812 rgbw", "SK6812MINI-RGBW-NW", "GRBW"])
def test_an_rgbw_part_is_told_that_it_has_four_channels(name):
    with pytest.raises(ValueError, match="four channels"):
        parts.find(name)


@pytest.mark.parametrize("python", interpreters.REAL, indirect=True)
def test_a_board_gives_the_same_errors(python):
    names = [name for name, _, _ in UNLISTED[:-1]] + ["SK6805", "SK6812RGBW"]
    said = python.run(
        f"from sk68xx_circuitpython import parts\nfor name in {names}:\n"
        "    try:\n        parts.find(name)\n"
        "    except ValueError as error:\n        wire.report('error', str(error))\n"
    )
    for name, (_, message) in zip(names, said):
        with pytest.raises(ValueError) as error:
            parts.find(name)
        assert message == str(error.value)
    assert len(said) == len(names)


def test_replace_leaves_the_original():
    mine = parts.SK6805_EC15.replace(name="Mine", order="BGR")
    assert (mine.name, mine.order, mine.channel_current) == ("Mine", "BGR", 5)
    assert parts.SK6805_EC15.order == "GRB"
    with pytest.raises(AttributeError, match="replace"):
        parts.SK6805_EC15.order = "RGB"


@pytest.mark.parametrize(
    "field, value",
    [("order", "GRBW"), ("channel_current", 0), ("idle_current", float("nan")), ("timing", 1)]
    + [("colour", "red")],
)
def test_replace_names_the_bad_field(field, value):
    with pytest.raises((TypeError, ValueError), match=field):
        parts.SK6805_EC15.replace(**{field: value})


@pytest.mark.parametrize("red", [(255, 0, 0), 0xFF0000])
def test_calibration_predicts_a_published_reading(board, red):
    # Readings by alorman (sk6805-1515-info on GitHub): 86, 417 and 751 mA.
    pixels = SK68xx(
        board.D5, 147, part=parts.SK6805_EC15.calibrated(n=147, off=86, lit=751, color=red)
    )
    assert pixels.current == pytest.approx(86)
    pixels.fill((128, 0, 0))
    assert pixels.current == pytest.approx(417, rel=0.02)


@pytest.mark.parametrize(
    "bad", [{"n": 0}, {"off": -1}, {"lit": 5}, {"color": 0}, {"color": (300, 0, 0)}, {"color": "r"}]
)
def test_calibration_refuses_impossible_readings(bad):
    with pytest.raises(ValueError):
        parts.SK6805_EC15.calibrated(**{"n": 10, "off": 6, "lit": 50, "color": 255, **bad})
