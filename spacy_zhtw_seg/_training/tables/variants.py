"""Works out which characters are variants, from OpenCC, Unihan and Taiwanese usage.

The sources list pairs without saying when they apply. Usage settles it: a character that
Taiwan writes in its own right is never replaced on sight.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ..._text.lookalikes import RADICALS
from ..._text.speller import Speller, Variants, pack_pairs
from .. import lexicons
from ..sources import Sources
from .corrections import find_corrections
from .restorations import find_restorations
from .spelling_contexts import learn_contexts
from .usage import Usage

# A rarer standard character counts as written in its own right if it has this many uses,
# and this share of the uses of the character that it could be a variant of.
_MIN_USES = 25
_MIN_SHARE = 0.01
_MIN_BEARERS = 100
_WELL_USED = 100  # 庄 in 南庄 is no Simplified 莊
_PEOPLE_PER_CANDIDATE = 25  # low, because the list of candidates has misspellings
# Both are standard and mean the same; the Ministry of Education prefers 臺.
_PREFERRED = {"台": "臺"}
# Standard too, and commoner in print, but to the Ministry they are 汙 and 溼.
_SUPERSEDED = "污濕"
_MIN_CANDIDATES = 3  # whose given names have a Japanese form, for it to be Taiwan's too
_MIN_SURNAME_BEARERS = 30
_COMMON_SURNAME = 1000
_COMMON_IN_GIVEN_NAMES = 10
_FEW_BEARERS = 3  # enough for a character that has to change
_CLEAR_MAJORITY = 2


def build_variants(sources: Sources, assets: Path, raw: Sequence[str] = ()) -> Variants:
    """Without `raw` paragraphs, what is folded is the same, but context decides nothing."""
    phrases = Counter(dict(lexicons.phrases(sources)))
    surnames = Counter(lexicons.surnames(sources))
    given: Counter[str] = Counter()
    for name, _, count in lexicons.given_names(assets / "given_gender_count.tsv"):
        given.update(dict.fromkeys(name, count))
    bearers = surnames + Counter({c: n * _PEOPLE_PER_CANDIDATE for c, n in given.items()})
    options, to_simplified = _standard_forms(sources, phrases, bearers)
    folds = {c: forms[0] for c, forms in options.items() if len(forms) == 1 and forms != c}
    readings = {c: forms for c, forms in options.items() if len(forms) > 1}
    for variant, standard in _PREFERRED.items():
        readings[variant] = standard + readings[variant].replace(standard, "")
    simplified = set(lexicons.opencc(sources, "STCharacters"))
    tables = {
        "folds": folds,
        "readings": readings,
        "simplified_readings": {
            c: _PREFERRED.get(c) or max(forms, key=phrases.__getitem__)
            for c, forms in readings.items()
        },
        "surname_readings": _borne_forms(readings, surnames, _COMMON_SURNAME),
        "simplified": "".join(sorted(c for c in simplified if c not in options.get(c, c))),
        "traditional": "".join(
            sorted(
                c for c, form in to_simplified.items() if form != c and c not in _PREFERRED.values()
            )
        ),
    }
    headwords = [e.headword for e in lexicons.cedict(sources) if "variant of" not in e.senses]
    speller = Speller(Variants(**tables, words="", kept=""))  # type: ignore[arg-type]
    words, kept = _standard_words(sources, phrases, headwords, speller)
    variants = Variants(**tables, words=" ".join(words), kept=" ".join(kept))  # type: ignore[arg-type]
    usage = Usage(raw, Speller(variants), phrases)
    variants = _with_names(variants, sources, surnames, given, usage)
    speller = Speller(variants)
    return replace(
        variants,
        corrections=pack_pairs(find_corrections(speller, usage)),
        restorations=pack_pairs(find_restorations(sources, speller, usage)),
        contexts=learn_contexts(speller, usage, headwords) if raw else "",
    )


def _borne_forms(readings: Mapping[str, str], bearers: Counter[str], least: int) -> dict[str, str]:
    """What the characters that many people bear are in a name in Simplified text."""
    borne = {}
    for c, forms in readings.items():
        commonest = max(forms, key=bearers.__getitem__)
        if bearers[commonest] >= (least if c in forms else _FEW_BEARERS):
            stays = c in forms and bearers[commonest] <= _CLEAR_MAJORITY * bearers[c]
            borne[c] = c if stays or c in _PREFERRED else commonest
    return borne


def _with_names(
    variants: Variants, sources: Sources, surnames: Counter[str], given: Counter[str], usage: Usage
) -> Variants:
    """Add the folded characters that Taiwan writes all the same, most of them in names."""
    standard = lexicons.character_list(sources, "edu_standard_1")
    standard |= lexicons.character_list(sources, "edu_standard_2")
    japanese = lexicons.character_list(sources, "joyokanji")
    simplified = set(variants.simplified)

    def is_own(c: str) -> bool:
        if c in simplified:
            borne = surnames[c] >= _MIN_SURNAME_BEARERS or (given[c] and c not in japanese)
            return _in_big5(c) and bool(borne)
        if c in standard:
            return c not in _SUPERSEDED and int(usage.characters[ord(c)]) >= _MIN_USES
        # Only Unihan calls these variants, and 苤藍 is no 瞥藍.
        return _in_big5(c) and c not in japanese and usage.is_rare(c)

    def is_in_names(c: str) -> bool:
        if c in japanese:
            return given[c] >= _MIN_CANDIDATES
        written = c not in simplified and "\u4e00" <= c <= "\u9fff" and usage.characters[ord(c)]
        return bool(given[c] or written or _in_big5(c))

    # A compatibility ideograph is the same character to whoever bears it.
    distinct = [c for c in {*variants.folds, *simplified} if unicodedata.is_normalized("NFKC", c)]
    own = sorted(c for c in distinct if c in variants.folds and is_own(c))
    in_names = sorted(c for c in distinct if c not in own and is_in_names(c))
    own_surnames = {c: c for c in own if surnames[c] >= _MIN_SURNAME_BEARERS}
    common = {c for c, n in surnames.items() if len(c) == 1 and n >= _COMMON_SURNAME}
    readings = _borne_forms(variants.readings, given, _COMMON_IN_GIVEN_NAMES)
    return replace(
        variants,
        own="".join(own),
        name_characters="".join(in_names),
        surnames="".join(sorted({*common, *own_surnames})),
        surname_readings=variants.surname_readings | own_surnames,
        given_readings=pack_pairs({c: form for c, form in readings.items() if form != c}),
    )


def _in_big5(character: str) -> bool:
    return bool(character.encode("big5", "ignore"))


def _standard_forms(
    sources: Sources, uses: Counter[str], bearers: Mapping[str, int]
) -> tuple[dict[str, str], dict[str, str]]:
    """What each variant can stand for, and each character's Simplified form."""
    common = lexicons.character_list(sources, "edu_standard_1")
    rarer = lexicons.character_list(sources, "edu_standard_2")
    to_simplified = {c: forms[0] for c, forms in lexicons.opencc(sources, "TSCharacters").items()}
    converted = lexicons.opencc(sources, "STCharacters")
    from_simplified = {
        c: [form for form in forms if to_simplified.get(form) == c or form == forms[0] != c]
        for c, forms in converted.items()
    }
    links = _regional_links(sources, common | rarer)
    for c, forms in from_simplified.items():
        links[c] = forms + links[c]

    def in_own_right(c: str) -> bool:
        if c in common or (c in rarer and not links[c]):
            return True
        if (
            links[c]
            and c not in converted.get(c, ())
            and not (c in converted and uses[c] >= _WELL_USED)
        ):
            return False  # OpenCC knows no word that keeps it
        if c in rarer and bearers.get(c, 0) >= _MIN_BEARERS:
            return True
        rival = max((uses[form] for form in links[c] if form != c), default=0)
        return uses[c] >= _MIN_USES and uses[c] >= _MIN_SHARE * rival

    def resolve(forms: Iterable[str], depth: int = 3) -> list[str]:
        found = []
        for form in forms:
            if in_own_right(form):
                found.append(form)
            elif depth:
                found += resolve(links[form], depth - 1)[:1]
        return list(dict.fromkeys(found))

    options = {}
    for c in list(links):
        if in_own_right(c):
            forms = [c, *resolve(from_simplified.get(c, []))]
        else:
            forms = resolve(from_simplified.get(c, [])) or resolve(links[c])[:1]
            forms = (
                forms or [form for form in from_simplified.get(c, []) if not links.get(form)][:1]
            )
        if forms:
            options[c] = "".join(dict.fromkeys(forms))

    # Unihan's variants are loose (咲 and 笑), so they serve only what nobody uses.
    japanese = lexicons.character_list(sources, "joyokanji")
    japanese |= lexicons.character_list(sources, "jinmeiyo")
    in_use = common | rarer | japanese | {form for forms in options.values() for form in forms}
    for c, forms in lexicons.unihan_variants(sources).items():
        if c not in options and c not in in_use and uses[c] < 3:
            standard = [form for form in resolve(forms) if form in common or form in rarer]
            if standard:
                options[c] = max(standard, key=uses.__getitem__)
    # Of two forms, one that Big5 has (彝) is never replaced by one that it lacks.
    for c, target in list(options.items()):
        if len(target) == 1 and _in_big5(c) and not _in_big5(target):
            options = {variant: others.replace(target, c) for variant, others in options.items()}
            options[target] = c
    for radical, c in RADICALS.items():
        options[radical] = options.get(c, c)[0]
    for code in [*range(0xF900, 0xFB00), *range(0x2F800, 0x2FA1E), *range(0x2F00, 0x2FD6)]:
        if (unified := unicodedata.normalize("NFKC", chr(code))) != chr(code):
            options[chr(code)] = options.get(unified, unified)[0]
    return options, to_simplified


