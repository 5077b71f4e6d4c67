// A4 paper: one HTML file that needs nothing else, so it can be saved, sent or printed to PDF.
import { raw } from 'hono/html';
import type { Child } from 'hono/jsx';
import type { JSX } from 'hono/jsx/jsx-runtime';

const STYLES = `
@page { size: A4; margin: 16mm 20mm 18mm; @bottom-right { content: 'Página ' counter(page) ' de ' counter(pages); font: 8pt sans-serif; color: #555 } }
* { box-sizing: border-box }
body { margin: 0; font: 10pt/1.36 'Helvetica Neue', Arial, 'Liberation Sans', sans-serif; color: #111; overflow-wrap: break-word }
article + article { break-before: page }
h1 { font-size: 14pt; line-height: 1.2; margin: 12pt 0 2pt }
h2 { font-size: 10.5pt; margin: 10pt 0 3pt; break-after: avoid }
h3 { font-size: 9pt; margin: 8pt 0 2pt; break-after: avoid }
p, ul { margin: 0 0 5pt; orphans: 2; widows: 2 }
ul { padding-left: 15pt }
small, .note { font-size: 8.5pt; color: #444 }
header, .parties { display: flex; justify-content: space-between; gap: 4pt 18pt; overflow-wrap: anywhere }
header { border-bottom: 1.5pt solid #111; padding-bottom: 6pt; margin-bottom: 9pt }
header > :last-child, .parties > :last-child { text-align: right }
header b { font-size: 12pt }
table { width: 100%; border-collapse: collapse; margin: 4pt 0 7pt; font-size: 9pt }
th, td { padding: 2pt 4pt; border-bottom: .5pt solid #bbb; text-align: left; vertical-align: top }
thead th { border-bottom: 1pt solid #111; vertical-align: bottom }
tr, figure, .closing { break-inside: avoid }
.total td { font-weight: bold; border-top: 1pt solid #111; border-bottom: 0 }
.numbers tr > :not(:first-child), .figures td { text-align: right; font-variant-numeric: tabular-nums }
.figures th { font-weight: normal } .figures td { font-weight: bold }
.record table { font-size: 8.5pt } .record h2 { font-size: 12pt; margin-top: 14pt } time { white-space: nowrap }
.workings { table-layout: fixed } .workings td { overflow-wrap: anywhere }
.blanks { display: flex; flex-wrap: wrap; gap: 0 14pt; break-inside: avoid; margin-bottom: 6pt }
.blanks span { flex: 1 1 110pt; margin-top: 26pt; border-top: .5pt solid #111; font-size: 8pt; color: #444 }
mark { background: #fff1b8; border: 1pt dashed #7a5b00; padding: 0 3pt; font-size: 9pt; font-weight: bold; box-decoration-break: clone }
.stamp { border: 1.5pt solid #a11; color: #a11; padding: 3pt; text-align: center; font-weight: bold }
figure { margin: 10pt 0 } figcaption { font-weight: bold } figure details { display: none }
@media screen {
  body { background: #e8eaed }
  article { background: #fff; max-width: 210mm; margin: 16px auto; padding: 16mm 20mm; box-shadow: 0 1px 4px #0003 }
  .wide { overflow-x: auto }
}
@media screen and (max-width: 640px) {
  article { padding: 16px; margin: 0 0 12px } header, .parties { flex-direction: column }
  header > :last-child, .parties > :last-child { text-align: left } .record table { min-width: 520px }
}`;

const PAPER_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
  'cache-control': 'no-store',
};

export async function printablePage(title: string, content: Child): Promise<Response> {
  const page = await (
    <html lang="es">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <style>{raw(STYLES)}</style>
      </head>
      <body>{content}</body>
    </html>
  );
  return new Response(`<!doctype html>${page}`, { headers: PAPER_HEADERS });
}

/** A value, or a mark that nobody can take for one. */
export function Known({ value, what }: { value?: string; what: string }): JSX.Element {
  return value ? <>{value}</> : <mark>[Falta: {what}]</mark>;
}

export function Table(props: { columns: string[]; rows: Child[][]; total?: string[]; class?: string }): JSX.Element {
  const cells = (row: Child[]): Child => row.map((cell) => <td>{cell}</td>);
  if (!props.rows.length) return <p class="note">No hay.</p>;
  return (
    <div class="wide">
      <table class={props.class}>
        <thead>
          <tr>
            {props.columns.map((column) => (
              <th scope="col">{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {props.rows.map((row) => (
            <tr>{cells(row)}</tr>
          ))}
          {props.total && <tr class="total">{cells(props.total)}</tr>}
        </tbody>
      </table>
    </div>
  );
}
