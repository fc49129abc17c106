"""Finds Java, and starts the engine's jar with it. No shell is involved, so a path may hold any character."""

import ctypes
import functools
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any, Dict, List

from qgis.core import QgsProcessingException

#: Only the larger of the two zips has it.
BUNDLED_JAR = Path(__file__).with_name("lib") / "adjust-cli.jar"

_OLDEST = 17
_ADVICE = (
    f"Install Java {_OLDEST} or later and start QGIS again, or name it under Connect. Or connect to a server, which"
    " needs no Java here."
)
_UTF8 = [f"-D{name}.encoding=UTF-8" for name in ("file", "stdout", "stderr", "sun.stdout", "sun.stderr")]


def command(jar: Path, chosen: str) -> List[str]:
    """What starts the jar. GEOADJUST_OPTS goes to Java, as it does in the launcher."""
    options = os.environ.get("GEOADJUST_OPTS", "").split()
    return [find(chosen), "-XX:MaxRAMPercentage=75", *_UTF8, *options, "-jar", readable(jar)]


def find(chosen: str) -> str:
    """The Java that the user chose, or else the first of JAVA_HOME and the PATH that is new enough."""
    places = [chosen] if chosen else [os.environ.get("JAVA_HOME", ""), "java"]
    found = [shutil.which(os.path.join(place, "bin", "java") if os.path.isdir(place) else place) for place in places]
    versions = {}
    for program in filter(None, found):
        versions[program] = _version(program)
        if versions[program] >= _OLDEST:
            return program
    for program, version in versions.items():
        if version:
            raise QgsProcessingException(f"Java is too old: {program} is Java {version}. {_ADVICE}")
    where = f"at {chosen}" if chosen else "on this computer"
    raise QgsProcessingException(f"Java was not found {where}. {_ADVICE}")


def _version(program: str) -> int:
    try:
        return _ask_version(program, os.stat(program).st_mtime)
    except (OSError, subprocess.TimeoutExpired):
        return 0


@functools.lru_cache(maxsize=None)
def _ask_version(program: str, modified: float) -> int:
    """0 for what is no Java, such as the stub of macOS. Java 8 calls itself 1.8."""
    said = subprocess.run([program, "-version"], capture_output=True, timeout=60, **process_options())
    match = re.search(rb'version "(?:1\.)?(\d+)', said.stderr + said.stdout)
    return int(match[1]) if match else 0


def process_options(**variables: str) -> Dict[str, Any]:
    """The arguments of Popen for any process of the engine, with more variables for its environment."""
    environment = {**os.environ, **variables}
    # Java 17 cannot open a file with an accented name in the C locale.
    locale = environment.get("LC_ALL") or environment.get("LC_CTYPE") or environment.get("LANG") or "C"
    if sys.platform == "linux" and locale in ("C", "POSIX"):
        environment["LC_ALL"] = "C.UTF-8"
    hidden = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    return {"env": environment, "stdin": subprocess.DEVNULL, "creationflags": hidden}


def readable(path: Path) -> str:
    """Java on Windows gets its arguments in the ANSI code page. A name outside that goes by its short form."""
    if sys.platform == "win32":
        try:
            str(path).encode("mbcs", "strict")
        except UnicodeError:
            short = ctypes.create_unicode_buffer(32768)
            if ctypes.windll.kernel32.GetShortPathNameW(str(path), short, len(short)):
                return short.value
    return str(path)
