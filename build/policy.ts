import { createHash } from "node:crypto";

const SHARED_DIRECTIVES = [
  "default-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "object-src 'none'",
];

/**
 * Styles may be inline, because charts, dialogs and formulas write their own. A style can send nothing away,
 * since no directive names another host.
 */
export const SITE_POLICY = [
  ...SHARED_DIRECTIVES,
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "connect-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "manifest-src 'self'",
].join("; ");

/** The one file may run its own script and nothing else, and may load nothing from any address. */
export function oneFilePolicy(script: string): string {
  const hash = createHash("sha256").update(script).digest("base64");
  return [
    ...SHARED_DIRECTIVES,
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "connect-src blob:",
    "style-src 'unsafe-inline'",
    "font-src data:",
    "img-src data: blob:",
  ].join("; ");
}

/** Adds tags straight after the charset: a policy governs only what follows it. */
export function withPolicy(html: string, policy: string, ...tags: string[]): string {
  const charset = /<meta charset=[^>]*>/i;
  if (!charset.test(html)) throw new Error("index.html needs a <meta charset> for the policy to follow.");
  const added = [`<meta http-equiv="Content-Security-Policy" content="${policy}" />`, ...tags];
  return html.replace(charset, (tag) => [tag, ...added].join("\n    "));
}
