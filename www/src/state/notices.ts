import { signal } from "@preact/signals";
import { messageOf } from "../engine/engine";

export interface Notice {
  message: string;
  action?: { label: string; run: () => void };
}

export const notice = signal<Notice>();

export function notify(message: string, action?: Notice["action"]): void {
  notice.value = { message, action };
}

export function notifyFailure(error: unknown): void {
  notify(messageOf(error));
}
