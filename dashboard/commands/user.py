"""`ramplan user`: manages the accounts."""

import getpass
import sys
from argparse import Namespace
from contextlib import closing

from dashboard.commands.console import print_json
from dashboard.settings import database_url, refuse_unknown_settings
from dashboard.store import accounts
from dashboard.store.database import Database
from dashboard.wording.problems import InputError


def run(options: Namespace) -> None:
    refuse_unknown_settings()
    with closing(Database(database_url())) as database:
        match options.action:
            case "list":
                print_json(accounts.listing(database))
            case "token":
                print(accounts.new_token(database, options.name))
            case "add":
                accounts.add(
                    database,
                    options.name,
                    options.role,
                    None if options.no_password else _password(),
                )
            case "password":
                accounts.set_password(database, options.name, _password())
            case "role":
                accounts.set_role(database, options.name, options.role)
            case "remove":
                accounts.remove(database, options.name)
        # The server may be using another database, if its settings are not in this shell.
        print(f"Done, in {database.shown}", file=sys.stderr)


def _password() -> str:
    """Ask for a password, or read it from a pipe. Other users could see an argument."""
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass.getpass("Password: ")
    if getpass.getpass("Again: ") != password:
        raise InputError("The two passwords differ.")
    return password
