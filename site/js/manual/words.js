// What counts as a word in the search, and when two words are the same.

const WORD = /[\p{L}\p{N}]+(?:\.\p{N}+)*/gu;
const FILLERS = new Set("a an and are can do does for how i in is it my of on or the to what why with".split(" "));
const SHORTEST_PREFIX = 3;
const SHORTEST_MISSPELT = 5;

/** In lower case and in the singular, near enough. */
function stem(word) {
  const plain = word.normalize("NFKC").toLowerCase();
  if (plain === "ω" && word !== "ω") return "ohm";
  return plain.length > 3 ? plain.replace(/ies$/, "y").replace(/(?<=[^s])s$/, "") : plain;
}

/** Each word of the text: its `stem`, and its `start` and `end` there. */
export function wordsOf(text) {
  return [...text.matchAll(WORD)].map(({ 0: word, index }) => ({ stem: stem(word), start: index, end: index + word.length }));
}

/** The stems to look for. Those that any sentence has are left out, unless there are no others. */
export function soughtIn(query) {
  const all = wordsOf(query);
  const telling = all.filter(({ start, end }) => !FILLERS.has(query.slice(start, end).toLowerCase()));
  return [...new Set((telling.length > 0 ? telling : all).map((word) => word.stem))];
}

/** Whether one letter added, dropped or changed, or two swapped, turns one word into the other. */
function isOneSlipFrom(typed, word) {
  let same = 0;
  while (same < typed.length && typed[same] === word[same]) same++;
  const [a, b] = [typed.slice(same), word.slice(same)];
  const isSwap = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  return a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || isSwap;
}

/** The `known` stems that a typed one may stand for, each with a weight of up to 1. */
export function meaningsOf(typed, known) {
  const begins = (word) => (typed.length < SHORTEST_PREFIX ? word === typed : word.startsWith(typed));
  let meanings = known.filter(begins);
  if (meanings.length === 0 && typed.length >= SHORTEST_MISSPELT && !/\d/.test(typed)) {
    meanings = known.filter((word) => isOneSlipFrom(typed, word));
  }
  return new Map(meanings.map((word) => [word, word === typed ? 1 : 0.6]));
}
