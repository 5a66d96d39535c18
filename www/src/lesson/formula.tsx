import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type * as Tex from "./tex";

declare const TEX_SCRIPT: string;
declare const TEX_STYLES: string;

const library = signal<typeof Tex>();
let isAskedFor = false;

async function load(): Promise<void> {
  isAskedFor = true;
  const styles = Object.assign(document.createElement("link"), {
    rel: "stylesheet",
    href: new URL(TEX_STYLES, import.meta.url).href,
  });
  const styled = new Promise((resolve, reject) => Object.assign(styles, { onload: resolve, onerror: reject }));
  document.head.append(styles);
  [library.value] = await Promise.all([import(new URL(TEX_SCRIPT, import.meta.url).href), styled]);
}

/** The source stands there until the library has come, and where it cannot set the formula. So nothing is lost. */
export function Formula({ tex, isDisplayed }: { tex: string; isDisplayed: boolean }): JSX.Element {
  const holder = useRef<HTMLSpanElement>(null);
  const loaded = library.value;
  useLayoutEffect(() => {
    if (!isAskedFor) load().catch(() => undefined);
    if (!holder.current) return;
    const source = Object.assign(document.createElement("code"), { textContent: tex });
    holder.current.replaceChildren(source);
    try {
      loaded?.typeset(tex, holder.current, isDisplayed);
    } catch (error) {
      source.title = String(error);
      holder.current.replaceChildren(source);
    }
  }, [tex, isDisplayed, loaded]);
  return <span class="formula" ref={holder} />;
}
