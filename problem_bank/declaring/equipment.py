"""The equipment that wording speaks of, declined in Russian.

Every noun is masculine and inanimate, and in English starts with a consonant, so one wording fits them all.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from problem_bank.text import Language

Subject = Literal["general", "oil-gas", "textile", "electronics"]
Role = Literal["item", "machine", "system", "part"]
"""An item is not repaired, a machine is, a system is built of elements, and a part wears."""

CASES = ("nom", "gen", "dat", "acc", "ins", "prep")
_HARD = (("", "а", "у", "", "ом", "е"), ("ы", "ов", "ам", "ы", "ами", "ах"))
_SOFT = (("", "я", "ю", "", "ем", "е"), ("и", "ей", "ям", "и", "ями", "ях"))
_ADJECTIVE = (("", "ого", "ому", "", "ым", "ом"), ("ые", "ых", "ым", "ые", "ыми", "ых"))


@dataclass(frozen=True)
class Noun:
    """`stem` is for a word that drops a vowel (станок, станка); `tail` never changes."""

    en: str
    ru: str
    adjective: str = ""
    tail: str = ""
    stem: str = ""

    def form(self, language: Language, case: str = "nom", plural: bool = False) -> str:
        if language == "en":
            return self.en + ("" if not plural else "es" if self.en.endswith(("s", "ch", "x")) else "s")
        return self._phrase(self._adjective(case, plural), self._noun(case, plural))

    def counted(self, language: Language, category: str, case: str = "nom") -> str:
        """The form after a number whose plural category is `one`, `few` or `many`."""
        if category == "one" or language == "en" or case not in ("nom", "acc"):
            return self.form(language, case, plural=category != "one")
        return self._phrase(self._adjective("gen", True), self._noun("gen", category == "many"))

    def _phrase(self, adjective: str, noun: str) -> str:
        return " ".join(filter(None, (adjective, noun, self.tail)))

    def _noun(self, case: str, plural: bool) -> str:
        ending = (_SOFT if self.ru.endswith("ь") else _HARD)[plural][CASES.index(case)]
        return _inflected(self.stem or self.ru.removesuffix("ь"), ending) if ending else self.ru

    def _adjective(self, case: str, plural: bool) -> str:
        ending = _ADJECTIVE[plural][CASES.index(case)]
        return _inflected(self.adjective[:-2], ending) if ending and self.adjective else self.adjective


def _inflected(stem: str, ending: str) -> str:
    return stem + (ending.replace("ы", "и") if stem[-1] in "гкх" else ending)


EQUIPMENT: dict[Subject, dict[Role, tuple[Noun, ...]]] = {
    "general": {
        "item": (Noun("bearing", "подшипник"), Noun("sensor", "датчик"), Noun("switch", "выключатель")),
        "machine": (
            Noun("lathe", "станок", "токарный", stem="станк"),
            Noun("generator", "генератор"),
            Noun("conveyor", "конвейер"),
        ),
        "system": (Noun("power unit", "агрегат", "силовой"), Noun("drive", "привод")),
        "part": (Noun("shaft", "вал"), Noun("roller", "ролик")),
    },
    "oil-gas": {
        "item": (Noun("valve", "клапан"), Noun("pressure gauge", "манометр"), Noun("gland seal", "сальник")),
        "machine": (Noun("pump", "насос"), Noun("compressor", "компрессор"), Noun("turbodrill", "турбобур")),
        "system": (
            Noun("pumping unit", "агрегат", "насосный"),
            Noun("gas treatment unit", "блок", tail="подготовки газа"),
        ),
        "part": (Noun("plunger", "плунжер"), Noun("piston rod", "шток")),
    },
    "textile": {
        "item": (
            Noun("shuttle", "челнок"),
            Noun("yarn guide", "нитеводитель"),
            Noun("drive belt", "ремень", "приводной", stem="ремн"),
        ),
        "machine": (Noun("loom", "станок", "ткацкий", stem="станк"), Noun("winder", "автомат", "мотальный")),
        "system": (
            Noun("carding unit", "агрегат", "чесальный"),
            Noun("finishing unit", "агрегат", "отделочный"),
        ),
        "part": (Noun("drafting roller", "валик", "вытяжной"), Noun("cam", "кулачок", stem="кулачк")),
    },
    "electronics": {
        "item": (Noun("transistor", "транзистор"), Noun("capacitor", "конденсатор"), Noun("diode", "диод")),
        "machine": (
            Noun("server", "сервер"),
            Noun("transmitter", "передатчик"),
            Noun("power supply unit", "блок", tail="питания"),
        ),
        "system": (Noun("radar", "радиолокатор"), Noun("computing module", "модуль", "вычислительный")),
        "part": (Noun("sliding contact", "контакт", "подвижный"), Noun("feed roller", "ролик", "прижимной")),
    },
}

_BY_NAME = {noun.en: noun for roles in EQUIPMENT.values() for nouns in roles.values() for noun in nouns}


def noun_for(name: str, role: Role) -> Noun:
    """The noun that a record names by its English word; a general one if it names none."""
    return _BY_NAME.get(name) or EQUIPMENT["general"][role][0]
