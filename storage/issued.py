"""`issued.json`: the record of what was handed out, and the JSON key. Grading reads it, never the seed."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Annotated, Any, Final, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from problem_bank.accepting.acceptance import Accepted, Tolerance, accepted
from problem_bank.bank import find_problem
from problem_bank.declaring.conventions import read_conventions
from problem_bank.declaring.givens import plain
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import to_decimal
from problem_bank.own import own_problem
from problem_bank.solving.case import Case
from problem_bank.solving.problem import Problem
from problem_bank.text import Language, Text, UserError, at_place
from problem_bank.toml_text.validation import Model, validated
from storage.settings import DEFAULT_RULES, Grading, Header, Rules, TaskGrading
from storage.students import IssuedStudent
from storage.writing import recover, safe_name

FORMAT: Final = 2
STUDENTS_FOLDER = "students"
INSTRUCTOR_FOLDER = "instructor"
RECORD_NAME = "issued.json"

DAMAGED = Text("файл повреждён", "the file is damaged")

KeyValue = int | float | str | None


def key_value(value: Any, language: Language) -> KeyValue:
    stored: KeyValue = value(language) if isinstance(value, Text) else plain(value)
    return stored


class IssuedOption(Model):
    """An alternative of a choice: the catalogue's value, the printed label, and the words that name it.

    The first word is the printed one.
    """

    value: str
    label: str
    words: Annotated[list[str], Field(min_length=1)]


class IssuedAnswer(Model):
    label: Annotated[str, Field(pattern=r"^[0-9]+\.[0-9]+(\.[0-9]+)?$")]
    name: str
    index: Annotated[int, Field(ge=0)] | None = None
    value: KeyValue
    """A number in `unit`, an option's value, a formula, a model answer, or None where it is undefined."""
    kind: Kind = Kind.NUMBER
    desk: bool = False
    """A plot, a diagram or a conclusion, which goes to review even when nothing is typed for it."""
    symbol: str = ""
    """As printed, in plain text: `λ*(t)`, `P*(t_2)`, `T_ср`."""
    notation: str = ""
    """The same symbol for typesetting, where plain text is not enough."""
    caption: str = ""
    unit: str = ""
    """A key of `quantities.UNITS`, or the unit as an own problem writes it."""
    hand: list[float] = []
    """How far from the key careful hand work lands."""
    mistakes: dict[str, KeyValue] = {}
    """What each of the type's own mistakes gives in place of the key."""
    options: list[IssuedOption] = []
    variables: dict[str, list[float]] = {}
    """Where a formula is compared; a name with one value is a parameter."""

    @property
    def key(self) -> Decimal | None:
        return to_decimal(self.value) if isinstance(self.value, int | float) else None

    @property
    def list_label(self) -> str:
        """The label of the whole answer: 1.2 for the item 1.2.3."""
        return self.label if self.index is None else self.label.rpartition(".")[0]

    def accepted(self, tolerance: Tolerance | None = None) -> Accepted | None:
        """None for an answer that is not a number."""
        if not isinstance(self.value, int | float):
            return None
        return _accepted(self.value, self.kind, tuple(self.hand), tolerance)


@lru_cache(maxsize=16384, typed=True)
def _accepted(key: float, kind: Kind, hand: tuple[float, ...], tolerance: Tolerance | None) -> Accepted:
    return accepted(to_decimal(key), kind, list(map(to_decimal, hand)), tolerance)


class IssuedTask(Model):
    number: int
    type: str
    points: Annotated[float, Field(ge=0)] = 1
    given: dict[str, Any]
    conventions: dict[str, str]
    equipment: str = ""
    wording: str = ""
    note: str = ""
    """The instructor's added instructions, as plain text."""
    grading: TaskGrading | None = None
    answers: Annotated[list[IssuedAnswer], Field(min_length=1)]

    @property
    def asked(self) -> list[str]:
        return list(dict.fromkeys(answer.name for answer in self.answers))

    def weights(self) -> dict[str, Fraction]:
        """Points by label: the asked answers share the task's points, and a list's items share its part."""
        items = Counter(answer.name for answer in self.answers)
        share = Fraction(to_decimal(self.points)) / len(items)
        return {answer.label: share / items[answer.name] for answer in self.answers}


class IssuedVariant(Model):
    number: int
    student: str | None = None
    """The first of its holders. `Issued.students` has them all."""
    tasks: Annotated[list[IssuedTask], Field(min_length=1)]

    @property
    def answers(self) -> list[IssuedAnswer]:
        return [answer for task in self.tasks for answer in task.answers]


class Seat(NamedTuple):
    """One sheet to hand out: a student's, or a variant that nobody holds."""

    variant: IssuedVariant
    student: IssuedStudent | None
    stem: str
    """How the names of its files begin, from the build's folder."""


