"""The caller's players, and the names under which the command knows and shows them."""

from __future__ import annotations

import itertools
import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any

from ._errors import InputError, InternalError


def plain_name(text: str) -> str:
    """Text that the command's readers leave as it is, and that is one name in `--maximize A=2,B=1`."""
    if not text.isprintable():
        text = ''.join(sign if sign.isprintable() else ' ' for sign in text)
    text = unicodedata.normalize('NFC', ' '.join(text.split()))
    return (text.replace('=', ':') if ',' in text else text) or "''"


def word_name(text: str) -> str:
    """A name that can be joined to others with `+`."""
    return re.sub(r'\W', '_', plain_name(text))


class Roster:
    """Players that are not equal get different names, even if their text is the same.

    A roster is *open* if the command finds the players itself, as in a file. A name that it lacks is then a player too.
    """

    def __init__(
        self, players: Iterable[Hashable] = (), is_open: bool = False, spell: Callable[[str], str] = plain_name
    ) -> None:
        self._is_open = is_open
        self._players: dict[str, Any] = {}
        distinct = list(dict.fromkeys(players))
        # Of 1 and '1', the number keeps its text.
        for player in sorted(distinct, key=lambda player: isinstance(player, str)):
            self._players.setdefault(spell(str(player)), player)
        self._names = {player: name for name, player in self._players.items()}
        for player in distinct:
            if player not in self._names:
                name = next(name for name in map(spell, _other_names(player)) if name not in self._players)
                self._names[player], self._players[name] = name, player

    def name(self, player: Hashable) -> str:
        name = self._names.get(player)
        if name is not None:
            return name
        if self._is_open and str(player) not in self._players:
            return str(player)
        raise InputError(f'{player!r} is no player of the game.')

    def player(self, name: str) -> Any:
        if self._is_open or name in self._players:
            return self._players.get(name, name)
        raise InternalError(f'the command answered with the player {name!r}, who is not in the game.')

    def coalition(self, names: Iterable[str]) -> tuple[Any, ...]:
        return tuple(map(self.player, names))

    def admit(self, other: Roster) -> None:
        """Takes in the players of another game. The two must agree on what each name stands for."""
        self._is_open |= other._is_open
        for player, name in other._names.items():
            if self._players.setdefault(name, player) != player or self._names.setdefault(player, name) != name:
                raise InputError(f'the two games have different players that read as {name!r}. Rename one.')

    def suggest(self, player: Hashable) -> None:
        """Says what a name stands for, should the command take it for a player, unless it is in use."""
        if self._players.setdefault(str(player), player) is player:
            self._names.setdefault(player, str(player))


def _other_names(player: Hashable) -> Iterator[str]:
    yield repr(player)
    yield from (f'{player} ({count})' for count in itertools.count(2))


def distinct_players(players: Any) -> list[Any]:
    if isinstance(players, str) or not isinstance(players, Iterable):
        raise InputError("players must be a list, as in players=['A', 'B', 'C'].")
    distinct: dict[Any, None] = {}
    # A set's own order changes from run to run.
    for player in sorted(players, key=repr) if isinstance(players, (set, frozenset)) else players:
        if getattr(player, '__hash__', None) is None:
            raise InputError(f'players: {player!r} cannot be the key of a dict. Use its name or its index.')
        if player in distinct:
            raise InputError(f'players: {player!r} is listed twice.')
        distinct[player] = None
    return list(distinct)
