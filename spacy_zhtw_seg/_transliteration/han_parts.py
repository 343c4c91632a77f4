"""Finding the parts of transliterated names in Han text, by LM projection."""

import numpy as np

from .._model.archive import Archive
from .scripts import VariantFolder
from .semi_markov import Features, SpanGraph, english_links, marginals, read_weights
from .stack_decoder import StackDecoder

MAX_PART_LENGTH = 8
PROJECTED, SOURCE_ONLY = "projected", "source_only"


class HanPartFinder:
    """A semi-Markov CRF whose segments are name parts and single ordinary characters."""

    def __init__(self, archive: Archive, decoder: StackDecoder, fold: VariantFolder) -> None:
        self._arrays = arrays = archive.arrays
        self._decoder, self._fold = decoder, fold
        scores = arrays["unigrams"].tolist()
        self._unigrams = dict(zip(archive.meta["characters"], scores, strict=True))
        self._rarest = min(scores)
        self._words = frozenset(archive.meta["words"].split())
        self._weights: dict[str, dict[str, float]] = {}

    def find(self, run: str, system: str = PROJECTED) -> list[tuple[int, int, float]]:
        """The parts that are more likely than not, which therefore never overlap."""
        if system not in self._weights:
            self._weights[system] = read_weights(self._arrays, system)
        graph = self.graph(run, system)
        confidences = marginals(graph, graph.scores(self._weights[system]))
        return [
            (start, end, min(confidence, 1.0))
            for (start, end), confidence in zip(graph.spans, confidences, strict=False)
            if end - start > 1 and confidence > 0.5
        ]

    def graph(self, run: str, system: str) -> SpanGraph:
        """SOURCE_ONLY is the baseline for measurement: it sees no English."""
        text, decoder = self._fold(run), self._decoder
        odds = [decoder.model.unigram(c) - self._unigrams.get(c, self._rarest) for c in text]
        projections = {}
        if system == PROJECTED:
            projections = {(p.start, p.end): p for p in decoder.project(text, MAX_PART_LENGTH)}
        spans: list[tuple[int, int]] = []
        words = {}
        rows: list[Features] = []
        for end in range(1, len(text) + 1):
            for start in range(max(0, end - MAX_PART_LENGTH), end - 1):
                projection = projections.get((start, end))
                row = self._source_features(text, start, end, odds)
                if projection:
                    words[len(spans)] = projection.word
                    english = decoder.english.features(np.array([projection.word]))[0]
                    row |= {f"en {i}": x / 2 for i, x in enumerate(english.tolist())}
                    row["en fit"] = max(projection.fit, -20.0) / 4
                    row[f"en length {min(end - start, 5)}"] = 1.0
                elif system == PROJECTED:
                    continue
                spans.append((start, end))
                rows.append(row)
            spans.append((end - 1, end))
            rows.append({})
        links = english_links(spans, words, decoder.english)
        rows += [{"adjacent": 1.0, "en association": x / 4} for x in links.values()]
        return SpanGraph(spans, list(links), rows)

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