class Issued(Model):
    format: Literal[1, 2]
    title: str
    seed: int
    code: str
    """Printed on sheets and forms, so that another assignment's form is noticed."""
    source: str = ""
    """A digest of all that fixed the variants. While it holds, building again draws nothing."""
    language: Language = "ru"
    header: Header = Header.model_construct()
    grading: Grading = Grading.model_construct()
    tables: bool = False
    """Whether the sheets end with the tables of functions that their tasks need."""
    mistakes: dict[str, str] = {}
    """Every named mistake in words, by its id."""
    problems: dict[str, str] = {}
    """The text of each of the instructor's own problem files, by type."""
    students: list[IssuedStudent] = []
    """In the order of the group list, and then those who have left."""
    variants: Annotated[list[IssuedVariant], Field(min_length=1)]

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        numbers = [task.number for task in self.variants[0].tasks]
        for position, variant in enumerate(self.variants, 1):
            labels = [answer.label for answer in variant.answers]
            has_its_tasks = [task.number for task in variant.tasks] == numbers
            if variant.number != position or not has_its_tasks or len(set(labels)) < len(labels):
                raise UserError(
                    f"в варианте {position} сбита нумерация", f"variant {position} is misnumbered"
                )
        self.students = self.students or self._named_by_variants()
        names = Counter(student.name for student in self.students)
        for student in self.students:
            if names[student.name] > 1 or not 1 <= student.variant <= len(self.variants):
                raise UserError(
                    f"студент «{student.name}» записан дважды или с несуществующим вариантом",
                    f'the student "{student.name}" is listed twice, or with a variant that there is not',
                )
        return self

    def _named_by_variants(self) -> list[IssuedStudent]:
        """All that version 1 can say of the students."""
        return [IssuedStudent(name=v.student, variant=v.number) for v in self.variants if v.student]

    def with_students(self, students: Sequence[IssuedStudent]) -> Issued:
        """It is of version 1 while that can hold it, so that programs which read only that one still do."""
        first = {each.variant: each.name for each in reversed(students) if not each.has_left}
        variants = [each.model_copy(update={"student": first.get(each.number)}) for each in self.variants]
        issued = self.model_copy(update={"variants": variants, "students": list(students)})
        issued.format = 1 if issued.students == issued._named_by_variants() else FORMAT
        return issued

    @property
    def present(self) -> list[IssuedStudent]:
        return [student for student in self.students if not student.has_left]

    def holders(self, variant: int) -> list[IssuedStudent]:
        return [student for student in self.students if student.variant == variant and not student.has_left]

    @property
    def seats(self) -> list[Seat]:
        """By variant. Their names differ even on a disk that ignores case."""
        width, seats = max(2, len(str(len(self.variants)))), []
        uses: Counter[str] = Counter()
        for variant in self.variants:
            stem = f"{STUDENTS_FOLDER}/variant-{variant.number:0{width}}"
            for student in (holders := self.holders(variant.number)):
                named = f"{stem} {safe_name(student.name)}"
                uses[named.casefold()] += 1
                again = f" ({uses[named.casefold()]})" if uses[named.casefold()] > 1 else ""
                seats.append(Seat(variant, student, named + again))
            seats += [Seat(variant, None, stem)] * (not holders)
        return seats

    @cached_property
    def undefined_answers(self) -> frozenset[tuple[int, str]]:
        """The task's number and the name of each answer that has no value in some variant."""
        tasks = (task for variant in self.variants for task in variant.tasks)
        return frozenset((task.number, a.name) for task in tasks for a in task.answers if a.value is None)

    def rules(self, task: IssuedTask, answer: IssuedAnswer) -> Rules:
        finest = task.grading.answers.get(answer.name) if task.grading else None
        return DEFAULT_RULES.refined(self.grading).refined(task.grading).refined(finest)

    def problem(self, type_id: str) -> Problem:
        return (
            own_problem(type_id, self.problems[type_id])
            if type_id in self.problems
            else find_problem(type_id)
        )

    def case(self, task: IssuedTask) -> Case:
        """The task as the installed solver takes it."""
        problem = self.problem(task.type)
        return Case.of(problem, task.given, read_conventions(task.conventions), task.equipment, task.wording)

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(
            mode="json", exclude_defaults=True, exclude={"students"} if self.format == 1 else None
        )

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), ensure_ascii=False, indent=1) + "\n"


def record_path(folder: Path) -> Path:
    """Where the record of a build is; the instructor's folder or the record itself may be named instead."""
    if folder.is_file():
        return folder
    beside = folder / RECORD_NAME
    return beside if beside.is_file() else folder / INSTRUCTOR_FOLDER / RECORD_NAME


def build_folder(folder: Path) -> Path:
    """The whole build, however its record was named."""
    record = record_path(folder).absolute()
    root = record.parents[record.parent.name == INSTRUCTOR_FOLDER]
    return folder if folder.absolute() == root else root


def load_issued(folder: Path) -> Issued:
    recover(folder)
    path = record_path(folder)
    with at_place(str(path)):
        if not path.is_file():
            raise UserError(
                "файла нет. Укажите папку, которую создала команда build",
                "no such file. Name the folder that build wrote",
            )
        try:
            record = json.loads(path.read_bytes())
        except (ValueError, RecursionError) as error:
            raise UserError(f"файл повреждён ({error})", f"the file is damaged ({error})") from None
        if isinstance(record, dict) and isinstance(record.get("format"), int) and record["format"] > FORMAT:
            raise UserError(
                f"файл записан более новой версией zadachnik (формат {record['format']}). Обновите программу",
                f"written by a newer zadachnik (format {record['format']}). Upgrade the program",
            )
        with at_place(DAMAGED):
            return validated(Issued, record)
