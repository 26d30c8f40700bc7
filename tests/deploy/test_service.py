"""The systemd unit, and the script that runs commands with its settings."""

import configparser
import subprocess

import pytest

from tests.machine import program
from tests.servers import ROOT

URL = "postgresql://me:a$b;c`d@db.example/ramplan?sslmode=require&connect_timeout=9"


def run_script(folder, settings):
    """Runs deploy/ramplan, with a program that prints its database in place of Ramplan."""
    script = (ROOT / "deploy" / "ramplan").read_text()
    script = script.replace("/etc/ramplan.env", "ramplan.env")
    script = script.replace("runuser -u ramplan -- /opt/ramplan/bin/ramplan", "printenv")
    if settings is not None:
        (folder / "ramplan.env").write_text(settings)
    command = [program("sh", how="It needs Unix."), "-c", script, "-", "RAMPLAN_DATABASE_URL"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


@pytest.mark.parametrize("written", ["={}", "='{}'\n", '="{}"\n', " = {} \r\n"])
def test_commands_get_the_url_as_it_is_written(tmp_path, written):
    settings = "# It's a comment\n\n; So is this\nRAMPLAN_DATABASE_URL" + written.format(URL)
    assert run_script(tmp_path, settings).stdout == f"{URL}\n"


def test_commands_get_the_shipped_settings(tmp_path):
    shipped = (ROOT / "deploy" / "ramplan.env").read_text()
    assert run_script(tmp_path, shipped).stdout == "sqlite:////var/lib/ramplan/ramplan.db\n"


@pytest.mark.parametrize("line", [None, "export A=hunter2", "A='hunter2", "A=hunter2\\", "hunter2"])
def test_settings_that_cannot_be_read_stop_the_command(tmp_path, line):
    done = run_script(tmp_path, line and f"RAMPLAN_DATABASE_URL={URL}\n{line}\n")
    assert (done.returncode > 0, done.stdout) == (True, "")
    assert "ramplan.env" in done.stderr
    assert "hunter2" not in done.stderr


def test_the_service_outlives_a_process_that_ran_out_of_memory():
    unit = configparser.ConfigParser(interpolation=None, strict=False)
    unit.read(ROOT / "deploy" / "ramplan.service")
    assert unit["Service"]["OOMPolicy"] == "continue"
