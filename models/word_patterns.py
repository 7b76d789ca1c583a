"""Patterns over whole words, in the notation that resources/impacts.toml explains.

A regular expression gives one match. These give every place where a match can end, which a reader
needs in order to account for all the words of a sentence.
"""

import re
from collections.abc import Callable, Collection, Mapping, Sequence

Pattern = Callable[[Sequence[str], int], set[int]]

_TOKEN = re.compile(r"<[\w-]+>|\.\.\.|[^\W_]+|[^\s,/-]")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")


def singular(word: str) -> str:
    """Rough, but the same for a pattern and for the text that it is tried on."""
    if len(word) < 4 or not word.endswith("s"):
        return word
    return re.sub(r"(?<=ch|sh|ss)es$|(?<!s)s$", "", re.sub(r"ies$", "y", word))


def is_number(word: str) -> bool:
    return bool(_NUMBER.fullmatch(word))


class PatternCompiler:
    """Raises ValueError for a faulty pattern. `vocabulary` gathers the words of those compiled."""

    def __init__(self, phrases: Mapping[str, str], skipped: Collection[str]) -> None:
        self.vocabulary: set[str] = set()
        self._skipped = skipped
        self._phrases: dict[str, Pattern] = {}
        for name, text in phrases.items():
            self._phrases[f"<{name}>"] = self.compile(text)

    def compile(self, text: str) -> Pattern:
        tokens = _TOKEN.findall(text.lower())[::-1]
        try:
            return self._choice(tokens, None)
        except ValueError as error:
            raise ValueError(f'the pattern "{text}" {error}') from error

    def _choice(self, tokens: list[str], closing: str | None) -> Pattern:
        choices: list[list[Pattern]] = [[]]
        while (token := tokens.pop() if tokens else None) != closing:
            if token is None:
                raise ValueError(f"lacks a {closing}")
            if token == "|":
                choices.append([])
            elif token == "..." and choices[-1]:
                choices[-1].append(_repeated(choices[-1].pop()))
            elif token not in self._skipped:
                choices[-1].append(self._part(token, tokens))
        return _any_sequence(choices)

    def _part(self, token: str, tokens: list[str]) -> Pattern:
        if token in _CLOSING:
            inner = self._choice(tokens, _CLOSING[token])
            if token == "[":
                return lambda words, at: inner(words, at) | {at}
            if token == "{":
                return lambda words, at: {at} if inner(words, at) else set()
            return inner
        if token in self._phrases:
            return self._phrases[token]
        if token == "#":
            return lambda words, at: {at + 1} if words[at:] and is_number(words[at]) else set()
        if not token.isalnum():
            raise ValueError(f"has {token}, which is not a word or a phrase defined above it")
        word = singular(token)
        self.vocabulary.add(word)
        return lambda words, at: {at + 1} if at < len(words) and words[at] == word else set()


def _any_sequence(choices: list[list[Pattern]]) -> Pattern:
    def match(words: Sequence[str], at: int) -> set[int]:
        found: set[int] = set()
        for parts in choices:
            ends = {at}
            for part in parts:
                if not (ends := {end for start in ends for end in part(words, start)}):
                    break
            found |= ends
        return found

    return match


def _repeated(part: Pattern) -> Pattern:
    def match(words: Sequence[str], at: int) -> set[int]:
        found: set[int] = set()
        starts = {at}
        while starts := {end for start in starts for end in part(words, start)} - found:
            found |= starts
        return found

    return match
