"""Finds, or installs, the programs that the tests drive."""

import os
import shutil
import subprocess
import sys

CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",  # Or a machine with none emulates one, slowly.
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]


def find_chromium():
    """The path in $INFINITE_ANTENNA_CHROMIUM or on PATH. None stands for Playwright's own."""
    names = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
    found = (path for name in names if (path := shutil.which(name)))
    return os.environ.get("INFINITE_ANTENNA_CHROMIUM") or next(found, None)


def find_firefox():
    return shutil.which("firefox-esr") or shutil.which("firefox")


def launch_chromium(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)


def install_missing(*, browsers=True):
    """Debian's packages for root with apt-get. Elsewhere, only Chromium, from Playwright."""
    found = {"nec2c": shutil.which("nec2c")}
    if browsers:
        found |= {"chromium": find_chromium(), "firefox-esr": find_firefox()}
    missing = [package for package, path in found.items() if not path]
    if missing and shutil.which("apt-get") and os.geteuid() == 0:
        environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.call(["apt-get", "update", "-qq"], env=environment)
        for package in missing:
            print(f"Installing {package}", flush=True)
            command = ["apt-get", "install", "-y", "-qq", package]
            subprocess.call(command, env=environment, stdout=subprocess.DEVNULL)
    if browsers and not find_chromium():
        subprocess.check_call([sys.executable, "-m", "playwright", "install", "chromium"])
