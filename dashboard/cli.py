"""The `ramplan` command's arguments. The work is imported late, so that --help is instant."""

import argparse
import datetime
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

    commands.add_parser("worker", help="run a shared server's long jobs on one more machine")

    solve = commands.add_parser("solve", help="print a scenario file's results as JSON")
    solve.add_argument("file", type=Path, metavar="FILE")

    fit = commands.add_parser("fit", help="fit lives to a file of lives or to a history")
    source = fit.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", type=Path, metavar="FILE")
    source.add_argument("--records", metavar="NAME", help="a stored set, in place of a file")
    fit.add_argument("--type", help="with --records: only the assets of this type")
    fit.add_argument("--from", dest="first", metavar="DATE", help="with --records: the first day")
    _add_table_options(fit)
    _add_record_options(fit)

    _add_rates_options(commands.add_parser("rates", help="count plazas' rates in an incident log"))

    read = commands.add_parser("read", help="print a table as a section of a scenario")
    read.add_argument("kind", choices=["elements", "parts", "tasks"])
    read.add_argument("file", type=Path, metavar="FILE")
    _add_table_options(read)

    report = commands.add_parser("report", help="write a scenario file's report")
    report.add_argument("file", type=Path, metavar="FILE")
    report.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf|OUT.xlsx")
    report.add_argument("--lang", choices=["en", "pl"], default="en")
    report.add_argument("--organisation", default="")
    report.add_argument("--author", help="default: your login name")
    report.add_argument("--comment", default="")
    report.add_argument("--baseline", type=Path, metavar="FILE", help="a scenario to compare with")
    report.add_argument("--one-page", action="store_true", help="only the PDF's first page")

    _add_user_actions(commands.add_parser("user", help="manage the accounts of a shared server"))

    _add_records_actions(commands.add_parser("records", help="keep a depot's work orders"))

    backup = commands.add_parser("backup", help="copy the database to one file, or back")
    backup.add_argument("action", choices=["create", "restore"])
    backup.add_argument("file", type=Path, metavar="FILE")

    example = commands.add_parser("example", help="print an example scenario as JSON")
    example.add_argument("name", nargs="?", metavar="NAME", help="default: published")
    return parser


