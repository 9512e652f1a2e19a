"""The benchmark's table. Each ratio is the median of its rounds' own ratios."""

from collections.abc import Callable, Sequence
from statistics import median

Unit = Callable[[float], str]


def per_second(rate: float) -> str:
    return f"{float(f'{rate:.3g}'):,.0f} /s"


def duration(seconds: float) -> str:
    if seconds < 1e-3:
        return f"{seconds * 1e6:.1f} µs"
    return f"{seconds * 1e3:.1f} ms" if seconds < 1 else f"{seconds:.2f} s"


def megabytes(size: float) -> str:
    return f"{size:,.0f} MB"


class Report:
    def __init__(self) -> None:
        self.missed_goals: list[str] = []
        self.missed_rounds: list[str] = []
        self.not_run: list[str] = []
        print("| measure | result | against | ratio | goal |\n|---|---|---|---|---|")

    def row(self, measure: str, result: str, against: str = "", *verdict: str) -> None:
        print("|", " | ".join([measure, result, against, *(verdict or ("", ""))]), "|", flush=True)

    def compare(
        self,
        measure: str,
        ours: Sequence[float],
        against: str,
        theirs: Sequence[float],
        unit: Unit,
        goal: str = "",
        or_under: float = 0,
    ) -> None:
        """`goal` is for ours over theirs, such as "≥ 0.8". A result `or_under` meets it too."""

        def meets(result: float, ratio: float) -> bool:
            if not goal or result < or_under:
                return True
            return ratio >= float(goal[2:]) if goal[0] == "≥" else ratio <= float(goal[2:])

        ratios = [result / other for result, other in zip(ours, theirs, strict=True)]
        wanted = f"{goal}, or under {unit(or_under)}" if or_under else goal
        for number, (result, ratio) in enumerate(zip(ours, ratios, strict=True), 1):
            if not meets(result, ratio):
                self.missed_rounds.append(
                    f"{measure}, round {number} of {len(ours)}: {unit(result)}, "
                    f"a ratio of {ratio:.2f} (goal {wanted})"
                )
        if not meets(median(ours), median(ratios)):
            self.missed_goals.append(measure)
            wanted += " MISSED"
        other = f"{against}, {unit(median(theirs))}"
        self.row(measure, unit(median(ours)), other, f"{median(ratios):.2f}", wanted)

    def limit(self, measure: str, ours: Sequence[float], most: float, unit: Unit) -> None:
        self.compare(measure, ours, "the limit", [most] * len(ours), unit, "≤ 1")

    def summarise(self) -> None:
        lists = {
            "Goals missed": self.missed_goals,
            "Rounds that missed": self.missed_rounds,
            "Not run": self.not_run,
        }
        for title, lines in lists.items():
            print(f"\n{title}: {len(lines) or 'none'}", *(f"- {line}" for line in lines), sep="\n")
