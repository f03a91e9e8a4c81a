"""Numbers as students type them."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.reading import doubts
from grader.reading.numbers import Wanted, plain_number, read_number
from problem_bank.declaring.quantities import UNITS, Kind, unit_text
from problem_bank.numbers import numeral
from tests.marking.sheets import mark_of

SHARE = Wanted("", Kind.PROBABILITY)
COUNT = Wanted("", Kind.COUNT)
HOURS, RATE = Wanted("h"), Wanted("1/h")

# fmt: off
SPELLINGS = [
    (SHARE, "0.875", [
        "0, 875", "+0,875", "'0,875", "«0,875»", "(0,875)", "=0,875", "~0,875", "около 0,875", "0,875;",
        "**0,875**", "** 0,875", "`0,875`", "P = **0,875**", "**P** = 0,875", "**Ответ:** 0,875",
        "$0{,}875$", r"\(P \approx 0{,}875\)", r"$87{,}5\,\%$", r"\frac{7}{8}", r"\dfrac78", r"\boxed{0.875}",
        r"P^{*}(100) = 1 - \frac{25}{200}", r"\mathbf{0,875}", "⅞", "7:8", "175 ÷ 200", "０，８７５",
        "0,8\u200b75",
        "87,5 процента", "87.5 per cent", "875 ‰", "0,875 доли ед.", "0,875 о.е.", "0,875 (87,5 %)",
        "P*(t) = 1 − Q(t) = 1 − 0,125 = 0,875", "P(t=100) = 0,875", "P(0; 100) = 0,875", "P = 87,5 % = 0,875",
        "P = 0,875 при t = 100 ч", "О,875",
        "P = (N - n) / N = 0,875", "P =\n0,875", "P = 1 − 25/200\nОтвет: 0,875", "1 − 25/200 =",
        "Вероятность равна 0,875", "Вероятность безотказной работы: 0,875", "1 − 0,5^3", "1 − 0,5³",
        "0,5(1 + 0,75)", "(1 − 0,3)(1 + 0,25)", "√0,765625", "exp(ln 0,875)", "P = 1 - exp(-λ t) = 0,875",
        "P = n / N = 0,875", "P(100) = 175 шт. / 200 шт. = 0,875", "P = p1 p2 = 0,875",
        "P = Φ((2000 - 1500) / 450) = 0,875", "P = C(5, 2) · q = 0,875", "P = e^(-0,1) · 0,967 = 0,875",
    ]),
    (RATE, "0.0035", [
        "3,5 e-3", "3,5е–3", "3,5x10^-3", "3,5 х 10^-3", "3,5∙10^(−3)", "3,5*10**-3", "3,5 10^-3", "3,5 10-3",
        "3,5·10-31/ч",
        "3,5.10-3", "3,5·10 - 3", "3,5⋅10^{−3}", "3,5·10⁻³1/ч", "3,5·10-3 ч-1", "0,003 5", "0,0035/ч",
        "0,0035 1/ч.", "0,0035, 1/ч", "0,0035 [1/ч]", "0,0035·1/ч", "0,0035 1 / час",
        "0,0035 1\\ч", "0,0035 h^-1",
        "0,0035 час⁻¹", "0,0035 отк/ч", "0,0035 отк./час", "0,0035 отказа в час", "0.0035 failures per hour",
        "0,21·10⁻² / 0,6", "0,084 1/сут", "30,66 1/год", "30,66 в год", "3,5 на 1000 ч", "3,5 1/тыс. ч",
        "0,35 %/ч", "3 500 000 FIT", r"0,0035 \text{ (1/час)}", r"3{,}5 \times 10^{-3}\ \text{ч}^{-1}",
        r"0,0035\,\frac{1}{\text{ч}}", r"\lambda^*(10) = 0,0035", "λ * (10) = 0,0035 (1/час)",
        "λ*(10) = 7/(200·10) 1/ч", "λ_ср = 0,0035", "7/2·10-3", "λ = Δn / (N ср · Δt) = 0,0035",
    ]),
    (RATE, "0.6", ["0,01 1/мин", "0,01 мин⁻¹", "0.01 per minute"]),
    (HOURS, "22500", [
        "22 500", "22\u00a0500", "22\u202f500", "22\u2009500,0", "22'500", "22.500,0", "22,500.0", r"22\,500",
        "2,25·10⁴", "2,25E+04", "2,25·10+4", "22500ч", "22500 Ч", "22500 часов", "22500 чaсов",
        "22 500 (час.)",
        "22,5 тыс. ч", "22,5 тыс. часов", "22,5 тысячи часов", "22,5 тыс.", "937,5 сут", "937.5 days",
        "22500 моточасов", "22500 ч/отказ", "T_ср = 22500 hrs", "T = 937,5 сут = 22500 ч",
        "T = 22,5 тыс. ч = 22500", "937 сут 12 ч",
    ]),
    (HOURS, "1.5", ["90 мин", "5400 с", "5400 c", "1 ч 30 мин", "1ч30мин", "1 час 30 минут"]),
    (HOURS, "17520", ["2 года", "2 years", "2 г."]),
    (HOURS, "100000", ["10⁵", "10^5", "1e5", "100 000"]),
    (HOURS, "1000000", ["1,000,000", "1.000.000", "1 млн ч"]),
    (Wanted("min"), "90", ["90", "90 мин.", "1,5 ч", "1 h 30 min"]),
    (Wanted("day"), "2", ["2 суток", "2 дня", "48 ч"]),
    (Wanted("1/year"), "8.76", ["8,76 1/год", "8,76 год⁻¹", "0,001 1/ч"]),
    (Wanted("h^2"), "400", ["400 ч²", "400 ч2", "400 час^2", "400 кв. ч", "1 440 000 мин²"]),
    (Wanted("mm"), "0.25", ["0,25 мм", "250 мкм", "250 µm", "0,025 см"]),
    (Wanted("mm/h"), "0.002", ["2 мкм/ч", "0,048 мм в сутки"]),
    (Wanted("%"), "87.5", ["87,5", "87,5 %", "87,5 проц.", "0,875 доли единицы"]),
    (COUNT, "40", [
        "40 шт.", "40 штук", "40 изделий", "40 отказов", "40 насосов", "40 токарных станков",
        "40 блоков питания",
        "40 ремней", "40 отказавших изделий", "40 items", "40 switches", "40,0", "N = 40 (шт)", "(50 - 10)",
    ]),
    (Wanted("циклов"), "3000", ["3000 циклов", "3000 цикла", "3 тыс. циклов", "3000 (Циклов)"]),
    (Wanted("тыс. км"), "12", ["12", "12 тыс. км", "12 тыс.км", "12 000 км"]),
    (Wanted("°C"), "40", ["40 °C", "40°С"]),
    (Wanted("Н·м/с²"), "7", ["7 Н·м/с²", "7 Н*м/с^2"]),
    (Wanted("ч"), "1.5", ["90 мин"]),
    (Wanted(signed=True), "-2.5", ["-2,5", "−2,5", "–2,5", "— 2,5", "z = −2,5", "(−2,5)", "-5/2"]),
    (Wanted(), "0.8333333333333334", ["0,8(3)", "5/6"]),
    (Wanted(), "1.81", ["1,810", "1.810"]),
]

DOUBTS = [
    (SHARE, doubts.RIVALS, [
        "0,875 или 0,125", "0.875 or 0.125", "0,875; 0,125", "0,875, 0,125", "0,875 и 0,125", "0,875 0,125",
        "0,875\n0,125", "P = 0,875; Q = 0,125", "P = 0,875, Q = 0,125", "P = 0,875 Q = 0,125",
        "P = 0,875 (Q = 0,125)", "P(100) = 0,875 P(110) = 0,84", "P = 87,5 % Q = 12,5 %", "0,875 (0,125)",
        "P = 0,875\nQ = 0,125", "0,87-0,88", "0 875", "1 1/2", "Ответ: 0,875 Ответ: 0,125", "P = 7/8 Q = 1/8",
        "P = 0,875 при Q = 0,125", "P=0,875,Q=0,125", "P = 1 − 0,125 Q = 0,125", "P = (1 − 0,125) Q = 0,125",
    ]),
    (RATE, doubts.RIVALS, [
        "f = 0,0035 1/ч λ = 0,004 1/ч", "f = 3,5·10⁻³ ч⁻¹ λ = 0,004", "f = 0,0035 (1/час) λ * (10) = 0,004",
        "f = 3,5e-3 λ = 4e-3", "f = 0,0035 λ ср = 0,004",
    ]),
    (HOURS, doubts.DATE, [
        "01.май", "май.81", "1-May", "01.05.2026", "2026-05-01", "2026-05-01 00:00:00",
        "1/5/2026", "01.05", "1:49",
    ]),
    (SHARE, doubts.NO_NUMBER, [
        "nan", "не знаю", "?", "0875", "0,8,75", "> 0,8", "P >= 0,8", "P ≠ 0,875", "P != 0,875", "не 0,875",
        "P не равна 0,875", "P =", "Φ(1,15)", "1.1: 0,875", "(0,875", "#ДЕЛ/0!", "0,875 ± 0,01", "fact(5)",
    ]),
    (SHARE, doubts.NO_VALUE, ["1/0", "9^9^9^9", "ln(0)", "√(-1)", "exp(1e9)"]),
    (SHARE, doubts.OUT_OF_RANGE, ["1e999", "1e-999", "10^400", "9" * 400]),
    (SHARE, doubts.TOO_INTRICATE, ["(" * 400 + "1" + ")" * 400, "1+" * 400 + "1"]),
    (SHARE, doubts.TOO_LONG, ["1" * 1001]),
]
# fmt: on


@pytest.mark.parametrize(("wanted", "value", "text"), [(w, v, t) for w, v, texts in SPELLINGS for t in texts])
def test_a_spelling_has_one_value(wanted, value, text):
    assert {reading.value for reading in read_number(text, wanted)} == {Decimal(value)}


@pytest.mark.parametrize(
    ("wanted", "reason", "text"),
    [pytest.param(w, r, t, id=t[:40]) for w, r, texts in DOUBTS for t in texts],
)
def test_what_is_not_certain_is_not_read(wanted, reason, text):
    with pytest.raises(doubts.Unreadable) as caught:
        read_number(text, wanted)
    assert caught.value.reason == reason


@pytest.mark.parametrize(
    ("wanted", "number", "unit"),
    [
        (HOURS, "1,81", "кг"),
        (HOURS, "1,81", "1/ч"),
        (HOURS, "1,81", "%"),
        (HOURS, "1,81", "шт"),
        (HOURS, "1,81", "мес"),
        (HOURS, "1,81", "ч^(2)"),
        (RATE, "3,5e-3", "ч"),
        (SHARE, "0,875", "ч"),
        (SHARE, "0,875", "изделий"),
        (COUNT, "40", "%"),
        (Wanted("циклов"), "40", "км"),
    ],
)
def test_a_strange_unit_is_named_and_never_dropped(wanted, number, unit):
    with pytest.raises(doubts.Unreadable) as caught:
        read_number(f"{number} {unit}", wanted)
    assert caught.value.reason == doubts.STRANGE_UNIT.format(unit=unit)


@pytest.mark.parametrize(
    ("text", "key", "language", "verdict"),
    [
        ("1,810", 1.81, "en", "review"),
        ("1,810", 1810, "en", "review"),
        ("1,810 h", 1810, "en", "review"),
        ("1,810", 77, "en", "wrong"),
        ("0,875", 0.875, "en", "correct"),
        ("1,81", 1.81, "en", "correct"),
        ("1,810", 1810, "ru", "wrong"),
        ("2,22·104", 22222, "ru", "review"),
        ("3,5e^-3", 0.0035, "ru", "review"),
        ("1-10-3", 0.999, "ru", "review"),
        ("- 347", 347, "ru", "review"),
        ("- 347", -347, "ru", "correct"),
        ("e^-0,5·2", 0.3679, "ru", "review"),
        ("e-0,5", 0.6065, "ru", "correct"),
    ],
)
def test_two_readings_matter_only_when_their_verdicts_differ(text, key, language, verdict):
    assert mark_of(text, key, language=language, unit="h").verdict == verdict


PIECES = [
    *"0123456789,.  -−+*/^()=%еex·;:!{}\\_$'\n²⁻½√",
    *("10", "ч", "1/ч", "мин", "тыс.", "exp", "ln", r"\frac", r"\text", "P", "или", "Ответ", "1e308", "**"),
]
SETTINGS = settings(derandomize=True, deadline=None, max_examples=300, database=None)


@SETTINGS
@given(
    st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join),
    st.sampled_from([SHARE, COUNT, HOURS, RATE, Wanted("%", language="en")]),
)
def test_any_text_is_either_read_or_doubted(text, wanted):
    try:
        values = [reading.value for reading in read_number(text, wanted)]
    except doubts.Unreadable as doubt:
        assert doubt.reason.ru and doubt.reason.en
        assert plain_number(text, wanted.language) is None
    else:
        assert values and all(value.is_finite() for value in values)
        assert plain_number(text, wanted.language) in (None, values[0])


@SETTINGS
@given(
    st.integers(-(10**9), 10**9),
    st.integers(-20, 12),
    st.sampled_from(["ru", "en"]),
    st.sampled_from(["", "%", "циклов", *UNITS]),
    st.sampled_from(["{number}", "{number}\u00a0{unit}", "λ*(t) = {number} {unit}."]),
)
def test_our_own_printed_numbers_are_read_back(digits, power, language, unit, pattern):
    value = Decimal(digits).scaleb(power)
    text = pattern.format(number=numeral(value, language), unit=unit_text(unit)(language))
    assert [reading.value for reading in read_number(text, Wanted(unit, language=language))] == [value]


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("3,5·10", 0.0035),
        ("3,5×10 1/ч", 0.0035),
        ("3,5e", 0.0035),
        ("f·10³ = 3,5", 0.0035),
        ("1/4·10^-5", 25000),
    ],
)
def test_a_power_of_ten_in_doubt_is_never_marked_wrong(text, key):
    assert mark_of(text, key, unit="1/h").verdict == "review"
