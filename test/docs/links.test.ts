import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

const withoutCodeBlocks = (markdown: string) => markdown.replace(/^ *(`{3,})[^]*?^ *\1/gm, '');

/** The targets of inline links, images and link definitions, less those with a scheme. */
function relativeLinks(markdown: string): string[] {
  const prose = withoutCodeBlocks(markdown).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)/gm)]
    .map(([, inline, defined]) => inline ?? defined)
    .filter((target) => !/^[a-z]+:/.test(target));
}

/** As GitHub makes them: lower case, no punctuation, hyphens for spaces, and a number on a repeated heading. */
function anchors(markdown: string): string[] {
  const slugs = [...withoutCodeBlocks(markdown).matchAll(/^#+ +(.+)$/gm)].map(([, heading]) =>
    heading
      .replace(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function resolves(page: string, link: string): boolean {
  const [path, anchor] = link.split('#').map(decodeURIComponent);
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(target)) return false;
  return !anchor || (target.endsWith('.md') && anchors(readFileSync(target, 'utf8')).includes(anchor));
}

test.each(pages)('every relative link and anchor in %s resolves', (page) => {
  expect(relativeLinks(readFileSync(page, 'utf8')).filter((link) => !resolves(page, link))).toEqual([]);
});

test('a missing file or heading is noticed, and code and other sites are left alone', () => {
  const links = relativeLinks(
    [
      '[sound](CONTRIBUTING.md#adding-a-process) ![no file](docs/none.png) [no heading](#none)',
      '[elsewhere](https://example.org) `[code](none.md)`',
      '```\n[code](none.md)\n```',
      '[defined]: CONTRIBUTING.md#none',
    ].join('\n'),
  );
  expect(links.filter((link) => !resolves('README.md', link))).toEqual([
    'docs/none.png',
    '#none',
    'CONTRIBUTING.md#none',
  ]);
  expect(anchors('# Año `1`: a term\n## Steps\n## Steps')).toEqual(['año-1-a-term', 'steps', 'steps-1']);
});