def _regional_links(sources: Sources, standard: set[str]) -> dict[str, list[str]]:
    links: dict[str, list[str]] = defaultdict(list)
    for name in ("TWVariants", "JPShinjitaiCharacters", "HKVariantsRev"):
        for c, forms in lexicons.opencc(sources, name).items():
            for form in forms:
                if form != c and (name == "TWVariants" or c not in standard or form in standard):
                    links[c].append(form)
                # The old Japanese form (眞) can be the variant, and the new one standard.
                if form != c and form not in standard:
                    links[form].append(c)
    return links


def _standard_words(
    sources: Sources, phrases: Counter[str], headwords: list[str], speller: Speller
) -> tuple[list[str], list[str]]:
    converted = lexicons.opencc(sources, "STPhrases")
    names = [entry.headword for entry in lexicons.cedpane(sources)]
    listed = [word for word, _ in phrases.most_common()] + headwords + names
    # OpenCC knows where 台 is no short form (兄台, 台州).
    literal = {forms[0] for forms in converted.values() if len(forms) == 1}
    preferred = str.maketrans(_PREFERRED)
    contested = speller.contested
    obsolete = {c for c, forms in speller.variants.readings.items() if c not in forms}
    words = [
        folded if word in literal else folded.translate(preferred)
        for word in listed + [forms[0] for forms in converted.values()]
        if len(word) > 1
        and lexicons.HAN_WORD.fullmatch(word)
        and not contested.isdisjoint(folded := speller.fold(word))
        and obsolete.isdisjoint(folded)
    ]
    kept = [word for word in sorted(literal & set(listed)) if speller.is_simplified(word)]
    return sorted(dict.fromkeys(words), key=speller.cluster_key), kept
