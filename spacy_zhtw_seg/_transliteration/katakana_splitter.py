"""Katakana compound splitting with the three systems of Hagiwara and Sekine (2013)."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import accumulate

from .._model.archive import Archive, unpack_strings
from .semi_markov import Features, SpanGraph, best_path, english_links, read_weights
from .stack_decoder import Projection, StackDecoder

BASELINE, SOURCE_LM, PROJECTED_LM = SYSTEMS = ("baseline", "lm_s", "lm_p")
MAX_WORD_SYLLABLES = 14


class KatakanaSplitter:
    def __init__(self, archive: Archive, decoder: Callable[[], StackDecoder]) -> None:
        arrays = archive.arrays
        entries = zip(arrays["dictionaries"].tolist(), arrays["zipf"].tolist(), strict=True)
        self._lexicon = dict(zip(unpack_strings(arrays["words"]), entries, strict=True))
        self._decoder = decoder
        self._weights = cache(lambda system: read_weights(arrays, system))

    def split(self, syllables: Sequence[str], system: str) -> list[int]:
        """The index after the last syllable of each word."""
        graph = self.graph(syllables, system)
        path = best_path(graph, graph.scores(self._weights(system)))
        return [graph.spans[span][1] for span in path]

    def graph(self, syllables: Sequence[str], system: str, unlisted: str = "") -> SpanGraph:
        """Training names a word as `unlisted` to learn about words that no dictionary has."""
        text, offsets = "".join(syllables), [0, *accumulate(map(len, syllables))]
        spans = [
            (start, end)
            for end in range(1, len(offsets))
            for start in range(max(0, end - MAX_WORD_SYLLABLES), end)
        ]
        rows = []
        for start, end in spans:
            word = text[offsets[start] : offsets[end]]
            dictionaries, zipf = self._lexicon.get(word, (0, 0))
            length = min(end - start, 7)
            row = {
                f"length {end - start}": 1.0,
                "word": 1.0,
                f"w {word}": 1.0,
                f"dictionaries {0 if word == unlisted else dictionaries} {length}": 1.0,
                f"first {syllables[start]}": 1.0,
                f"last {syllables[end - 1]}": 1.0,
                f"prefix {word[:3]}": 1.0,
                f"suffix {word[-3:]}": 1.0,
            }
            if start:
                row[f"cut {text[offsets[start] - 1]}{word[0]}"] = 1.0
            if system != BASELINE:
                row[f"ja {zipf // 10} {length}"] = 1.0
                row["ja"] = zipf / 20
            rows.append(row)
        if system != PROJECTED_LM:
            return SpanGraph(spans, [], rows)
        return self._project(syllables, spans, rows)

    def _project(
        self, syllables: Sequence[str], spans: list[tuple[int, int]], rows: list[Features]
    ) -> SpanGraph:
        decoder = self._decoder()
        index = {span: i for i, span in enumerate(spans)}
        words = {}
        for projection in decoder.project(syllables, MAX_WORD_SYLLABLES):
            span = index[projection.start, projection.end]
            words[span] = projection.word
            rows[span] |= _english_features(projection, decoder.english.word_zipf[projection.word])
        links = {k: x for k, x in english_links(spans, words, decoder.english).items() if x}
        link_rows = [{"en bigram": 1.0, "en association": x / 4} for x in links.values()]
        return SpanGraph(spans, list(links), rows + link_rows)


def _english_features(projection: Projection, zipf: float) -> Features:
    length = min(projection.end - projection.start, 7)
    fit = max(projection.fit, -16.0)
    return {
        f"en length {length}": 1.0,
        f"en {int(zipf)} {min(length, 4)}": 1.0,
        f"en support {(fit + projection.prior) // 3:.0f}": 1.0,
        "en": float(zipf) / 2,
        "en fit": (fit + 16) / 6,
    }
