"""Checks `chartwalk eval` against PYEVALB on 200 parsed test sentences.

Usage: evalb.py CHARTWALK TREEBANK. `make evalb` runs it.

PYEVALB scores every bracket that it is given, so evalb's usual deletions are
made here first. It also matches brackets as a set, so a bracket that is in
both trees twice counts once. The sentences with such a bracket are listed.
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter

from nltk import Tree
from PYEVALB import parser, scorer

PUNCTUATION = {",", ":", "``", "''", "."}


def tidied(tree):
    if isinstance(tree[0], str):
        return None if tree.label() in PUNCTUATION else tree
    children = [kept for kept in map(tidied, tree) if kept]
    label = "ADVP" if tree.label() == "PRT" else tree.label()
    return Tree(label, children) if children else None


def theirs(gold, guess):
    trees = [tidied(Tree.fromstring(text)) for text in (gold, guess)]
    if not trees[0]:
        return [0, 0, 0, 0], 0
    trees = [
        parser.create_from_bracket_string(tree.pformat(margin=10**6))
        for tree in trees
    ]
    result = scorer.Scorer().score_trees(*trees)
    right, found = (
        Counter(
            (node.value, node.span.s, node.span.e)
            for node in tree.non_terminal_labels
        )
        for tree in trees
    )
    twice = sum(count - 1 for count in (right & found).values())
    # ROOT is one bracket in each tree, and always matches.
    counts = [result.gold_brackets, result.test_brackets]
    counts += [result.matched_brackets]
    return [count - 1 for count in counts] + [result.cross_brackets], twice


def ours(chartwalk, gold, guess):
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(gold)
        file.flush()
        command = [chartwalk, "eval", file.name, "-", "--format", "json"]
        result = json.loads(
            subprocess.check_output(command, input=guess, text=True)
        )
    names = ["gold", "guessed", "matched", "crossing"]
    return [result[f"{name}_brackets"] for name in names]


def main(chartwalk, treebank):
    with open(treebank, encoding="utf-8") as file:
        golds = [line for line in file if line.count("(") < 70][:210]
    command = [chartwalk, "parse", "-g", "english", "--input", "trees"]
    guesses = subprocess.check_output(command, input="".join(golds), text=True)
    pairs = zip(golds, guesses.splitlines())
    pairs = [pair for pair in pairs if pair[1] != "(())"][:200]
    totals = [0, 0, 0, 0]
    for number, (gold, guess) in enumerate(pairs, 1):
        expected, twice = theirs(gold, guess)
        if twice:
            print(f"Sentence {number} has a bracket twice in both trees.")
        expected[2] += twice
        found = ours(chartwalk, gold, guess)
        assert found == expected, f"sentence {number}: {found}, {expected}"
        totals = [total + count for total, count in zip(totals, found)]
    print(f"PYEVALB agrees on all {len(pairs)} sentences.")
    print("Gold, guessed, matched and crossing brackets:", *totals)


if __name__ == "__main__":
    main(*sys.argv[1:])
