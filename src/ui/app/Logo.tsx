import type { ReactElement } from "react";

export function Logo(): ReactElement {
  return (
    <span className="logo row">
      <svg viewBox="0 0 24 24" role="img" aria-label="Ohmbench">
        <rect width="24" height="24" rx="5" />
        <path d="M5 18h4.5v-2.1a5.6 5.6 0 1 1 5 0V18H19" />
      </svg>
      <span aria-hidden>Ohmbench</span>
    </span>
  );
}
