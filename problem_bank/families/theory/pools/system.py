"""Structures and redundancy."""

from problem_bank.families.theory.pool import Closed, Review, option
from problem_bank.text import Text

CLOSED = (
    Closed(
        "system.series",
        Text(
            "Чем характеризуется последовательное в смысле надёжности соединение элементов?",
            "When are elements said to be in series, in the reliability sense?",
        ),
        right=option(
            "any-fails",
            "отказ любого элемента вызывает отказ системы",
            "the failure of any element fails the system",
        ),
        wrong=(
            option(
                "all-fail",
                "система отказывает лишь при отказе всех элементов",
                "the system fails only when all elements have failed",
            ),
            option(
                "same-current",
                "через все элементы проходит один и тот же ток",
                "the same current flows through all the elements",
            ),
            option(
                "in-turn",
                "элементы включаются в работу строго по очереди",
                "the elements are put to work strictly in turn",
            ),
        ),
        why=Text(
            "Структурная схема надёжности отражает влияние отказов на систему, а не способ физического "
            "соединения.",
            "A block diagram shows how failures affect the system, not how the parts are physically joined.",
        ),
    ),
    Closed(
        "system.series-bound",
        Text(
            "Независимые элементы, каждый из которых может отказать, соединены последовательно. Какова "
            "вероятность безотказной работы системы?",
            "Independent elements, each of which may fail, are in series. What is the system's survival "
            "probability?",
        ),
        right=option("below-worst", "ниже, чем у худшего элемента", "below that of the worst element"),
        wrong=(
            option("as-worst", "такая же, как у худшего элемента", "equal to that of the worst element"),
            option("average", "средняя по всем элементам", "the average over all the elements"),
            option("above-best", "выше, чем у лучшего элемента", "above that of the best element"),
        ),
        why=Text(
            "Вероятности перемножаются, а каждый множитель меньше единицы.",
            "The probabilities are multiplied, and every factor is below one.",
        ),
    ),
    Closed(
        "system.series-rate",
        Text(
            "Как найти интенсивность отказов последовательной системы из независимых элементов?",
            "How is the failure rate of a series system of independent elements found?",
        ),
        right=option("add", "сложить интенсивности элементов", "add the elements' rates"),
        wrong=(
            option("multiply", "перемножить интенсивности элементов", "multiply the elements' rates"),
            option("largest", "взять наибольшую из интенсивностей", "take the largest of the rates"),
            option("average", "взять среднюю из интенсивностей", "take the mean of the rates"),
        ),
        why=Text(
            "При перемножении вероятностей безотказной работы показатели экспонент складываются.",
            "When the survival probabilities are multiplied, their exponents add up.",
        ),
    ),
    Closed(
        "system.parallel-pair",
        Text(
            "Два независимых элемента работают параллельно, и достаточно любого из них. Вероятность "
            "безотказной работы каждого равна 0,9. Чему она равна для системы?",
            "Two independent elements work in parallel, and either is enough. Each survives with "
            "probability 0.9. What is the system's survival probability?",
        ),
        right=option("either-works", "0,99", "0.99"),
        wrong=(
            option("both-work", "0,81", "0.81"),
            option("one-element", "0,90", "0.90"),
            option("halfway", "0,95", "0.95"),
        ),
        why=Text(
            "Система откажет, только если откажут оба элемента: 1 − 0,1·0,1 = 0,99.",
            "The system fails only if both elements do: 1 − 0.1·0.1 = 0.99.",
        ),
    ),
    Closed(
        "system.hot-spare",
        Text(
            "В каком режиме находится нагруженный резервный элемент, пока основной работоспособен?",
            "What does a hot spare do while the main element works?",
        ),
        right=option("same-load", "в том же режиме, что и основной", "it runs under the same load"),
        wrong=(
            option("light-load", "в облегчённом рабочем режиме", "it runs under a lighter load"),
            option("switched-off", "в выключенном состоянии", "it stays switched off"),
            option("overload", "в режиме повышенной нагрузки", "it runs under a heavier load"),
        ),
        why=Text(
            "Нагруженный резерв работает наравне с основным элементом и поэтому может отказать раньше него.",
            "A hot spare works just as the main element does, and so may fail before it.",
        ),
    ),
    Closed(
        "system.cold-mean",
        Text(
            "Элемент со средней наработкой до отказа `T` имеет один такой же ненагруженный резервный. "
            "Переключатель идеален, в резерве отказов нет, ремонта нет. Какова средняя наработка системы до "
            "отказа?",
            "An element of mean life `T` has one identical cold spare. The switch is perfect, the spare "
            "cannot fail while idle, and there is no repair. What is the system's mean life?",
        ),
        right=option("twice", "вдвое больше `T`", "twice `T`"),
        wrong=(
            option("half-again", "в полтора раза больше `T`", "one and a half times `T`"),
            option("four-times", "вчетверо больше `T`", "four times `T`"),
            option("same", "равна `T`", "equal to `T`"),
        ),
        why=Text(
            "Элементы работают один после другого, и их наработки складываются.",
            "The elements work one after the other, so their lives add up.",
        ),
    ),
    Closed(
        "system.whole-or-each",
        Text(
            "Цепь из нескольких независимых элементов дублируют либо целиком, либо поэлементно; резерв "
            "нагружен, переключателей нет. Когда вероятность безотказной работы выше?",
            "A chain of several independent elements is doubled either as a whole or element by element, "
            "with hot spares and no switches. Which gives the higher survival probability?",
        ),
        right=option("each", "при поэлементном дублировании", "doubling each element"),
        wrong=(
            option("whole", "при дублировании цепи целиком", "doubling the whole chain"),
            option("equal", "она одинакова в обоих случаях", "both give exactly the same"),
            option("depends", "это зависит от порядка элементов", "it depends on the elements' order"),
        ),
        why=Text(
            "Поэлементный резерв выдерживает отказы разных элементов в обеих цепях, а общий — нет.",
            "Doubling each element survives failures of different elements in both chains; doubling the "
            "whole does not.",
        ),
    ),
    Closed(
        "system.sliding",
        Text("В чём состоит скользящее резервирование?", "What is sliding (shared) standby?"),
        right=option(
            "any-of-group",
            "резервный элемент может заменить любой из группы основных",
            "a spare can replace any one of a group of main elements",
        ),
        wrong=(
            option(
                "own-spare",
                "за каждым основным элементом закреплён свой резервный",
                "each main element has a spare assigned to it alone",
            ),
            option(
                "whole-system",
                "при любом отказе включается резервная система целиком",
                "any failure brings in a whole second system at once",
            ),
            option(
                "rising-load",
                "нагрузка на резервный элемент плавно растёт со временем",
                "the load on the spare grows smoothly as time passes",
            ),
        ),
        why=Text(
            "Несколько однотипных основных элементов имеют общий резерв, и он встаёт на место того, который "
            "отказал.",
            "Several like elements share their spares, and a spare takes the place of whichever fails.",
        ),
    ),
    Closed(
        "system.two-of-three",
        Text(
            "Система «два из трёх» состоит из трёх одинаковых каналов. При каком наименьшем числе "
            "отказавших каналов она отказывает?",
            "A two-out-of-three system has three like channels. What is the least number of failed channels "
            "that fails it?",
        ),
        right=option("two-failed", "при двух", "two channels"),
        wrong=(
            option("one-failed", "при одном", "one channel"),
            option("three-failed", "при трёх", "three channels"),
            option("depends", "зависит от их номеров", "it depends on which"),
        ),
        why=Text(
            "Для работы нужны любые два канала, поэтому один отказ система выдерживает, а два — нет.",
            "Any two channels are enough, so the system survives one failure but not two.",
        ),
    ),
    Closed(
        "system.bridge",
        Text(
            "Каким приёмом можно точно рассчитать надёжность мостиковой схемы?",
            "Which method gives the exact reliability of a bridge?",
        ),
        right=option(
            "decompose",
            "применить формулу полной вероятности к двум состояниям перемычки",
            "take both states of the middle element and use total probability",
        ),
        wrong=(
            option(
                "multiply-all",
                "перемножить вероятности безотказной работы всех пяти элементов схемы",
                "multiply the survival probabilities of all five of its elements",
            ),
            option(
                "add-paths",
                "сложить вероятности безотказной работы всех четырёх путей через схему",
                "add up the survival probabilities of all four paths through it",
            ),
            option(
                "drop-middle",
                "отбросить перемычку и рассчитать две оставшиеся параллельные цепи",
                "leave out the middle element and solve the two parallel chains",
            ),
        ),
        why=Text(
            "И при работоспособной, и при отказавшей перемычке схема сводится к последовательным и "
            "параллельным соединениям.",
            "With the middle element either working or failed, the bridge reduces to series and parallel "
            "groups.",
        ),
    ),
    Closed(
        "system.allocation",
        Text(
            "Последовательная система из `n` одинаковых независимых элементов должна иметь вероятность "
            "безотказной работы `P`. Какой должна быть эта вероятность у каждого элемента?",
            "A series system of `n` identical independent elements must have a survival probability of `P`. "
            "What must each element have?",
        ),
        right=option("root", "`P^{1/n}`"),
        wrong=(
            option("power", "`P^n`"),
            option("share", "`P/n`"),
            option("complement", "`1 - P/n`"),
        ),
        why=Text(
            "Произведение `n` одинаковых вероятностей должно равняться `P`, значит, каждая равна корню "
            "степени `n` из `P`.",
            "The product of `n` equal probabilities must be `P`, so each is its root of degree `n`.",
        ),
    ),
)

