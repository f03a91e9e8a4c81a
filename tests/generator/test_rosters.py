"""Group lists as dean's offices keep them. A student is written as name|group|record book|variant|id."""

import io
import zipfile
from dataclasses import astuple

import pytest

from problem_bank.text import UserError
from storage.roster import roster_from_bytes, roster_from_text
from tests.helpers import assignment
from tests.intake.test_documents import drawn_pdf

A, B, C, D, E = (
    "Иванов Иван Иванович",
    "Петрова Анна Сергеевна",
    "Ли Мин",
    "Орлов Олег Ильич",
    "Юдина Юлия Львовна",
)
NAMES = {"A": A, "B": B, "C": C, "D": D, "E": E}
NAMES |= {name.lower(): "\t".join([*full.split(), ""][:3]) for name, full in NAMES.items()}
TITLE = "МИНИСТЕРСТВО НАУКИ И ВЫСШЕГО ОБРАЗОВАНИЯ\nФГБОУ ВО «Технический университет»\n"


def written(roster):
    return "; ".join("|".join(str(part) for part in astuple(each) if part) for each in roster.students)


def filled(text):
    """{A} is a whole name, {a} its three parts, and a bar parts the cells."""
    return text.replace("|", "\t").format(**NAMES)


def workbook(sheets, change=lambda book: None):
    from openpyxl import Workbook

    book, saved = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in filled(text).split("\n"):
            sheet.append([int(cell) if cell.isdigit() else cell or None for cell in line.split("\t")])
    change(book)
    book.save(saved)
    return saved.getvalue()


