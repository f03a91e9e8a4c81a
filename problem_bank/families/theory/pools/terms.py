"""Basic terms: states, events and kinds of failure."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "terms.failure",
        Text(
            "Как называют событие, при котором объект теряет работоспособность?",
            "What is the event called in which an item loses its ability to work?",
        ),
        right=option("failure", "отказ", "a failure"),
        wrong=(
            option("damage", "повреждение", "damage"),
            option("defect", "дефект", "a defect"),
            option("ageing", "старение", "ageing"),
        ),
        why=Text(
            "Отказ переводит объект из работоспособного состояния в неработоспособное; при повреждении "
            "работоспособность сохраняется.",
            "A failure takes an item from the up state to the down state; after mere damage it still works.",
        ),
    ),
    Closed(
        "terms.dented-cover",
        Text(
            "У станка помят кожух, что не допускается документацией, но все свои функции станок выполняет "
            "как положено. В каком он состоянии?",
            "A lathe has a dented cover, which its specification does not allow, but it performs all its "
            "functions properly. What state is it in?",
        ),
        right=option("flawed-up", "неисправен, но работоспособен", "flawed, but able to work"),
        wrong=(
            option("flawless-up", "исправен и работоспособен", "flawless and able to work"),
            option("flawless-down", "исправен, но неработоспособен", "flawless, but unable to work"),
            option("flawed-down", "неисправен и неработоспособен", "flawed and unable to work"),
        ),
        why=Text(
            "Исправность требует соблюдения всех требований документации, а работоспособность — только тех, "
            "от которых зависит выполнение функций.",
            "To be flawless an item must meet every requirement; to be able to work, only those that its "
            "functions depend on.",
        ),
    ),
    Closed(
        "terms.limit-state",
        Text(
            "В каком случае говорят, что объект достиг предельного состояния?",
            "When is an item said to have reached its limiting state?",
        ),
        right=option(
            "no-further-use",
            "дальше эксплуатировать его недопустимо или нецелесообразно",
            "its further use is not allowed or not worthwhile",
        ),
        wrong=(
            option(
                "full-load",
                "он работает при наибольшей допустимой нагрузке",
                "it is working under the highest load allowed",
            ),
            option(
                "warranty-over",
                "истёк гарантийный срок, установленный его изготовителем",
                "the warranty given by its maker has run out",
            ),
            option(
                "service-due",
                "подошёл срок его очередного технического обслуживания",
                "its next scheduled maintenance has fallen due",
            ),
        ),
        why=Text(
            "В предельном состоянии объект снимают с эксплуатации: списывают или отправляют в капитальный "
            "ремонт.",
            "In the limiting state an item is taken out of service, to be scrapped or overhauled.",
        ),
    ),
    Closed(
        "terms.failure-criterion",
        Text("Что такое критерий отказа?", "What is a failure criterion?"),
        right=option(
            "agreed-sign",
            "заранее оговорённый признак потери работоспособности",
            "an agreed sign that the ability to work is lost",
        ),
        wrong=(
            option(
                "cause",
                "явление или процесс, которые привели к отказу",
                "the event or process that led to the failure",
            ),
            option(
                "allowed-number",
                "наибольшее допустимое число отказов за год работы",
                "the largest number of failures allowed in a year",
            ),
            option(
                "loss",
                "размер ущерба, который причинён отказом объекта",
                "the amount of harm that the failure has done",
            ),
        ),
        why=Text(
            "Критерий записывают в документации, чтобы однозначно решать, произошёл ли отказ; причина и "
            "последствия — другие понятия.",
            "The criterion is written down so that it is clear whether a failure has occurred; cause and "
            "effect are other notions.",
        ),
    ),
    Closed(
        "terms.gradual",
        Text("Какой из этих отказов постепенный?", "Which of these failures is gradual?"),
        right=option(
            "clearance", "зазор из-за износа превысил допустимый", "wear takes a clearance past its limit"
        ),
        wrong=(
            option("lightning", "изоляция пробита при ударе молнии", "lightning punctures the insulation"),
            option("stone", "стекло фары разбито отлетевшим камнем", "a flying stone breaks a headlamp"),
            option(
                "overload", "трос оборван при случайной перегрузке", "an accidental overload snaps a rope"
            ),
        ),
        why=Text(
            "При постепенном отказе параметр приближается к пределу мало-помалу, а при внезапном меняется "
            "скачком.",
            "In a gradual failure a parameter creeps to its limit; in a sudden one it jumps.",
        ),
    ),
    Closed(
        "terms.secondary",
        Text(
            "Отказал масляный насос, и из-за этого заклинило подшипник. Каким является отказ подшипника?",
            "An oil pump failed, and that made a bearing seize. What kind of failure is the bearing's?",
        ),
        right=option("secondary", "зависимым", "secondary"),
        wrong=(
            option("primary", "независимым", "primary"),
            option("intermittent", "перемежающимся", "intermittent"),
            option("self-clearing", "самоустраняющимся", "self-clearing"),
        ),
        why=Text(
            "Отказ, вызванный другим отказом, называют зависимым.",
            "A failure that is caused by another failure is called secondary.",
        ),
    ),
    Closed(
        "terms.intermittent",
        Text(
            "Один и тот же отказ много раз возникает и сам собой исчезает. Как его называют?",
            "The same failure appears and clears by itself many times. What is it called?",
        ),
        right=option("intermittent", "перемежающимся", "intermittent"),
        wrong=(
            option("degradation", "деградационным", "wear-out"),
            option("secondary", "зависимым", "secondary"),
            option("life-ending", "ресурсным", "life-ending"),
        ),
        why=Text(
            "Перемежающийся отказ — это повторяющиеся самоустраняющиеся отказы одного характера, например "
            "из-за плохого контакта.",
            "An intermittent failure keeps coming back and clearing, as with a loose contact.",
        ),
    ),
    Closed(
        "terms.hidden",
        Text("Какой отказ называют скрытым?", "Which failure is called hidden?"),
        right=option(
            "special-check",
            "тот, который не выявить осмотром и штатным контролем",
            "one that inspection and routine monitoring miss",
        ),
        wrong=(
            option(
                "unknown-cause",
                "тот, причину которого не удалось установить при разборе",
                "one whose cause an inquiry has been unable to find",
            ),
            option(
                "unlogged",
                "тот, который персонал заметил, но не записал в журнал",
                "one that the staff noticed but left out of the log",
            ),
            option(
                "inner-part",
                "любой отказ детали, расположенной внутри корпуса",
                "any failure of a part that lies inside the casing",
            ),
        ),
        why=Text(
            "Скрытый отказ обнаруживают только при техническом обслуживании или специальными методами "
            "диагностирования.",
            "A hidden failure is found only in maintenance or by special diagnostic methods.",
        ),
    ),
    Closed(
        "terms.design-failure",
        Text(
            "Вал изготовлен точно по чертежу и работал в расчётном режиме, но сломался: при проектировании "
            "занизили его диаметр. Какой это отказ?",
            "A shaft was made to the drawing and ran under its rated load, but broke because the diameter "
            "chosen for it was too small. What kind of failure is this?",
        ),
        right=option("design", "конструктивный", "a design failure"),
        wrong=(
            option("manufacturing", "производственный", "a manufacturing failure"),
            option("misuse", "эксплуатационный", "a misuse failure"),
            option("degradation", "деградационный", "a wear-out failure"),
        ),
        why=Text(
            "Причина заложена при проектировании, а правила изготовления и эксплуатации не нарушались.",
            "The cause lies in the design; no rule of manufacture or use was broken.",
        ),
    ),
    Closed(
        "terms.degradation",
        Text("Чем вызван деградационный отказ?", "What causes a wear-out (degradation) failure?"),
        right=option("natural-ageing", "естественным старением и изнашиванием", "natural ageing and wear"),
        wrong=(
            option("misuse", "нарушением правил эксплуатации", "a breach of the operating rules"),
            option("process", "отступлением от технологии сборки", "a departure from the assembly process"),
            option("calculation", "ошибкой в расчёте на прочность", "an error in the strength calculation"),
        ),
        why=Text(
            "Деградационный отказ наступает со временем даже тогда, когда объект правильно спроектирован, "
            "изготовлен и эксплуатируется.",
            "Such a failure comes in time even to an item that is properly designed, made and used.",
        ),
    ),
    Closed(
        "terms.non-repairable",
        Text(
            "Какой из этих объектов обычно считают невосстанавливаемым?",
            "Which of these items is usually treated as non-repairable?",
        ),
        right=option("lamp", "лампу накаливания", "a filament lamp"),
        wrong=(
            option("lathe", "токарный станок", "a centre lathe"),
            option("pump", "буровой насос", "a mud pump"),
            option("lorry", "грузовой автомобиль", "a heavy lorry"),
        ),
        why=Text(
            "Перегоревшую лампу не ремонтируют, а заменяют: она работает только до первого отказа.",
            "A burnt-out lamp is replaced, not repaired: it works only until its first failure.",
        ),
    ),
    Closed(
        "terms.operating-time",
        Text("Что называют наработкой объекта?", "What is an item's operating time?"),
        right=option(
            "work-done", "продолжительность или объём его работы", "how long or how much it has worked"
        ),
        wrong=(
            option("age", "календарное время со дня его выпуска", "the calendar time since it was made"),
            option(
                "output-rate", "количество продукции, выпускаемой за час", "how much it produces in one hour"
            ),
            option(
                "idle-time", "суммарное время его простоев и ремонтов", "its total time idle and under repair"
            ),
        ),
        why=Text(
            "Наработку измеряют в часах работы, километрах, циклах; простои в неё не входят.",
            "It is counted in running hours, kilometres or cycles; idle time is left out.",
        ),
    ),
)

REVIEW = (
    Review(
        "terms.states",
        Text(
            "Чем исправное состояние отличается от работоспособного? Приведите пример неисправного, но "
            "работоспособного объекта.",
            "How does a flawless state differ from an up state? Give an example of an item that is flawed "
            "but able to work.",
        ),
        model=Text(
            "Исправный объект отвечает всем требованиям документации, работоспособный — тем, от которых "
            "зависит выполнение его функций. Исправный объект всегда работоспособен, обратное неверно. "
            "Пример: насос с повреждённой окраской, который даёт нужные подачу и напор.",
            "A flawless item meets every requirement of its specification; an item in the up state meets "
            "those that its functions depend on. The first implies the second, but not the reverse. "
            "Example: a pump with damaged paint that gives the required flow and head.",
        ),
    ),
    Review(
        "terms.failure-kinds",
        Text(
            "По каким признакам классифицируют отказы? Назовите не менее четырёх признаков и виды отказов "
            "по каждому.",
            "By what features are failures classified? Name at least four, with the kinds of failure under "
            "each.",
        ),
        model=Text(
            "По характеру возникновения — внезапные и постепенные; по причине — конструктивные, "
            "производственные, эксплуатационные и деградационные; по связи с другими отказами — зависимые и "
            "независимые; по способу обнаружения — явные и скрытые; по степени потери работоспособности — "
            "полные и частичные; по устойчивости — устойчивые, сбои и перемежающиеся.",
            "By onset: sudden or gradual. By cause: design, manufacturing, misuse or wear-out. By their "
            "link to other failures: primary or secondary. By detection: evident or hidden. By extent: "
            "complete or partial. By persistence: lasting, transient or intermittent.",
        ),
    ),
    Review(
        "terms.limit-state",
        Text(
            "Что такое предельное состояние и чем оно отличается от неработоспособного?",
            "What is the limiting state, and how does it differ from the down state?",
        ),
        model=Text(
            "В предельном состоянии дальнейшая эксплуатация или восстановление объекта недопустимы либо "
            "нецелесообразны; его списывают или отправляют в капитальный ремонт. Неработоспособный объект "
            "часто можно восстановить и использовать дальше, а в предельном состоянии может оказаться и "
            "работоспособный объект, например по условиям безопасности.",
            "In the limiting state further use or restoration is not allowed or not worthwhile, and the "
            "item is scrapped or overhauled. An item that is down can often be restored and used again, "
            "while one that still works may be in the limiting state, for reasons of safety, say.",
        ),
    ),
)
