import { signal } from "@preact/signals";

export type DialogName = "examples" | "open" | "share" | "lessons" | "contents" | "answers" | "writer" | "about";

export const shownDialog = signal<DialogName>();

export function showDialog(name: DialogName): void {
  shownDialog.value = name;
}

export function closeDialog(): void {
  shownDialog.value = undefined;
}
