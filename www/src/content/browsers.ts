/**
 * The oldest browsers that the page is built for. Chrome has `subgrid` from 117, Firefox `:has` from 121, and Safari
 * `safe center` from 17.6. Until late 2023, Safari's wasm SIMD also gave wrong values (WebKit bug 258302).
 */
export const OLDEST = { chrome: "117", firefox: "121", safari: "17.6" };

export const BROWSERS = `Chrome or Edge ${OLDEST.chrome}, Firefox ${OLDEST.firefox}, Safari ${OLDEST.safari}, or later`;

export function isSupported(): boolean {
  return CSS.supports("(grid-template-columns: subgrid) and selector(:has(a)) and (justify-content: safe center)");
}
