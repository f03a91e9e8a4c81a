"""What people type in Notepad, and the cause that each slip is told by."""

import re

import pytest

from generator.assignment import load_assignment
from problem_bank.text import UserError
from tests.helpers import assignment

TASK = '[[tasks]]\ntype = "stats.mttf"\n'


def loaded(tmp_path, text):
    (tmp_path / "hw.toml").write_text(text, encoding="utf-8")
    return load_assignment(tmp_path / "hw.toml").file


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TASK + "given = { times = [120,5, 340,5, 455,2] }", "строка 3: в списке .* десятичные"),
        (TASK + "given = { times = [120,5, 340, 455] }", "десятичные"),
        (TASK + "given = { times = [120,5,340,5] }", "десятичные"),
        (TASK + "[tasks.given]\ntimes = [\n  12,25, # первое\n  30,75,\n]", "строка 4.* десятичные"),
        (TASK + "given = { t = { choices = [0,5, 1,5] } }", "десятичные"),
        (TASK + "given = { times = [120,5; 340,5] }", "не точкой с запятой"),
        (TASK + "given = { t = 0,95 }", "отделяйте точкой"),
        (TASK + "given = { t = 1 500 }", "без пробелов"),
        (TASK + "given = { t = 500 ч }", "без единицы"),
        (TASK + "given = { rate = 2.5·10^-4 }", "с латинской e"),
        (TASK + "given = { rate = 2.5е-4 }", "с латинской e"),
        (TASK + "given = { t = −5 }", "дефисом"),
        (TASK + "given = { Т = 800 }", "буква «Т» русская"),
        (TASK + "given = { N = 5,\n t = 2 }", "в той же строке"),
        (TASK + "pоints = 2", "буква «о» русская"),
        (TASK + "points =", "нет значения"),
        (TASK + "ask = [“T”, “f”]", "прямыми"),
        (TASK + "ask = [T, f]", "заключить в кавычки"),
        (TASK + 'ask = ["T" "sigma"]', "пропущена запятая"),
        (TASK + 'type = "stats.survival"', "новая задача"),
        (TASK + "variants = 25", r"«variants».* выше \[\[tasks\]\]"),
        (TASK + 'scale = { "5" = 85 }', r"под строку \[grading\]"),
        (TASK + 'due = "завтра"', r"под строку \[header\]"),
        ('[header]\nroster = "группа.txt"\n' + TASK, "«roster» относится ко всему файлу"),
        ('[conventions]\nroster = "группа.txt"\n' + TASK, "«roster» относится ко всему файлу"),
        ('[grading.scale]\n"5" = 85\nvariants = 25\n' + TASK, "«variants» относится ко всему файлу"),
        ("points = 2\n" + TASK, r"под строку \[\[tasks\]\]"),
        ('[tasks]\ntype = "stats.mttf"', "двойные скобки"),
        ("[header]\ndue = 01.03.2027", "Дату заключите в кавычки"),
        ("[header]\ngroup = АТ-21", "заключить в кавычки"),
        ("[header]\ngroup = 21АТ", "Текст заключите в кавычки"),
        ("[grading]\nscale = { зачёт = 60 }", 'в кавычки: "зачёт"'),
        ('[grading]\nscale = { "5" = 85% }', "знака %"),
        ('[grading]\nscale = { "5" = 0.85, "4" = 0.7, "2" = 0 }\n' + TASK, "grading.scale: .* в процентах"),
        ('[grading]\nscale = { "5" = 85, "4" = 0.7 }\n' + TASK, "в процентах"),
        ("tables = True", "строчными"),
        ("tables = да", "true"),
        ('title = "ДЗ 1”', "прямыми"),
        ('title = "ДЗ 1\nseed = 1', "Не закрыта кавычка"),
        ('title = "Курс "Надёжность" 1"', "внутри текста"),
        ('title\u00a0= "x"', "неразрывный пробел"),
        ('title: "x"', "ключ = значение"),
        ('roster = "new\\roster.txt"\n' + TASK, r"roster: .* пишите / вместо"),
        ('roster = "C:\\Users\\group.txt"', "пишите / вместо"),
    ],
)
def test_a_slip_is_told_by_its_cause_in_russian(tmp_path, text, cause):
    with pytest.raises(UserError) as refusal:
        loaded(tmp_path, text)
    assert re.search(cause, refusal.value.text.ru)
    assert not re.search(r"[A-Za-z]{2,} [a-z]{2,} [a-z]{2,}", refusal.value.text.ru.partition("hw.toml")[2])


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("[120,340,455]", [120, 340, 455]),
        ("[120, 5, 340, 5]", [120, 5, 340, 5]),
        ("[1,2,3, 4,5,6]", [1, 2, 3, 4, 5, 6]),
        ("[1.5,2, 3]  # [1,5, 2,5]", [1.5, 2, 3]),
        ("[[1,2], [3,4]]", [[1, 2], [3, 4]]),
    ],
)
def test_commas_that_only_part_numbers_pass(tmp_path, typed, values):
    file = loaded(tmp_path, f'title = "[1,5, 2,5]"\n{TASK}[tasks.given]\ntimes = {typed}')
    assert file.tasks[0].given["times"] == values


def test_a_scale_in_points_is_warned_of(build):
    outcome = build(assignment("stats.mttf", variants=1) + '[grading]\nscale = { "5" = 9, "4" = 7 }')
    assert outcome.code == 0
    assert "percentages, not points" in outcome.err
