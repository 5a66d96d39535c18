// What a visitor sees while the wasm is on its way: the first example, laid out as the page will have it.

import { FIRST_EXAMPLE } from "../src/content/examples";
import { TAGLINE } from "../src/content/tagline";

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

export function firstScreen(picture: string): string {
  const { name, about, spec } = FIRST_EXAMPLE;
  return `<header><h1>Wellspring</h1><p>${escaped(TAGLINE)}</p></header>
<main>
  <div class="columns first-screen">
    <div class="words">
      <p class="caption"><strong>${escaped(name)}.</strong> ${escaped(about)}</p>
      <pre>${escaped(spec)}</pre>
      <p class="caption aside" role="status">Loading Wellspring…</p>
    </div>
    <div class="picture"><img src="${picture}" alt=""></div>
  </div>
</main>`;
}
