import re
import subprocess

import pytest

import rayfade


def test_control_changes_a_running_link(command):
    line = command.line("panel", control="127.0.0.1:0", backend="vector")
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as panel:
        try:
            address = next(found[0] for said in panel.stdout if (found := re.search(r"127\.0\.0\.1:\d+", said)))
            control = rayfade.Control(address, timeout_seconds=60)
            frame = control.change(model="ETU300", gain=-3, ramp=0.01)
            while control.status()["frames"] <= frame:
                pass
            (link,) = control.links().values()
            assert (link["model"], float(link["doppler"]), float(link["gain"])) == ("etu", 300, -3)
            with pytest.raises(ValueError, match="gain"):
                control.change(gain="loud")
        finally:
            panel.terminate()
            panel.communicate()
    with pytest.raises(ConnectionError, match="no link answers"):
        control.status()
