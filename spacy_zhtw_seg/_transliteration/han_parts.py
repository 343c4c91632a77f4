"""Finding the parts of transliterated names in Han text, by LM projection."""

from .._model.archive import Archive
from .latin_speller import LatinSpeller
from .scripts import VariantFolder
from .semi_markov import SpanGraph, marginals, read_weights

MAX_PART_LENGTH = 8
PROJECTED, SOURCE_ONLY = "projected", "source_only"

type Features = dict[str, float]


class HanPartFinder:
    """A semi-Markov CRF whose segments are name parts and single ordinary characters."""

    def __init__(self, archive: Archive, speller: LatinSpeller, fold: VariantFolder) -> None:
        arrays = archive.arrays
        self._speller, self._fold = speller, fold
        scores = arrays["unigrams"].tolist()
        self._unigrams = dict(zip(archive.meta["characters"], scores, strict=True))
        self._rarest = min(scores)
        self._words = frozenset(archive.meta["words"].split())
        self._weights = {name: read_weights(arrays, name) for name in (PROJECTED, SOURCE_ONLY)}

    def find(self, run: str, system: str = PROJECTED) -> list[tuple[int, int, float]]:
        """The parts that are more likely than not, which therefore never overlap."""
        graph = self.graph(run, system)
        confidences = marginals(graph, graph.scores(self._weights[system]))
        return [
            (start, end, min(confidence, 1.0))
            for (start, end), confidence in zip(graph.spans, confidences, strict=False)
            if end - start > 1 and confidence > 0.5
        ]

    def graph(self, run: str, system: str) -> SpanGraph[str]:
        """SOURCE_ONLY is the baseline for measurement: it sees no English."""
        text, model, english = self._fold(run), self._speller.model, self._speller.english.words
        odds = [model.symbol(c).unigram - self._unigrams.get(c, self._rarest) for c in text]
        projections = {}
        if system == PROJECTED:
            projections = self._speller.decoder.project(text, MAX_PART_LENGTH)
        spans: list[tuple[int, int]] = []
        words = {}
        rows: list[Features] = []
        for end in range(1, len(text) + 1):
            for start in range(max(0, end - MAX_PART_LENGTH), end - 1):
                projection = projections.get((start, end))
                if system == PROJECTED and not projection:
                    continue
                row = self._source_features(text, start, end, odds)
                if projection:
                    word, fit = projection
                    words[len(spans)] = word
                    row |= {f"en {i}": x / 2 for i, x in enumerate(english.features(word))}
                    row["en fit"] = max(fit, -20.0) / 4
                    row[f"en length {min(end - start, 5)}"] = 1.0
                spans.append((start, end))
                rows.append(row)
            spans.append((end - 1, end))
            rows.append({})
        links = [(i, j) for j in words for i in words if spans[i][1] == spans[j][0]]
        for first, second in links:
            association = english.association(words[first], words[second])
            rows.append({"adjacent": 1.0, "en association": association / 4})
        return SpanGraph(spans, links, rows)

    def _source_features(self, text: str, start: int, end: int, odds: list[float]) -> Features:
        """How much likelier the characters are in a name, and which common words they cut."""
        pairs = [text[i : i + 2] in self._words for i in range(start, end - 1)]
        return {
            f"length {end - start}": 1.0,
            "odds": sum(odds[start:end]) / 4,
            "first odds": odds[start] / 4,
            "last odds": odds[end - 1] / 4,
            "least odds": min(odds[start:end]) / 4,
            f"first {text[start]}": 0.5,
            f"last {text[end - 1]}": 0.5,
            "is word": float(pairs == [True]),
            "holds words": sum(pairs),
            "cuts words": sum(text[i - 1 : i + 1] in self._words for i in (start, end) if i),
        }
