"""What the classifying types share: a story made of named parts, and a verdict on each feature."""

from collections.abc import Mapping
from typing import Any

from problem_bank.families.theory.pool import pool_file
from problem_bank.kit import Cells, Draw, Problem, Statement, Text, UserError, Work
from problem_bank.text import at_place, join, unknown


def _words_of(entry: Mapping[str, str]) -> Text:
    return Text(*(" ".join(entry[language].split()) for language in Text._fields))


class Classifying(Problem):
    """Each given names a part of the story in `stories`; the first one says which others go with it."""

    stories: str
    equipment = "machine"

    def part(self, given: Mapping[str, Any], name: str) -> Any:
        parts, value = pool_file(self.stories)[name], given[name]
        if isinstance(value, str) and value in parts:
            return parts[value]
        with at_place(name):
            raise unknown(Text("неизвестное значение", "unknown value"), value, parts)

    def validate(self, given: Mapping[str, Any]) -> None:
        parts = {name: self.part(given, name) for name in self.given}
        first, *others = parts
        for name in others:
            if given[name] not in (fitting := parts[first]["goes_with"][name]):
                valid = ", ".join(fitting)
                raise UserError(
                    f"{name} = {given[name]} не сочетается с {first} = {given[first]}; подходят: {valid}",
                    f"{name} = {given[name]} does not go with {first} = {given[first]}; these do: {valid}",
                )

    def draw(self, d: Draw) -> None:
        first, *others = self.given
        d.pick(first, list(pool_file(self.stories)[first]))
        for name in others:
            d.pick(name, self.part(d.given, first)["goes_with"][name])

    def tell(self, s: Statement, heading: Text, *names: str, telling: str = "story") -> None:
        """In a table, so that a booklet words the task once and adds each variant's story."""
        parts = [self.part(s.values, name) for name in names]
        story = join(_words_of(part.get(telling, part["story"])) for part in parts)
        s.table(Cells(heading, [story]), across=False)

    def solve(self, w: Work) -> None:
        shown = {k: v for name in self.given for k, v in self.part(w.values, name)["shows"].items()}
        for name, quantity in self.answers.items():
            reason = _words_of(pool_file(self.stories)["reasons"][name][shown[name]])
            feature = Text(*(words[0].upper() + words[1:] for words in quantity.name))
            w.found(name, shown[name], join([reason, feature]))
