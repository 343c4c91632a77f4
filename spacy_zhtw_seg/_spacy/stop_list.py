"""How the default stop words differ from spaCy's list for Chinese."""

#: Function words that spaCy's list lacks in every spelling.
ADDED = frozenset(
    (
        # Pronouns and determiners
        "妳 妳們 牠 牠們 祂 各項 各類 該等 這項 這位 這類 那位 那種 那次 哪位 哪種 這樣子 那樣子 "
        "每次 每位 某種 另一 整 全 兩 一點 一點點 有一點 有點兒 好多 好些 更多 為甚麼 幹嘛 幹麼 "
        "本次 本案 前項 前條 前述 "
        # Measure words that go with almost any noun
        "位 名 項 次 件 條 張 隻 份 場 段 樣 "
        # Prepositions, conjunctions and localizers
        "透過 經由 藉 藉由 藉著 藉此 包括 包含 有鑑於 以利 俾 暨 惟 唯 盡管 抑或是 只不過 再來 "
        "這樣一來 譬如說 比方說 像是 好像 就像 "
        "中 裡 外 前 間 時 裡頭 外面 之中 之間 之內 之外 之下 之上 之際 以內 底下 "
        # Adverbs, auxiliaries, negation and light verbs
        "太 挺 超 真 真的 實在 確實 好好 稍微 稍 約 先 祇 尚 尚未 未 未曾 未必 並未 無須 毋須 勿 "
        "非 須 需 應 請 不用 不想 不行 有沒有 能不能 可不可以 會不會 要不要 好不好 對不對 "
        "一再 一向 一律 一併 皆 正 剛剛 早就 早已 終於 總算 總 原本 本來 反正 至少 也許 有時候 "
        "事實上 實際上 原則上 特別 進一步 越 愈 越來越 愈來愈 "
        "予 予以 給予 受 欲 想 想要 說 講 做 作 搞 弄 "
        # Particles and interjections, with those typed in Bopomofo
        "喔 噢 欸 誒 耶 唷 囉 咯 齁 蛤 咩 嘞 嗨 哎唷 唉呀 唉唷 哇塞 嗯嗯 哈哈哈 罷 醬子 "
        "ㄟ ㄉ ㄌ ㄅ ㄇ ㄋ ㄚ ㄛ ㄜ ㄝ ㄏㄏ "
        # Spellings of spaCy's entries that the word alone does not lead to
        "幾 麼 儘量 儘可能 憑藉 瞭解 夥同 借由 "
        # Taiwanese Hokkien, as it is written among Mandarin
        "恁 毋 袂 嘸 攏 佇 遮爾 按呢 啥物 毋過 毋是"
    ).split()
)

#: Entries of spaCy's list that name a topic, so that a search or a summary needs them.
CONTENT_WORDS = frozenset(
    (
        "中小 丰富 串行 严格 严重 主张 争取 产生 人民 任务 企图 伟大 传说 传闻 保管 保险 促进 "
        "允许 先生 全力 决定 准备 前进 加强 反应 反手 反映 召开 叮当 合理 坚决 坚持 复杂 处理 "
        "大事 安全 完成 宣布 巨大 巩固 帮助 广大 应用 开展 强烈 意思 成年 战斗 扩大 掌握 "
        "方便 普通 欢迎 注意 深入 满足 特殊 特点 现代 社会主义 积极 移动 突出 练习 维持 "
        "考虑 联系 良好 范围 行为 行动 规定 认真 认识 转动 转变 转贴 运用 进步 适应 "
        "重大 重要 长线 问题 防止 陈年 限制 集中 高低 高兴 隔夜 本地 局外 总结 策略地 "
        "历 白 冲 臭 粗 活 窃 腾 饱"
    ).split()
)
