"""Codes that people's files hold and Python's tables lack, as decoding error handlers.

The mappings are those of the WHATWG Encoding Standard, which is what browsers read.
"""

import codecs
from functools import partial

# HKSCS-2008's additions, in the order of their codes.
_HKSCS_2008_CODES = [*range(0x877A, 0x877F), *range(0x87A1, 0x87E0)]
_HKSCS_2008 = (
    "㡵𡵓𣚞𦀡㻬𥣞㫵竼龗𤅡𨤍𣇪𠪊𣉞䌊蒄龖鐯䤰蘓墖靊鈘秐稲晠権袝瑌篅枂稬剏遆"
    "㓦珄𥶹瓆鿇垳䤯呌䄱𣚎堘穲𧭥讏䚮𦺈䆁𥶙箮𢒼鿈𢓁𢓉𢓌鿉蔄𣖻䂴鿊䓡𪷿拁灮鿋"
)
# Second codes for characters that have one already, which HKSCS keeps for old files.
_COMPATIBILITY = (
    "8E69箸 8E6F簆 8E7E糎 8EAB緒 8EB4縝 8ECD者 8ED0耨 8F57菁 8F69蒨 8F6E萏 8FCB覦 8FCC覩 "
    "8FFE起 906D都 907A銹 90DC靜 90F1響 91BF鼖 9244蔃 92AF兙 92B0兛 92B1兝 92B2兞 92C8鍮 "
    "92D1瑹 9447浧 94CA禛 95D9邗 9644靝 96ED瀞 96FC嬨 9B76爁 9B78矗 9B7B纇 9BC6駖 9BDE釔 "
    "9BEC惞 9BF6澶 9C42輶 9C53侻 9C62營 9C68鄄 9C6B鷰 9C77菏 9CBC尐 9CBD秣 9CD0婧 9D57輋 "
    "9D5A筑 9DC4拐 9EA9恢 9EEF痹 9EFD汊 9F60鬮 9F66鼗 9FCB僭 9FD8弌 A063蠏 A077拎 A0D5瑨 "
    "A0DF煢 A0E4牐 FA5F倩 FA66偽 FABD包 FAC5卄 FAD5卿 FB48嘅 FBB8婷 FBF3幵 FBF9廐 FC4F彘 "
    "FC6C悤 FCB9撐 FCE2晴 FCF1杞 FDB7沜 FDB8渝 FDBB港 FDF1煮 FE52猪 FE6F瑜 FEAA瓩 FEDD砉 "
)
# Windows' euro sign and the pictures of the control characters, which are no sign of HKSCS.
_BIG5 = {0xA3E1: "€", 0xA3E0: "␡"} | {0xA3C0 + code: chr(0x2400 + code) for code in range(32)}
_HKSCS = {
    **_BIG5,
    **dict(zip(_HKSCS_2008_CODES, _HKSCS_2008, strict=True)),
    **{int(entry[:4], 16): entry[4:] for entry in _COMPATIBILITY.split()},
    # Radicals and ditto marks, where code page 950 has kana.
    **dict(zip((0xC6CF, 0xC6D3, 0xC6D5, 0xC6D7, 0xC6DE, 0xC6DF), "廴无癶隶〃仝", strict=True)),
}
# For each codec, the bytes in a missing code, and the codes.
_MISSING = {"cp950": (2, _BIG5), "big5hkscs": (2, _HKSCS), "gb18030": (1, {0x80: "€"})}


def handler(codec: str, errors: str = "strict") -> str:
    """The name of an error handler that reads the codec's missing codes, and else is `errors`."""
    return f"zh_tw_seg.{codec}.{errors}" if codec in _MISSING else errors


def _look_up(codec: str, errors: str, error: UnicodeError) -> tuple[str | bytes, int]:
    size, characters = _MISSING[codec]
    if not isinstance(error, UnicodeDecodeError):
        raise error
    end = error.start + size
    if character := characters.get(int.from_bytes(error.object[error.start : end], "big")):
        return character, end
    return codecs.lookup_error(errors)(error)


for _codec in _MISSING:
    for _errors in ("strict", "replace"):
        codecs.register_error(handler(_codec, _errors), partial(_look_up, _codec, _errors))
