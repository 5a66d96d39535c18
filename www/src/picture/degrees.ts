// Angles as the user writes them. A fraction is kept as the nearest number, from which the engine gets it back exactly.

const LARGEST_DENOMINATOR = 3600;
const MOST_PLACES = 8;
const ANGLE = /^([-+]?)(\d+\.?\d*|\.\d+)?(π)?(?:\/(\d+\.?\d*))?$/;

/** Reads `51.5`, `360/7` or `7π/9`. Anything else is `NaN`. */
export function readDegrees(text: string): number {
  const [, sign, times, pi, under = "1"] = ANGLE.exec(text.replace("pi", "π").replace("*", "")) ?? [];
  if (!times && !pi) return Number(text);
  return (Number(`${sign}${times ?? 1}`) * (pi ? 180 : 1)) / Number(under);
}

export function showDegrees(degrees: number): string {
  if (Number(degrees.toFixed(MOST_PLACES)) === degrees) return String(degrees);
  for (let under = 2; under <= LARGEST_DENOMINATOR; under++) {
    const over = Math.round(degrees * under);
    if (over / under === degrees) return `${over}/${under}`;
  }
  return String(degrees);
}
