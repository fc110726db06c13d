// Finds the sections that answer a query, best first, by BM25 with extra weight on the headings.
// A section counts for more if it has the query as typed, and most if a row of a table defines that.

import { meaningsOf, soughtIn, wordsOf } from "manual/words.js";

const SATURATION = 1.2;
const LENGTH_PENALTY = 0.5;
const TITLE_WEIGHT = 5;
const CHAPTER_WEIGHT = 0.5;
const PHRASE_FACTOR = 1.5;
const TERM_FACTOR = 2.5;
const OPTION_OR_NAME = /^--\w|\w_\w/;
const EXCERPT = { before: 5, words: 28 };

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const weightIn = (words, meanings) => sum(words.map((word) => meanings.get(word.stem) ?? 0));

function factorFor(phrase, { title, text, terms }) {
  const hasPhrase = (words) => words.toLowerCase().includes(phrase);
  if (terms.some(hasPhrase)) return TERM_FACTOR;
  return hasPhrase(title) || hasPhrase(text) ? PHRASE_FACTOR : 1;
}

/** Which of the words begins the first stretch that has the most of those sought. */
function richestIn(words, sought) {
  let [best, most] = [0, 0];
  words.forEach((word, index) => {
    if (!sought.some((meanings) => meanings.has(word.stem))) return;
    const near = words.slice(index, index + EXCERPT.words / 2);
    const found = sought.filter((meanings) => weightIn(near, meanings) > 0).length;
    if (found > most) [best, most] = [index, found];
  });
  return best;
}

function excerptOf({ section, words }, phrase, sought) {
  const place = section.text.toLowerCase().indexOf(phrase);
  const isSpelledOut = sought.length > 1 || OPTION_OR_NAME.test(phrase);
  const best = place >= 0 && isSpelledOut ? words.findIndex((word) => word.end > place) : richestIn(words, sought);
  const first = Math.max(0, best - EXCERPT.before);
  const after = words[first + EXCERPT.words];
  const text = section.text.slice(first > 0 ? words[first].start : 0, after?.start);
  return `${first > 0 ? "… " : ""}${text}${after ? "…" : ""}`;
}

export class Finder {
  constructor(sections) {
    this.entries = sections.map((section) => ({
      section,
      words: wordsOf(section.text),
      title: wordsOf(section.title),
      chapter: wordsOf(section.chapter),
    }));
    const words = this.entries.flatMap((entry) => [...entry.words, ...entry.title]);
    this.known = [...new Set(words.map((word) => word.stem))];
    this.usualLength = words.length / sections.length;
  }

  /** How much a section is about one sought word. */
  #relevance(entry, meanings) {
    const count = weightIn(entry.words, meanings);
    const length = 1 - LENGTH_PENALTY + (LENGTH_PENALTY * entry.words.length) / this.usualLength;
    const inText = (count * (SATURATION + 1)) / (count + SATURATION * length);
    const inTitle = weightIn(entry.title, meanings) / Math.sqrt(entry.title.length || 1);
    return inText + TITLE_WEIGHT * inTitle + CHAPTER_WEIGHT * weightIn(entry.chapter, meanings);
  }

  /**
   * The first `limit` sections, each with an `excerpt`, of the `count` that have the most of the
   * query's words; whether that `isWhole` query; and the `stems` that were looked for.
   */
  find(query, limit) {
    const sought = soughtIn(query).map((typed) => meaningsOf(typed, this.known));
    const table = this.entries.map((entry) => sought.map((meanings) => this.#relevance(entry, meanings)));
    const rarity = sought.map((_, column) => Math.log(1 + table.length / (1 + table.filter((row) => row[column] > 0).length)));
    const phrase = query.trim().toLowerCase();
    let scored = this.entries.map((entry, row) => {
      const factor = factorFor(phrase, entry.section);
      const score = factor * sum(table[row].map((relevance, column) => relevance * rarity[column]));
      return { entry, found: table[row].filter(Boolean).length, hasPhrase: factor > 1, score };
    });
    if (OPTION_OR_NAME.test(phrase) && scored.some(({ hasPhrase }) => hasPhrase)) {
      scored = scored.filter(({ hasPhrase }) => hasPhrase);
    }
    const most = Math.max(1, ...scored.map(({ found }) => found));
    const best = scored.filter(({ found }) => found === most).sort((a, b) => b.score - a.score);
    return {
      sections: best.slice(0, limit).map(({ entry }) => ({ ...entry.section, excerpt: excerptOf(entry, phrase, sought) })),
      count: best.length,
      isWhole: most === sought.length,
      stems: sought.flatMap((meanings) => [...meanings.keys()]),
    };
  }
}
