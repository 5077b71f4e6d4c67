import { createWriteStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { csvStream, xlsxStream } from '../../operations/files/export.ts';
import { openEvents } from '../../operations/files/file-events.ts';
import { workbook } from '../support/workbooks.js';

const folder = mkdtempSync(join(tmpdir(), 'plazos-files-'));
const path = join(folder, 'file');
afterAll(() => rmSync(folder, { recursive: true }));

async function read(content, options = {}) {
  if (content.getReader) await pipeline(content, createWriteStream(path));
  else writeFileSync(path, content);
  const events = [];
  for await (const event of (await openEvents(path, { type: 'co.payment.received', ...options })).read())
    events.push(event);
  return events;
}
const refusal = (content, options?) =>
  read(content, options).then(
    () => 'accepted',
    (error) => error.message,
  );
const payments = (...rows) => ['subject,time,paymentId,amount', ...rows].join('\n');
const bills = { type: 'co.bill.issued' };

const xlsx = (rows: string, texts: string[], properties = '') =>
  workbook({
    'workbook.xml': `<workbook>${properties}<sheets><sheet name="Pagos" r:id="worksheet"/></sheets></workbook>`,
    'sheet.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    'texts.xml': `<sst>${texts.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
  });

test('bills saved by a Spanish Excel, in any encoding, give the events and ids of the clean file', async () => {
  const clean = await read(readFileSync('examples/files/bills.csv'), bills);
  expect(clean[1]).toMatchObject({
    subject: '0012346',
    time: '2026-03-02T00:00:00-05:00',
    data: { billId: 'F-1002', amount: '1250300.5', dueOn: '2026-03-17', customerClass: 'non-residential' },
  });
  const text = readFileSync('examples/files/facturas.csv', 'utf8');
  const utf16 = Buffer.from(`\ufeff${text.replaceAll(';', '\t')}`, 'utf16le');
  const spaced = `\ufeffsep=;\r\n${text.replaceAll('\n', '\r\n\r\n')}`;
  for (const saved of [
    text,
    spaced,
    Buffer.from(text, 'latin1'),
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
  ]) {
    expect(await read(saved, bills)).toEqual(clean);
  }
});

test('one payment is one event however its time and amount are written', async () => {
  const [clean] = await read(payments('007,2026-03-16T18:00:00-05:00,P1,1200.5'));
  const events = await read(
    payments(
      '007,2026-03-16T23:00:00Z,P1,1200.50',
      `'007,16/03/26 6:00 p. m.,P1,"S/. 1,200.50"`,
      '="007",16 de marzo de 2026 18:00,P1,"$1.200,5"',
      ' 007 ,46097.75,P1,1.2005E+3',
    ),
  );
  expect(events).toEqual([clean, clean, clean, clean]);
  expect((await read(payments('1,2026-03-16,P\u00a01,1')))[0].data.paymentId).toBe('P 1');
  expect(await read('{"cuenta":"007","fecha":"2026-03-16 18:00","data":{"pago":"P1","valor":1200.50}}')).toEqual([
    clean,
  ]);
  const [exact] = await read('{"subject":"1","time":"2026-03-16","paymentId":"P","amount":123456789012345678.25}');
  expect(exact.data.amount).toBe('123456789012345678.25');
  expect((await read(Buffer.from(payments('1,2026-03-16,P\x96ñ,1'), 'latin1')))[0].data.paymentId).toBe('P–ñ');
});

test('a workbook gives padded accounts, dates of either epoch and amounts without binary noise', async () => {
  const texts = ['Cuenta', 'Fecha', 'Pago', 'Valor', 'P1'];
  const rows = (serial, amount = '<c><v>1200.5000000000002</v></c>') =>
    `<row r="3">${[0, 1, 2, 3].map((at) => `<c t="s"><v>${at}</v></c>`).join('')}</row>
     <row r="7"><c s="2"><v>12345</v></c><c s="1"><v>${serial}</v></c><c t="s"><v>4</v></c>${amount}</row>`;
  const clean = await read(payments('0012345,2026-03-16 18:00,P1,1200.5'));
  expect(await read(await xlsx(rows(46097.75), texts))).toEqual(clean);
  expect(await read(await xlsx(rows(44635.75), texts, '<workbookPr date1904="1"/>'))).toEqual(clean);
  expect(await refusal(await xlsx(rows(46097, '<c t="e"><v>#N/A</v></c>'), texts))).toBe(
    'row 7, Valor: holds the error #N/A',
  );
  expect(await refusal(await xlsx('', ['x'.repeat(1e6)]))).toMatch(/cell of more than 32767/);
  expect(await refusal(await xlsx('', [], '<a/>'.repeat(5e6)))).toMatch(/expands to more than/);
  expect(await refusal(readFileSync(path).subarray(0, 300))).toMatch(/damaged/);
});

test('an ambiguous value is settled by the rest of the file or by an option, and else is refused', async () => {
  const alone = payments('1,2026-03-16,P1,1.234');
  expect(await refusal(alone)).toMatch(/^row 2, amount: "1.234" is ambiguous.*--decimal comma to read 1234,/);
  expect((await read(alone, { decimal: 'comma' }))[0].data.amount).toBe('1234');
  expect((await read(`${alone}\n2,2026-03-16,P2,0.125`))[0].data.amount).toBe('1.234');
  expect(await refusal(`${alone}\n2,2026-03-16,P2,1.5\n3,2026-03-16,P3,"1,5"`)).toMatch(/both ways/);
  const early = payments('1,02/03/2026,P1,1');
  expect(await refusal(early)).toMatch(/--dates dmy to read 2026-03-02/);
  expect((await read(`${early}\n2,02/13/2026,P2,1`))[0].time).toMatch(/^2026-02-03/);
  expect((await read(early.replaceAll(',', ';')))[0].time).toMatch(/^2026-03-02/);
});

test('bad rows and headers are listed by their number in the file', async () => {
  const rows = ['1,31/02/2026,P,1', '', '1,2026-03-16,,1', '1,2026-03-16,P,12,5', '1.2E+11,2026-03-16,P,1', '"1,'];
  expect((await refusal(payments(...rows))).split('\n')).toEqual([
    'row 2, time: "31/02/2026" is not a date that exists',
    'row 4, paymentId: is required',
    expect.stringMatching(/^row 5: has 5 cells/),
    expect.stringMatching(/^row 6, subject: .*cut short by Excel/),
    expect.stringMatching(/^row 7: has a quote/),
  ]);
  const named = 'cuenta;fecha;pago;valor;Nombre\n1;2026-03-16;P;1;Ejemplo';
  expect(await refusal(named)).toMatch(/^row 1: .*--ignore "Nombre"/);
  expect(await read(named, { ignore: 'nombre' })).toHaveLength(1);
  expect(await refusal(named.replace('Nombre', 'monto'))).toMatch(/both amount/);
  expect(await refusal(payments(';'.repeat(400_000)))).toMatch(/more than 262144 characters/);
});

test('lists come from dotted columns or JSON in a cell, and sí is true', async () => {
  const type = { type: 'co.agreement.signed' };
  const dotted = await read(
    'cuenta;fecha;acuerdo;cuotas.1.vencimiento;cuotas.1.valor\n1;16/03/2026;A;16/04/2026;10,50',
    type,
  );
  expect(dotted[0].data.instalments).toEqual([{ dueOn: '2026-04-16', amount: '10.5' }]);
  const json = '"[{""dueOn"":""2026-04-16"",""amount"":10.5}]"';
  expect(await read(`cuenta;fecha;acuerdo;cuotas\n1;16/03/2026;A;${json}`, type)).toEqual(dotted);
  const [reversal] = await read('cuenta;fecha;pago;cheque devuelto\n1;16/03/2026;P;SÍ', {
    type: 'co.payment.reversed',
  });
  expect(reversal.data.bouncedCheque).toBe(true);
});

test('an export holds no formula, keeps its zeros and imports again unchanged', async () => {
  const columns = [
    { header: 'Cuenta', value: () => '007' },
    { header: 'Fecha', kind: 'time', value: () => '2026-03-16T18:00:00-05:00' },
    { header: 'Pago', value: () => '=1+1<b>' },
    { header: 'Valor', kind: 'number', value: () => '1200.5' },
  ];
  const csv = await new Response(csvStream(columns, [1])).text();
  expect(csv).toBe("Cuenta;Fecha;Pago;Valor\r\n'007;16/03/2026 18:00:00;'=1+1<b>;1200,5\r\n");
  const clean = await read(payments('007,2026-03-16 18:00,=1+1<b>,1200.5'));
  expect(await read(csv)).toEqual(clean);
  expect(await read(xlsxStream(columns, [1]))).toEqual(clean);
});
