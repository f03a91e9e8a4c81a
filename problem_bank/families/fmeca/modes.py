"""Failure modes of each machine, by its English name: two of each severity category, the slightest first."""

from problem_bank.text import Text

_SERVER = (
    Text(
        "Отказ одного из вентиляторов: небольшое снижение быстродействия",
        "One fan fails: slightly slower running",
    ),
    Text("Отказ диска в зеркальной паре: чтение медленнее", "One mirrored disk fails: slower reads"),
    Text("Отказ модуля памяти: простой до замены", "Failed memory module: down until it is replaced"),
    Text("Отказ сетевой платы: перерыв в обслуживании", "Failed network card: a break in service"),
    Text("Отказ дискового контроллера: потеря данных", "Failed disk controller: data are lost"),
    Text(
        "Пробой стабилизатора: выгорание процессоров",
        "Voltage regulator breaks down: the processors burn out",
    ),
    Text(
        "Возгорание аккумулятора: пожар в помещении с людьми",
        "Battery catches fire: a fire in an occupied room",
    ),
    Text(
        "Пробой изоляции: на корпусе опасное для жизни напряжение",
        "Insulation breakdown: a lethal voltage on the case",
    ),
)

MODES: dict[str, tuple[Text, ...]] = {
    "lathe": (
        Text(
            "Засорение сопла охлаждения: хуже чистота поверхности",
            "Clogged coolant nozzle: a poorer surface finish",
        ),
        Text(
            "Люфт лимба подачи: труднее выдержать размер", "Play in the feed dial: sizes are harder to hold"
        ),
        Text("Обрыв приводного ремня: простой до замены", "Broken drive belt: idle until it is replaced"),
        Text("Отказ пускателя: простой до замены", "Failed starter: idle until it is replaced"),
        Text("Заклинивание шпинделя: разрушение его опор", "Seized spindle: its bearings are wrecked"),
        Text("Поломка зубьев: разрушение коробки скоростей", "Broken gear teeth: the gearbox is wrecked"),
        Text(
            "Разжим патрона на ходу: заготовка летит в рабочего",
            "Chuck opens while turning: the workpiece flies at the turner",
        ),
        Text(
            "Пробой изоляции: на корпусе опасное для жизни напряжение",
            "Insulation breakdown: a lethal voltage on the frame",
        ),
    ),
    "generator": (
        Text("Износ щёток: лёгкое искрение", "Worn brushes: slight sparking"),
        Text("Дрейф регулятора: колебания напряжения", "Regulator drift: the voltage wavers"),
        Text("Отказ возбудителя: перерыв в питании", "Failed exciter: a break in the supply"),
        Text(
            "Засорение воздушного фильтра: останов по перегреву", "Clogged air filter: a trip on overheating"
        ),
        Text("Межвитковое замыкание: выгорание обмотки", "Shorted turns: the winding burns out"),
        Text(
            "Разрушение подшипника: ротор повреждает статор",
            "Collapsed bearing: the rotor damages the stator",
        ),
        Text(
            "Разрыв бандажа ротора: обломки летят в людей",
            "Burst rotor retaining ring: debris flies at people",
        ),
        Text(
            "Пробой изоляции: на корпусе опасное для жизни напряжение",
            "Insulation breakdown: a lethal voltage on the frame",
        ),
    ),
    "conveyor": (
        Text("Износ скребка: лента очищается хуже", "Worn scraper: the belt is cleaned less well"),
        Text("Заедание ролика: шум и небольшая просыпь", "Sticking idler: noise and slight spillage"),
        Text("Пробуксовка ленты: остановка для натяжения", "Slipping belt: a stop to tension it"),
        Text("Срез пальцев муфты: простой до замены", "Sheared coupling pins: idle until they are replaced"),
        Text("Продольный порыв: потеря всей ленты", "Lengthwise rip: the whole belt is lost"),
        Text("Поломка зубьев: разрушение редуктора", "Broken gear teeth: the gearbox is wrecked"),
        Text("Отказ тормоза: груз скатывается на людей", "Failed brake: the load runs back onto people"),
        Text(
            "Отказ аварийного выключателя: ленту не остановить при захвате человека",
            "Failed emergency stop: the belt runs on with a person caught",
        ),
    ),
    "pump": (
        Text("Износ сальника: капельная течь", "Worn gland packing: a drip"),
        Text("Износ щелевого уплотнения: небольшое снижение подачи", "Worn wear ring: slightly less flow"),
        Text(
            "Засорение приёмного фильтра: остановка для чистки",
            "Clogged suction strainer: a stop to clean it",
        ),
        Text("Срез пальцев муфты: простой до замены", "Sheared coupling pins: idle until they are replaced"),
        Text("Излом вала: разрушение ротора", "Broken shaft: the rotor is wrecked"),
        Text(
            "Заклинивание подшипника: повреждение вала и корпуса",
            "Seized bearing: the shaft and casing are damaged",
        ),
        Text("Разрыв корпуса: выброс горячей нефти на людей", "Burst casing: hot oil is thrown at people"),
        Text(
            "Разрушение торцового уплотнения: пожар в насосной, где работают люди",
            "Destroyed mechanical seal: a fire in the manned pump room",
        ),
    ),
    "compressor": (
        Text("Износ поршневых колец: небольшое снижение подачи", "Worn piston rings: slightly less flow"),
        Text(
            "Загрязнение охладителя: газ на выходе теплее обычного",
            "Fouled cooler: the gas leaves warmer than usual",
        ),
        Text("Поломка пластины клапана: простой до замены", "Broken valve plate: idle until it is replaced"),
        Text("Засорение масляного фильтра: останов защитой", "Clogged oil filter: a protective trip"),
        Text(
            "Обрыв шатунного болта: разрушение картера",
            "Broken connecting-rod bolt: the crankcase is wrecked",
        ),
        Text("Задир поршня: разрушение цилиндра", "Scuffed piston: the cylinder is wrecked"),
        Text(
            "Заедание предохранительного клапана: разрыв ресивера рядом с людьми",
            "Stuck relief valve: the receiver bursts near people",
        ),
        Text(
            "Разрушение уплотнения штока: взрыв газа в цехе с людьми",
            "Destroyed rod packing: a gas explosion in the manned shop",
        ),
    ),
    "turbodrill": (
        Text("Эрозия лопаток: небольшое снижение момента", "Eroded blades: slightly less torque"),
        Text("Износ радиальной опоры: повышенная вибрация", "Worn radial bearing: more vibration"),
        Text(
            "Зашламование турбины: перерыв в бурении для промывки",
            "Turbine clogged with cuttings: drilling stops to flush it",
        ),
        Text(
            "Износ осевой опоры: простой для замены шпинделя",
            "Worn thrust bearing: idle while the bearing section is changed",
        ),
        Text(
            "Излом вала: долото остаётся на забое, скважина потеряна",
            "Broken shaft: the bit is left downhole, and the well is lost",
        ),
        Text(
            "Посадка роторов на статоры: разрушение турбины",
            "Rotors land on the stators: the turbine is wrecked",
        ),
        Text(
            "Срыв резьбы переводника при подъёме: падение секции на бригаду",
            "Sub thread strips while hoisting: a section falls on the crew",
        ),
        Text(
            "Разрыв корпуса при опробовании на устье: струя бьёт в людей",
            "Housing bursts in a surface test: a jet hits the crew",
        ),
    ),
    "loom": (
        Text("Износ глазков галев: ворсистость ткани", "Worn heddle eyes: a hairy cloth"),
        Text(
            "Разладка товарного регулятора: неровная плотность ткани",
            "Take-up out of adjustment: uneven pick density",
        ),
        Text("Обрыв приводного ремня: простой до замены", "Broken drive belt: idle until it is replaced"),
        Text("Поломка погонялки: простой до замены", "Broken picking stick: idle until it is replaced"),
        Text(
            "Отказ замочного механизма: массовый обрыв основы, партия потеряна",
            "Failed warp protector: a warp smash, and the batch is lost",
        ),
        Text("Излом коленчатого вала: разрушение батана", "Broken crankshaft: the sley is wrecked"),
        Text("Поломка ограждения: челнок летит в ткача", "Broken guard: the shuttle flies at the weaver"),
        Text(
            "Самопуск при заправке: захват рук ткача",
            "Starts by itself during threading: the weaver's hands are caught",
        ),
    ),
    "winder": (
        Text("Износ натяжителя: неровная плотность намотки", "Worn tensioner: uneven winding density"),
        Text("Загрязнение нитеочистителя: пропуск утолщений", "Dirty yarn clearer: thick places get through"),
        Text("Отказ узловязателя: простой головки", "Failed knotter: a winding head stands idle"),
        Text(
            "Заедание механизма смены початков: остановка для наладки",
            "Jammed bobbin changer: a stop to adjust it",
        ),
        Text("Заклинивание вала барабанчиков: разрушение привода", "Seized drum shaft: the drive is wrecked"),
        Text(
            "Утечка масла на пряжу: вся партия в браке", "Oil leaks onto the yarn: the whole batch is spoilt"
        ),
        Text(
            "Искрение в пухосборнике: пожар в цехе с людьми",
            "Sparks in the lint collector: a fire in the manned shop",
        ),
        Text(
            "Отказ блокировки ограждения: захват рук работницы",
            "Failed guard interlock: the operator's hands are caught",
        ),
    ),
    "server": _SERVER,
    "file server": _SERVER,
    "router": (
        Text("Отказ одного из вентиляторов: корпус теплее обычного", "One fan fails: the case runs warm"),
        Text(
            "Загрязнение оптического разъёма: редкие потери пакетов",
            "Dirty optical connector: a few packets are lost",
        ),
        Text(
            "Зависание программы: перерыв связи до перезапуска",
            "The software hangs: no service until a restart",
        ),
        Text("Отказ линейной платы: простой до замены", "Failed line card: down until it is replaced"),
        Text(
            "Пробой стабилизатора: выгорание всех плат", "Voltage regulator breaks down: every card burns out"
        ),
        Text(
            "Сбой при обновлении: потеря настроек всей сети",
            "A failed update: the whole network's settings are lost",
        ),
        Text(
            "Возгорание блока питания: пожар в помещении с людьми",
            "Power supply catches fire: a fire in an occupied room",
        ),
        Text(
            "Пробой изоляции: на корпусе опасное для жизни напряжение",
            "Insulation breakdown: a lethal voltage on the case",
        ),
    ),
    "transmitter": (
        Text("Старение усилителя: небольшое снижение мощности", "Ageing amplifier: slightly less power"),
        Text(
            "Высыхание конденсатора фильтра: фон в сигнале", "Dried-out filter capacitor: hum in the signal"
        ),
        Text("Отказ синтезатора частоты: перерыв связи", "Failed synthesiser: a break in transmission"),
        Text("Остановка вентилятора: отключение по перегреву", "Stopped fan: a trip on overheating"),
        Text("Обрыв фидера: выгорание выходного каскада", "Open feeder: the output stage burns out"),
        Text(
            "Замыкание в трансформаторе: выгорание выпрямителя",
            "Shorted transformer: the rectifier burns out",
        ),
        Text(
            "Отказ блокировки дверцы: человек может попасть под высокое напряжение",
            "Failed door interlock: a person can touch high voltage",
        ),
        Text(
            "Пробой изоляции: на корпусе опасное для жизни напряжение",
            "Insulation breakdown: a lethal voltage on the case",
        ),
    ),
    "power supply unit": (
        Text("Высыхание конденсатора фильтра: рост пульсаций", "Dried-out filter capacitor: more ripple"),
        Text(
            "Дрейф опорного источника: небольшой уход напряжения",
            "Drifting reference: the voltage is slightly off",
        ),
        Text("Обрыв в цепи запуска: простой до ремонта", "Open start-up circuit: down until it is repaired"),
        Text("Остановка вентилятора: отключение по перегреву", "Stopped fan: a trip on overheating"),
        Text(
            "Пробой регулирующего транзистора: выгорание нагрузки",
            "Pass transistor breaks down: the load burns out",
        ),
        Text(
            "Обрыв обратной связи: перенапряжение разрушает аппаратуру",
            "Open feedback loop: overvoltage wrecks the equipment",
        ),
        Text(
            "Пробой трансформатора: на выходных клеммах опасное для жизни напряжение",
            "Transformer breaks down: a lethal voltage at the output",
        ),
        Text(
            "Отказ защиты от замыкания: пожар в помещении с людьми",
            "Failed short-circuit protection: a fire in an occupied room",
        ),
    ),
}
