import re
import subprocess
import sys
import tomllib
import zipfile
from urllib.request import urlopen

from tests.servers import RAMPLAN, ROOT, free_port, serving


def test_the_wheel_serves_its_assets_and_polish_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    assert (tmp_path / "site/dashboard/wording/locale/pl.po").is_file()
    (tmp_path / "site/dashboard/assets/only-in-the-wheel.css").write_text("p {}")
    port = free_port()
    command = [*RAMPLAN, "serve", "--port", str(port)]
    with serving(command, port, cwd=tmp_path / "site") as url, urlopen(url) as page:
        served = set()
        for name in re.findall(r'"/assets/([^"?]+)', page.read().decode()):
            with urlopen(f"{url}/assets/{name}") as file:
                joined = re.findall(r"^/\* (\S+\.(?:js|css)) \*/$", file.read().decode(), re.M)
            served.update(joined or [name])
    assets = {path.relative_to(ROOT / "assets").as_posix() for path in ROOT.glob("assets/**/*.*")}
    assert served == assets | {"only-in-the-wheel.css"}


def test_every_dependency_is_pinned():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    pinned = set(re.findall(r"^([\w-]+)==", (ROOT / "requirements.txt").read_text(), re.M))
    assert {re.match(r"[\w-]+", entry)[0] for entry in project["dependencies"]} <= pinned