ABC = "{A}; {B}; {C}"
IN_ONE_GROUP = "{A}|АТ-21; {B}|АТ-21; {C}|АТ-21"
IN_TWO_GROUPS = IN_ONE_GROUP + "; {D}|АТ-22; {E}|АТ-22"
WITH_BOOKS = "{A}|210451; {B}|210452; {C}|210453"
WITH_VARIANTS = "{A}|3; {B}|1; {C}|2"
LISTS = {
    "plain": ("{A}\n{B}\n{C}", ABC),
    "code above": ("АТ-21\n{A}\n{B}\n{C}", IN_ONE_GROUP),
    "course above": ("Теория надёжности\nВесна 2026\n{A}\n{B}\n{C}", ABC),
    "speciality in capitals": ("ТЕХНОЛОГИЯ МАШИНОСТРОЕНИЯ\n{A}\n{B}\n{C}", ABC),
    "teacher above": ("Преподаватель: Сидоров С.С.\nГруппа: АТ-21\n\n{A}\n{B}\n{C}", IN_ONE_GROUP),
    "teacher alone above": ("Сидоров Семён Семёнович\n\n1. {A}\n2. {B}\n3. {C}", ABC),
    "numbered people": ("Студент 0001\nСтудент 0002\nСтудент А3", "Студент 0001; Студент 0002; Студент А3"),
    "codes for names": ("№|Студент\n1|210451\n2|s02", "210451; s02"),
    "namesakes by a number": ("{A} 1\n{A} 2\n{C}", "{A} 1; {A} 2; {C}"),
    "bullets": ("• {A}\n• {B}\n• {C}", ABC),
    "sentence": ("1) {A};\n2) {B};\n3) {C}.", ABC),
    "one line": ("{A}, {B}, {C}", ABC),
    "notes": ("1. {A} (староста)\n2. {B} - платно\n3. {C}, бюджет", ABC),
    "contacts": ("{A} +7 900 000-00-01\n{B} b@example.org\n{C} 01.02.2005", ABC),
    "books in the line": ("1. {A} 210451\n2. {B} 210452\n3. {C} (зач. кн. № 210453)", WITH_BOOKS),
    "variants in the line": ("{A} — вариант 3\n{B} (вар. 1)\n{C}, 2 вариант", WITH_VARIANTS),
    "namesakes": ("{A} (АТ-21)\n{A} (АТ-22)\n{C}", "{A}|АТ-21; {A}|АТ-22; {C}"),
    "namesakes by a word": ("{A} (старший)\n{A} (младший)", "{A} (старший); {A} (младший)"),
    "groups in the line": ("{A}, гр. АТ-21\n{B}, гр. АТ-21\n{C}, гр. АТ-21", IN_ONE_GROUP),
    "capitals": ("ИВАНОВ ИВАН\nПЕТРОВА АННА\nЛИ МИН", "ИВАНОВ ИВАН; ПЕТРОВА АННА; ЛИ МИН"),
    "small letters": ("иванов иван\nпетрова анна\nли мин", "иванов иван; петрова анна; ли мин"),
    "surnames": ("Иванов\nПетрова\nЛи", "Иванов; Петрова; Ли"),
    "initials": ("Иванов И.И.\nПетрова А. С.\nЛи М.", "Иванов И.И.; Петрова А. С.; Ли М."),
    "initials first": ("И.И. Иванов\nА. С. Петрова\nМ. Ли", "И.И. Иванов; А. С. Петрова; М. Ли"),
    "long names": (
        "Алиев Али Гасан оглы\nНгуен Тхи Тху Ха\nРимская-Корсакова Анна\nО'Нил Джон\nАль-Саид Омар Ахмед Али",
        "Алиев Али Гасан оглы; Нгуен Тхи Тху Ха; Римская-Корсакова Анна; О'Нил Джон; Аль-Саид Омар Ахмед Али",
    ),
    "surnames like titles": (
        "ФИО\nКурс Анна Ивановна\n{A}\nЛист Олег\nДекан Пётр Ильич\nДекан Сидоров С.С.",
        "Курс Анна Ивановна; {A}; Лист Олег; Декан Пётр Ильич",
    ),
    "stacked": ("Группа АТ-21\n{A}\n{B}\n{C}\n\nГруппа АТ-22\n{D}\n{E}", IN_TWO_GROUPS),
    "stacked tables": (
        "Группа|АТ-21\n№|ФИО\n1|{A}\n2|{B}\n3|{C}\nВсего: 3\nСтароста|{A}\n\n"
        "Группа|АТ-22\n№|ФИО\n1|{D}\n2|{E}",
        IN_TWO_GROUPS,
    ),
    "captions in a table": ("№|ФИО\nАТ-21\n1|{A}\n2|{B}\n3|{C}\nАТ-22\n4|{D}\n5|{E}", IN_TWO_GROUPS),
    "subgroups": ("гр. АТ-21\n№|ФИО\n|1 подгруппа\n1|{A}\n2|{B}\n|Подгруппа 2\n1|{C}", IN_ONE_GROUP),
    "side by side": ("АТ-21|||АТ-22\n№|ФИО||№|ФИО\n1|{A}||1|{D}\n2|{B}||2|{E}\n3|{C}", IN_TWO_GROUPS),
    "side by side, bare": ("АТ-21|АТ-22\n{A}|{D}\n{B}|{E}\n{C}", IN_TWO_GROUPS),
    "side by side, one number": ("№|АТ-21|АТ-22\n1|{A}|{D}\n2|{B}|{E}\n3|{C}", IN_TWO_GROUPS),
    "side by side, in parts": (
        "Группа АТ-21|||Группа АТ-22\nФамилия|Имя|Отчество|Фамилия|Имя|Отчество\n{a}|{d}\n{b}|{e}\n{c}",
        IN_TWO_GROUPS,
    ),
    "one list in two columns": ("Список группы АТ-21\n№|ФИО|№|ФИО\n1|{A}|2|{B}\n3|{C}", IN_ONE_GROUP),
    "column numbers": (
        TITLE + "№|Фамилия, имя, отчество|№ зач. книжки\n1|2|3\n1|{A}|210451\n2|{B}|210452\n3|{C}|210453",
        WITH_BOOKS,
    ),
    "exam sheet": (
        TITLE + "ЭКЗАМЕНАЦИОННАЯ ВЕДОМОСТЬ № 15\nКурс|3|Семестр|5|Группа|АТ-21\n"
        "Экзаменатор|Сидоров Семён Семёнович\n"
        "№ п/п|Фамилия и инициалы|Оценка|Подпись экзаменатора\n1|{A}\n2|{B}\n3|{C}\n4\n5\n"
        "|Число студентов на экзамене\n"
        "|отлично\n|Не явилось\nДекан факультета|Кузнецов К.К.\n|(подпись)|(Ф.И.О.)",
        IN_ONE_GROUP,
    ),
    "signature on its own line": ("ФИО\n{A}\n{B}\n{C}\n\nЗам. декана по учебной работе\nСидоров С.С.", ABC),
    "bare signature": ("ФИО\n{A}\n{B}\n{C}\n\n__________ С.С. Сидоров\n«__» ______ 2026 г.", ABC),
    "added by hand": ("№|ФИО\n1|{A}\n2|{B}\n|{C}", ABC),
    "two-row header": (
        "№|ФИО|||Номер\n|Фамилия|Имя|Отчество|зачётной книжки\n1|{a}|210451\n2|{b}|210452\n3|{c}|210453",
        WITH_BOOKS,
    ),
    "variant in the lower row": ("№|Студент|ДЗ 1|\n||вариант|балл\n1|{A}|3\n2|{B}|1\n3|{C}|2", WITH_VARIANTS),
    "merged heading": ("№|Ф.И.О.|||Вариант\n1|{a}|3\n2|{b}|1\n3|{c}|2", WITH_VARIANTS),
    "unknown heading": ("Кто сдаёт|№ варианта\n{A}|3\n{B}|№1\n{C}|вар. 2", WITH_VARIANTS),
    "by variant": ("Вариант 3\n{A}\nВариант 1\n{B}\nВариант 2\n{C}", WITH_VARIANTS),
    "some variants": ("ФИО|Вариант\n{A}|3\n{B}|\n{C}|3", "{A}|3; {B}; {C}|3"),
    "group column": ("Группа|ФИО\nАТ-21|{A}\nАТ-21|{B}\nАТ-21|{C}\nАТ-22|{D}\nАТ-22|{E}", IN_TWO_GROUPS),
    "merged group column": ("Группа|ФИО\nАТ-21|{A}\n|{B}\n|{C}\nАТ-22|{D}\n|{E}", IN_TWO_GROUPS),
    "supervisors": ("ФИО студента|ФИО руководителя\n{A}|{D}\n{B}|{E}\n{C}|{D}", ABC),
    "parts, bare": ("1|{a}|210451|Бюджет\n2|{b}|210452|Бюджет\n3|{c}|210453|Договор", WITH_BOOKS),
    "towns, bare": ("{A}|Тула\n{B}|Омск\n{C}|Пекин", ABC),
    "books first, bare": ("210451|{A}\n210452|{B}\n210453|{C}", WITH_BOOKS),
    "name and patronymic": ("Фамилия|Имя, отчество\nИванов|Иван Иванович\nЛи|Мин", "{A}; {C}"),
    "expelled": (
        "№|ФИО|Примечание\n1|{A}\n2|{D}|отчислен 01.10\n3|{B}\n4|{E} (академ. отпуск)\n5|{C}|восстановлен",
        ABC,
    ),
    "expelled below": ("{A}\n{B}\n{C}\n\nОтчисленные:\n{D}\n{E}", ABC),
    "header on each page": ("№|ФИО\n1|{A}\n2|{B}\nСтраница 1 из 2\n№|ФИО\n3|{C}", ABC),
    "attendance": ("№|Ф.И.О.|Сентябрь\n||1|8|15\n1|{A}|н\n2|{B}||н\n3|{C}\n|Тема занятия", ABC),
    "course participants": (
        "Имя|Фамилия|Адрес электронной почты|Роли|Группы\nИван|Иванов|a@example.org|Студент|АТ-21\n"
        "Олег|Орлов|d@example.org|Преподаватель|\nМин|Ли|c@example.org|Студент|Нет групп",
        "Иванов Иван|АТ-21; {C}",
    ),
    "worksheet": (
        "Идентификатор|Полное имя|Статус|Группы\nУчастник8|Студент 09|Черновик|Бригада 1\n"
        "Участник6|Студент 09|Нет ответа|Группа по умолчанию",
        "Студент 09|Бригада 1|8; Студент 09|6",
    ),
    "english": (
        "Class list\nNo.|Last name|First name|Student ID\n1|Smith|John|100234\nTotal: 1",
        "Smith John|100234",
    ),
    "an accounting report": (
        'Параметры:|Учебный год: 2026 - 2027\nОтбор:|Состояние Равно "Является студентом"\n\n'
        "Факультет|||Количество\nГруппа\n№ п/п|Физическое лицо|Зачетная книга|Основа\nАТ-21|||3\n"
        "1|{A}|210451|Бюджетная основа\n2|{B}|210452|Полное возмещение затрат\n"
        "3|{C}|210453|Целевой прием\nИтого|||3",
        "{A}|АТ-21|210451; {B}|АТ-21|210452; {C}|АТ-21|210453",
    ),
    "approved above": (
        "||УТВЕРЖДАЮ\n||Директор института\n||________ Кузнецов К.К.\nСПИСОК\n"
        "студентов 3 курса группы АТ-21\nочной формы обучения\n1.|{A}\n2.|{B}\n3.|{C}\n"
        "Куратор группы|Сидоров С.С.",
        IN_ONE_GROUP,
    ),
    "letters in the codes": (
        "ИУ5-31Б\n№|Студент|Номер зачётки\n1|{A}|21У451\n2|{B}|21У452",
        "{A}|ИУ5-31Б|21У451; {B}|ИУ5-31Б|21У452",
    ),
    "long group numbers": (
        "Группа 3530901/10001\n{A}\n{B}\nГруппа 3530901/10002\n{D}\n{E}",
        "{A}|3530901/10001; {B}|3530901/10001; {D}|3530901/10002; {E}|3530901/10002",
    ),
    "groups in digits": ("4231\n{A}\n{B}\n\n4232\n{D}\n{E}", "{A}|4231; {B}|4231; {D}|4232; {E}|4232"),
    "short group numbers": ("ФИО|№ группы\n{A}|31\n{B}|31\n{D}|32", "{A}|31; {B}|31; {D}|32"),
    "captions by funding": (
        "№|ФИО\n|За счёт средств федерального бюджета\n1|{A}\n2|{B}\n"
        "|По договорам об оказании платных услуг\n3|{C}",
        ABC,
    ),
    "bare captions by funding": ("ФИО\nБюджет\n{A}\n{B}\nКоммерция\n{C}", ABC),
    "a web form's replies": (
        "Отметка времени|Ваша фамилия и имя|Ваша группа\n01.09.2026 10:00:01|{A}|АТ-21\n"
        "01.09.2026 10:05:00|{B}|АТ-21\n02.09.2026 9:00:00|{C}|АТ-21",
        IN_ONE_GROUP,
    ),
    "copied from a PDF": (
        "№ п/п Фамилия, имя, отчество № зачётной книжки\n1 {A} 210451\n2 {B} 210452\n3 {C} 210453",
        WITH_BOOKS,
    ),
    "a cell a line": ("№\nФИО\n1\n{A}\n2\n{B}\n3\n{C}", ABC),
    "drawn in box signs": (
        "┌───┬──────────────┐\n│ № │ Ф.И.О.       │\n├───┼──────────────┤\n│ 1 │ {A} │\n│ 2 │ {B} │\n"
        "│ 3 │ {C} │\n└───┴─────┘",
        ABC,
    ),
    "the monitor first": ("Староста: {A}\n{B}\n{C}", ABC),
    "the monitor above": ("Группа АТ-21\nСтароста: {A}\n{A}\n{B}\n{C}", IN_ONE_GROUP),
    "a column of offices": ("Должность|ФИО\nСтароста|{A}\n|{B}\nПрофорг|{C}", ABC),
    "short notes": ("{A} (ст.)\n{B} (б)\n{C} (к)", ABC),
    "a maiden name": ("Петрова (Орлова) Анна Сергеевна\n{A}", "Петрова (Орлова) Анна Сергеевна; {A}"),
    "three side by side": (
        "АТ-21||АТ-22||АТ-23\n1|{A}|1|{D}|1|{C}\n2|{B}|2|{E}",
        "{A}|АТ-21; {B}|АТ-21; {D}|АТ-22; {E}|АТ-22; {C}|АТ-23",
    ),
    "subgroups side by side": ("Группа АТ-21\n1 подгруппа|2 подгруппа\n{A}|{C}\n{B}", IN_ONE_GROUP),
    "side by side, with variants": ("Вариант|ФИО|Вариант|ФИО\n3|{A}|2|{C}\n1|{B}", WITH_VARIANTS),
    "side by side and stacked": (
        "АТ-21||АТ-22\n{A}||{D}\n{B}||{E}\n\nАТ-23||АТ-24\n{C}||Зайцев Захар",
        "{A}|АТ-21; {B}|АТ-21; {C}|АТ-23; {D}|АТ-22; {E}|АТ-22; Зайцев Захар|АТ-24",
    ),
    "totals below": ("ФИО|ДЗ1|ДЗ2\n{A}|5|4\n{B}|4|4\n{C}|3|5\nСредний балл|4|4,3\nМаксимум|5|5", ABC),
    "marks like headings": ("{A}|зач\n{B}|незач\n{C}|зач", ABC),
    "topics beside": (
        "№|Тема реферата|Исполнитель\n1|Закон Вейбулла|{A}\n2|Метод Монте-Карло|{B}\n3|Цепи Маркова|{C}",
        ABC,
    ),
    "names in Latin too": ("№|ФИО|Full name\n1|{A}|Ivanov Ivan\n2|{B}|Petrova Anna\n3|{C}|Li Min", ABC),
    "spaced letters": ("№|Ф а м и л и я|И м я|О т ч е с т в о\n1|{a}\n2|{b}\n3|{c}", ABC),
    "statuses": (
        "№|ФИО|Статус\n1|{A}|Переведён из гр. АТ-22\n2|{B}|Активный\n3|{D}|Академический отпуск\n"
        "4|{C}|Академическая задолженность",
        ABC,
    ),
    "from a message": (
        "Добрый день! Высылаю список нашей группы АТ-21:\n{A}\n{B}\n{C}\nС уважением, староста Анна",
        IN_ONE_GROUP,
    ),
    "a count below": ("{A}\n{B}\n{C}\n3 человека", ABC),
    "spare rows": ("№|ФИО|Вариант\n1|{A}|3\n2|{B}|1\n3|{C}|2\n4|резерв|4\n5||5", WITH_VARIANTS),
    "groups first": ("АТ-21 {A}\nАТ-21 {B}\nАТ-21 {C}", IN_ONE_GROUP),
    "variants first": ("Вариант 3 — {A}\nВариант 1 — {B}\nВариант 2 — {C}", WITH_VARIANTS),
    "the teacher under a label": ("Преподаватель:\nСидоров Семён Семёнович\n\n{A}\n{B}\n{C}", ABC),
    "a commission below": (
        "№|ФИО\n1|{A}\n2|{B}\n3|{C}\n\nЧлены комиссии:\n1|Сидоров С.С.\n2|Кузнецов К.К.",
        ABC,
    ),
    "officials below": (
        "№|ФИО\n1|{A}\n2|{B}\n3|{C}\nПредседатель комиссии|Сидоров С.С.\nДокументовед|Кузнецова К.К.",
        ABC,
    ),
    "wrapped names": ("№|ФИО\n1|Иванов Иван\n|Иванович\n2|Петрова Анна\n|Сергеевна\n3|{C}", ABC),
    "an order": (
        "ПРИКАЗ № 15-с от 25.08.2026\nО зачислении на 1 курс\nЗачислить в группу АТ-21:\n1. {A}\n2. {B}\n"
        "3. {C}\nОснование: протокол приёмной комиссии.\nРектор|К.К. Кузнецов",
        IN_ONE_GROUP,
    ),
    "telephones, bare": ("{A}|79000000001\n{B}|9000000002\n{C}", ABC),
    "logins, bare": ("{A}|ivanov21\n{B}|pas21\n{C}|lm05", ABC),
    "rooms, bare": ("{A}|комн. 512\n{B}|комн. 310\n{C}", ABC),
    "the group for a heading": ("№|Группа АТ-21|Вариант\n1|{A}|3\n2|{B}|1", "{A}|АТ-21|3; {B}|АТ-21|1"),
    "curators in the captions": (
        "АТ-21|Куратор: Сидоров С.С.\n1|{A}\n2|{B}\n3|{C}\nАТ-22|Куратор: Кузнецов К.К.\n1|{D}\n2|{E}",
        IN_TWO_GROUPS,
    ),
    "captions with no word for group": (
        "Список студентов АТ-21\n{A}\n{B}\n{C}\nСписок студентов АТ-22\n{D}\n{E}",
        IN_TWO_GROUPS,
    ),
    "totals between": (
        "АТ-21\n{A}\n{B}\n{C}\nИтого по группе: 3\nАТ-22\n{D}\n{E}\nИтого по группе: 2\nВсего: 5",
        IN_TWO_GROUPS,
    ),
    "brackets in the code": ("Группа ИВТ(б)-21\n{A}\n{B}", "{A}|ИВТ(б)-21; {B}|ИВТ(б)-21"),
    "teams": ("Бригада|Состав|Вариант\n1|{A}, {B}|3\n2|{D}; {C}|1", "{A}|3; {B}|3; {D}|1; {C}|1"),
    "an office after the name": ("№|ФИО\n1|{A}\n2|{B}\n3|{C}\n\n|Сидоров С.С., декан", ABC),
    "a name far below": ("№|ФИО\n1|{A}\n2|{B}\n3|{C}\n\n\n|Сидоров С.С.", ABC),
    "the variant in brackets": ("ФИО|ДЗ (вариант)\n{A}|3\n{B}|1\n{C}|2", WITH_VARIANTS),
    "side by side, staggered": (
        "АТ-21\n№|ФИО||АТ-22\n1|{A}||№|ФИО\n2|{B}||1|{D}\n3|{C}||2|{E}",
        IN_TWO_GROUPS,
    ),
    "stacked beside a long one": (
        "АТ-21|||АТ-22\n№|ФИО||№|ФИО\n1|{A}||1|{D}\nАТ-23|||2|{E}\n№|ФИО||3|{C}\n1|{B}",
        "{A}|АТ-21; {B}|АТ-23; {D}|АТ-22; {E}|АТ-22; {C}|АТ-22",
    ),
    "side by side, headed unlike": (
        "№|ФИО студента||№|Фамилия, имя\n1|{A}||1|{D}\n2|{B}||2|{E}\n3|{C}",
        ABC + "; {D}; {E}",
    ),
    "side by side, whole and in parts": (
        "ФИО||Фамилия|Имя|Отчество\n{A}||{d}\n{B}||{e}\n{C}",
        ABC + "; {D}; {E}",
    ),
    "names in short too": ("ФИО|Фамилия И.О.\n{A}|Иванов И.И.\n{B}|Петрова А.С.\n{C}|Ли М.", ABC),
    "orders of expulsion": (
        "№|ФИО|Приказ\n1|{A}|зачислен пр. №15\n2|{D}|пр. №20 об отчислении\n3|{B}\n4|{C}",
        ABC,
    ),
    "subgroups for headings": ("№|1 подгруппа|№|2 подгруппа\n1|{A}|1|{C}\n2|{B}", ABC),
    "a row of particulars above": (
        "Факультет|АФ|Группа|АТ-21\nЛектор|Сидоров С.С.\n№|ФИО\n1|{A}\n2|{B}\n3|{C}",
        IN_ONE_GROUP,
    ),
}


