from pathlib import Path

from dashboard.workspace import help_page
from dashboard.workspace.shell import PAGES


def test_the_steps_name_pages_and_buttons_that_exist():
    own = Path(help_page.__file__)
    others = [path for path in own.parents[1].rglob("*.py") if path != own]
    source = "".join(path.read_text(encoding="utf-8") for path in others)
    for key, title, _text, button in help_page.FIRST_TIME + help_page.EVERY_MONTH:
        assert PAGES[key][0] == title
        assert f'_("{button}")' in source
