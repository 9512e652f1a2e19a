"""The words around a place's name, in the six languages."""

from enum import Enum, auto
from functools import cache

from lichun.places.folding import fold, words_of
from lichun.places.index import open_index


class Use(Enum):
    CITY_SUFFIX = auto()
    CITY_PREFIX = auto()
    AREA_SUFFIX = auto()
    AREA_PREFIX = auto()
    FILLER = auto()
    """Says nothing about where the place is."""
    STREET = auto()
    """The name before it is a street's, not a town's."""
    STREET_PREFIX = auto()
    BUILDING = auto()


_PHRASES = {
    Use.CITY_SUFFIX: (
        "市,区,新区,镇,乡,村,町,旗,街道,城,城区,市区,县城,特别市,广域市,直辖市,特区,"
        "시,군,구,읍,면,특별시,광역시,직할시,특례시,시티,シティ,"
        "city,town,township,twp,village,borough,district,dist,municipality,new area,"
        "shi,si,ku,gu,gun,qu,xian,zhen,machi,cho,mura,eup"
    ),
    Use.CITY_PREFIX: (
        "tp,t p,thanh pho,thi xa,tx,thi tran,tt,quan,q,huyen,h,xa,phuong,p,"
        "city of,town of,borough of,district of,greater,metro,downtown,central,kota,bandar"
    ),
    Use.AREA_SUFFIX: (
        "省,县,州,郡,都,道,府,盟,邦,岛,国,地区,专区,自治区,自治州,自治县,特别行政区,"
        "도,주,성,현,부,섬,특별자치도,자치구,자치주,"
        "province,prov,prefecture,pref,state,county,co,region,area,island,oblast,parish,"
        "autonomous region,autonomous prefecture,sar,sheng,ken,fu,to,do"
    ),
    Use.AREA_PREFIX: "tinh,t,bang,tieu bang,dao,nuoc,state of,province of,county,co,kabupaten",
    Use.FILLER: (
        "born,born in,born at,in,at,the,from,birthplace,place of birth,now,formerly,asia,europe,"
        "n a,na,none,null,nan,nil,unknown,other,same,home,test,no,yes,tbd,male,female,"
        "出生,出生地,出生于,出生在,生于,生在,在,于,人,籍贯,老家,原,现,今,旧,市辖区,省直辖县级行政区划,"
        "自治区直辖县级行政区划,不详,未知,其他,不明,同上,无,本地,国外,海外,"
        "출생,출생지,출신,에서,태어남,모름,미상,기타,현,生まれ,出身,"
        "sinh tai,sinh o,noi sinh,tai,o,cu,nay la,que,khong ro,khong biet,khong"
    ),
    Use.STREET: (
        "路,街,大街,大道,东路,西路,南路,北路,中路,巷,胡同,通り,로,길,대로,"
        "street,st,road,rd,avenue,ave,boulevard,blvd,drive,dr,lane,ln,way,court,ct,place,pl,"
        "highway,hwy,parkway,pkwy,terrace,crescent,square,lu,ro,gil,daero,strasse"
    ),
    Use.STREET_PREFIX: "duong,rue,calle,via,rua,avenida,jalan",
    Use.BUILDING: (
        "hospital,clinic,center,centre,infirmary,university,general,medical,memorial,maternity,"
        "base,airport,near,apt,suite,unit,floor,benh vien,bv"
    ),
}


@cache
def phrases() -> dict[str, list[tuple[list[str], Use]]]:
    """By first word."""
    found: dict[str, list[tuple[list[str], Use]]] = {}
    for use, listed in _PHRASES.items():
        for phrase in fold(listed, open_index().characters).split(","):
            words = words_of(phrase)
            found.setdefault(words[0], []).append((words, use))
    return found


@cache
def least_weights() -> dict[str, float]:
    """Some village bears each of these words as its name. Only Xi'an and its like outweigh one."""
    affixes = (Use.CITY_SUFFIX, Use.CITY_PREFIX, Use.AREA_SUFFIX, Use.AREA_PREFIX)
    listed = [each for by_word in phrases().values() for each in by_word]
    return {"".join(words): 1e5 if use in affixes else float("inf") for words, use in listed}
