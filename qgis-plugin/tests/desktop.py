"""
Runs the tests of panel_steps.py in desktop QGIS, on a virtual screen and with an empty profile. ENGINE_ZIP names the
zip with the engine. With GEOSERVER_URL they run against that server too, and with SCREENSHOTS they leave pictures in
that folder. Arguments name classes or tests.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

#: QGIS is to ask nothing, and to fetch no news.
SETTINGS = """
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[qgis]
checkVersion=false
askToSaveProjectChanges=false
[PythonPlugins]
processing=true
"""


def main() -> int:
    with tempfile.TemporaryDirectory(prefix="GeoAdjust é 北 ") as home:
        profile = Path(home, "profiles", "default", "QGIS")
        profile.mkdir(parents=True)
        (profile / "QGIS3.ini").write_text(SETTINGS)
        here = Path(__file__).resolve().parent
        starter = Path(home, "start.py")
        starter.write_text(f"import sys; sys.path.insert(0, {str(here)!r}); import panel_steps; panel_steps.start()")
        environment = {
            "GEOADJUST_OPTS": "-XX:TieredStopAtLevel=1",
            **os.environ,
            "PATH": "/usr/bin:" + os.environ["PATH"],
            "LC_ALL": "C.UTF-8",
            "PYTHONDONTWRITEBYTECODE": "1",
            "QT_QPA_PLATFORM": "xcb",
            "PANEL_TESTS": " ".join(sys.argv[1:]),
        }
        command = ["qgis", "--nologo", "--noversioncheck", "--profiles-path", home, "--code", str(starter)]
        screen = ["xvfb-run", "-a", "-s", "-screen 0 1400x900x24"]
        return subprocess.run([*screen, "env", f"TMPDIR={home}", *command], env=environment).returncode


if __name__ == "__main__":
    sys.exit(main())
