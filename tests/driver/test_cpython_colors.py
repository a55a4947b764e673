# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""Where the native and the pure-Python PixelBuf disagree, CPython gets one behaviour."""

import ast
from pathlib import Path

import adafruit_pixelbuf
import numpy as np
import pytest

import sk68xx_circuitpython
from sk68xx_circuitpython import SK68xx

START = [(10, 20, 30), (40, 50, 60), (70, 80, 90), (100, 110, 120), (130, 140, 150)]


@pytest.fixture
def pixels(board, writes):
    strip = SK68xx(board.D5, 5, brightness=0.5, pixel_order="BRG")
    strip[:] = START
    writes.clear()
    return strip


def test_reads_give_tuples(pixels):
    assert (pixels[0], pixels[-1], pixels[np.int64(1)]) == (START[0], START[-1], START[1])
    assert (pixels[::-2], list(pixels)) == (START[::-2], START)


@pytest.mark.parametrize(
    "color",
    [(2, 4, 7, 99), [2.9, 4.5, 7.1], 0x020407, np.int32(0x020407), b"\2\4\7"]
    + [np.array([2, 4, 7], kind) for kind in (np.uint8, np.float32)],
)
def test_forms_of_one_color(pixels, writes, color):
    pixels[0] = color
    assert (pixels[0], writes[0][:3]) == ((2, 4, 7), bytes([3, 1, 2]))
    pixels[1:3] = [color, color]
    assert pixels[:4] == [(2, 4, 7)] * 3 + [START[3]]
    pixels.fill(color)
    assert pixels[:] == [(2, 4, 7)] * 5


@pytest.mark.parametrize(
    "make",
    [
        lambda array: array,
        np.asfortranarray,
        lambda array: array.astype(np.int64),
        lambda array: array + 0.5,
        lambda array: array.ravel(),
        lambda array: array.tobytes(),
        lambda array: array.ravel().tolist(),
        lambda array: iter(array.tolist()),
    ],
)
def test_forms_of_a_frame(pixels, make):
    pixels[::-1] = make(np.array(START, np.uint8))
    assert pixels[:] == START[::-1]


def test_a_tuple_fills_a_slice_and_a_list_does_not(pixels):
    pixels[:3] = (1, 2, 3)
    assert pixels[:4] == [(1, 2, 3)] * 3 + [START[3]]
    pixels[:3] = [1, 2, 3]
    assert pixels[:3] == [(0, 0, 1), (0, 0, 2), (0, 0, 3)]


@pytest.mark.parametrize(
    "bad", [(1, 2, 256), (1, -2, 3), (1, 2), (1, 2, float("nan")), (1, 2, 1e999), 1 << 24, -1]
)
def test_a_bad_color_changes_nothing(pixels, writes, bad):
    for change in (
        lambda: pixels.fill(bad),
        lambda: pixels.__setitem__(1, bad),
        lambda: pixels.__setitem__(slice(2), [(0, 0, 0), bad]),
        lambda: pixels.__setitem__(slice(2), [0, bad]),
    ):
        with pytest.raises(ValueError, match="0 to 255"):
            change()
    assert (pixels[:], writes) == (START, [])


@pytest.mark.parametrize(
    "index, value, error",
    [(slice(None), size * [(1, 1, 1)], ValueError) for size in (0, 4, 6, 15)]
    + [(slice(None), np.zeros((3, 5), np.uint8), ValueError), (slice(None), bytes(14), ValueError)]
    + [(5, 0, IndexError), (-6, 0, IndexError), (0, "123", TypeError), (0, None, TypeError)],
)
def test_a_bad_assignment_changes_nothing(pixels, writes, index, value, error):
    with pytest.raises(error):
        pixels[index] = value
    assert (pixels[:], writes) == (START, [])


def test_brightness_moves_in_tiny_steps(pixels, writes):
    for _ in range(501):
        pixels.brightness += 0.0005
    assert pixels.brightness == pytest.approx(0.7505)
    assert writes[-1][:3] == bytes([22, 7, 15])


def test_nothing_private_in_the_base_is_required():
    base = adafruit_pixelbuf.PixelBuf(1)
    private = {name for name in dir(base) if name[0] == "_" and name[1] != "_"} - {"_transmit"}
    for path in Path(sk68xx_circuitpython.__file__).parent.rglob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text()))
        read = [n for n in nodes if isinstance(n, ast.Attribute) and isinstance(n.ctx, ast.Load)]
        assert not private & {node.attr for node in read}


@pytest.mark.parametrize("shape", [(2, 3), (6, 1), (1, 6), (3, 2)])
@pytest.mark.parametrize(
    "form",
    [
        lambda picture: picture.astype("uint8"),
        lambda picture: picture.astype(float),
        lambda picture: picture.astype("uint8")[:, ::-1].copy()[:, ::-1],
        lambda picture: np.dstack([picture, picture[:, :, 0]]).astype("uint8"),
        lambda picture: picture.tolist(),
    ],
)
def test_a_picture_is_a_frame_row_by_row(board, shape, form):
    pixels = SK68xx(board.D6, 6)
    pixels[:] = form(np.arange(18).reshape(*shape, 3))
    assert list(pixels) == [(i, i + 1, i + 2) for i in range(0, 18, 3)]
    with pytest.raises(ValueError, match="needs 5 colors"):
        pixels[1:] = form(np.zeros((*shape, 3)))


def test_the_bases_private_brightness_follows_the_setting(board):
    pixels = SK68xx(board.D6, 1, brightness=0.5)
    seen = [pixels._brightness]
    for pixels.brightness in (0.25, 7):
        seen.append(pixels._brightness)
    assert seen == [0.5, 0.25, 1]
