"""The equipment that wording speaks of, declined in Russian.

Every noun is masculine and inanimate, and in English starts with a consonant, so one wording fits them all.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from problem_bank.text import Language, Text

Subject = Literal["general", "oil-gas", "textile", "electronics", "it"]
SUBJECTS: dict[Subject, Text] = {
    "general": Text("общее машиностроение", "general engineering"),
    "oil-gas": Text("нефтегазовое оборудование", "oil and gas equipment"),
    "textile": Text("текстильные машины", "textile machines"),
    "electronics": Text("радиоэлектроника", "electronics"),
    "it": Text("информационные системы", "information systems"),
}
Role = Literal["item", "machine", "system", "part"]
"""An item is not repaired, a machine is, a system is built of elements, and a part wears."""

CASES = ("nom", "gen", "dat", "acc", "ins", "prep")
_HARD = (("", "а", "у", "", "ом", "е"), ("ы", "ов", "ам", "ы", "ами", "ах"))
_SOFT = (("", "я", "ю", "", "ем", "е"), ("и", "ей", "ям", "и", "ями", "ях"))
_ADJECTIVE = (("", "ого", "ому", "", "ым", "ом"), ("ые", "ых", "ым", "ые", "ыми", "ых"))


@dataclass(frozen=True)
class Noun:
    """`stem` is for a word that drops a vowel (станок, станка); `tail` never changes.

    `hours` bounds the mean time to failure that an engineer would believe of it.
    """

    en: str
    ru: str
    adjective: str = ""
    tail: str = ""
    stem: str = ""
    hours: tuple[float, float] = (0, math.inf)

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


def _over(hours: float) -> tuple[float, float]:
    return hours, math.inf


Catalogue = dict[Subject, dict[Role, tuple[Noun, ...]]]

# A task's noun is drawn from these. A released tuple must keep its length, or the draws after it would move.
EQUIPMENT: Catalogue = {
    "general": {
        "item": (
            Noun("bearing", "подшипник", hours=(1000, 2e5)),
            Noun("sensor", "датчик", hours=_over(5000)),
            Noun("switch", "выключатель", hours=_over(3000)),
        ),
        "machine": (
            Noun("lathe", "станок", "токарный", stem="станк", hours=(100, 1e4)),
            Noun("generator", "генератор", hours=_over(300)),
            Noun("conveyor", "конвейер", hours=(50, 5000)),
        ),
        "system": (
            Noun("power unit", "агрегат", "силовой", hours=(200, 1e5)),
            Noun("drive", "привод", hours=_over(500)),
        ),
        "part": (Noun("shaft", "вал"), Noun("roller", "ролик")),
    },
    "oil-gas": {
        "item": (
            Noun("valve", "клапан", hours=(300, 1e5)),
            Noun("pressure gauge", "манометр", hours=_over(5000)),
            Noun("gland seal", "сальник", hours=(300, 2e4)),
        ),
        "machine": (
            Noun("pump", "насос", hours=_over(300)),
            Noun("compressor", "компрессор", hours=(300, 5e4)),
            Noun("turbodrill", "турбобур", hours=(50, 800)),
        ),
        "system": (
            Noun("pumping unit", "агрегат", "насосный", hours=(300, 1e5)),
            Noun("gas treatment unit", "блок", tail="подготовки газа", hours=_over(1000)),
        ),
        "part": (Noun("plunger", "плунжер"), Noun("piston rod", "шток")),
    },
    "textile": {
        "item": (
            Noun("shuttle", "челнок", hours=(400, 2e4)),
            Noun("yarn guide", "нитеводитель", hours=_over(1000)),
            Noun("drive belt", "ремень", "приводной", stem="ремн", hours=(800, 3e4)),
        ),
        "machine": (
            Noun("loom", "станок", "ткацкий", stem="станк", hours=(0, 2000)),
            Noun("winder", "автомат", "мотальный", hours=(0, 2000)),
        ),
        "system": (
            Noun("carding unit", "агрегат", "чесальный", hours=(0, 5000)),
            Noun("finishing unit", "агрегат", "отделочный", hours=(50, 1e4)),
        ),
        "part": (Noun("drafting roller", "валик", "вытяжной"), Noun("cam", "кулачок", stem="кулачк")),
    },
    "electronics": {
        "item": (
            Noun("transistor", "транзистор", hours=_over(5e4)),
            Noun("capacitor", "конденсатор", hours=_over(5000)),
            Noun("diode", "диод", hours=_over(5e4)),
        ),
        "machine": (
            Noun("server", "сервер", hours=_over(1000)),
            Noun("transmitter", "передатчик", hours=(200, 1e5)),
            Noun("power supply unit", "блок", tail="питания", hours=_over(3000)),
        ),
        "system": (
            Noun("radar", "радиолокатор", hours=(50, 1e4)),
            Noun("computing module", "модуль", "вычислительный", hours=_over(2000)),
        ),
        "part": (Noun("sliding contact", "контакт", "подвижный"), Noun("feed roller", "ролик", "прижимной")),
    },
    "it": {
        "item": (
            Noun("hard disk", "диск", "жёсткий", hours=_over(1e4)),
            Noun("cooling fan", "вентилятор", hours=_over(5000)),
        ),
        "machine": (
            Noun("file server", "сервер", "файловый", hours=_over(300)),
            Noun("router", "маршрутизатор", hours=_over(1000)),
        ),
        "system": (
            Noun("computing complex", "комплекс", "вычислительный", hours=(100, 1e5)),
            Noun("network node", "узел", "сетевой", stem="узл", hours=_over(500)),
        ),
        "part": (
            Noun("printer roller", "ролик", tail="принтера"),
            Noun("fan shaft", "вал", tail="вентилятора"),
        ),
    },
}

_FOR_OTHER_LIVES: Catalogue = {
    "general": {
        "item": (
            Noun("filter", "фильтр", "воздушный", hours=(150, 3000)),
            Noun("grinding wheel", "круг", "шлифовальный", hours=(0, 150)),
        ),
        "machine": (Noun("packing machine", "автомат", "упаковочный", hours=(0, 500)),),
        "system": (Noun("test rig", "стенд", "испытательный", hours=(0, 1000)),),
    },
    "oil-gas": {
        "item": (Noun("mud pump piston", "поршень", tail="бурового насоса", stem="поршн", hours=(0, 500)),),
        "machine": (
            Noun("mud pump", "насос", "буровой", hours=(20, 600)),
            Noun("prototype pump", "насос", "опытный", hours=(0, 20)),
        ),
        "system": (
            Noun("drilling rig", "комплекс", "буровой", hours=(50, 1000)),
            Noun("prototype test rig", "стенд", "опытный", hours=(0, 50)),
        ),
    },
    "textile": {
        "item": (Noun("ring traveller", "бегунок", stem="бегунк", hours=(0, 1000)),),
        "machine": (Noun("loom motor", "электродвигатель", hours=_over(2000)),),
        "system": (Noun("variable-speed drive", "электропривод", hours=_over(2000)),),
    },
    "electronics": {
        "item": (
            Noun("magnetron", "магнетрон", hours=(400, 1e4)),
            Noun("pulsed thyratron", "тиратрон", "импульсный", hours=(0, 400)),
        ),
        "machine": (Noun("prototype transmitter", "передатчик", "опытный", hours=(0, 1000)),),
        "system": (Noun("prototype radar", "радиолокатор", "опытный", hours=(0, 50)),),
    },
    "it": {
        "item": (Noun("software container", "контейнер", "программный", hours=(0, 1e4)),),
        "machine": (Noun("test server", "сервер", "тестовый", hours=(0, 1000)),),
        "system": (Noun("test cluster", "кластер", "тестовый", hours=(0, 500)),),
    },
}
_GENERIC: dict[Role, Noun] = {
    "item": Noun("specimen", "образец", stem="образц"),
    "machine": Noun("machine", "агрегат"),
    "system": Noun("technical object", "объект"),
    "part": Noun("component", "элемент"),
}

_KIN = {
    noun.en: kin
    for subject, roles in EQUIPMENT.items()
    for role, usual in roles.items()
    for kin in [(*usual, *_FOR_OTHER_LIVES[subject].get(role, ()))]
    for noun in kin
}
_BY_NAME = {noun.en: noun for kin in _KIN.values() for noun in kin}


def noun_for(name: str, role: Role) -> Noun:
    """The noun that a record names by its English word; a general one if it names none."""
    return _BY_NAME.get(name) or EQUIPMENT["general"][role][0]


def noun_lasting(hours: float, noun: Noun) -> Noun:
    """`noun` if such a mean time to failure suits it, else the first of its kin that does."""
    return next((kin for kin in (noun, *_KIN[noun.en]) if kin.hours[0] <= hours <= kin.hours[1]), noun)


def shared_noun(nouns: Iterable[Noun], role: Role) -> Noun:
    """For a text that stands for several variants: their own noun, or a word that covers them all."""
    distinct = set(nouns)
    return distinct.pop() if len(distinct) == 1 else _GENERIC[role]
