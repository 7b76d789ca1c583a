#!/usr/bin/env python3
"""Sets Stormdesk up in .venv, the first time only, and starts it.

python3 run.py                  open the console on a sample storm
python3 run.py test [ARGS]      run the tests; ARGS go to pytest
python3 run.py bench [ARGS]     run the benchmarks
python3 run.py ARGS             run `stormdesk ARGS`
"""

import ctypes
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import NoReturn

# An old Python must get this far, so the whole file keeps to the syntax of 3.6.
PYTHON = f"{sys.version_info[0]}.{sys.version_info[1]}"
OLDEST_PYTHON = (3, 11)
if sys.version_info < OLDEST_PYTHON:
    sys.exit(f"run.py: Stormdesk needs Python 3.11 or later, and this is Python {PYTHON}.")

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PACKAGES = ("console", "forms", "rules", "models", "resources")
SAMPLE = ROOT / "resources" / "samples" / "arnab-2026.txt"
SAMPLE_DRAFTS = ROOT / "sample-drafts"

# What Qt's wheels link to but do not carry, with the Debian and Ubuntu package of each.
QT_LIBRARIES = {
    "libdbus-1.so.3": "libdbus-1-3",
    "libEGL.so.1": "libegl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgssapi_krb5.so.2": "libgssapi-krb5-2",
    "libxkbcommon.so.0": "libxkbcommon0",
}
WINDOW_LIBRARIES = {
    **QT_LIBRARIES,
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def main(arguments: list[str]) -> NoReturn:
    if arguments[:1] == ["test"]:
        _run_module("test", ["pytest", "-n", "auto", "--dist", "worksteal", *arguments[1:]])
    if arguments[:1] == ["bench"]:
        _run_module("bench", ["tools.bench", *arguments[1:]])
    if _uses_qt(arguments):
        require_libraries(WINDOW_LIBRARIES if _has_display() else QT_LIBRARIES)
    install()
    _become([_program("stormdesk"), *(arguments or _sample_arguments())])


def install(*extras: str) -> None:
    """A stamp is written only after pip succeeds, so an interrupted install is done again."""
    _make_environment()
    recipe = b"".join((ROOT / name).read_bytes() for name in ("setup.cfg", "pyproject.toml"))
    digest = hashlib.sha256(recipe).hexdigest()
    stamps = [ENVIRONMENT / f"{part}.stamp" for part in ("stormdesk", *extras)]
    if Path(_program("stormdesk")).exists() and all(_read(stamp) == digest for stamp in stamps):
        return
    _say(f"Installing Stormdesk into {ENVIRONMENT}. The first time takes a few minutes.")
    target = f".[{','.join(extras)}]" if extras else "."
    pip = [_program("python"), "-m", "pip", "install", "--disable-pip-version-check"]
    if not _succeeds([*pip, "--prefer-binary", "--editable", target]):
        _stop("The install failed, for the reason above. The next start tries it again.")
    # pip compiles what it copies, but not an editable install, and Python may be set never to.
    _succeeds([_program("python"), "-m", "compileall", "-q", *PACKAGES])
    for stamp in stamps:
        stamp.write_text(digest, encoding="utf-8")


def require_libraries(libraries: dict[str, str]) -> None:
    missing = [name for name in libraries if sys.platform == "linux" and not _loads(name)]
    if not missing:
        return
    lack = f"Qt needs system libraries that are missing: {', '.join(missing)}."
    if shutil.which("apt-get"):
        _install_system_packages(_apt_commands([libraries[name] for name in missing]), lack)
    elif shutil.which("dnf"):
        _install_system_packages([["dnf", "install", "-y", *map(_rpm_name, missing)]], lack)
    else:
        _stop(f"{lack} Install them with this system's package manager.")


def _run_module(extra: str, arguments: list[str]) -> NoReturn:
    require_libraries(QT_LIBRARIES)
    install(extra)
    os.chdir(ROOT)
    _become([_program("python"), "-m", *arguments])


def _sample_arguments() -> list[str]:
    if _has_display():
        return [str(SAMPLE)]
    _say(f"There is no display, so the sample storm's products are drafted into {SAMPLE_DRAFTS}.")
    return ["draft", str(SAMPLE), "--out", str(SAMPLE_DRAFTS)]


def _uses_qt(arguments: list[str]) -> bool:
    """Only the console and the board do: a script that drafts is never asked for libraries."""
    if arguments[:1] == ["board"]:
        return True
    opens_console = not arguments or arguments[0] == "console" or bool(Path(arguments[0]).suffix)
    return opens_console and _has_display()


def _has_display() -> bool:
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def _make_environment() -> None:
    """An environment holds absolute paths, so it is made afresh if the project has moved."""
    stamp, identity = ENVIRONMENT / "environment.stamp", f"Python {PYTHON} in {ROOT}"
    if _read(stamp) == identity and Path(_program("python")).exists():
        return
    if not (find_spec("venv") and find_spec("ensurepip")):
        lack = "This Python lacks its venv module."
        if not shutil.which("apt-get"):
            _stop(f"{lack} Install it with this system's package manager.")
        _install_system_packages(_apt_commands([f"python{PYTHON}-venv"]), lack)
    afresh = ["--clear"] if stamp.exists() else []
    if not _succeeds([sys.executable, "-m", "venv", *afresh, str(ENVIRONMENT)]):
        _stop(f"{ENVIRONMENT} could not be made, for the reason above.")
    stamp.write_text(identity, encoding="utf-8")


def _apt_commands(packages: list[str]) -> list[list[str]]:
    return [["apt-get", "update"], ["apt-get", "install", "-y", *packages]]


def _rpm_name(library: str) -> str:
    return f"{library}()(64bit)"


def _install_system_packages(commands: list[list[str]], lack: str) -> None:
    if _is_root():
        _say(f"{lack} Installing.")
        os.environ.setdefault("DEBIAN_FRONTEND", "noninteractive")
        # Only the last counts: `update` fails if any one source is down, however needless.
        outcomes = [_succeeds(command) for command in commands]
        if outcomes[-1]:
            return
    typed = " && ".join("sudo " + " ".join(map(shlex.quote, command)) for command in commands)
    _stop(f"{lack} Run this, then start again:\n    {typed}")


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _program(name: str) -> str:
    windows = sys.platform == "win32"
    return str(ENVIRONMENT / (f"Scripts/{name}.exe" if windows else f"bin/{name}"))


def _read(stamp: Path) -> str | None:
    return stamp.read_text(encoding="utf-8") if stamp.exists() else None


def _succeeds(command: list[str]) -> bool:
    """Standard input and output belong to the command that the user asked for."""
    return subprocess.call(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0


def _become(command: list[str]) -> NoReturn:
    if sys.platform == "win32":  # where exec returns to the shell before the program ends
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


def _say(sentence: str) -> None:
    print(f"run.py: {sentence}", file=sys.stderr, flush=True)


def _stop(sentence: str) -> NoReturn:
    _say(sentence)
    sys.exit(1)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:
        _stop(f"{error}.")
