import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';

const link = (type, target) => `<Relationship Id="${type}" Type="x/${type}" Target="${target}"/>`;
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
export const HEADER = `<row r="1">${['subject', 'time', 'paymentId', 'amount'].map(text).join('')}</row>`;

/** A workbook of one payment. */
export const PARTS = {
  '_rels/workbook.xml.rels': `<Relationships>${link('worksheet', 'sheet.xml')}${link('sharedStrings', 'texts.xml')}${link('styles', 'styles.xml')}</Relationships>`,
  'workbook.xml':
    '<workbook><workbookPr date1904="0"/><sheets><sheet name="Pagos" r:id="worksheet"/></sheets></workbook>',
  'texts.xml': '<sst><si><t>P1</t></si></sst>',
  'styles.xml':
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>',
  'sheet.xml': `<worksheet>${HEADER}<row r="2"><c r="A2" s="2"><v>12</v></c><c r="B2" s="1"><v>45000</v></c><c r="C2" t="s"><v>0</v></c><c r="D2"><v>1200.5</v></c></row></worksheet>`,
};

/** A part is a text, or a list of pieces. */
export function workbook(parts = {}) {
  const zip = new ZipFile();
  for (const [name, xml] of Object.entries({ ...PARTS, ...parts })) {
    zip.addReadStream(Readable.from(xml, { objectMode: false }), `xl/${name}`, {
      mtime: new Date(2026, 0),
      compressionLevel: 1,
    });
  }
  zip.end();
  return buffer(zip.outputStream);
}
