"""Wording a guess about files as a question, with the placements that answer it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.papers import Asks, Option, Outcome, Paper, Placement, Question
from grader.submissions.counting import Counted, are_of_two_groups, corrected_by, joined
from grader.submissions.submission import Identity, Submission
from problem_bank.text import Text, join

_MOST_NAMED = 5

_NO_VARIANT = Text("не указан вариант", "no variant is given")
_NO_SUCH_VARIANT = Text("в задании нет варианта {variant}", "the assignment has no variant {variant}")
_FITS_SEVERAL = Text(
    "работа может принадлежать нескольким студентам: {names}", "the paper fits several students: {names}"
)
_FITS_VARIANT = Text(
    "ответы подходят к варианту {variant}{names}", "the answers fit variant {variant}{names}"
)
_WHOSE = Text(
    "неясно, чья это работа. Пока она засчитана студенту «{student}», но автором может быть {others}",
    'it is unclear whose paper this is. For now it counts as "{student}", but the author may be {others}',
)
_CONTESTED = Text(
    "под именем «{student}» работы сдали несколько участников Moodle",
    'several Moodle participants have handed in papers as "{student}"',
)
_WHICH_VARIANT = Text(
    "работа проверена по варианту {variant}, но по варианту {other} балл может быть выше. Это пересдача или "
    "чужой вариант?",
    "the paper is marked as variant {variant}, but may score higher as variant {other}. Is it a retake, or "
    "another student's variant?",
)
_ALSO_UNREAD = Text(
    "засчитан файл {file}, но ответы могут быть и в непрочитанном: {others}",
    "{file} counts, but there may also be answers in what was not read: {others}",
)
_CHANGED = Text(
    "ответы в файле {file} теперь читаются иначе, и ваше прежнее решение о нём не применено",
    "the answers in {file} now read otherwise, so your earlier decision on it is not applied",
)
_DROP_DECISION = Text("Отменить прежнее решение", "Drop the earlier decision")
_REPEAT_DECISION = Text("Оставить прежнее решение в силе", "Keep the earlier decision")
_AUTHOR = Text("Автор — {name}", "The author is {name}")
_SET_ASIDE = Text("Не проверять", "Do not grade it")
_AS_VARIANT = Text("Проверить по варианту {variant}", "Mark as variant {variant}")
_COUNT = Text("Засчитать {file}", "Count {file}")
_COUNT_AS = Text("Засчитать {file} по варианту {variant}", "Count {file} as variant {variant}")
_AS_CORRECTION = Text("Засчитать {file} как исправление", "Count {file} as a correction")
_NAMESAKE = Text("{file} — работа другого студента с тем же именем", "{file} is a namesake's paper")
_BY_EYE = Text("Оценить вручную: {files}", "Mark by eye: {files}")


def unplaced(file: str, identity: Identity) -> Question:
    asks, text = Asks.VARIANT, _NO_SUCH_VARIANT.format(variant=identity.claimed_variant)
    if identity.candidates and identity.student is None:
        asks, text = Asks.WHOSE, _FITS_SEVERAL.format(names=", ".join(identity.candidates[:_MOST_NAMED]))
    elif identity.claimed_variant is None:
        text = _NO_VARIANT
    return Question(asks, text, [file], _authors([file], identity.candidates), identity.student)


def suggest_variant(question: Question, variant: int, holders: list[str]) -> None:
    names = f" ({', '.join(holders[:_MOST_NAMED])})" if holders else ""
    question.text = join([question.text, _FITS_VARIANT.format(variant=variant, names=names)], "; ")
    if question.asks is Asks.VARIANT:
        author = holders[0] if len(holders) == 1 and not question.student else None
        placements = dict.fromkeys(question.files, Placement(author, variant))
        question.options.insert(0, Option(_AS_VARIANT.format(variant=variant), placements))


def whose(paper: Paper, files: list[str], names: Sequence[str]) -> Question:
    """`names` begin with that of the student who has the files for now."""
    others = ", ".join(names[1 : _MOST_NAMED + 1])
    text = (_WHOSE if others else _CONTESTED).format(student=names[0], others=others)
    return Question(Asks.WHOSE, text, files, _authors(files, names), paper.student)


def _authors(files: list[str], names: Sequence[str]) -> list[Option]:
    options = [Option(_AUTHOR.format(name=name), dict.fromkeys(files, Placement(name))) for name in names]
    return [*options, Option(_SET_ASIDE, dict.fromkeys(files, Placement(is_set_aside=True)))]


def which_variant(paper: Paper, files: list[str], other: Outcome) -> Question:
    options = [
        Option(
            _AS_VARIANT.format(variant=each.variant),
            dict.fromkeys(files, Placement(None, each.variant)),
            each,
        )
        for each in (Outcome(paper.variant, paper.answers), other)
    ]
    text = _WHICH_VARIANT.format(variant=paper.variant, other=other.variant)
    return Question(Asks.VARIANT, text, files, options, paper.student)


def which_file(
    paper: Paper, text: Text, choice: Counted, group: list[Submission], is_listed: bool
) -> Question:
    top, names = choice.files[0], _short_names([each.file for each in group])

    def options_for(each: Submission) -> Iterator[Option]:
        file, is_likely = each.file, each is top or each in choice.rivals
        chosen = Placement(is_chosen=True, variant=each.identity.variant if each.as_stated else None)
        count = _COUNT_AS if each.as_stated else _COUNT
        label = count.format(file=names[file], variant=each.identity.variant)
        options = [Option(label, {file: chosen}, each.outcome if is_likely else None)]
        if under := corrected_by(each, group):
            label, outcome = _AS_CORRECTION.format(file=names[file]), joined([each, *under])
            correction = Option(label, {file: chosen._replace(corrects=True)}, outcome if is_likely else None)
            options.insert(0 if len(choice.files) > 1 else 1, correction)
        yield from options
        if each.as_stated:
            label = _COUNT_AS.format(file=names[file], variant=each.stated_variant)
            yield Option(label, {file: chosen._replace(variant=each.stated_variant)}, each.as_stated)
        is_apart = each.identity.variant != paper.variant or are_of_two_groups(each, top)
        if is_apart and not is_listed and not paper.participant and not each.placement:
            detail = each.identity.group if are_of_two_groups(each, top) else each.identity.variant
            namesake = Placement(f"{paper.student} ({detail})")
            yield Option(_NAMESAKE.format(file=names[file]), {file: namesake})

    files = [top, *(each for each in group if each is not top)]
    options = [option for each in files for option in options_for(each)]
    return Question(Asks.FILE, text, [each.file for each in files], options, paper.student)


def also_unread(paper: Paper, unread: list[str]) -> Question:
    names, aside = _short_names([paper.file, *unread]), dict.fromkeys(unread, Placement(is_set_aside=True))
    by_eye = dict.fromkeys(unread, Placement(paper.student, paper.variant, is_chosen=True))
    options = [
        Option(_COUNT.format(file=names[paper.file]), aside),
        Option(_BY_EYE.format(files=", ".join(names[file] for file in unread)), by_eye),
    ]
    text = _ALSO_UNREAD.format(file=paper.file, others=", ".join(unread))
    return Question(Asks.UNREAD, text, unread, options, paper.student)


def changed_since(paper: Paper, file: str, earlier: Placement) -> Question:
    options = [
        Option(_DROP_DECISION, {file: Placement()}),
        Option(_REPEAT_DECISION, {file: earlier._replace(rivals=None)}),
    ]
    return Question(Asks.CHANGED, _CHANGED.format(file=file), [file], options, paper.student)


def _short_names(files: list[str]) -> dict[str, str]:
    names = {file: file.rpartition("/")[2] for file in files}
    return names if len({*names.values()}) == len(files) else {file: file for file in files}
