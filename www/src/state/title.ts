// The tab's title names what is open, so that tabs, bookmarks and the history can be told apart.

import { effect } from "@preact/signals";
import { place } from "../lesson/place";
import { term } from "../picture/painting";
import { origin, text } from "./document";

const LONGEST = 60;

function subject(): string | undefined {
  if (place.value) return `${place.value.step.name} · ${place.value.course.title}`;
  if (origin.value) return origin.value.spec === text.value ? origin.value.name : `${origin.value.name}, edited`;
  return term.value?.slice(0, LONGEST);
}

export function keepTitle(): void {
  effect(() => {
    document.title = [subject(), "Wellspring"].filter(Boolean).join(" · ");
  });
}
