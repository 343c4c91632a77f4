"""The closed classes of words that the grammar looks for, and that values are read by.

Words are in standard form. A Simplified character that needs context to fold is listed too.
"""

from typing import NamedTuple


class Era(NamedTuple):
    first_year: int
    #: How many years it counted; None if it still runs.
    years: int | None = None
    #: The first year in which its months were those of the Gregorian calendar.
    solar_from: int = 0


_NEVER = 10_000
ERAS = {
    "中華民國": Era(1912),
    "民國": Era(1912),
    "西元": Era(1),
    "公元": Era(1),
    "明治": Era(1868, 45, 1873),
    "大正": Era(1912, 15),
    "昭和": Era(1926, 64),
    "平成": Era(1989, 31),
    "令和": Era(2019),
    "康熙": Era(1662, 61, _NEVER),
    "雍正": Era(1723, 13, _NEVER),
    "乾隆": Era(1736, 60, _NEVER),
    "嘉慶": Era(1796, 25, _NEVER),
    "道光": Era(1821, 30, _NEVER),
    "咸豐": Era(1851, 11, _NEVER),
    "同治": Era(1862, 13, _NEVER),
    "光緒": Era(1875, 34, _NEVER),
}
LUNAR_CALENDARS = ("農曆", "陰曆", "舊曆")
#: The hours that each part of the day may name. Those from 24 on are past midnight.
DAY_PERIODS = {
    **dict.fromkeys(["凌晨", "清晨"], range(8)),
    **dict.fromkeys(["早晨", "早上", "上午", "今早", "明早", "am", "AM", "a.m"], range(12)),
    **dict.fromkeys(["中午", "正午"], range(10, 15)),
    **dict.fromkeys(["下午", "午後", "傍晚", "pm", "PM", "p.m"], range(12, 24)),
    **dict.fromkeys(["晚上", "晚間", "夜間", "今晚", "昨晚", "明晚"], range(17, 29)),
    **dict.fromkeys(["深夜", "半夜", "午夜"], range(20, 30)),
}
CURRENCIES = """
    $ ¥ ￥ € £ NT$ US$ HK$ NTD$ NT US HK NTD TWD USD HKD JPY EUR RMB CNY
    新臺幣 新台幣 臺幣 台幣 人民幣 港幣 日幣 美金
""".split()
MONEY_UNITS = """
    元 圓 美元 美圓 日元 日圓 歐元 港元 韓元 韓圓 韓圜 澳元 加元 塊錢 英鎊 法郎 盧布 泰銖
""".split()
_COUNTIES = (
    "臺北 桃園 新竹 苗栗 臺中 彰化 南投 雲林 嘉義 臺南 高雄 屏東 宜蘭 花蓮 臺東 澎湖 金門 連江"
)
_CITIES = "臺北 新北 桃園 臺中 臺南 高雄 基隆 新竹 嘉義"

#: The words of each Term of reader.pxd.
TERMS = {
    "ERA": [*ERAS, "民國前", "西元前", "公元前"],
    "WEEK": "星期 禮拜 週 周".split(),
    "DAY_PERIOD": [word for word in DAY_PERIODS if not word.isascii()],
    "MERIDIEM": [word for word in DAY_PERIODS if word.isascii()],
    "BEFORE_DURATION": """
        徒刑 拘役 緩刑 公權 為期 長達 歷時 滿 逾 超過 少於 連續 延長 展延 准給 給假
    """.split(),
    "AFTER_DURATION": "以上 以下 有期徒刑".split(),
    "WITHIN": "內 以內 之內".split(),
    "BEFORE_DATE": """
        於 自 從 在 截至 日期 時間 期限 今天 明天 昨天 今年 明年 去年 生日 預計 預定 原定 原訂
    """.split(),
    "AFTER_DATE": """
        起 止 前 後 日 號 當天 那天 當日 這天 截止 開始 以前 以後 之前 之後 為止
        上市 上映 上線 上路 開賣 開幕 開跑 開學 開會 發售 登場 舉行 舉辦 出發 生效 放假 補班
    """.split(),
    "BEFORE_FRACTION": """
        約 占 佔 達 近 僅 剩 低於 高於 大於 小於 少於 多於 等於 相當於 超過 不到
    """.split(),
    "AFTER_FRACTION": """
        的 以上 以下 強 杯 匙 大匙 小匙 茶匙 湯匙 碗 個 顆 粒 片 塊 根 條 包 罐 瓶 份 量 倍 拍 圈
        吋 英吋 英寸 磅 斤 公斤 公升 公里 秒 處
    """.split(),
    # After these, 點 is a point that is made.
    "DETERMINER": "這 那 哪 此 每 另 某 有 第 差 其中 最後 以下 以上 下列 上述 提出 點數".split(),
    # Words whose 一 is no part of the number after them.
    "ENDS_IN_ONE": "統一 唯一 惟一 單一 同一 逐一 專一 劃一 不一 之一 萬一".split(),
    "CURRENCY": CURRENCIES,
    "MONEY_UNIT": MONEY_UNITS,
    "BEFORE_PRICE": "賣 花 花了 付 付了 找 收 值 賺 賺了 省 省了 漲 漲了 只要 才 便宜".split(),
    # What 塊 counts when it is no money.
    "PIECE": """
        蛋糕 餅 麵包 肉 雞 豆腐 糖 巧克力 磚 瓷磚 磁磚 石 木 板 玻璃 布 地 土地 田 拼圖 積木 碎片
        骨 肌 金牌 銀牌 銅牌 獎牌 招牌 看板 電池 硬碟
    """.split(),
    # Counties that have since become cities stay in old addresses.
    "COUNTY": [
        spelling
        for names, suffix in ((_COUNTIES, "縣"), (_CITIES, "市"))
        for name in names.split()
        for spelling in dict.fromkeys([name + suffix, name.replace("臺", "台") + suffix])
    ],
    # Words that end as a road does.
    "NOT_ROAD": """
        網路 電路 線路 迴路 管路 通路 思路 走路 鐵路 馬路 道路 條路 段路 逛街 上街 條街
    """.split(),
    # What 一段 counts when it is no section of a road.
    "STRETCH": "時間 時期 時光 日子 距離 路程 歷史 故事 往事 話 影片".split(),
    # What is numbered with 號 and is no house.
    "NUMBERED": "第 字 編 國道 省道 縣道 公車 捷運 候選人 登記".split(),
    "BEFORE_PHONE": "電話 專線 傳真 市話 撥 撥打 電洽 Tel TEL tel Fax FAX".split(),
    "EXTENSION": "# 轉 分機 轉分機 ext Ext EXT".split(),
}
