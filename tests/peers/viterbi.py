"""`make nltk`: best scores on seeded random grammars, against NLTK's Viterbi parser, and
the number and the order of all parses against its chart parser.

NLTK reads both the grammar as written and chartwalk's export of it. Its Viterbi parser ignores empty
rules, so only its chart parser gets a grammar that has one.
"""

import json
import math
import pathlib
import random
import subprocess
import sys
import tempfile

import nltk

GRAMMARS = 300
MOST_PARSES = 2000
NONTERMINALS = ["S", "NP", "VP/NP", "X^S"]
WORDS = ["a", "b", "it's", "é"]
STRATEGIES = ["exact", "cky", "astar:b+f"]


def chartwalk(*arguments, text=""):
    return subprocess.run([sys.argv[1], *arguments], input=text, capture_output=True, text=True, check=True).stdout


def random_grammar(rng, empty):
    symbols = NONTERMINALS + [repr(word) for word in WORDS]
    lines = []
    for lhs, word in zip(NONTERMINALS, WORDS):
        sides = {" ".join(rng.choices(symbols, k=rng.choice([1, 2, 2, 3, 4]))) for _ in range(rng.randint(2, 6))}
        sides = sorted(sides | {repr(word)} | ({""} if empty else set()))
        odds = [rng.choice([1, 1, rng.random(), 1e-7]) for _ in sides]
        lines.append(f"{lhs} -> " + " | ".join(f"{side} [{each / sum(odds):.15f}]" for side, each in zip(sides, odds)))
    return "\n".join(lines)


def best(grammar, words):
    return next((math.log(tree.prob()) for tree in nltk.ViterbiParser(grammar, max_time=None).parse(words)), None)


def compare(rng, path, text):
    """Returns the numbers of sentences tried and parsed."""
    grammar = nltk.PCFG.fromstring(text)
    sentences = [rng.choices(WORDS, k=rng.randint(1, 6)) for _ in range(40)]
    expected = [best(grammar, words) for words in sentences]
    for strategy in STRATEGIES:
        lines = "\n".join(" ".join(words) for words in sentences)
        results = chartwalk("parse", "-g", path, "-s", strategy, "--format", "json", text=lines).splitlines()
        for words, score, result in zip(sentences, expected, results, strict=True):
            found = json.loads(result)["log_prob"]
            same = found is score if None in (found, score) else abs(found - score) < 1e-7
            assert same, f"{strategy} gives {found} and NLTK {score} for {words} under\n{text}"
    return len(expected), sum(score is not None for score in expected)


def compare_parses(rng, path, text):
    """Returns the numbers of sentences and parses. NLTK cuts cycles short, so those with endless parses are left out."""
    grammar = nltk.PCFG.fromstring(text)
    weights, plain = rules(grammar)[1], nltk.CFG(grammar.start(), [nltk.Production(*rule) for rule in rules(grammar)[1]])
    sentences = [rng.choices(WORDS, k=rng.randint(1, 6)) for _ in range(40)]
    lines = "\n".join(" ".join(words) for words in sentences)
    results = chartwalk("parse", "-g", path, "--best", "50", "--count", "--format", "json", text=lines).splitlines()
    counts = []
    for words, result in zip(sentences, map(json.loads, results), strict=True):
        if result["parse_count"] == "infinite" or int(result["parse_count"]) > MOST_PARSES:
            continue
        trees = nltk.ChartParser(plain, max_time=None).parse(words)
        scores = [sum(math.log(weights[rule.lhs(), rule.rhs()]) for rule in tree.productions()) for tree in trees]
        scores.sort(reverse=True)
        found = [parse["log_prob"] for parse in result["parses"]]
        assert int(result["parse_count"]) == len(scores), f"NLTK has {len(scores)} parses of {words} under\n{text}"
        assert all(abs(a - b) < 1e-7 for a, b in zip(found, scores[:50], strict=True)), f"{words} under\n{text}"
        counts.append(len(scores))
    return len(counts), sum(counts)


def rules(grammar):
    return grammar.start(), {(rule.lhs(), rule.rhs()): rule.prob() for rule in grammar.productions()}


def sample(rng, grammar, symbol, depth=0):
    """The words of a random tree, which may be cut short and then have no parse."""
    if not isinstance(symbol, nltk.Nonterminal):
        return [symbol]
    choices = grammar.productions(lhs=symbol)
    rule = rng.choices(choices, [each.prob() for each in choices])[0]
    return [] if depth > 12 else [word for child in rule.rhs() for word in sample(rng, grammar, child, depth + 1)]


def compare_export(rng, name):
    """Returns the number of short sentences that NLTK parses with the export, each with chartwalk's score."""
    grammar = nltk.PCFG.fromstring(chartwalk("export", name))
    longest, most = (3, 2) if len(grammar.productions()) > 1000 else (8, 10)
    sentences = {tuple(sample(rng, grammar, grammar.start())) for _ in range(500)}
    parsed = 0
    for words in sorted(each for each in sentences if 0 < len(each) <= longest)[-most:]:
        expected = best(grammar, words)
        printed = chartwalk("parse", "-g", name, "--input", "tags", "--format", "json", "--", " ".join(words))
        found = json.loads(printed)["log_prob"]
        agree = found is expected if None in (found, expected) else abs(found - expected) < 1e-6
        assert agree, f"{name}: {found} and {expected} for {words}"
        parsed += found is not None
    assert parsed > 0, f"no sentence of {name} was compared"
    return parsed


def compare_builtins(rng):
    toys = sorted(path.stem for path in pathlib.Path("static/grammars").glob("*.pcfg"))
    names = [*toys, "pizza", "english", "english-words"]
    with tempfile.TemporaryDirectory() as folder:
        markov = f"{folder}/markov.json"
        chartwalk("train", "static/corpora/pizza.mrg", "--markov-order", "1", "--parent-annotation", "-o", markov)
        parsed = sum(compare_export(rng, name) for name in [*names, markov])
    print(f"It reads the exports of {len(names)} built-in grammars and a Markov model.")
    print(f"Their scores are the same on {parsed} sentences.")


def main():
    rng, counts, listed = random.Random(1998), [], []
    for number in range(GRAMMARS):
        empty = number % 6 == 0
        text = random_grammar(rng, empty)
        with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            assert rules(nltk.PCFG.fromstring(chartwalk("export", file.name))) == rules(nltk.PCFG.fromstring(text)), text
            listed.append(compare_parses(random.Random(number), file.name, text))
            if not empty:
                counts.append(compare(rng, file.name, text))
    tried, parsed = map(sum, zip(*counts))
    assert parsed > tried / 20, "too few of the sentences have a parse"
    print(f"NLTK {nltk.__version__} read {GRAMMARS} exports.")
    compare_builtins(rng)
    print(f"It agrees on all {tried} sentences of {len(counts)} grammars, of which {parsed} have a parse.")
    sentences, parses = map(sum, zip(*listed))
    assert parses > sentences / 20, "too few of the sentences have a parse"
    print(f"Its chart parser agrees on the counts and the best 50 of {sentences} sentences, with {parses} parses in all.")


if __name__ == "__main__":
    main()
