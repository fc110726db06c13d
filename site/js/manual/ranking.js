// Finds the sections that answer a query. First come those with all its words in their heading,
// then those that define it, and then the rest. Within each group the order is BM25's, with extra
// weight on a heading, on the query as typed, and on a row of a table that the query names.

import { keywordsOf, meaningsOf, wordsOf } from "manual/words.js";

const SATURATION = 1.2;
const LENGTH_PENALTY = 0.5;
const TITLE_WEIGHT = 5;
const CHAPTER_WEIGHT = 0.5;
const PHRASE_FACTOR = 1.5;
const ROW_FACTOR = 2;
const GROUPS = { heading: 0, definition: 1, rest: 2 };
const OPTION_OR_NAME = /^--\w|\w_\w/;
const EXCERPT = { before: 5, words: 28 };

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const weightIn = (words, meanings) => sum(words.map((word) => meanings.get(word.stem) ?? 0));
const hasAll = (words, sought) => sought.every((meanings) => weightIn(words, meanings) > 0);
const withKeywords = (term) => ({ ...term, keywords: keywordsOf(term.text) });

/** The term that is the query, with no other words. An option or a name may be one of several. */
function termFor({ phrase, sought, isName }, terms) {
  if (isName) return terms.find(({ text }) => text.toLowerCase().includes(phrase));
  return terms.find(({ keywords }) => keywords.length === sought.length && hasAll(keywords, sought));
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

/** A few lines of a section: the term's row or the text round it, or else where the query's words are. */
function excerptOf({ entry: { section, words }, term }, { phrase, sought, isName }) {
  if (term?.row && wordsOf(term.row).length <= EXCERPT.words) return term.row.replace(/;$/, "");
  const isSpelledOut = sought.length > 1 || isName;
  const place = term?.start ?? (isSpelledOut ? section.text.toLowerCase().indexOf(phrase) : -1);
  const best = place >= 0 ? words.findIndex((word) => word.end > place) : richestIn(words, sought);
  const first = Math.max(0, best - EXCERPT.before);
  const after = words[first + EXCERPT.words];
  const text = section.text.slice(first > 0 ? words[first].start : 0, after?.start);
  return `${first > 0 ? "… " : ""}${text}${after ? "…" : ""}`;
}

/** How a section answers the query, given its BM25 score for each of the query's words. */
function matchOf(entry, query, scores) {
  const { title, text } = entry.section;
  const definition = query.isName ? undefined : termFor(query, entry.definitions);
  const row = termFor(query, entry.rows);
  const hasPhrase = `${title} ${text}`.toLowerCase().includes(query.phrase);
  let group = definition ? GROUPS.definition : GROUPS.rest;
  if (hasAll(entry.title, query.sought) && !query.isName) group = GROUPS.heading;
  const score = sum(scores) * (row ? ROW_FACTOR : 1) * (hasPhrase ? PHRASE_FACTOR : 1);
  return { entry, term: definition ?? row, group, score, hasPhrase, found: scores.filter(Boolean).length };
}

export class Finder {
  constructor(sections) {
    this.entries = sections.map((section) => ({
      section,
      words: wordsOf(section.text),
      title: wordsOf(section.title),
      chapter: wordsOf(section.chapter),
      definitions: section.definitions.map(withKeywords),
      rows: section.rows.map(withKeywords),
    }));
    const words = this.entries.flatMap((entry) => [...entry.words, ...entry.title]);
    this.known = [...new Map(words.map((word) => [word.form, word])).values()];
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
  find(typed, limit) {
    const phrase = typed.trim().toLowerCase();
    const sought = keywordsOf(typed).map((word) => meaningsOf(word, this.known));
    const query = { phrase, sought, isName: OPTION_OR_NAME.test(phrase) };
    const table = this.entries.map((entry) => sought.map((meanings) => this.#relevance(entry, meanings)));
    const rarity = sought.map((_, column) => Math.log(1 + table.length / (1 + table.filter((row) => row[column] > 0).length)));
    let matches = this.entries.map((entry, row) =>
      matchOf(entry, query, table[row].map((relevance, column) => relevance * rarity[column])),
    );
    if (query.isName && matches.some(({ hasPhrase }) => hasPhrase)) {
      matches = matches.filter(({ hasPhrase }) => hasPhrase);
    }
    const most = Math.max(1, ...matches.map(({ found }) => found));
    const best = matches.filter(({ found }) => found === most).sort((a, b) => a.group - b.group || b.score - a.score);
    return {
      sections: best.slice(0, limit).map((match) => ({ ...match.entry.section, excerpt: excerptOf(match, query) })),
      count: best.length,
      isWhole: most === sought.length,
      stems: sought.flatMap((meanings) => [...meanings.keys()]),
    };
  }
}
