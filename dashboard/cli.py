"""The `ramplan` command's arguments. The work is imported late, so that --help is instant."""

import argparse
import importlib
import io
import sys
from collections.abc import Sequence
from pathlib import Path


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ramplan",
        description="Reliability, availability and maintenance planning for transport.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    serve = commands.add_parser("serve", help="serve the dashboard")
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.add_argument("--port", type=int, default=8050, help="default: %(default)s")

    solve = commands.add_parser("solve", help="print a scenario file's results as JSON")
    solve.add_argument("file", type=Path, metavar="FILE")

    example = commands.add_parser("example", help="print an example scenario as JSON")
    example.add_argument("name", nargs="?", metavar="NAME", help="default: published")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    from dashboard.wording.problems import InputError

    if isinstance(sys.stdout, io.TextIOWrapper):
        # JSON is UTF-8, whatever the console's code page.
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        importlib.import_module(f"dashboard.commands.{options.command}").run(options)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    return 0
