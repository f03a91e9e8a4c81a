"""An indicator's story: where its value came from, and what was found."""

from typing import NamedTuple

from problem_bank.families.theory.situations import Verdict
from problem_bank.text import Text

_RELIABILITY = Verdict(
    "reliability",
    Text(
        "Показатель говорит о том, как часто возникают отказы.",
        "The indicator tells how often failures occur.",
    ),
)
_DURABILITY = Verdict(
    "durability",
    Text(
        "Показатель говорит о том, как скоро наступает предельное состояние.",
        "The indicator tells how soon the limiting state comes.",
    ),
)
_MAINTAINABILITY = Verdict(
    "maintainability",
    Text(
        "Показатель говорит о том, насколько легко восстановить объект.",
        "The indicator tells how easily the item is restored.",
    ),
)
_STORABILITY = Verdict(
    "storability",
    Text(
        "Показатель говорит о том, как объект переносит хранение.",
        "The indicator tells how well the item stands storage.",
    ),
)
_AVAILABILITY = Verdict(
    "availability",
    Text(
        "Показатель зависит и от частоты отказов, и от длительности ремонтов.",
        "The indicator depends both on how often failures occur and on how long repairs take.",
    ),
)

_SINGLE = Verdict(
    "single", Text("Показатель относится к одному свойству.", "The indicator concerns one property.")
)
_COMPLEX = Verdict(
    "complex",
    Text(
        "Показатель относится сразу к нескольким свойствам.",
        "The indicator concerns several properties at once.",
    ),
)

_TESTS = Verdict(
    "tests",
    Text(
        "Значение найдено по данным специальных испытаний.",
        "The value comes from a test made for the purpose.",
    ),
)
_SERVICE = Verdict(
    "service",
    Text(
        "Значение найдено по данным, накопленным у потребителя.", "The value comes from the user's records."
    ),
)
_CALCULATION = Verdict(
    "calculation",
    Text(
        "Значение вычислено по проекту, без испытаний и наблюдений.",
        "The value is worked out from the design, with no test or observation.",
    ),
)

_BATCH = Verdict(
    "batch",
    Text(
        "Значение описывает совокупность изделий, а не отдельный экземпляр.",
        "The value describes a population, not any one item.",
    ),
)
_ITEM = Verdict(
    "item",
    Text("Значение описывает один определённый экземпляр.", "The value describes one particular item."),
)


class Origin(NamedTuple):
    source: Verdict
    scope: Verdict
    story: Text


class Indicator(NamedTuple):
    """`origins` names those from which this indicator can be had."""

    measures: Verdict
    origins: tuple[str, ...]
    story: Text

    @property
    def breadth(self) -> Verdict:
        return _COMPLEX if self.measures is _AVAILABILITY else _SINGLE


ORIGINS = {
    "batch-tests": Origin(
        _TESTS,
        _BATCH,
        Text(
            "Чтобы оценить надёжность партии {items.gen}, изготовитель провёл в своей лаборатории испытания "
            "выборки из неё.",
            "To assess a batch of {items}, the maker tested a sample of it in its laboratory.",
        ),
    ),
    "batch-records": Origin(
        _SERVICE,
        _BATCH,
        Text(
            "Чтобы оценить надёжность партии {items.gen}, обработали журналы, которые много лет вели "
            "предприятия-потребители.",
            "To assess a batch of {items}, the logs that its users had kept for many years were analysed.",
        ),
    ),
    "batch-design": Origin(
        _CALCULATION,
        _BATCH,
        Text(
            "Надёжность будущей партии {items.gen} оценили ещё до изготовления — по чертежам и справочным "
            "данным об элементах.",
            "A future batch of {items} was assessed before any was made, from the drawings and handbook "
            "data on the parts.",
        ),
    ),
    "item-tests": Origin(
        _TESTS,
        _ITEM,
        Text(
            "Уникальный {item} долго испытывали на стенде изготовителя, чтобы оценить надёжность именно "
            "этого экземпляра.",
            "A one-off {item} was run for a long time on the maker's test bench, to assess that very unit.",
        ),
    ),
    "item-records": Origin(
        _SERVICE,
        _ITEM,
        Text(
            "Чтобы оценить надёжность одного определённого {item.gen}, обработали журнал, который вели за "
            "годы его работы на предприятии.",
            "To assess one particular {item}, the log kept over its years of work at a plant was analysed.",
        ),
    ),
    "item-design": Origin(
        _CALCULATION,
        _ITEM,
        Text(
            "{Item} будет изготовлен в единственном экземпляре. Его надёжность оценили заранее — по "
            "чертежам и справочным данным об элементах.",
            "A {item} is to be built as a one-off. It was assessed in advance, from the drawings and "
            "handbook data on the parts.",
        ),
    ),
}

