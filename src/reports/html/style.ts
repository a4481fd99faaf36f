export const REPORT_STYLE = `
@page { margin: 16mm 12mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9px sans-serif; } }
:root { color-scheme: light; }
body { max-width: 700px; margin: 32px auto; padding: 0 16px; color: #18212c; background: #fff;
  font: 13px/1.45 Helvetica, Arial, "Liberation Sans", sans-serif;
  font-variant-numeric: tabular-nums; print-color-adjust: exact; }
h1 { margin: 0; font-size: 24px; line-height: 1.2; overflow-wrap: anywhere; }
h2 { margin: 28px 0 8px; padding-bottom: 3px; border-bottom: 2px solid #18212c; font-size: 16px; break-after: avoid; }
p { margin: 8px 0; overflow-wrap: anywhere; }
.kind { margin: 0 0 4px; color: #535f6e; font-size: 12px; letter-spacing: 0.04em; text-transform: uppercase; }
.notes { white-space: pre-line; }
.notes, .note, small, summary { color: #535f6e; }
.note { margin-top: -8px; font-size: 11px; break-before: avoid; }
.warning { padding: 6px 10px; border-left: 3px solid #835200; background: #fff4d9; }
table { width: 100%; margin: 14px 0; border-collapse: collapse; font-size: 11px; break-inside: avoid; }
details table { break-inside: auto; }
caption, figcaption { padding-bottom: 4px; font-size: 12px; font-weight: 600; text-align: left; }
th, td { padding: 2px 6px; border-bottom: 1px solid #dbe0e6; font-weight: 400; text-align: left;
  vertical-align: top; overflow-wrap: anywhere; }
thead th { border-bottom-color: #535f6e; font-weight: 600; vertical-align: bottom; overflow-wrap: normal; }
thead small { display: block; font-weight: 400; }
tr { break-inside: avoid; }
small { font-size: 10px; }
.number { text-align: right; }
.number + :not(.number) { padding-left: 14px; }
td.number { white-space: nowrap; }
.percentiles { width: auto; min-width: 45%; }
.settings th { white-space: nowrap; }
.figures { display: flex; gap: 20px; margin: 14px 0; break-inside: avoid; }
figure { min-width: 0; margin: 0; }
svg { display: block; max-width: 100%; height: auto; overflow: visible; }
svg text, svg tspan { white-space: pre; }
pre { padding: 8px 10px; background: #f4f6f8; font-size: 12px; white-space: pre-wrap; overflow-wrap: anywhere; }
summary { cursor: pointer; }
@media print { body { margin: 0 auto; padding: 0; } details:not([open]) { display: none; } }
`;