@pytest.mark.parametrize(("text", "expected"), LISTS.values(), ids=LISTS)
def test_lists(text, expected):
    roster = roster_from_text(filled(text))
    assert written(roster) == expected.format(**NAMES)
    assert not roster.doubts


FIRST, SECOND = "№|ФИО\n1|{A}\n2|{B}\n3|{C}", "№|ФИО\n1|{D}\n2|{E}"
BOOKS = {
    "a sheet a group": ({"АТ-21": FIRST, "АТ-22": SECOND}, IN_TWO_GROUPS),
    "a copied title": (
        {"АТ-21": "Группа АТ-21\n" + FIRST, "АТ-22": "Группа АТ-21\n" + SECOND},
        IN_TWO_GROUPS,
    ),
    "a title sheet": ({"Титул": TITLE + "Сидоров Семён Семёнович\nМосква", "Список": FIRST}, ABC),
    "the same people": ({"Лист1": FIRST, "Баллы": "ФИО|ДЗ\nИванов И.И.|5\nПетрова А.С.|4\nЛи М.|3"}, ABC),
    "all, then by group": ({"Все": FIRST + "\n4|{D}\n5|{E}", "АТ-21": FIRST, "АТ-22": SECOND}, IN_TWO_GROUPS),
    "variants apart": ({"Список": FIRST, "Варианты": "ФИО|Вариант\n{C}|2\n{A}|3\n{B}|1"}, WITH_VARIANTS),
    "the expelled apart": ({"Список": FIRST, "Отчисленные": SECOND}, ABC),
    "topics apart": ({"Список": FIRST, "Темы": "№|Тема\n1|Резервирование\n2|Законы распределения"}, ABC),
    "the staff apart": ({"Список": FIRST, "Кафедра": "ФИО|Должность\n{D}|доцент\n{E}|профессор"}, ABC),
    "a timetable apart": (
        {"Список": FIRST, "Пары": "День|Предмет|Преподаватель\nПн|Физика|{D}\nВт|Химия|{E}"},
        ABC,
    ),
    "numbered by formula": ({"Лист1": "1|{A}\n=A1+1|{B}\n=A2+1|{C}"}, ABC),
    "namesakes": ({"АТ-21": FIRST, "АТ-22": SECOND + "\n3|{A}"}, IN_TWO_GROUPS + "; {A}|АТ-22"),
}