def _add_user_actions(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    actions.add_parser("list", help="print the accounts as JSON")
    helps = {
        "add": "make an account; asks for its password, or reads it from standard input",
        "password": "set a password, and end the user's sign-ins and token",
        "role": "change what a user may do",
        "remove": "remove an account; what it saved stays",
        "token": "print a new API token, in place of the user's last one",
    }
    named = {action: actions.add_parser(action, help=text) for action, text in helps.items()}
    for action in named.values():
        action.add_argument("name", metavar="NAME")
    roles = ["viewer", "planner", "approver"]
    named["role"].add_argument("role", choices=roles)
    named["add"].add_argument("--role", choices=roles, default="viewer", help="default: viewer")
    named["add"].add_argument(
        "--no-password", action="store_true", help="for single sign-on or the API"
    )


def _add_records_actions(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    actions.add_parser("list", help="print the sets of records as JSON")
    helps = {
        "import": "add work orders, a fleet list, readings or incidents; a new set is made",
        "figures": "print a period's figures as JSON",
        "report": "write a month's report, against earlier months and the plan in force",
        "undo": "undo the latest import",
        "export": "write all that the set holds to a workbook",
        "update": "print a scenario file brought up to date from the set",
        "look-back": "forecast the last year from those before, beside what happened",
        "delete": "delete the set for good",
    }
    named = {action: actions.add_parser(action, help=text) for action, text in helps.items()}
    for action in named.values():
        action.add_argument("name", metavar="NAME")
    adding = named["import"]
    adding.add_argument("file", type=Path, metavar="FILE")
    adding.add_argument("--preview", action="store_true", help="only count, and store nothing")
    adding.add_argument(
        "--contents",
        choices=["orders", "fleet", "readings", "incidents"],
        help="what the file lists, if its headers mislead",
    )
    adding.add_argument("--as-of", metavar="DATE", help="when a fleet list's meters were read")
    _add_table_options(adding)
    _add_record_options(adding)
    _add_lane_option(adding)
    for flag, name in (("--from", "first"), ("--to", "last")):
        named["figures"].add_argument(flag, dest=name, type=_iso_day, required=True, metavar="DATE")
    named["figures"].add_argument(
        "--scenario", type=Path, metavar="FILE", help="its schedule's tasks give on_time"
    )
    monthly = named["report"]
    monthly.add_argument("--month", required=True, metavar="YYYY-MM")
    monthly.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf|OUT.xlsx")
    monthly.add_argument("--lang", choices=["en", "pl"], default="en")
    monthly.add_argument(
        "--scenario", type=Path, metavar="FILE", help="compare with this, marked as not approved"
    )
    named["export"].add_argument("-o", "--output", type=Path, required=True, metavar="OUT.xlsx")
    named["update"].add_argument("scenario", type=Path, metavar="SCENARIO")
    named["update"].add_argument(
        "--start", type=_iso_day, metavar="DATE", help="the plan's first day"
    )
    back = named["look-back"]
    back.add_argument(
        "--to", dest="last", type=_iso_day, metavar="DATE", help="default: the end of the records"
    )
    back.add_argument("--type", help="only the assets of this type")
    source = back.add_mutually_exclusive_group()
    source.add_argument("--basis", choices=["date", "meter"], help="what the lives run by")
    source.add_argument(
        "--scenario", type=Path, metavar="FILE", help="check its elements, read as its cycle does"
    )


def _add_rates_options(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", type=Path, metavar="FILE")
    source.add_argument("--records", metavar="NAME", help="a stored set, in place of a file")
    for flag, name in (("--from", "first"), ("--to", "last")):
        text = f"the {name} day watched; default: as the log shows"
        parser.add_argument(flag, dest=name, type=_iso_day, metavar="DATE", help=text)
    _add_table_options(parser)
    _add_lane_option(parser)


def _add_lane_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lane",
        action="append",
        default=[],
        metavar="TEXT=MEANING",
        help="what a text among an incident log's lanes means: lane or site; "
        "the text * stands for all unknown ones",
    )


def _iso_day(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is not a date such as 2025-04-03") from None


def _add_record_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--end",
        help="the date or reading at which observation ended; "
        "last-record ends each asset at its own last record",
    )
    parser.add_argument("--basis", choices=["date", "meter"], help="what a history's lives run by")
    parser.add_argument(
        "--after-failure",
        choices=["replaced", "repaired"],
        default="replaced",
        help="whether a failed part was replaced (the default), or repaired and left as old",
    )
    repeatable = {
        "--code": (
            "TEXT=MEANING",
            "what a status or kind of work means: failure, planned, end or ignore; "
            "the text * stands for all unknown ones",
        ),
        "--state": ("TEXT=STATE", "whether orders in a state were carried out: done or open"),
        "--group": ("WORDS=NAME", 'a component by keywords of the text, as "brake, hamul=Brakes"'),
        "--set-aside": ("TEXT", "planned work with these words renews nothing"),
        "--skip-asset": ("NAME", "leave out this asset's rows"),
    }
    for flag, (metavar, text) in repeatable.items():
        parser.add_argument(flag, action="append", default=[], metavar=metavar, help=text)


def _add_table_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--sheet", help="the workbook's sheet, by name")
    parser.add_argument("--encoding", help="of a text file, such as cp1250")
    parser.add_argument("--decimal", choices=["point", "comma"], help="the decimal mark")
    parser.add_argument("--dates", choices=["day-first", "month-first", "year-first"])
    parser.add_argument("--unit", choices=["day", "km", "hour", "cycle"], help="of the lives")
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="ROLE=HEADER",
        help="which column has a role; with no header, that none has",
    )
    parser.add_argument("--left-out", type=Path, metavar="OUT.csv", help="save the rows left out")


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