REVIEW = (
    Review(
        "system.series-parallel",
        Text(
            "Как рассчитывают безотказность при последовательном и при параллельном соединении элементов? "
            "Какое допущение при этом делают?",
            "How is reliability found for elements in series and in parallel? What is assumed?",
        ),
        model=Text(
            "При последовательном соединении нужны все элементы, и перемножают вероятности их безотказной "
            "работы. При параллельном система отказывает лишь с отказом всех элементов, и перемножают "
            "вероятности отказов. Отказы элементов считают независимыми.",
            "In series every element is needed, and the survival probabilities are multiplied. In parallel "
            "the system fails only when all elements do, and the probabilities of failure are multiplied. "
            "The elements are assumed to fail independently.",
        ),
    ),
    Review(
        "system.standby",
        Text(
            "Сравните нагруженный, облегчённый и ненагруженный резерв.", "Compare hot, warm and cold standby."
        ),
        model=Text(
            "Нагруженный резерв работает наравне с основным элементом: он готов сразу, но расходует ресурс. "
            "Ненагруженный выключен и в ожидании практически не отказывает: при идеальном переключателе он "
            "даёт наибольшую безотказность, но требует времени на включение. Облегчённый занимает "
            "промежуточное положение.",
            "A hot spare works alongside the main element: it is ready at once but uses up its life. A cold "
            "spare is off and hardly ever fails while waiting: with a perfect switch it gives the highest "
            "reliability, but takes time to start. A warm spare lies between the two.",
        ),
    ),
    Review(
        "system.whole-or-each",
        Text(
            "Чем общее резервирование отличается от раздельного? Какое из них эффективнее и почему?",
            "How does redundancy of a whole system differ from that of its elements? Which is more "
            "effective, and why?",
        ),
        model=Text(
            "При общем резервируют систему целиком, при раздельном — отдельные элементы. При том же числе "
            "элементов и идеальных переключателях раздельное надёжнее: система выдерживает отказы разных "
            "элементов в разных цепях. На практике выигрыш уменьшается из-за большего числа переключателей "
            "и соединений.",
            "The first doubles the system as a whole, the second each element. With the same number of "
            "elements and perfect switches the second is more reliable, as it survives failures of "
            "different elements in different chains. In practice the extra switches and connections reduce "
            "the gain.",
        ),
    ),
)