@pytest.mark.parametrize(("sheets", "expected"), BOOKS.values(), ids=BOOKS)
def test_workbooks(sheets, expected):
    assert written(roster_from_bytes(workbook(sheets))) == expected.format(**NAMES)


def test_what_is_hidden_or_struck_is_passed_over_by_name():
    from openpyxl.styles import Font

    def change(book):
        book["Список"]["B5"].font = Font(strike=True)
        book["Список"].row_dimensions[6].hidden = True
        book["2025"].sheet_state = "hidden"

    roster = roster_from_bytes(workbook({"Список": FIRST + "\n4|{D}\n5|{E}", "2025": SECOND}, change))
    assert written(roster) == ABC.format(**NAMES)
    assert [(each.text, each.reason.en) for each in roster.passed_over] == [
        ("", "the sheet is hidden"),
        (f"4 {D}", "struck through or not seen"),
        (f"5 {E}", "the row is hidden"),
    ]


def test_a_hidden_column_is_told_of():
    def change(book):
        book["Список"].column_dimensions["C"].hidden = book["Список"].column_dimensions["D"].hidden = True

    roster = roster_from_bytes(
        workbook({"Список": "№|ФИО|Вариант|Балл\n1|{A}|3|5\n2|{B}|1\n3|{C}|2"}, change)
    )
    assert written(roster) == WITH_VARIANTS.format(**NAMES)
    assert [each.en for each in roster.doubts] == [
        'sheet "Список", row 2: "3" and other values are taken from a hidden column'
    ]


