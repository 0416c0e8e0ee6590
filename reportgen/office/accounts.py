"""The people who may prepare, check and approve. With no account at all, nothing is signed off."""

import json
import secrets
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from pathlib import Path

from werkzeug.security import check_password_hash, generate_password_hash

from reportgen.archive.layout import USERS, folder_name
from reportgen.archive.revision import ArchiveError, damaged
from reportgen.messages import _
from reportgen.model.names import fold
from reportgen.system.files import json_bytes, write_whole

ROLES = ("prepare", "check", "approve")
SHORTEST_PASSWORD = 8
_LONGEST_NAME = 60


class NotAllowedError(ArchiveError):
    pass


@dataclass(frozen=True)
class Account:
    """One person, whose `name` both signs in and is printed in title blocks. A new `stamp` ends their sessions."""

    name: str
    roles: tuple[str, ...]
    password_hash: str = field(repr=False)
    stamp: str = field(repr=False)
    is_disabled: bool = False

    def is_named(self, name: str) -> bool:
        return fold(self.name) == fold(name)

    def require(self, role: str) -> None:
        if self.is_disabled or role not in self.roles:
            message = _(
                "This takes the role “{role}”, which {name} does not have. Ask a colleague who has it.",
                role=role,
                name=self.name,
            )
            raise NotAllowedError(message)


class Accounts:
    """An archive's accounts. Each is a file, read anew every time, so that a change reaches a running page."""

    def __init__(self, root: Path) -> None:
        self._folder = root / USERS

    @property
    def are_on(self) -> bool:
        """Tells whether changes must be signed off, as they must once there is any account."""
        return any(self._folder.glob("*.json"))

    def all(self) -> list[Account]:
        return [_read(path) for path in sorted(self._folder.glob("*.json"))]

    def find(self, name: str) -> Account | None:
        path = self._path(name)
        return _read(path) if path.exists() else None

    def require(self, name: str) -> Account:
        if account := self.find(name):
            return account
        raise ArchiveError(_("There is no account {name}. “reportgen users list” shows them all.", name=name))

    def authenticated(self, name: str, password: str) -> Account | None:
        """Returns the account if the password is right and it is not disabled, and otherwise None."""
        account = self.find(name)
        # A hash is checked even with no account, or the time taken would tell which names exist.
        matches = check_password_hash(account.password_hash if account else _hash_of_nobody(), password)
        return account if account and matches and not account.is_disabled else None

    def require_vacant(self, name: str) -> None:
        """Raises ArchiveError unless a new account can have this name."""
        if not fold(name) or len(name) > _LONGEST_NAME or not name.isprintable():
            raise ArchiveError(_("Give the person's name, in at most {number} characters.", number=_LONGEST_NAME))
        if self.find(name):
            raise ArchiveError(_("There is already an account {name}. Choose another name.", name=name))

    def add(self, name: str, roles: Iterable[str], password: str) -> Account:
        self.require_vacant(name)
        return self._write(Account(" ".join(name.split()), _in_order(roles), _hashed(password), secrets.token_hex(8)))

    def set_password(self, name: str, password: str) -> Account:
        return self._write(replace(self.require(name), password_hash=_hashed(password), stamp=secrets.token_hex(8)))

    def set_disabled(self, name: str, is_disabled: bool) -> Account:
        return self._write(replace(self.require(name), is_disabled=is_disabled, stamp=secrets.token_hex(8)))

    def set_roles(self, name: str, roles: Iterable[str]) -> Account:
        return self._write(replace(self.require(name), roles=_in_order(roles)))

    def _path(self, name: str) -> Path:
        return self._folder / f"{folder_name(name)}.json"

    def _write(self, account: Account) -> Account:
        self._folder.mkdir(exist_ok=True)
        write_whole(self._path(account.name), json_bytes(asdict(account)))
        return account


def _read(path: Path) -> Account:
    try:
        account = Account(**json.loads(path.read_bytes()))
        return replace(account, roles=tuple(account.roles))
    except (OSError, ValueError, TypeError):
        raise damaged(path) from None


def _in_order(roles: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(set(roles), key=ROLES.index))


def _hashed(password: str) -> str:
    if len(password) < SHORTEST_PASSWORD:
        raise ArchiveError(_("Choose a password of at least {number} characters.", number=SHORTEST_PASSWORD))
    return generate_password_hash(password)


@cache
def _hash_of_nobody() -> str:
    return generate_password_hash(secrets.token_hex(16))
