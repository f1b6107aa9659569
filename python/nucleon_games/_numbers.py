"""Numbers to the command's text, and back. Long ones go through Decimal, as int refuses over 4,300 digits of text."""

from __future__ import annotations

import numbers
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._errors import InputError

NUMBER = re.compile(r'[-+]?(?:\d+/\d*[1-9]\d*|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)', re.ASCII | re.IGNORECASE)
#: A longer number could be taken for the print of a double, and be read as that one's shortest decimal. A ratio cannot.
SURE_DIGITS = 15
#: The command refuses a number beyond this, so it is not worth writing out.
MOST_EXPONENT = 2000


def is_number(value: object) -> bool:
    return isinstance(value, (numbers.Real, Decimal))


def number_text(value: Any, place: str, of: object = None) -> str:
    """A float stands for its shortest decimal. An error names the `place`, with any `{}` in it filled by `of`."""
    text = _spelling(value)
    if not NUMBER.fullmatch(text):
        raise InputError(f'{place.format(repr(of))} is {value!r}, which is not a finite number.')
    return text


def _spelling(value: Any) -> str:
    if isinstance(value, float):
        return float.__repr__(value)
    if isinstance(value, numbers.Rational):
        return _exact(int(value.numerator), int(value.denominator))
    if isinstance(value, (Decimal, str)):
        text = str(value)
        is_long_decimal = len(text) > SURE_DIGITS and '/' not in text and NUMBER.fullmatch(text)
        if is_long_decimal and abs(Decimal(text).adjusted()) <= MOST_EXPONENT:
            return _exact(*Decimal(text).as_integer_ratio())
        return text
    if is_number(value):
        return str(value)
    # NumPy's booleans, and arrays that hold one number.
    plain = value.item() if getattr(value, 'shape', None) == () else None
    return _spelling(plain) if is_number(plain) else ''


def _exact(numerator: int, denominator: int) -> str:
    is_short = denominator == 1 and abs(numerator) < 10**SURE_DIGITS
    return str(numerator) if is_short else f'{Decimal(numerator)}/{Decimal(denominator)}'


def fraction_of(number: Mapping[str, Any]) -> Fraction:
    numerator, _, denominator = number['exact'].partition('/')
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))


def same_number(text: str, other: str) -> bool:
    return text == other or Fraction(text) == Fraction(other)
