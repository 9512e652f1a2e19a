"""What the almanac's words for activities mean, by their simplified Chinese.

This is a glossary. Which day suits which activity is in `lunar-python`'s table alone.
"""

from lichun.texts import text_table

ACTIVITIES = text_table("almanac.activities", {
    "嫁娶": "weddings", "纳采": "proposing", "订盟": "engagements", "问名": "matching horoscopes",
    "纳婿": "taking in a son-in-law", "归宁": "a bride's visit home", "冠笄": "coming of age",
    "进人口": "adopting", "求嗣": "praying for children", "会亲友": "meeting friends",
    "分居": "dividing a household", "祭祀": "offerings", "祈福": "prayers", "开光": "consecrating",
    "塑绘": "making sacred images", "斋醮": "Taoist rites", "酬神": "thanking the gods",
    "普渡": "rites for the dead", "安香": "setting up an altar", "出火": "moving an altar",
    "谢土": "thanking the earth", "解除": "cleansing", "出行": "travel", "乘船": "boat trips",
    "归岫": "going into retreat", "移徙": "moving house", "入宅": "moving in",
    "安床": "placing a bed", "合帐": "making bed curtains", "裁衣": "tailoring",
    "扫舍": "cleaning house", "沐浴": "bathing", "理发": "haircuts", "整手足甲": "cutting nails",
    "求医": "seeing a doctor", "治病": "treatment", "针灸": "acupuncture",
    "探病": "visiting the sick", "入学": "starting school", "习艺": "learning a craft",
    "赴任": "taking office", "雇佣": "hiring", "词讼": "lawsuits", "开市": "opening a business",
    "挂匾": "hanging a sign", "交易": "trading", "立券": "contracts", "纳财": "taking in money",
    "出货财": "paying out", "开仓": "opening a storehouse", "置产": "buying property",
    "动土": "breaking ground", "起基": "laying foundations", "定磉": "setting plinths",
    "竖柱": "raising pillars", "开柱眼": "cutting mortises", "架马": "setting up trestles",
    "作梁": "making beams", "上梁": "raising the roof beam", "合脊": "closing the ridge",
    "盖屋": "roofing", "修造": "renovating", "安门": "fitting doors", "修门": "mending doors",
    "作灶": "building a stove", "开厕": "building a toilet", "造仓": "building a storehouse",
    "造庙": "building a temple", "造桥": "building a bridge", "造船": "building a boat",
    "造车器": "making vehicles", "安机械": "installing machines", "安碓磑": "installing a mill",
    "经络": "setting up a loom", "雕刻": "carving", "拆卸": "dismantling", "破屋": "demolishing",
    "坏垣": "pulling down walls", "补垣": "mending walls", "修饰垣墙": "decorating walls",
    "塞穴": "filling holes", "断蚁": "clearing ants", "平治道涂": "mending roads",
    "掘井": "digging a well", "开池": "digging a pond", "开渠": "digging a channel",
    "放水": "letting in water", "筑堤": "building dykes", "栽种": "planting",
    "伐木": "felling trees", "牧养": "grazing", "纳畜": "buying livestock",
    "造畜稠": "building pens", "教牛马": "training animals", "割蜜": "taking honey",
    "捕捉": "catching pests", "畋猎": "hunting", "取渔": "fishing", "结网": "making nets",
    "入殓": "laying in the coffin", "移柩": "moving the coffin", "行丧": "funerals",
    "安葬": "burials", "破土": "digging a grave", "启钻": "reburials", "修坟": "mending graves",
    "立碑": "raising a gravestone", "开生坟": "preparing one's tomb", "合寿木": "making a coffin",
    "成服": "starting mourning", "除服": "ending mourning", "馀事勿取": "(start nothing else)",
    "诸事不宜": "(start nothing at all)",
})  # fmt: skip
