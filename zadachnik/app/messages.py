"""The commands' messages as the app words them: with its own buttons, and no flag, path or key of a file."""

from __future__ import annotations

import re
from pathlib import Path

from zadachnik.app.course import PAPERS_FOLDER

_KEYS = "given|ask|roster|conventions|form|templates|grading\\.\\w+"
_REWORDED = {
    rf"(?<![\w/]){PAPERS_FOLDER}/": "",
    rf"^[^:]+\.toml: (?=(задача|task) \d|({_KEYS}): )": "",
    r"^((?:задача|task) \d+) \([^)]*\)": r"\1",
    rf"(^|(?<=: ))({_KEYS}): ": "",
    r"Исправьте scale в файле задания": "Исправьте шкалу на вкладке «Метод и оценки»",
    r"Mend the scale in the assignment file": "Mend the scale under “Method and marks”",
    r'Впишите в файл задания roster = "[^"]*"': "Добавьте список на вкладке «Группа и варианты»",
    r'Put roster = "[^"]*" in the assignment file': "Add a list under “Students”",
    r"(?<=овторите )(команду )?build": "сборку на шаге «Раздача»",
    r"\brun build again": "build again under “Hand out”",
    r"Run build again": "Build again under “Hand out”",
    r"Повторите команду grade": "Откройте итоги этого задания",
    r"Run grade again": "Open that assignment's results",
    r"Повторите команду": "Повторите действие",
    r"Run the command again": "Try again",
    r"записала команда grade": "записал задачник",
    r"that grade wrote": "that zadachnik wrote",
    r"Укажите папку, которую создала команда build": "Соберите варианты на шаге «Раздача»",
    r"Name the folder that build wrote": "Build the variants under “Hand out”",
    r"; проверить по новым можно командой grade[^.]*": "; проверять по новым можно на шаге «Итоги»",
    r"; grade with --key corrected to mark by the new ones": "; you may choose the new ones under “Results”",
    r"Распакуйте архив сами и укажите папку": "Распакуйте архив сами и перетащите сюда папку",
    r"yourself and name the folder": "yourself and drop the folder here",
    r"Укажите в задаче, какая это величина: columns = .*": "Раскройте задачу и укажите, что в этом столбце",
    r"Say in the task which given it is, columns = .*": "Open the problem, and say what this column holds",
    r" или в given\b| or to given\b": "",
    r", если у типа есть величина edges": ", если задача составлена по интервалам",
    r" if the type has edges": " if the problem has intervals",
    r"укажите и min, и max": "укажите оба предела",
    r"state both min and max": "state both limits",
    r"(?<=Pango, а её нет\.).*": " Выберите Typst на вкладке «Оформление»",
    r"(?<=Pango library, which is missing\.).*": " Choose Typst under “The sheet”",
    r"а variants = ": "а всего вариантов ",
    r"but variants = (\d+)": r"but there are \1 variants",
    r"(?<=[.!?] )[^.!?]*(?<!\S)--[a-z][^.!?]*[.!?]? ?": "",
}
_FIRST_WORD = re.compile(r"(?:[а-яё]+|[a-z]{4,}|an?|the|no|it)[,:]?(?: |$)")


def for_the_app(message: str, course: Path) -> str:
    """A whole sentence. One that begins with a symbol or a file's name keeps its small letter."""
    said = re.sub(rf"{re.escape(str(course))}[/\\]", "", message)
    for pattern, instead in _REWORDED.items():
        said = re.sub(pattern, instead, said)
    said = said.strip()
    return (said[0].upper() + said[1:] if _FIRST_WORD.match(said) else said) + "." * (
        said[-1:] not in ".!?:…"
    )
