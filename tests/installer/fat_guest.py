# SPDX-FileCopyrightText: 2026 sk68xx contributors
# SPDX-License-Identifier: MIT
"""The first process of a user-mode Linux, which installs to a drive on its real FAT driver.

It shares the host's files. Whatever ``drive.img`` holds at a moment is what a power cut would
leave, so it is copied at each step. Then each copy is mounted and installed to again.
"""

import ctypes
import os
import sys
import traceback
from pathlib import Path

from sk68xx_tools.cli import main

DEVICE = "/dev/ubda"
POWER_OFF = 0x4321FEDC
libc = ctypes.CDLL(None, use_errno=True)


def call(function, *args):
    if function(*(os.fsencode(arg) if isinstance(arg, (str, Path)) else arg for arg in args)):
        raise OSError(ctypes.get_errno(), f"{function.__name__} failed")


def load_fat_driver():
    modules = Path("/usr/lib/uml/modules", os.uname().release, "kernel/fs")
    for name in ("fat/fat", "fat/vfat", "nls/nls_cp437", "nls/nls_iso8859-1"):
        code = (modules / f"{name}.ko").read_bytes()
        call(libc.init_module, code, ctypes.c_ulong(len(code)), "")


def run(work, *options):
    drive, image, cuts = work / "CIRCUITPY", os.open(work / "drive.img", os.O_RDONLY), []

    def on_device():
        os.posix_fadvise(image, 0, 0, os.POSIX_FADV_DONTNEED)
        return os.pread(image, os.fstat(image).st_size, 0)

    def install(name):
        call(libc.mount, DEVICE, drive, "vfat", 0, None)
        status = main(["install", str(drive), *options])
        (work / f"{name}.img").write_bytes(on_device())
        (work / f"{name}.status").write_text(str(status))
        call(libc.umount, drive)

    def cut(frame, event, function):
        if event == "c_return" and function.__name__ in ("fsync", "close", "__exit__"):
            if (state := on_device()) not in cuts:
                cuts.append(state)

    drive.mkdir()
    sys.setprofile(cut)
    install("copied")
    sys.setprofile(None)
    for number, state in enumerate(cuts):
        (work / f"cut{number}.img").write_bytes(state)
        with open(DEVICE, "wb") as device:
            device.write(state)
        install(f"again{number}")


if __name__ == "__main__":
    try:
        load_fat_driver()
        run(Path(sys.argv[1]), *sys.argv[2:])
        print("The guest finished")
    except BaseException:
        traceback.print_exc()
    sys.stdout.flush()
    os.sync()
    libc.reboot(POWER_OFF)
