from decimal import Decimal

import pytest

from problem_bank.accepting.acceptance import Tolerance, accepted, coarse_values
from problem_bank.declaring.quantities import Kind

NUMBER, PROBABILITY = Kind.NUMBER, Kind.PROBABILITY


@pytest.mark.parametrize(
    ("key", "kind", "right", "wrong"),
    [
        ("200", NUMBER, "198 202", "197.99 202.01"),
        ("0.995", PROBABILITY, "0.99495 0.99505", "1 0.99 0.99494"),
        ("5e-9", PROBABILITY, "4.95e-9", "0 4.9e-9"),
        ("0.001333", NUMBER, "0.0013", "0.001 0.00131 0.0014"),
        ("0.125", PROBABILITY, "0.12 0.13", "0.1 0.121"),
        ("0", PROBABILITY, "0", "1e-30"),
        ("1000", Kind.COUNT, "1000", "1001 999.9"),
        ("19", Kind.EXACT, "19", "19.1"),
        ("2.4", Kind.EXPECTED, "2 3 2.41", "2.5 1 4"),
        ("-1.25", NUMBER, "-1.2 -1.3 -1.26", "1.25"),
    ],
)
def test_the_default_rule(key, kind, right, wrong):
    values = accepted(Decimal(key), kind)
    assert [value for value in f"{right} {wrong}".split() if Decimal(value) in values] == right.split()


def test_hand_work_widens_the_range_on_its_own_side_only():
    values = accepted(Decimal(333), NUMBER, [Decimal(10)])
    assert Decimal(340) in values
    assert Decimal(343) in values
    assert Decimal(346) not in values
    assert Decimal(325) not in values


def test_a_hand_result_just_over_a_power_of_ten_may_be_rounded_to_three_digits():
    assert Decimal(101) in accepted(Decimal("99.5"), NUMBER, [Decimal(1)])


def test_hand_work_that_is_far_off_counts_alone():
    values = accepted(Decimal("0.000429"), PROBABILITY, [Decimal("-0.000029")])
    assert Decimal("0.0004") in values
    assert Decimal("0.00041") not in values


def test_a_table_that_gives_zero_earns_nothing():
    assert Decimal(0) not in accepted(Decimal("0.0000317"), PROBABILITY, [Decimal("-0.0000317")])


@pytest.mark.parametrize(
    ("rule", "amount", "low", "high"),
    [
        ("relative", "0.1", "0.8625", "0.8875"),
        ("absolute", "0.2", "0.675", "1"),
        ("digits", "2", "0.870", "0.880"),
        ("decimals", "3", "0.8745", "0.8755"),
        ("exact", "0", "0.875", "0.875"),
    ],
)
def test_an_instructors_tolerance(rule, amount, low, high):
    values = accepted(Decimal("0.875"), PROBABILITY, tolerance=Tolerance(rule, Decimal(amount)))
    assert (values.low, values.high) == (Decimal(low), Decimal(high))


def test_coarse_values_are_true_roundings_and_never_one():
    shortest = [value for value in coarse_values(Decimal("0.9651"), PROBABILITY) if len(str(value)) < 5]
    assert shortest == [Decimal("0.97")]


def test_a_stored_keys_last_digit_does_not_cost_the_edge():
    assert Decimal(20000) in coarse_values(Decimal(repr(1 / 4.5e-5)), NUMBER)
