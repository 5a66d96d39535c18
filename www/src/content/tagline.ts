export const TAGLINE = "Write equations for an infinite stream, learn if they have one solution, and see it drawn.";
