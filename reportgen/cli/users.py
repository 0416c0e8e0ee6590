"""The `users` commands."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen.cli import console
from reportgen.cli.archive import archive_errors, archive_option, with_archive
from reportgen.messages import Argument, _

if TYPE_CHECKING:
    from reportgen.archive.store import Archive
    from reportgen.office.accounts import Account, Accounts

_roles_option = click.option(
    "--role",
    "roles",
    type=click.Choice(["prepare", "check", "approve"]),
    multiple=True,
    required=True,
    help="May be repeated.",
)


@click.group()
def users() -> None:
    """Accounts for sign-off. With the first one, every change to the archive is checked and approved."""


def ask_password(language: str, twice: bool = False) -> str:
    """Asks for a password at the terminal. A script gives it as a line of standard input."""
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    again = _("The same again").text(language) if twice else False
    password: str = click.prompt(_("Password").text(language), hide_input=True, confirmation_prompt=again)
    return password


@users.command()
@click.argument("name")
@_roles_option
@archive_option
@console.message_language_option
def add(name: str, roles: tuple[str, ...], root: Path, language: str | None) -> None:
    """Make an account, and ask for its password. NAME is the person's, as the title block is to print it."""
    from reportgen.archive.store import Archive

    spoken = console.speak(language or "en")
    with archive_errors(spoken):
        accounts = _accounts_of(Archive.open_or_create(root))
        accounts.require_vacant(name)
        _print([accounts.add(name, roles, ask_password(spoken, twice=True))], spoken)


@users.command("list")
@with_archive
def list_users(store: "Archive", language: str) -> None:
    """List the accounts."""
    if accounts := _accounts_of(store).all():
        _print(accounts, language)
    else:
        console.say(_("There are no accounts, so revisions are added without sign-off."), language)


@users.command()
@click.argument("name")
@with_archive
def disable(store: "Archive", language: str, name: str) -> None:
    """Shut an account at once. What it has signed stays."""
    _print([_accounts_of(store).set_disabled(name, True)], language)


@users.command()
@click.argument("name")
@with_archive
def enable(store: "Archive", language: str, name: str) -> None:
    """Open a disabled account again."""
    _print([_accounts_of(store).set_disabled(name, False)], language)


@users.command()
@click.argument("name")
@with_archive
def password(store: "Archive", language: str, name: str) -> None:
    """Ask for a new password, and sign the account out everywhere."""
    accounts = _accounts_of(store)
    accounts.require(name)
    _print([accounts.set_password(name, ask_password(language, twice=True))], language)


@users.command("roles")
@click.argument("name")
@_roles_option
@with_archive
def set_roles(store: "Archive", language: str, name: str, roles: tuple[str, ...]) -> None:
    """Replace an account's roles."""
    _print([_accounts_of(store).set_roles(name, roles)], language)


def _accounts_of(store: "Archive") -> "Accounts":
    from reportgen.office.accounts import Accounts

    return Accounts(store.root)


def _print(accounts: list["Account"], language: str) -> None:
    rows: list[tuple[Argument, ...]] = [
        (each.name, ", ".join(each.roles), _("disabled") if each.is_disabled else "") for each in accounts
    ]
    console.print_table(rows, language)
