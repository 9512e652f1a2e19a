"""Hidden stems as Korea lists them (지장간): in time order, with the main stem last."""

from dataclasses import dataclass

_DAYS = (
    *("壬10 癸20", "癸9 辛3 己18", "戊7 丙7 甲16", "甲10 乙20", "乙9 癸3 戊18", "戊7 庚7 丙16"),
    *("丙10 己9 丁11", "丁9 乙3 己18", "戊7 壬7 庚16", "庚10 辛20", "辛9 丁3 戊18", "戊7 甲7 壬16"),
)


@dataclass(frozen=True)
class HiddenStem:
    stem: str
    phase: str
    """`residual` (여기), `middle` (중기) or `main` (정기)."""
    days: int
    """Out of 30."""


def korean_hidden_stems(branch: int) -> list[HiddenStem]:
    entries = _DAYS[branch].split()
    phases = ("residual", "middle", "main") if len(entries) == 3 else ("residual", "main")
    return [
        HiddenStem(entry[0], phase, int(entry[1:]))
        for entry, phase in zip(entries, phases, strict=True)
    ]


def ruling_stem(month_branch: int, days_into_month: float) -> HiddenStem:
    """사령. The main stem rules to the month's end, however long the month is."""
    *earlier, main = korean_hidden_stems(month_branch)
    for hidden in earlier:
        if days_into_month < hidden.days:
            return hidden
        days_into_month -= hidden.days
    return main
