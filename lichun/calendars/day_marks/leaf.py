"""A day's marks as labelled lines, like the leaf of a tear-off calendar."""

from typing import NamedTuple

from lichun.calendars.day_marks.days import DayMarks
from lichun.calendars.day_marks.names import MarkNames
from lichun.calendars.day_marks.notes import is_borrowed


class Line(NamedTuple):
    mark: str
    label: str
    value: str
    """It says so if the mark is uncertain."""
    is_borrowed: bool


# What makes each line uncertain, where that is not the mark of the same name.
_HANGS_ON = {
    "suitable": ("month_pillar",),
    "unsuitable": ("month_pillar",),
    "pillars": ("month_pillar",),
    "fasts": ("fast_2", "fast_6", "fast_10"),
}


def leaf(marks: DayMarks, names: MarkNames) -> list[Line]:
    """The calendar's own marks come first. A mark that the day lacks has no line."""
    common = names.common
    suitable, unsuitable = marks.activities or ((), ())
    path = names.path(marks.yellow_path)
    values = {
        "suitable": names.joined(names.activities(suitable)),
        "unsuitable": names.joined(names.activities(unsuitable)),
        "rokuyo": "" if marks.rokuyo is None else names.rokuyo[marks.rokuyo],
        "special_days": names.joined(names.special_days[key] for key in marks.special_days),
        "seasons": names.joined(names.seasons[key] for key in marks.seasons),
        "pillars": names.say(
            "pillars",
            day=common.pillar(marks.pillar.position),
            month=common.pillar(marks.month_pillar.position),
        ),
        "spirit": names.say("aside", text=names.spirits[marks.spirit], aside=path),
        "lucky_hours": names.joined(map(names.hour, marks.lucky_hours)),
        "officer": names.officers[marks.officer],
        "mansion": names.mansions[marks.mansion],
        "star": names.stars[marks.star],
        "clash": common.animals[marks.clash],
        "sha": names.directions[marks.sha],
        "joy_god": names.directions[marks.joy_god],
        "wealth_god": names.directions[marks.wealth_god],
        "pentad": names.pentads(marks.calendar)[marks.pentad],
        "fasts": names.joined(names.labels[f"fast_{count}"] for count in marks.fasts),
    }

    def doubted(mark: str, value: str) -> str:
        if marks.uncertain.isdisjoint(_HANGS_ON.get(mark, (mark,))):
            return value
        return names.say("aside", text=value, aside=common.labels["uncertain"])

    lines = (
        Line(mark, names.labels[mark], doubted(mark, value), is_borrowed(marks.calendar, mark))
        for mark, value in values.items()
        if value
    )
    return sorted(lines, key=lambda line: line.is_borrowed)
