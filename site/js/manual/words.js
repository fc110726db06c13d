// What counts as a word in the search, and when two words are the same.

const WORD = /[\p{L}\p{N}]+(?:\.\p{N}+)*/gu;
const FILLERS = new Set(
  `a about an and any are as at be been by can could did do does for from get has have how i if in into is it its
  me mean meant my of on or please should so some that the their there these this to was we were what when where
  which who why will with would you your`.split(/\s+/),
);
const SHORTEST_PREFIX = 3;
const SHORTEST_MISSPELT = 5;

// Applied in order. They leave one stem for a family of words, which need not be a word itself.
const SUFFIX_RULES = [
  [/(?<=..)ie[sd]$/, "y"], // frequencies
  [/(?<=..[^isu])s$/, ""], // gaps, but not axis, loss or radius
  [/^us(ed|ing)$/, "use"],
  [/(?<=[aeiouy].*)(?<=...)(ing|(?<!e)ed)$/, ""], // modelled, but not string or speed
  [/(?<=....)(at(e|ion|or)?|[ae]n(ce|t)|ison|(?<=[st])ion|ly)$/, ""], // resonate, resonance, resonant
  [/(?<=...)[ey]$/, ""], // wire, lossy
  [/(?<=...)iz$/, "is"], // normalize, normalise
  [/(?<=..)ter$/, "tr"], // center, centre
  [/(?<=..)([^\ds])\1$/, "$1"], // modell
];

const stems = new Map();

function stemOf(form) {
  if (!stems.has(form)) stems.set(form, SUFFIX_RULES.reduce((stem, rule) => stem.replace(...rule), form));
  return stems.get(form);
}

function formOf(word) {
  const lower = word.normalize("NFKC").toLowerCase();
  return lower === "ω" && word !== "ω" ? "ohm" : lower;
}

/** Each word of the text: its `form` in lower case, its `stem`, and its `start` and `end` there. */
export function wordsOf(text) {
  return [...text.matchAll(WORD)].map(({ 0: word, index }) => {
    const form = formOf(word);
    return { form, stem: stemOf(form), start: index, end: index + word.length };
  });
}

/** One word for each stem in the text. Filler words are left out, unless there are no others. */
export function keywordsOf(text) {
  const all = wordsOf(text);
  const telling = all.filter(({ form }) => !FILLERS.has(form));
  return [...new Map((telling.length > 0 ? telling : all).map((word) => [word.stem, word])).values()];
}

/** Whether one letter added, dropped or changed, or two swapped, turns one word into the other. */
function isOneSlipFrom(typed, word) {
  let same = 0;
  while (same < typed.length && typed[same] === word[same]) same++;
  const [a, b] = [typed.slice(same), word.slice(same)];
  const isSwap = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  return a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || isSwap;
}

/** The stems of the `known` words that a typed one may stand for, each with a weight of up to 1. */
export function meaningsOf({ form, stem }, known) {
  const isBegun = (word) => form.length >= SHORTEST_PREFIX && word.form.startsWith(form);
  let meanings = known.filter((word) => word.stem === stem || isBegun(word));
  if (meanings.length === 0 && form.length >= SHORTEST_MISSPELT && !/\d/.test(form)) {
    meanings = known.filter((word) => isOneSlipFrom(form, word.form));
  }
  return new Map(meanings.map((word) => [word.stem, word.stem === stem ? 1 : 0.6]));
}
