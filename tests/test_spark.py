"""These run on local PySpark. ZH_TW_SEG_REQUIRE_SPARK makes its absence a failure."""

import os
import sys

import pytest
import spacy

from spacy_zhtw_seg.spark import annotate

TEXTS = [
    "王小明在台北讀書。",
    None,
    "",
    " \n",
    "日本藝人滝沢秀明在体育馆裏面。",
    "😀𩵚魠魚\r\n王小明 喜歡喝茶。",
]


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    if not os.environ.get("ZH_TW_SEG_REQUIRE_SPARK"):
        pytest.importorskip("pyspark")
    from pyspark.sql import SparkSession

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        session = (
            SparkSession.builder.master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
            .getOrCreate()
        )
        yield session
        session.stop()


def frame_of(spark, texts):
    return spark.createDataFrame(list(enumerate(texts)), "id int, text string")


def serial(nlp, text):
    if text is None:
        return None, None, None
    doc = nlp(text)
    words = [token for token in doc if not token.is_space]
    return (
        [token.text for token in words],
        [token._.canonical for token in words],
        [(e.text, e.start_char, e.end_char, e._.canonical, e.label_, e._.origin) for e in doc.ents],
    )


def test_agrees_with_a_serial_run(spark):
    nlp = spacy.load("zh_tw_seg")
    result = annotate(frame_of(spark, TEXTS).repartition(3))
    assert result.columns == ["id", "text", "tokens", "canonical", "entities"]
    assert sorted(result.collect()) == [(i, t, *serial(nlp, t)) for i, t in enumerate(TEXTS)]


def test_user_words(spark, tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("我們讀書 10 n\n", "utf-16")
    frame = frame_of(spark, ["我們讀書，喜歡喝茶"])
    [row] = annotate(frame, user_words={"喜歡喝茶": "ORG"}, user_dict=path).collect()
    assert row.tokens == ["我們讀書", "，", "喜歡喝茶"]
    assert [(entity.text, entity.label) for entity in row.entities] == [("喜歡喝茶", "ORG")]
    [row] = annotate(frame).collect()  # the same workers, without the words
    assert row.tokens[:2] == ["我們", "讀書"]


def test_a_worker_loads_the_model_once_and_reads_a_row_once(spark, tmp_path):
    package = tmp_path / "counted_model"
    (tmp_path / "counted_model-1.dist-info").mkdir()
    (tmp_path / "counted_model-1.dist-info" / "METADATA").write_text("Name: counted_model\n")
    package.with_suffix(".py").write_text(
        "import os, spacy\n"
        "def note(kind):\n"
        f"    with open(os.path.join({str(tmp_path)!r}, kind), 'a') as log:\n"
        "        print(os.getpid(), file=log)\n"
        "def load(**overrides):\n"
        "    note('loads')\n"
        "    nlp = spacy.load('zh_tw_seg')\n"
        "    tokenizer = nlp.tokenizer\n"
        "    nlp.tokenizer = lambda text: note('rows') or tokenizer(text)\n"
        "    return nlp\n"
    )
    environment = spark.sparkContext.environment
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(environment, "PYTHONPATH", str(tmp_path))
        annotate(frame_of(spark, ["我們讀書"] * 12).repartition(6), model=package.name).collect()
    loads, rows = ((tmp_path / kind).read_text().split() for kind in ("loads", "rows"))
    assert len(loads) == len(set(loads)) < 6
    assert len(rows) == 12


def test_text_beyond_the_pipelines_limit(spark):
    sentence = "王小明在台北讀書。" + " " * 991
    [row] = annotate(frame_of(spark, [sentence * 1001])).collect()
    assert row.tokens == ["王小明", "在", "台北", "讀書", "。"] * 1001
    assert [e.start for e in row.entities if e.text == "王小明"] == list(range(0, 1001_000, 1000))


@pytest.mark.parametrize(
    ("name", "given"), [("內文", "內文"), ("a.b `c`", "a.b `c`"), ("Body", "body")]
)
def test_column_names(spark, name, given):
    frame = frame_of(spark, ["我們讀書"]).toDF("tokens", name)
    [row] = annotate(frame, given, prefix="zh.").collect()
    assert (row["tokens"], row["zh.tokens"]) == (0, ["我們", "讀書"])


@pytest.mark.parametrize(
    ("schema", "options", "error", "message"),
    [
        ("body string", {}, ValueError, r"no column 'text'.*\['body'\]"),
        ("text string, text string", {}, ValueError, "more than one"),
        ("text int", {}, TypeError, "holds int"),
        ("text string, Tokens int", {}, ValueError, "prefix"),
        ("text string", {"column": 0}, TypeError, "column's name"),
        ("text string", {"user_words": [" "]}, ValueError, "cannot be a word"),
        ("text string", {"user_dict": "missing.txt"}, OSError, "missing.txt"),
    ],
)
def test_errors(spark, schema, options, error, message):
    with pytest.raises(error, match=message):
        annotate(spark.createDataFrame([], schema), **options)


def test_another_kind_of_frame(spark):
    with pytest.raises(TypeError, match="Spark DataFrame"):
        annotate({"text": TEXTS})


def test_without_pyspark(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyspark.sql", None)
    with pytest.raises(ImportError, match="spark extra"):
        annotate(None)
