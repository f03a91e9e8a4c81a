"""What broke and why, told once of a mechanical and once of an electronic machine."""

from typing import NamedTuple

from problem_bank.families.theory.pools import failure_verdicts as kinds
from problem_bank.families.theory.situations import Verdict
from problem_bank.text import Text


class Fault(NamedTuple):
    """`outcomes` and `ages` name those that this fault can plausibly have."""

    onset: Verdict
    cause: Verdict
    outcomes: tuple[str, ...]
    ages: tuple[str, ...]
    mechanical: Text
    electronic: Text


_STOPS = ("stop-and-delay", "stop-and-loss", "stop-and-fire")
_WEAKENINGS = ("rough-running", "reduced-load", "unnoticed-error", "unnoticed-loss")
_REPEATS = ("repeated-stops", "repeated-dips")
_YOUNG = ("early", "middle")
_ANY_AGE = (*_YOUNG, "late")

FAULTS = {
    "underrated-part": Fault(
        kinds.SUDDEN,
        kinds.DESIGN,
        _STOPS,
        _YOUNG,
        Text(
            "Как выяснилось, при допустимой пиковой нагрузке мгновенно сломался вал, не имевший до этого "
            "повреждений: в расчёте на прочность эту нагрузку не учли.",
            "It turned out that a shaft, quite sound until then, snapped under a permitted peak load, which "
            "the strength calculation had overlooked.",
        ),
        Text(
            "Как выяснилось, при допустимом броске напряжения произошёл мгновенный пробой исправного "
            "транзистора: при расчёте схемы такой бросок не учли.",
            "It turned out that a transistor, sound until then, broke down at once in a permitted voltage "
            "surge, which the circuit's calculation had overlooked.",
        ),
    ),
    "unsecured-joint": Fault(
        kinds.SUDDEN,
        kinds.DESIGN,
        (*_REPEATS, "rough-running", "reduced-load"),
        _YOUNG,
        Text(
            "Как выяснилось, от обычного рабочего толчка скачком сместилась полумуфта, до этого стоявшая на "
            "месте: её фиксация не была предусмотрена в чертежах.",
            "It turned out that an ordinary working jolt had shifted a coupling half, in place until then: "
            "the drawings provided nothing to lock it.",
        ),
        Text(
            "Как выяснилось, от обычного рабочего толчка скачком сместился разъём, до этого обеспечивавший "
            "надёжный контакт: его фиксация не была предусмотрена в чертежах.",
            "It turned out that an ordinary working jolt had shifted a connector, in good contact until "
            "then: the drawings provided nothing to lock it.",
        ),
    ),
    "poor-cooling": Fault(
        kinds.GRADUAL,
        kinds.DESIGN,
        (*_WEAKENINGS, *_STOPS),
        _YOUNG,
        Text(
            "Как выяснилось, зазор в подшипнике неделя за неделей рос и превысил допустимый: в проекте не "
            "был предусмотрен достаточный подвод смазки.",
            "It turned out that a bearing's clearance had grown week by week until it passed its limit: the "
            "design did not provide enough lubrication.",
        ),
        Text(
            "Как выяснилось, ёмкость конденсатора неделя за неделей падала и вышла из допуска: в проекте "
            "его расположили вплотную к горячему радиатору.",
            "It turned out that a capacitor had lost capacitance week by week until it was out of "
            "tolerance: the design placed it against a hot heat sink.",
        ),
    ),
    "inner-flaw": Fault(
        kinds.SUDDEN,
        kinds.MANUFACTURING,
        (*_STOPS, "reduced-load"),
        _YOUNG,
        Text(
            "Как выяснилось, без всяких предвестников раскололась литая опора: на заводе нарушили режим "
            "литья, и в металле осталась раковина.",
            "It turned out that a cast support had split with no warning: the factory had not kept to the "
            "casting process, and left a cavity in the metal.",
        ),
        Text(
            "Как выяснилось, без всяких предвестников произошёл пробой обмотки трансформатора: на заводе "
            "при намотке повредили изоляцию провода.",
            "It turned out that a transformer winding had broken down with no warning: the factory had "
            "damaged the wire's insulation in winding it.",
        ),
    ),
    "bad-assembly": Fault(
        kinds.SUDDEN,
        kinds.MANUFACTURING,
        (*_REPEATS, *_WEAKENINGS),
        _YOUNG,
        Text(
            "Как выяснилось, без всяких предвестников соскочило стопорное кольцо: при заводской сборке его, "
            "вопреки технологии, не до конца ввели в канавку.",
            "It turned out that a retaining ring had jumped off with no warning: against the assembly "
            "instructions, the factory had not seated it in its groove.",
        ),
        Text(
            "Как выяснилось, без всяких предвестников отошёл вывод микросхемы: на заводе его припаяли с "
            "нарушением технологии.",
            "It turned out that a chip's lead had come loose with no warning: the factory had not soldered "
            "it as the process requires.",
        ),
    ),
    "skipped-treatment": Fault(
        kinds.GRADUAL,
        kinds.MANUFACTURING,
        (*_WEAKENINGS, "stop-and-delay"),
        _YOUNG,
        Text(
            "Как выяснилось, шейка вала день ото дня истиралась, пока её диаметр не вышел из допуска: на "
            "заводе пропустили предписанную закалку.",
            "It turned out that a shaft journal had worn day by day until its diameter was out of "
            "tolerance: the factory had skipped the prescribed hardening.",
        ),
        Text(
            "Как выяснилось, ток утечки на плате день ото дня рос, пока не превысил допустимый: на заводе "
            "пропустили предписанную отмывку флюса.",
            "It turned out that a board's leakage current had grown day by day until it passed its limit: "
            "the factory had skipped the prescribed removal of flux.",
        ),
    ),
    "overload": Fault(
        kinds.SUDDEN,
        kinds.MISUSE,
        (*_STOPS, "reduced-load"),
        _ANY_AGE,
        Text(
            "Как выяснилось, персонал вопреки инструкции вдвое превысил допустимую нагрузку, и исправная до "
            "этого муфта тут же сломалась.",
            "It turned out that the staff had applied twice the rated load, against the manual, and a sound "
            "coupling broke that instant.",
        ),
        Text(
            "Как выяснилось, персонал вопреки инструкции подал повышенное напряжение, и исправный до этого "
            "стабилизатор тут же сгорел.",
            "It turned out that the staff had applied too high a voltage, against the manual, and a sound "
            "regulator broke down that instant.",
        ),
    ),
    "rough-handling": Fault(
        kinds.SUDDEN,
        kinds.MISUSE,
        (*_REPEATS, *_WEAKENINGS),
        _ANY_AGE,
        Text(
            "Как выяснилось, при обслуживании по исправному узлу вопреки инструкции ударили кувалдой, и его "
            "опора тут же сместилась.",
            "It turned out that the operating staff had struck a sound assembly with a sledgehammer, "
            "against the manual, and its support shifted at once.",
        ),
        Text(
            "Как выяснилось, при обслуживании исправную плату вопреки инструкции вставили с силой, и на ней "
            "сразу треснула дорожка.",
            "It turned out that the operating staff had forced a sound board into its slot, against the "
            "manual, and a track on it cracked at once.",
        ),
    ),
    "neglect": Fault(
        kinds.GRADUAL,
        kinds.MISUSE,
        (*_WEAKENINGS, *_REPEATS, *_STOPS),
        ("middle", "late"),
        Text(
            "Как выяснилось, трение в опорах месяц за месяцем росло и превысило допустимое: персонал не "
            "менял смазку, хотя инструкция этого требует.",
            "It turned out that friction in the bearings had grown month by month until it passed its "
            "limit: the staff had not changed the lubricant as the manual requires.",
        ),
        Text(
            "Как выяснилось, температура в корпусе месяц за месяцем росла и превысила допустимую: персонал "
            "не чистил фильтры, хотя инструкция этого требует.",
            "It turned out that the temperature in the case had risen month by month until it passed its "
            "limit: the staff had not cleaned the filters as the manual requires.",
        ),
    ),
    "worn-out": Fault(
        kinds.GRADUAL,
        kinds.DEGRADATION,
        (*_WEAKENINGS, *_REPEATS),
        ("late",),
        Text(
            "Как выяснилось, зазоры в сопряжениях год за годом росли и превысили допустимые. Нарушений при "
            "проектировании, изготовлении и эксплуатации не нашли.",
            "It turned out that the clearances of mating parts had grown year by year until they passed "
            "their limits. No fault was found in design, manufacture or use.",
        ),
        Text(
            "Как выяснилось, сопротивление контактов год за годом росло и превысило допустимое. Нарушений "
            "при проектировании, изготовлении и эксплуатации не нашли.",
            "It turned out that the resistance of the contacts had grown year by year until it passed its "
            "limit. No fault was found in design, manufacture or use.",
        ),
    ),
    "aged-material": Fault(
        kinds.GRADUAL,
        kinds.DEGRADATION,
        (*_STOPS, "reduced-load"),
        ("late",),
        Text(
            "Как выяснилось, резиновые уплотнения год за годом твердели, и утечка смазки мало-помалу "
            "превысила допустимую. Все нормы проектирования, изготовления и эксплуатации были соблюдены.",
            "It turned out that rubber seals had hardened year by year, until the leak of lubricant crept "
            "past its limit. Every rule of design, manufacture and use had been kept.",
        ),
        Text(
            "Как выяснилось, сопротивление изоляции год за годом снижалось и стало меньше допустимого. Все "
            "нормы проектирования, изготовления и эксплуатации были соблюдены.",
            "It turned out that the insulation's resistance had fallen year by year until it was below its "
            "limit. Every rule of design, manufacture and use had been kept.",
        ),
    ),
}
