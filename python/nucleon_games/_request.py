"""One command line, with its files. An option `a_b=x` becomes `--a-b=x`, so the command alone knows which there are."""

from __future__ import annotations

import contextlib
import json
import os
import re
import tempfile
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from ._errors import InputError, InternalError, NoSolutionError, NucleonWarning
from ._frames import cells_of, csv_text
from ._function import Valuer
from ._games import source_of
from ._numbers import is_number, number_text
from ._process import BATCH
from ._progress import Bar
from ._results import Solution
from ._roster import Roster
from ._tables import VALUE, members_of

ERRORS = {2: InputError, 3: NoSolutionError}
#: These would change what the answer is made of.
NOT_OPTIONS = ('csv', 'help', 'json', 'output', 'version')
#: The game goes under this path, so that a report has no file's name in its title.
NO_PATH = '-'
GAME_MESSAGE = 'standard input: '
#: A longer file goes through the disk, so that a request stays within its limit.
MOST_CHARACTERS = 10_000_000


class Request:
    def __init__(self, command: str, game: Any, options: Mapping[str, Any]) -> None:
        given = {name: value for name, value in options.items() if value is not None}
        shows_progress = bool(given.pop('progress', False))
        other = given.pop('then', None) if command in ('whatif', 'report') else None
        for_other = dict(given)
        self._source = source_of(game, given)
        function = self._source.function
        self._bar = Bar(shows_progress or bool(function and function._shows_progress))
        self._valuer = function and Valuer(function, self._bar, is_reused=function is game)
        self._arguments: Sequence[str] = ()
        self._text: str | None = None
        self._receipt: object = None
        self._result: Any = None
        self._args = [command]
        self._files: dict[str, str] = {}
        self._then_names: Sequence[str] | None = None
        #: The players of the result, and those of the game as it was given. They differ if there are owners.
        self.roster = self.nodes = self._source.roster
        if other is not None:
            self._add_scenario(other, for_other)
        for name in given:
            if name in NOT_OPTIONS or self._source.options.get(name) not in (None, False):
                raise InputError(f'the option {name} does not apply here. Leave it out.')
        if 'owners' in given:
            self._add_owners(given.pop('owners'))
        for name, value in {**self._source.options, **given}.items():
            self.add_option(name, value)

    def add_option(self, name: str, value: Any) -> None:
        flag = f'--{name.replace("_", "-")}'
        value = value.payoffs if isinstance(value, Solution) else value
        if value is None or isinstance(value, bool) or getattr(value, 'dtype', None) == 'bool':
            if value:
                self._args.append(flag)
            elif name == 'header':
                self._args.append('--no-header')
        elif name == 'depot':
            self._args.append(f'{flag}={self.roster.name(value)}')
        elif name == 'without':
            leaving = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
            self._args += [f'{flag}={self._listed([player])}' for player in leaving]
        elif name == 'set':
            self._args += [f'{flag}={text}' for text in self._new_values(value)]
        elif name == 'maximize' and hasattr(value, 'items'):
            self._args += [f'{flag}={player}={amount}' for player, amount in self._amounts(name, value)]
        elif hasattr(value, 'items'):
            self._args.append(f'{flag}={self.amounts_file(name, value)}')
        else:
            parts = value if isinstance(value, (list, tuple)) else [value]
            self._args.append(f'{flag}={",".join(_option_text(name, part) for part in parts)}')

    def amounts_file(self, name: str, amounts: Any) -> str:
        """The path of a file with an amount for each player, in the form that `solve` writes."""
        if isinstance(amounts, (str, os.PathLike)):
            return _disk_path(amounts)
        if not hasattr(amounts, 'items'):
            raise InputError(f"{name} must give an amount for each player, as in {{'A': 2, 'B': 1}}, or be a path.")
        rows = [{'player': player, 'exact': amount} for player, amount in self._amounts(name, amounts)]
        return self._add_file(name, json.dumps({'payoffs': rows}))

    def _amounts(self, name: str, amounts: Any) -> list[tuple[str, str]]:
        entries = zip(amounts.index, cells_of(amounts)) if hasattr(amounts, 'dtype') else amounts.items()
        place = name + ': the amount of {}'
        return [(self.roster.name(player), number_text(amount, place, player)) for player, amount in entries]

    def _new_values(self, values: Any) -> Iterable[str]:
        if not hasattr(values, 'items'):
            raise InputError("set must give a value for each coalition, as in {('A', 'B'): 900}.")
        for key, value in values.items():
            yield f'{self._listed(members_of(key))}={number_text(value, VALUE, key)}'

    def _listed(self, players: Iterable[Any]) -> str:
        return json.dumps(list(map(self.roster.name, players)))

    def _add_scenario(self, game: Any, options: dict[str, Any]) -> None:
        """The command reads it with the options of the first game. A list of values is about that one's players."""
        first = self._source
        names_its_own = hasattr(game, 'edges') or (hasattr(game, 'items') and 'order' not in options)
        if first.names is not None and not names_its_own:
            options['players'] = self.roster.coalition(first.names)
        other = source_of(game, options)
        if other.function or other.options != first.options:
            raise InputError('then must be a game in the same form as the first, and cannot be a function.')
        self.roster.admit(other.roster)
        self._then_names = other.names
        self.add_option('then', self._add_file('then', other.text()) if other.path is None else other.path)

    def _add_owners(self, owners: Any) -> None:
        if hasattr(owners, 'items'):
            self.roster = Roster(owner for _, owner in owners.items())
            rows = [(self.nodes.name(node), self.roster.name(owner)) for node, owner in owners.items()]
            owners = self._add_file('owners', csv_text([('node', 'owner'), *rows]))
        else:
            self.roster = Roster(is_open=True)
        self.add_option('owners', owners)

    def _add_file(self, name: str, text: str) -> str:
        self._files[f'<{name}>'] = text
        return f'<{name}>'

    def send(self, *arguments: str) -> Any:
        """The JSON of the result. `arguments` are those that follow the game."""
        self._arguments = arguments
        self._text = None if self._source.path is not None or self._valuer else self._source.text()
        answer = self._ask({})
        for warning in answer.get('warnings', ()):
            warnings.warn(warning, NucleonWarning, stacklevel=3)
        _raise_error(answer)
        self._receipt = answer['receipt']
        result = self._result = answer['result']
        if isinstance(result, dict) and result.get('finished') is False:
            # Asked again, it must stop where it did, however long that takes.
            self._args = [arg for arg in self._args if not arg.startswith('--time-limit=')]
            self.add_option('max_runs', max(result['runs'], 1))
        return result

    def show(self, form: str) -> str | None:
        """The result for people, as 'text' or 'html'. If other requests have come since, it is worked out again.

        None if that gives another result, as the game's file may have changed.
        """
        answer = BATCH.show_last(self._receipt, form)
        if answer is None:
            again = self._ask({})
            if _essence(again.get('result')) != _essence(self._result):
                return None
            self._receipt = again['receipt']
            answer = BATCH.show_last(self._receipt, form) or self._ask({'show': form})
        _raise_error(answer)
        return str(answer['result'])

    def _ask(self, fields: dict[str, Any]) -> dict[str, Any]:
        source, valuer, text = self._source, self._valuer, self._text
        with contextlib.ExitStack() as cleanup:
            cleanup.callback(self._bar.clear)
            files = dict(self._files)
            if source.function and valuer:
                path = NO_PATH
                fields['function'] = valuer.described(list(map(self.roster.name, source.function.players)))
            elif text is None:
                path = _disk_path(source.path)
            elif len(text) <= MOST_CHARACTERS:
                path, files[NO_PATH] = NO_PATH, text
            else:
                path = os.path.join(cleanup.enter_context(tempfile.TemporaryDirectory()), 'game')
                with open(path, 'w', encoding='utf-8') as file:
                    file.write(text)
            if source.names is not None:
                fields.update(names=source.names, thenNames=self._then_names or source.names)
            fields.update(args=[*self._args, '--', path, *self._arguments], files=files, keywords=True)
            answer = BATCH.ask({**fields, 'progress': self._bar.is_shown}, self._listen)
        if valuer and valuer.error:
            error, valuer.error = valuer.error, None
            raise error
        return answer

    def _listen(self, line: dict[str, Any], send: Callable[[dict[str, Any]], None]) -> None:
        if 'progress' in line:
            step = line['progress']
            self._bar.show(step.get('note', step['phase']), step['done'], step['total'])
        elif self._valuer:
            self._valuer.reply(line['ask'], line['ahead'], send)


def _essence(result: Any) -> Any:
    """Without what depends on the values that were known before."""
    if isinstance(result, dict):
        return {name: _essence(part) for name, part in result.items() if name not in ('runs', 'caveat')}
    return list(map(_essence, result)) if isinstance(result, list) else result


def _raise_error(answer: Mapping[str, Any]) -> None:
    if 'error' in answer:
        # The parser of the command line knows only flags.
        message = re.sub(r"(?<=unknown option )'--([\w-]+).*", lambda m: m[1].replace('-', '_') + '.', answer['error'])
        message = re.sub(r'(?<=Did you mean )--([\w-]+)', lambda m: m[1].replace('-', '_'), message)
        raise ERRORS.get(answer['exit'], InternalError)(message.removeprefix(GAME_MESSAGE))


def _disk_path(path: Any) -> str:
    text = os.fsdecode(path)
    return os.path.join(os.curdir, text) if text == NO_PATH else text


def _option_text(name: str, value: Any) -> str:
    if isinstance(value, (str, os.PathLike)):
        return _disk_path(value)
    if is_number(value):
        return number_text(value, name)
    raise InputError(f'the option {name} cannot be {value!r}.')
