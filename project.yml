title: zh_tw_seg
description: Trains and measures the Traditional Chinese tokenizer. See docs/training.md.

# Set one on the command line: spacy project run train . --vars.profile sinica
# Write paths with / on Windows too, because spaCy reads a backslash as an escape.
vars:
  # A file of configs/: default, bundle, sinica, paper or open.
  profile: default
  # A local data folder; ZH_TW_SEG_DATA in the environment does the same. Without either,
  # the files of assets/sources.json are downloaded to assets/data.
  data: ""
  # Your own segmented corpus (a file, folder or zip), its word list, and a test corpus.
  corpus: ""
  words: ""
  test: ""
  # Of your files, if it cannot be detected.
  encoding: ""

directories: [corpus, training, metrics, packages]

workflows:
  train: [prepare, fit, evaluate]
  # Overwrites the bundled pipeline. The released one is built with --vars.profile bundle.
  rebuild: [prepare, fit, evaluate, tagger, keywords, bundle]

# No command is skipped as up to date, because spaCy cannot see changes to the data folder.
commands:
  - name: fetch
    help: Download or extract the data that has a public source, and verify it
    script:
      - >-
        python -m spacy_zhtw_seg._training fetch
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["assets/sources.json"]
    no_skip: true

  - name: fetch-evaluation
    help: The same, and rebuild the evaluation set of news and forum text, for measuring only
    script:
      - >-
        python -m spacy_zhtw_seg._training fetch-evaluation
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["assets/sources.json"]
    no_skip: true

  - name: prepare
    help: Read the corpora, and build or borrow the name, variant and lexicon tables
    script:
      - >-
        python -m spacy_zhtw_seg._training prepare
        --profile "${vars.profile}" --data "${vars.data}"
        --corpus "${vars.corpus}" --words "${vars.words}" --test "${vars.test}"
        --encoding "${vars.encoding}"
    deps: ["assets/sources.json"]
    outputs: ["corpus/${vars.profile}"]
    no_skip: true

  - name: fit
    help: Learn the weights and save a pipeline
    script:
      - >-
        python -m spacy_zhtw_seg._training fit
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["configs/${vars.profile}.cfg", "corpus/${vars.profile}"]
    outputs: ["training/${vars.profile}"]
    no_skip: true

  - name: evaluate
    help: Print the scores of the trained pipeline
    script:
      - >-
        python -m spacy_zhtw_seg._training evaluate
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["corpus/${vars.profile}", "training/${vars.profile}"]
    outputs: ["metrics/${vars.profile}.json"]
    no_skip: true

  - name: package
    help: Make an installable wheel of the trained pipeline
    script:
      - python -m spacy_zhtw_seg._training package --profile "${vars.profile}"
    deps: ["training/${vars.profile}"]
    outputs: ["packages"]
    no_skip: true

  - name: tagger
    help: Train the part-of-speech tagger
    script:
      - >-
        python -m spacy_zhtw_seg._training tagger
        --profile "${vars.profile}" --data "${vars.data}"
        --corpus "${vars.corpus}" --encoding "${vars.encoding}"
    deps: ["configs/tagger.cfg"]
    outputs: ["training/tagger"]
    no_skip: true

  - name: keywords
    help: Replace the bundled frequencies for keywords, counted with the trained pipeline
    script:
      - >-
        python -m spacy_zhtw_seg._training keywords
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["training/${vars.profile}"]
    outputs: ["assets/zh_tw_seg/keywords"]
    no_skip: true

  - name: bundle
    help: Replace the bundled pipeline by the trained one and the tagger
    script:
      - >-
        python -m spacy_zhtw_seg._training bundle
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["training/${vars.profile}", "training/tagger"]
    outputs: ["assets/zh_tw_seg/tokenizer"]
    no_skip: true

  - name: transliteration
    help: Replace the bundled tables for names across scripts
    script:
      - >-
        python -m spacy_zhtw_seg._training transliteration
        --profile "${vars.profile}" --data "${vars.data}"
    outputs: ["assets/zh_tw_seg/transliteration"]
    no_skip: true

  - name: evaluate-transliteration
    help: Print the scores of those tables
    script:
      - >-
        python -m spacy_zhtw_seg._training evaluate-transliteration
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["assets/zh_tw_seg/transliteration"]
    outputs: ["metrics/evaluate-transliteration.json"]
    no_skip: true

  - name: cross-validate
    help: Score the profile by 5-fold cross-validation on its first corpus
    script:
      - >-
        python -m spacy_zhtw_seg._training cross-validate
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["configs/${vars.profile}.cfg", "corpus/${vars.profile}"]
    outputs: ["metrics/cross-validate.json"]
    no_skip: true

  - name: ladder
    help: Cross-validate Sys1a to Sys5c of Lin et al., beside the paper's figures
    script:
      - >-
        python -m spacy_zhtw_seg._training ladder
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["corpus/${vars.profile}"]
    outputs: ["metrics/ladder.json"]
    no_skip: true

  - name: ablation
    help: Score persons with each clue left out, and gender on held-out names
    script:
      - >-
        python -m spacy_zhtw_seg._training ablation
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["configs/${vars.profile}.cfg", "corpus/${vars.profile}"]
    outputs: ["metrics/ablation.json"]
    no_skip: true

  - name: learning-curve
    help: Plot word F over the size of the corpus
    script:
      - >-
        python -m spacy_zhtw_seg._training learning-curve
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["configs/${vars.profile}.cfg", "corpus/${vars.profile}"]
    outputs: ["docs/learning-curve.png"]
    no_skip: true

  - name: corpus-curve
    help: Plot word F over the size of the open corpus
    script:
      - >-
        python -m spacy_zhtw_seg._training corpus-curve
        --profile "${vars.profile}" --data "${vars.data}"
    deps: ["configs/${vars.profile}.cfg", "corpus/${vars.profile}"]
    outputs: ["docs/corpus-curve.png"]
    no_skip: true
