"""A test that heat accelerates."""

from decimal import Decimal

from problem_bank.kit import Draw, Problem, Statement, Text, Work, hours, mistake, number, rule

BOLTZMANN = Decimal("8.617e-5")
CONSTANT = number("k", "постоянная Больцмана", "Boltzmann's constant", "eV/K").exact()

CELSIUS_KEPT = mistake(
    "celsius-for-kelvin",
    "Температуры подставлены в градусах Цельсия, а не в кельвинах",
    "The temperatures are put in as degrees Celsius, not as kelvins",
)
TEMPERATURES_SWAPPED = mistake(
    "temperatures-swapped",
    "Перепутаны рабочая температура и температура испытаний: коэффициент ускорения вышел меньше единицы",
    "The temperatures of use and of the test are swapped, which makes the factor less than one",
)
EXPONENT_FOR_FACTOR = mistake(
    "exponent-for-factor",
    "За коэффициент ускорения принят показатель экспоненты",
    "The exponent itself is taken for the acceleration factor",
)
TIME_DIVIDED = mistake(
    "test-time-divided",
    "Время испытаний разделено на коэффициент ускорения, а не умножено на него",
    "The test time is divided by the acceleration factor, not multiplied by it",
)


class Arrhenius(Problem):
    id = "plan.arrhenius"
    title = Text("Ускоренные испытания: закон Аррениуса", "An accelerated test: Arrhenius's law")
    equipment = "system"
    given = {
        "energy": number("E_a", "энергия активации", "activation energy", "eV"),
        "use_celsius": number(Text("θ_р", "θ_u"), "рабочая температура", "temperature in use", "°C").signed(),
        "test_celsius": number(
            Text("θ_и", "θ_t"), "температура испытаний", "temperature of the test", "°C"
        ).signed(),
        "t": hours(Text("t_и", "t_t"), "продолжительность испытаний", "length of the test"),
    }
    rules = (
        rule(
            "use_celsius > -273.15",
            "температура должна быть выше абсолютного нуля",
            "a temperature must be above absolute zero",
        ),
        rule(
            "test_celsius > use_celsius",
            "температура ускоренных испытаний должна быть выше рабочей",
            "an accelerated test must be hotter than use",
        ),
        rule(
            f"energy/{BOLTZMANN}*(1/(use_celsius + 273.15) - 1/(test_celsius + 273.15)) < 35",
            "коэффициент ускорения выходит больше 1e15; энергию активации задают в электронвольтах",
            "the acceleration factor comes out above 1e15; the activation energy is in electronvolts",
        ),
    )
    steps = {
        "k": CONSTANT,
        "use": number(
            Text("T_р", "T_u"),
            "Переводим обе температуры в кельвины",
            "Turn both temperatures into kelvins",
            "K",
        ).exact(),
        "test": number(Text("T_и", "T_t"), unit="K").exact(),
        "use_inverse": number(
            Text("u_р", "u_u"),
            "Обратные температуры близки, поэтому сохраняем в них больше цифр",
            "Their reciprocals are close, so keep more digits in them",
            "1/K",
        ),
        "test_inverse": number(Text("u_и", "u_t"), unit="1/K"),
        "x": number(
            "x",
            "Коэффициент ускорения — отношение скоростей старения при двух температурах. Это отношение "
            "равно `e^x`, где показатель степени",
            "The acceleration factor is the ratio of the rates of ageing at the two temperatures. It is "
            "`e^x`, with the exponent",
        ),
    }
    answers = {
        "factor": number(Text("K_у", "A"), "коэффициент ускорения", "acceleration factor"),
        "t_use": hours(
            Text("t_р", "t_u"),
            "наработка при рабочей температуре, равноценная этим испытаниям",
            "operating time in use that this test stands for",
        ),
    }
    step_digits = 5

    def draw(self, d: Draw) -> None:
        d.between("energy", 0.4, 0.9, 0.05)
        d.settle("test_celsius")
        hot = d.given.get("test_celsius")
        low, high = (25, 60) if hot is None else (hot - 80, hot - 30)
        use = d.between("use_celsius", low, high, 5)
        d.between("test_celsius", max(use + 30, 70), max(use + 50, 125), 5)
        d.pick("t", (96, 168, 240, 300, 336, 400, 500, 600, 720, 1000))

    def is_clear(self, w: Work) -> bool:
        return bool(5 <= w["factor"] <= 300 and w["t_use"] <= 150_000)

    def state(self, s: Statement) -> None:
        s.let("k", BOLTZMANN)
        s.say(
            "Электронные платы {item.gen} работают при температуре {use_celsius=}. Чтобы ускорить старение, "
            "их испытывают в течение {t=} при температуре {test_celsius=}. Механизм отказов при этом не "
            "меняется, а скорость старения по закону Аррениуса пропорциональна `exp(-E_a/(kT))`, где "
            "`T` — абсолютная температура. Энергия активации {energy=}, постоянная Больцмана {k=}; "
            "0\u00a0°C = 273,15\u00a0К.",
            "The circuit boards of a {item} work at {use_celsius=}. To age them faster, they are tested for "
            "{t=} at {test_celsius=}. The failure mechanism stays the same, and by Arrhenius's law the rate "
            "of ageing is proportional to `exp(-E_a/(kT))`, where `T` is the absolute temperature. The "
            "activation energy is {energy=} and Boltzmann's constant is {k=}; 0\u00a0°C = 273.15\u00a0K.",
        )

    def solve(self, w: Work) -> None:
        w.let("k", BOLTZMANN)
        w.step("use", "use_celsius + 273.15", slips={CELSIUS_KEPT: "use_celsius"})
        w.step("test", "test_celsius + 273.15", slips={CELSIUS_KEPT: "test_celsius"})
        w.step("use_inverse", "1/use")
        w.step("test_inverse", "1/test")
        w.step("x", "energy/k*(use_inverse - test_inverse)")
        w.step("factor", "exp(x)", slips={TEMPERATURES_SWAPPED: "exp(-x)", EXPONENT_FOR_FACTOR: "x"})
        note = Text(
            "Старение при испытаниях идёт в $factor$ раз быстрее, поэтому",
            "Ageing in the test is $factor$ times as fast, so",
        )
        w.step("t_use", "factor*t", note, slips={TIME_DIVIDED: "t/factor"})
