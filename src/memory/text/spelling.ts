/** Letters that Unicode does not take apart, as people type them on a keyboard that lacks them. */
const plainLetters: Record<string, string> = {
  ß: 'ss',
  ł: 'l',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
  ħ: 'h',
  ŧ: 't',
  ς: 'σ',
  ٱ: 'ا',
  ى: 'ي',
  ی: 'ي',
  ک: 'ك',
  ة: 'ه',
  '’': "'",
};
const specialLetter = /[ßẞłŁøØđĐðÐþÞæÆœŒıħĦŧŦςٱىیکة’]/g;
/** Accents, the optional vowel signs of Hebrew and Arabic, and what only shapes or breaks a word. */
const optionalMark =
  /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]|[\u064b-\u065f]|\u0670|\u0640|\u00ad|\u200b|\ufe0f/g;

/** The text without the differences that a person who searches for it would not type. */
export function plainSpelling(text: string): string {
  return text
    .normalize('NFKD')
    .replace(optionalMark, '')
    .normalize('NFC')
    .replace(specialLetter, (letter, at: number, all: string) => {
      const plain = plainLetters[letter.toLowerCase()] ?? letter;
      if (letter === letter.toLowerCase()) return plain;
      // "Ærø" must not become "AEro", which would read as an identifier.
      return /\p{Lu}/u.test(all.charAt(at + 1)) ? plain.toUpperCase() : plain.charAt(0).toUpperCase() + plain.slice(1);
    });
}

/** Where the script tells the language: the commonest endings of Russian, Ukrainian and Greek, and the Arabic article. */
const inflections = [
  /(?<=^\p{sc=Cyrillic}{3,})(?:[аеиоуыэюяіь]*(?:ами|ями|ого|его|ому|ему|ыми|ими|[ое]в|ів|[аяыи][хм]|[ое]м|ть|ться|тся)|[аеиоуыэюяієь]+)$/u,
  /(?<=^\p{sc=Greek}{3,})[αεηιουω]+[σν]?$/u,
  /^(?:[وبفك]?ال|لل)(?=\p{sc=Arabic}{3})|(?<=\p{sc=Arabic}{3})(?:ات|ون|ين|ه)$/gu,
];

/** For a word in lower case and plain spelling. */
export function withoutInflection(word: string): string {
  return /[\u0370-\u06ff]/.test(word) ? inflections.reduce((rest, ending) => rest.replace(ending, ''), word) : word;
}
