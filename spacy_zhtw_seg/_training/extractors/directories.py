"""Names from directories of agencies, roads, clinics and chains."""

from .cleaning import count_han, distinct, is_big5
from .files import Files

_NAME_TAGS = ("brand", "name", "official_name", "operator", "short_name")


def organisations(files: Files) -> list[str]:
    return distinct(row["機關名稱"] for file in files for row in file.rows())


def roads(files: Files) -> list[str]:
    rows = (row for file in files for row in file.rows())
    return distinct("\t".join((row["CITY"], row["AREA"], row["ROAD"])) for row in rows)


def medical_institutions(files: Files) -> list[str]:
    records = (file.json() for file in files)
    rows = {f"{record['hosP_NAME']}\t{record['hosP_CNT_TYPE']}" for record in records}
    return ["name\tkind", *sorted(rows)]


def brands(files: Files) -> list[str]:
    rows = set()
    for file in files:
        category = "/".join(file.path.with_suffix("").parts[1:])
        for item in file.json()["items"]:
            local = "tw" in item.get("locationSet", {}).get("include", ())
            # Outside Taiwan, a name with no script in its tag may be Simplified or Japanese.
            languages = ("", ":zh", ":zh-Hant") if local else (":zh-Hant",)
            tags = item.get("tags", {})
            for name in (tags.get(tag + suffix, "") for tag in _NAME_TAGS for suffix in languages):
                if count_han(name) and is_big5(name):
                    rows.add(f"{name}\t{category}\t{'tw' if local else ''}")
    return ["name\tcategory\tin_taiwan", *sorted(rows)]