def test_rich_text():
    text = rf"{{\rtf1\ansi\ansicpg1251 АТ-21\par {A}{{\super 1}}\par{{\strike {D}}}\par {B}\par {C}\par}}"
    roster = roster_from_bytes(text.encode("cp1251"))
    assert (written(roster), roster.passed_over[0].text) == (IN_ONE_GROUP.format(**NAMES), D)


def test_a_pdf():
    rows = [(b"Name", b"Variant"), (b"John Smith", b"2"), (b"Anna Lee", b"1")]
    content = b"BT /F 10 Tf 10 150 Td %b ET" % b"".join(
        b"(%b) Tj 200 0 Td (%b) Tj -200 -20 Td " % r for r in rows
    )
    assert written(roster_from_bytes(drawn_pdf(content))) == "John Smith|2; Anna Lee|1"
    with pytest.raises(UserError, match="wrapped lines"):
        roster_from_bytes(drawn_pdf(content.replace(b"(Anna", b"(Paul) Tj 0 -20 Td (Anna")))


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "koi8-r", "utf-16", "gbk", "cp932", "cp949"])
def test_encodings(encoding):
    assert written(roster_from_bytes(filled("{A}\n{B}\n{C}").encode(encoding))) == ABC.format(**NAMES)


def test_an_open_document():
    content = (
        '<d xmlns="o" xmlns:s="s">'
        '<style s:name="T1"><text-properties s:text-line-through-style="solid"/></style>'
        '<body><h>АТ-21</h><list><p>{A}</p><p><span s:style-name="T1">{D}</span></p><p>{B}</p></list>'
        "<table><table-row><table-cell><p>Ли<s/>Мин</p></table-cell></table-row></table></body></d>"
    )
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as package:
        package.writestr("mimetype", "application/vnd.oasis.opendocument.text")
        package.writestr("content.xml", content.format(**NAMES))
    assert written(roster_from_bytes(saved.getvalue())) == IN_ONE_GROUP.format(**NAMES)


