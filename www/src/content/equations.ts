// Equations that several examples share.

export const ZIP = "zip(x : s, t) = x : zip(t, s)";
export const INV = "inv(x : s) = not(x) : inv(s)\nnot(0) = 1\nnot(1) = 0";
export const TAIL = "tail(x : s) = s";
export const EVEN_ODD = "even(x : s) = x : odd(s)\nodd(x : s) = even(s)";
export const ADD = "add(x : s, y : t) = x + y : add(s, t)";

export function lines(...parts: string[]): string {
  return `${parts.join("\n")}\n`;
}

/** The function that replaces each digit by a word of digits. */
export function morphism(name: string, ...words: string[]): string {
  return words.map((word, digit) => `${name}(${digit} : s) = ${[...word, `${name}(s)`].join(" : ")}`).join("\n");
}

export const MORSE = lines("morse = 0 : zip(inv(morse), tail(morse))", ZIP, TAIL, INV);
export const FOLDING = lines("P = zip(alt, P)", "alt = 0 : 1 : alt", ZIP);
export const FIBONACCI = lines("Fib = f(Fib)", morphism("f", "01", "0"));
export const RUNS = "g(0 : s) = 1 : 1 : f(s)\ng(1 : s) = 1 : f(s)\nf(0 : s) = 0 : 0 : g(s)\nf(1 : s) = 0 : g(s)";
export const KOLAKOSKI = lines("Kol = g(Kol)", RUNS);
export const NOT_PRODUCTIVE = lines("c = 1 : c", "f(x : s) = g(f(s))", "g(x : s) = c");

/** What an empty editor suggests. Its turns do not cancel, so it draws more than a line. */
export const FIRST_TRY = "c = 0 : 1 : 1 : c";
