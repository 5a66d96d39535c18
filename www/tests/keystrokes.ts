// Texts that pass through errors while they are typed, so that underlines come and go under the caret.

export const TYPED_TEXTS = [
  "x = 1:2:x",
  "odds = 1:3:odds+4",
  "f=0:1:f+tail(f)",
  "c = 0 : zip(c, 1 : c)",
  "n=0:map(\\k->k*2+1,n)",
];

/** Milliseconds between keys, from a fast typist's to a slow one's. An answer arrives within each of them. */
export const PAUSES = [30, 70, 150];