def test_a_word_document():
    from docx import Document

    document, saved = Document(), io.BytesIO()
    document.add_paragraph("Список группы АТ-21")
    table = document.add_table(0, 2)
    for number, name in (("№", "Ф.И.О."), ("", A), ("", D), ("", B.replace(" ", "\n", 1)), ("", C)):
        cells = table.add_row().cells
        cells[0].text = number
        cells[1].paragraphs[0].add_run(name).font.strike = name == D
    document.add_paragraph("Декан\t\tС.С. Сидоров")
    document.save(saved)
    assert written(roster_from_bytes(saved.getvalue())) == IN_ONE_GROUP.format(**NAMES)


@pytest.mark.parametrize(
    "page",
    [
        "<html><style>td {{}}</style><table><tr><th>Группа<th>ФИО<tr><td rowspan=3>АТ-21<td>{A}"
        "<tr><td><b>{B}</b><tr><td>Ли\n&nbsp;Мин<tr><td colspan=2>Итого: 3</table>",
        "<html><h1>Группа АТ-21</h1><ol><li>{A}<li>{B}<li><s>{D}</s><li>{C}</ol>",
        '<?xml version="1.0"?><Workbook><Worksheet ss:Name="АТ-21"><Table>'
        '<Row><Cell ss:Index="2"><Data>{A}</Data>'
        "</Cell></Row><Row><Cell/><Cell><Data>{B}</Data></Cell></Row>"
        "<Row><Cell><Data>3</Data></Cell><Cell><Data>{C}"
        "</Data></Cell></Row></Table></Worksheet></Workbook>",
    ],
    ids=["table", "list", "excel xml"],
)
def test_markup_saved_as_xls(page):
    roster = roster_from_bytes(page.format(**NAMES).encode("cp1251"))
    assert written(roster) == IN_ONE_GROUP.format(**NAMES)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("{A}\nЦентр подготовки кадров\n{B}", "is taken for a student"),
        ("№|ФИО\n1|{A}||{D}\n2|{B}", "other names of its column"),
        ("{A}|3\n{B}|1\n{C}|2", "numbers beside the names"),
        ("{A} - 3\n{B} - 1\n{C} - 2", "numbers beside the names"),
    ],
)
def test_a_guess_is_told(text, words):
    (doubt,) = roster_from_text(filled(text)).doubts
    assert words in doubt.en


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Студент 01\n\nстудент  01", "rows 1 and 3"),
        ("ФИО\n", "no names"),
        ("", "no names"),
        ("N|t\n100|200\n300|400", "no names"),
        ('title = "ДЗ"\nseed = 1\n[[tasks]]\ntype = "stats.survival"', "no names"),
        ("{A}\nПетр\ufffdва Анна", "row 2: the letters"),
        ("ФИО|{A}|{B}\nВариант|2|1", "left to right"),
        ("%PDF-1.7", "damaged"),
        ("Rar!", "from RAR"),
        ("Идентификатор|Статус\nУчастник16|Отправлено", "marked blind"),
        ("ФИО|Вариант\n{A}|2 или 3", 'row 2: the variant "2 или 3"'),
        ("ФИО|Вариант ДЗ1|Вариант ДЗ2\n{A}|2|3", "several columns"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(UserError, match=words):
        roster_from_text(filled(text))


def test_build_shows_what_it_read(build, tmp_path):
    text = "Список студентов\nАТ-21\n{A}\n{B} (отчислена)\nАТ-22\n{D}, вариант 2\n{E}"
    (tmp_path / "group.txt").write_text(filled(text), encoding="utf-8")
    outcome = build(assignment("stats.survival", roster="group.txt", variants=None))
    assert f"Group АТ-21 (1): {A}\n  Group АТ-22 (2): {D} (variant 2), {E}\n" in outcome.out
    assert "row 1: Список студентов — a title or a remark" in outcome.out
    assert f"left out of the list: row 4: {B} (отчислена) — has left" in outcome.err
