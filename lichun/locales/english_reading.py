"""The English names of relations, stars and the rest of a chart's reading."""

from lichun.texts import text_table

RELATIONS = text_table(
    "reading.relations",
    {
        "stem_combination": "Stem Combination",
        "stem_clash": "Stem Clash",
        "trine": "Trine",
        "directional_set": "Directional Set",
        "six_combination": "Six Combination",
        "half_trine": "Half Trine",
        "clash": "Clash",
        "three_way_punishment": "Three-way Punishment",
        "punishment": "Punishment",
        "self_punishment": "Self-punishment",
        "harm": "Harm",
        "break": "Break",
        "resentment": "Resentment",
        "ghost_gate": "Ghost Gate",
    },
)
GROUPS = text_table(
    "reading.groups",
    {
        "ingratitude": "Ingratitude",
        "bullying": "Bullying",
        "discourtesy": "Discourtesy",
    },
)
STARS = text_table(
    "reading.stars",
    {
        "nobleman": "Nobleman",
        "taiji": "Taiji Nobleman",
        "literary": "Literary Star",
        "school": "School Hall",
        "salary": "Salary",
        "goat_blade": "Goat Blade",
        "golden_carriage": "Golden Carriage",
        "state_seal": "State Seal",
        "hidden_salary": "Hidden Salary",
        "red_beauty": "Red Beauty",
        "heavenly_virtue": "Heavenly Virtue",
        "monthly_virtue": "Monthly Virtue",
        "heavenly_doctor": "Heavenly Doctor",
        "red_phoenix": "Red Phoenix",
        "heavenly_joy": "Heavenly Joy",
        "solitary": "Solitary Star",
        "widow": "Widow Star",
        "kuigang": "Kuigang",
        "white_tiger": "White Tiger",
        "robbery": "Robbery Star",
        "calamity": "Calamity Star",
        "heaven": "Heaven Star",
        "earth": "Earth Star",
        "peach_blossom": "Peach Blossom",
        "moon": "Moon Star",
        "loss": "Lost Spirit",
        "general": "General Star",
        "saddle": "Saddle",
        "horse": "Post Horse",
        "six_harms": "Six Harms",
        "canopy": "Canopy",
    },
)
BASES = text_table(
    "reading.bases",
    {
        "day_stem": "day stem",
        "year_stem": "year stem",
        "month_branch": "month branch",
        "year_branch": "year branch",
        "day_branch": "day branch",
        "pillar": "the pillar itself",
    },
)
POSITIONS = text_table(
    "reading.positions",
    {
        "year": "year",
        "month": "month",
        "day": "day",
        "hour": "hour",
        "luck": "luck pillar",
        "yearly": "yearly luck",
        "monthly": "monthly luck",
        "minor": "minor luck",
    },
)
PHASES = text_table(
    "reading.phases",
    {
        "residual": "residual",
        "middle": "middle",
        "main": "main",
    },
)
STRENGTHS = text_table(
    "reading.strengths",
    {
        "prosperous": "Prosperous",
        "supported": "Supported",
        "resting": "Resting",
        "confined": "Confined",
        "dead": "Dead",
    },
)
CHOICES = text_table(
    "reading.choices",
    {
        "earlier": "if born earlier",
        "later": "if born later",
    },
)
PATTERNS = text_table(
    "reading.patterns",
    {
        "with_element": "{name} of {element}",
        "with_group": "{name} of {group}",
        "relation": "{characters} {name} ({pillars})",
        "star": "{name} ({base})",
        "first": "A's {position}",
        "second": "B's {position}",
    },
)
LABELS = text_table(
    "reading.labels",
    {
        "relations": "Relations",
        "stars": "Stars",
        "twelve_stars": "Twelve stars",
        "korean_hidden_stems": "Korean hidden stems",
        "ruling_stem": "Ruling stem (Korean)",
        "seasonal_strength": "Seasonal strength",
        "conception_pillar": "Conception pillar",
        "life_palace": "Life palace",
        "body_palace": "Body palace",
        "luck_start_date": "Luck starts",
        "daeun_number": "Daeun number",
        "yearly_luck": "Yearly luck",
        "monthly_luck": "Monthly luck",
        "minor_luck": "Minor luck",
        "nominal_age": "Nominal age",
        "alternatives": "Other possible pillars",
        "day_stems": "The other's day stem",
    },
)