_ANY = tuple(ORIGINS)
_OF_A_BATCH = tuple(name for name, origin in ORIGINS.items() if origin.scope is _BATCH)
_OF_AN_ITEM = tuple(name for name, origin in ORIGINS.items() if origin.scope is _ITEM)

INDICATORS = {
    "survival": Indicator(
        _RELIABILITY,
        _OF_A_BATCH,
        Text(
            "Оказалось, что вероятность проработать 500 ч без отказа равна 0,93.",
            "It was found that the probability of running 500 h without a failure is 0.93.",
        ),
    ),
    "mttf": Indicator(
        _RELIABILITY,
        _OF_A_BATCH,
        Text(
            "Оказалось, что средняя наработка до первого отказа равна 2400 ч.",
            "It was found that the mean time to the first failure is 2400 h.",
        ),
    ),
    "mtbf": Indicator(
        _RELIABILITY,
        _ANY,
        Text(
            "Оказалось, что средняя наработка между отказами равна 850 ч.",
            "It was found that the mean running time between failures is 850 h.",
        ),
    ),
    "flow": Indicator(
        _RELIABILITY,
        _ANY,
        Text(
            "Оказалось, что на 1000 ч работы приходится в среднем 1,2 отказа.",
            "It was found that there are on average 1.2 failures in 1000 h of running.",
        ),
    ),
    "mean-life": Indicator(
        _DURABILITY,
        _OF_A_BATCH,
        Text(
            "Оказалось, что средняя наработка до предельного состояния равна 18 000 ч.",
            "It was found that the mean running time to the limiting state is 18,000 h.",
        ),
    ),
    "gamma-life": Indicator(
        _DURABILITY,
        _OF_A_BATCH,
        Text(
            "Оказалось, что девяностопроцентный ресурс равен 12 000 ч.",
            "It was found that the 90 per cent operating life is 12,000 h.",
        ),
    ),
    "own-life": Indicator(
        _DURABILITY,
        _OF_AN_ITEM,
        Text(
            "Оказалось, что наработка до предельного состояния составляет 16 000 ч.",
            "It was found that the running time to the limiting state is 16,000 h.",
        ),
    ),
    "repair-time": Indicator(
        _MAINTAINABILITY,
        _ANY,
        Text(
            "Оказалось, что среднее время восстановления равно 3,5 ч.",
            "It was found that the mean time to restore is 3.5 h.",
        ),
    ),
    "repair-probability": Indicator(
        _MAINTAINABILITY,
        _ANY,
        Text(
            "Оказалось, что вероятность устранить отказ не более чем за 4 ч равна 0,9.",
            "It was found that the probability of clearing a failure within 4 h is 0.9.",
        ),
    ),
    "repair-labour": Indicator(
        _MAINTAINABILITY,
        _ANY,
        Text(
            "Оказалось, что средняя трудоёмкость восстановления равна 6 чел.-ч.",
            "It was found that a restoration takes 6 person-hours on average.",
        ),
    ),
    "storage-life": Indicator(
        _STORABILITY,
        _OF_A_BATCH,
        Text(
            "Оказалось, что на складе изделия остаются годными к работе в среднем 6 лет.",
            "It was found that in a store the items stay fit for work for 6 years on average.",
        ),
    ),
    "gamma-storage-life": Indicator(
        _STORABILITY,
        _OF_A_BATCH,
        Text(
            "Оказалось, что 95 % изделий выдерживают три года хранения в заводской упаковке.",
            "It was found that 95 % of the items stand three years of storage in the maker's packing.",
        ),
    ),
    "availability": Indicator(
        _AVAILABILITY,
        _ANY,
        Text(
            "Оказалось, что вероятность застать изделие работоспособным в произвольный момент равна 0,985.",
            "It was found that the probability of finding an item up at a random moment is 0.985.",
        ),
    ),
    "utilisation": Indicator(
        _AVAILABILITY,
        _ANY,
        Text(
            "Оказалось, что коэффициент технического использования равен 0,92.",
            "It was found that the technical utilisation factor is 0.92.",
        ),
    ),
    "operational-availability": Indicator(
        _AVAILABILITY,
        _ANY,
        Text(
            "Оказалось, что коэффициент оперативной готовности для восьмичасового задания равен 0,97.",
            "It was found that the operational availability for an eight-hour mission is 0.97.",
        ),
    ),
}
