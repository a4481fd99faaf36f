import { create } from "zustand";

export type Tone = "info" | "success" | "warning" | "error";

interface Toast {
  id: number;
  tone: Tone;
  message: string;
  action?: { label: string; run: () => void };
}

const SHOWN_MS = 6000;
const MOST_TOASTS = 3;

export const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));

let lastId = 0;

/** A passing message. Errors and warnings stay until they are dismissed. */
export function notify(message: string, tone: Tone = "info", action?: Toast["action"]): void {
  const id = ++lastId;
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((toast) => toast.message !== message), { id, tone, message, action }].slice(
      -MOST_TOASTS,
    ),
  }));
  if (tone === "info" || tone === "success") setTimeout(() => dismiss(id), SHOWN_MS);
}

export function dismiss(id: number): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));
}

export function dismissAll(): void {
  useToasts.setState({ toasts: [] });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}

export function notifyError(error: unknown): void {
  notify(messageOf(error), "error");
}
