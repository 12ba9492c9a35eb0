# Every target sets up what it needs. See docs/development.md.
PORT ?= 8080
CHARTWALK_DATA ?= ../shared/data
BASELINE ?= $(CHARTWALK_DATA)/../bench/plain_cky.rs
SECONDS ?= 600
READERS ?= grammar treebank sentence model formula table question link lesson backup
# `scripts/need` puts a Node.js there if the one on the PATH is too old.
SHELL := bash
export PATH := $(CURDIR)/target/node/bin:$(PATH)
CARGO := scripts/with-rust cargo
XTASK := $(CARGO) run --quiet --locked -p xtask --
WASM := --target wasm32-unknown-unknown -p chartwalk-app -p chartwalk-module -p chartwalk-npm
MASC_CREDIT := Counts from the Manually Annotated Sub-Corpus (MASC) of the Open American National \
Corpus, with syntax annotated by the Penn Treebank project. Licence: CC BY 3.0 US. Changes: prose \
genres only; traces and function tags removed; trees reduced to counts.
PIZZA_CREDIT := Counts from 34 model-labelled sentences about food, written for chartwalk.
WORDNET_CREDIT := Parts of speech from WordNet 3.0, copyright 2006 by Princeton University, under the licence in WORDNET-LICENSE.

.PHONY: node notices npm package test-npm test-package fuzz nltk evalb peers scaling serve site test lint test-rust test-browser test-slow english screenshots savings results bench bench-native bench-browser
.NOTPARALLEL:

serve: site
	$(XTASK) serve --port $(PORT)

site: node_modules
	$(XTASK) site $(if $(TREEBANK),--treebank "$(TREEBANK)")

npm: node_modules
	$(XTASK) npm

package: site npm
	scripts/with-rust scripts/package

test: lint test-rust test-npm test-browser

# The type checker reads the declarations that the site build generates.
lint: site
	scripts/need shellcheck
	scripts/need flake8
	flake8 tests/peers
	shellcheck -x scripts/* .ci/run
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --all-targets -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings
	$(CARGO) clippy --locked $(WASM) --all-targets -- -D warnings
	npx eslint --max-warnings 0 .
	npx tsc
	npx tsc -p www/offline

test-rust:
	$(CARGO) test --locked --workspace -- --skip whole_treebank::

test-npm: npm
	node --test tests/package/npm.test.js

test-package: package
	scripts/need chromium firefox
	scripts/with-rust npx playwright test --config tests/package/playwright.config.js

# Some tests compare the page with the command.
test-browser: site
	scripts/need chromium
	$(CARGO) build --locked
	npx playwright test --grep-invert @slow

# The tests that read the whole treebank or wait for a long search.
test-slow: site
	scripts/need chromium
	$(CARGO) test --locked --workspace -- whole_treebank::
	$(CARGO) build --locked
	npx playwright test --grep @slow

english:
	$(CARGO) run --quiet --locked -- train static/corpora/pizza.mrg --credit "$(PIZZA_CREDIT)" -o static/models/pizza.json
	$(CARGO) run --quiet --locked -- train $(CHARTWALK_DATA)/masc/train.mrg \
		--credit "$(MASC_CREDIT)" --contexts-apart -o static/models/english.json
	scripts/need node
	scripts/word-list > target/word-list.txt
	$(CARGO) run --quiet --locked --release -- train $(CHARTWALK_DATA)/masc/train.mrg --splits 4 --lean --word-list target/word-list.txt \
		--credit "$(MASC_CREDIT) $(WORDNET_CREDIT)" -o static/models/english-words.json

notices:
	scripts/with-rust scripts/notices > target/NOTICES.txt
	mv target/NOTICES.txt NOTICES.txt

savings:
	$(CARGO) test --locked --test engine savings -- --ignored --nocapture

results:
	$(CARGO) build --locked --release --target-dir target
	scripts/results target/release/chartwalk $(CHARTWALK_DATA) > target/results.md
	mv target/results.md docs/results.md

scaling:
	$(CARGO) test --locked --release --test engine scaling -- --ignored --nocapture

peers:
	scripts/need python3
	python3 -m venv target/python
	target/python/bin/pip install --quiet nltk PYEVALB
	$(CARGO) build --locked --target-dir target

nltk: peers
	target/python/bin/python tests/peers/viterbi.py target/debug/chartwalk

evalb: peers
	target/python/bin/python tests/peers/evalb.py target/debug/chartwalk $(CHARTWALK_DATA)/masc/test.mrg

fuzz:
	scripts/with-rust scripts/fuzz $(SECONDS) $(READERS)

bench: bench-native bench-browser

bench-native:
	mkdir -p target
	scripts/with-rust rustc -O --edition 2024 $(BASELINE) -o target/baseline
	$(CARGO) bench --quiet --locked --bench speed -- ratios $(CHARTWALK_DATA) target/baseline
	$(CARGO) bench --quiet --locked --bench speed -- lengths $(CHARTWALK_DATA)
	$(CARGO) bench --quiet --locked --bench speed -- words $(CHARTWALK_DATA)
	$(CARGO) bench --quiet --locked --bench speed -- lexicalised $(CHARTWALK_DATA)

bench-browser: site npm
	scripts/need chromium
	CHARTWALK_DATA=$(CHARTWALK_DATA) npx playwright test --config benches/playwright.config.js

screenshots: site
	scripts/need chromium
	npx playwright test --config tests/screenshots/playwright.config.js

node:
	scripts/need node

node_modules: package.json package-lock.json | node
	npm ci
	touch $@
