"""The clocks of Hanoi, Phnom Penh and Vientiane, which the `tzdata` package lacks.

Source: the `backzone` file of the IANA time zone database (public domain), which follows Trần Tiến
Bình, "Lịch Việt Nam: thế kỷ XX-XXI" (2005). Each line is an offset and the wall-clock time until
which it held, in the columns of `tzdata.zi`.
"""

_INDOCHINA = (
    "7:06:30 - PLMT 1911 May 1",
    "7 - +07 1942 Dec 31 23:00",
    "8 - +08 1945 Mar 14 23:00",
    "9 - +09 1945 Sep 2",
)
LINES = {
    "Asia/Hanoi": (
        "7:03:24 - LMT 1906 Jul 1",
        *_INDOCHINA,
        "7 - +07 1947 Apr 1",
        # The day in October is not known.
        "8 - +08 1954 Oct 1",
        "7 - +07",
    ),
    "Asia/Phnom_Penh": ("6:59:40 - LMT 1906 Jul 1", *_INDOCHINA, "7 - +07"),
    "Asia/Vientiane": (
        "6:50:24 - LMT 1906 Jul 1",
        *_INDOCHINA,
        "7 - +07 1947 Apr 1",
        "8 - +08 1955 Apr 15",
        "7 - +07",
    ),
}
