"""The role of each column, by what exporters or the user call it."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from duoplan.planners.design.boards.lengths import UNIT
from duoplan.planners.design.boards.words import squashed
from duoplan.planners.errors import InputError, suggest

_AXIS = (
    "mid@ center@ centre@ centroid@ @center @centre @mid symcenter@ pos@ position@ @pos @position "
    "location@ loc@ @loc @location sym@ symbol@ @coord @coordinate coord@ coordinate@ 中心@ @坐标 "
    "footprint@ @ origin@ ref@"
)
# These head the designators if no other title does, and otherwise say which part it is.
VAGUE_TITLES = ("partid", "part", "parts", "name", "component", "components", "element", "comp")
# Each role's titles, without case or punctuation, the most trusted first.
_TITLES = {
    "designator": "designator designators refdes referencedesignator referencedesignators "
    "refdesignator refdesig reference references ref refs partreference partreferences refid "
    "componentid référence repère referenz referencia riferimento обозначение 位号 元件标号 "
    f"{' '.join(VAGUE_TITLES)} id location",
    "x": _AXIS.replace("@", "x"),
    "y": _AXIS.replace("@", "y"),
    "angle": "rotation rot rotate angle orientation orient symrotate footprintrot theta "
    "winkel drehung угол 角度",
    "side": "side layer tb topbottom topbot boardside pcbside placementside mountside "
    "mountingside layername footprintside surface face seite lado lato сторона слой 层 板层",
    "mirror": "mirror mirrored symmirror flip flipped bottom onbottom isbottom",
    "unit": "unit units",
    "stage": "stage rank assemblystage placementstage placementrank",
    "value": "value val values compvalue partvalue componentvalue designation comment wert valeur "
    "valor valore номинал 值 型号 规格 "
    f"{' '.join(VAGUE_TITLES)} partname componentname device devicetype compdevicetype parttype "
    "libref cmpname tolerance tol comptol voltage compvoltage voltagerating ratedvoltage rating "
    "power wattage current dielectric color colour spec specs specification model",
    "mpn": "mpn pn partnumber manufacturerpartnumber stockcode lcsc",
    "package": "package footprint pattern comppackage pcbfootprint footprintname packagename "
    "symname symbolname partdecal decal case casepackage packagecase pkg "
    "gehäuse boîtier корпус 封装",
    "description": "description desc descr partdescription",
    "type": "type mounttype mountingtype technology class compclass componentkind",
    "dnp": "dnp dni dnf dnm donotpopulate donotplace donotfit donotinstall donotmount nopop "
    "nostuff notfitted notpopulated nofit noload skip omit exclude excluded",
    "populate": "populate populated population fitted fit mount mounted place placed install "
    "installed stuff assemble assembled assembly stuffed",
    "note": "note notes remark remarks option options bomoption variant config status 备注",
    "quantity": "quantity qty qnty quantityperpcb",
    "number": "padx pady pins xsize ysize",
    "ignore": "no item id index line linenumber row smd glued height library embeddedlayer "
    "datasheet manufacturer mfr supplier vendor price head feederno",
}
_RANKED = {role: titles.split() for role, titles in _TITLES.items()}
_KNOWN = {title for titles in _RANKED.values() for title in titles}
_SINGLE = ("designator", "x", "y", "angle", "side", "mirror", "unit", "stage")
# Other titles have the role of the first of these that they contain.
_WITHIN_TITLES = {
    "dnp": r"^dn[pif]|dn[pif]$|^(do)?not(pop|place|fit|mount|install|stuff)",
    "mpn": r"parts?(number|num|no|nr)|(mpn|pn|ordercode|ordernumber|sku)\d?$|^lcsc|"
    r"^(manufacturer|mfr|mfg|supplier|vendor|jlcpcb|digikey|mouser)(part|no|code)\d?$|^manf$",
    "value": r"value|voltage|tolerance|rating",
}
_UNIT_SUFFIX = re.compile(rf"[(\[].*|(?:(?:[ _/,-]| in )|(?<=[xy]))(?:{UNIT}|deg)\W*$", re.I)
NUMERIC = frozenset({"x", "y", "angle", "number"})
ROLES = [role for role in _TITLES if role != "number"]
UNKNOWN = "unknown"


@dataclass(frozen=True)
class NamedColumns:
    """The roles that the user gave to columns, by title or by place (from 0)."""

    by_title: dict[str, str] = field(default_factory=dict)
    by_place: dict[int, str] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.roles)

    @property
    def roles(self) -> set[str]:
        return {*self.by_title.values(), *self.by_place.values()}


def parse_columns(text: str, flag: str) -> NamedColumns:
    """From `designator=Osa,x=3,y=4`, or from a role for each column in turn: `designator,-,x,y`."""
    named = NamedColumns()
    items = re.split(r",(?=[^,=]*=)", text) if "=" in text else text.split(",")
    given = []
    for place, item in enumerate(items if text else []):
        word, paired, column = (part.strip() for part in item.partition("="))
        role = word.casefold() if word.casefold() in ROLES else _role_of(_heading(word))
        role = role if word.strip("-_") else "ignore"
        if role == UNKNOWN:
            raise InputError(f"{flag}: {word!r} is not a role. {suggest(word, ROLES)}")
        if role in _SINGLE and role in given:
            raise InputError(f"{flag}: it names {role} twice")
        given.append(role)
        if paired and column in ("", "0"):
            raise InputError(f"{flag}: give {word}= a column's title, or its number from 1")
        if paired and not re.fullmatch(r"[0-9]{1,4}", column):
            named.by_title[column] = role
        else:
            named.by_place[int(column) - 1 if paired else place] = role
    if len(named.by_title) + len(named.by_place) < len(given):
        raise InputError(f"{flag}: it gives one column two roles")
    return named


def find_title(title: str, titles: list[str]) -> int | None:
    for loosen in (str.casefold, squashed, _heading):
        loosened = list(map(loosen, titles))
        if loosen(title) and loosen(title) in loosened:
            return loosened.index(loosen(title))
    return None


def roles(titles: list[str], named: NamedColumns) -> list[str]:
    """Each column's role, which is `UNKNOWN` if its title means nothing to us."""
    found = {place: role for place, role in named.by_place.items() if place < len(titles)}
    for title, role in named.by_title.items():
        if (place := find_title(title, titles)) is not None:
            found[place] = role
    headings = list(map(_heading, titles))
    for role in _SINGLE:
        free = [i for i, word in enumerate(headings) if i not in found and word in _RANKED[role]]
        if free and role not in found.values():
            found[min(free, key=lambda i: trust(titles[i], role))] = role
    return [found.get(place) or _spare_role(word) for place, word in enumerate(headings)]


def trust(title: str, role: str) -> int:
    """Lower for a better title. One that we do not know has its role from the user."""
    ranked, heading = _RANKED.get(role, []), _heading(title)
    if heading in ranked:
        return ranked.index(heading)
    return len(ranked) if _spare_role(heading) == role else -1


def is_title(text: str) -> bool:
    return _heading(text) in _KNOWN


@lru_cache(maxsize=4096)
def _heading(title: str) -> str:
    return squashed(_UNIT_SUFFIX.sub("", title[:100]))


def _role_of(heading: str, among: tuple[str, ...] = tuple(_TITLES)) -> str:
    return next((role for role in among if heading in _RANKED[role]), UNKNOWN)


def _spare_role(heading: str) -> str:
    """The role of a column that is not the one chosen for the designator, a position or a side."""
    if heading not in _KNOWN:
        within = (role for role, words in _WITHIN_TITLES.items() if re.search(words, heading))
        return next(within, UNKNOWN) if heading else "ignore"
    role = _role_of(heading, tuple(role for role in _TITLES if role not in _SINGLE))
    if role == UNKNOWN:
        return "number" if _role_of(heading) in NUMERIC else "ignore"
    return role
