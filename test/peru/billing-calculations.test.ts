import { work } from '../../activities/calculation.ts';
import { peruCalculations } from '../../activities/peru/index.ts';
import { decimal } from '../../shared/decimal.ts';
import { shiftMonth } from '../../shared/time.ts';

const calc = (name, input) => work(peruCalculations[`pe.${name}`], input).result;
const two = (value) => decimal(value).toFixed(2);
const list = (text) => text.split(' ');
const monthly = (from, text) => list(text).map((kwh, index) => ({ month: shiftMonth(from, index), kwh }));

/** `YYMMDD:reading`, with what else the table says of a date. */
const rows = (text, more = {}) =>
  text
    .trim()
    .split(/\s+/)
    .map((cell) => {
      const [day, reading] = cell.split(':');
      return { on: `20${day.match(/../g).join('-')}`, reading, ...more[day] };
    });
const inspection = { kind: 'inspection' };
const faults = (readings, more) =>
  calc('diagnosis', { readings, ...more }).findings.filter(({ kind }) => kind !== 'period-length');
const named = (findings) => findings.map(({ kind, on }) => `${kind} ${on}`);

describe('the reading histories of the guidelines', () => {
  test('a reading above the two that follow breaks the sequence', () => {
    const readings = rows(
      '081118:10500 081221:11203 090120:11911 090218:12609 090319:13310 090418:14020 090521:14720 090619:16318 090720:16125 090825:16238',
      { '090825': inspection },
    );
    expect(named(faults(readings))).toEqual(['broken-sequence 2009-06-19']);
    const annex = rows('081009:62052 081109:62208 081210:62591 090109:62555 090119:62610 090208:62691', {
      '090119': inspection,
    });
    expect(named(faults(annex))).toEqual(['broken-sequence 2008-12-10']);
  });

  test('240 and then 15 kWh is an advanced reading (121.67 is a misprint)', () => {
    const found = faults(
      rows(
        '081112:17274 081211:17410 090113:17548 090211:17665 090312:17762 090414:17865 090513:18105 090611:18120 090710:18254',
        { '081112': { billedKwh: '136' } },
      ),
    );
    expect(named(found)).toEqual(['advanced-reading 2009-05-13']);
    expect([found[0].figures.meanKwh, two(found[0].figures.averageKwh)]).toEqual(['127.5', '121.17']);
  });

  test('16, 50 and then 285 kWh is an accumulation (118.3 is a misprint)', () => {
    const found = faults(
      rows(
        '080228:1669 080330:1788 080429:1898 080530:1985 080629:2080 080730:2182 080830:2289 080929:2396 081030:2412 081129:2462 081230:2747 090130:2891',
      ),
    );
    expect(named(found)).toEqual(['accumulation 2008-12-30']);
    expect([found[0].figures.meanKwh, two(found[0].figures.averageKwh)]).toEqual(['117', '101.33']);
  });

  test('1010 was billed where the field read 975', () => {
    const readings = rows('080730:674 080830:777 080929:869 081030:1010 081129:1093 081215:1130 081230:1188', {
      '081030': { fieldReading: '975' },
      '081215': inspection,
    });
    expect(named(faults(readings))).toEqual(['field-mismatch 2008-10-30']);
  });

  test.each([
    ['357', '357', '396', []],
    ['250', '275', '585', ['wrong-average 2008-12-02', 'wrong-average 2009-01-03']],
  ])('averages of %s and %s leave %s kWh to settle', (first, second, net, expected) => {
    const averaged = (billedKwh) => ({ kind: 'average', billedKwh, accessDenied: true });
    const readings = rows(
      '080503:7304 080603:7645 080702:8060 080802:8390 080902:8720 081002:9040 081104:9445 081202 090103 090203:10555 090303:10923',
      { '081202': averaged(first), '090103': averaged(second) },
    );
    expect(named(faults(readings))).toEqual(expected);
    expect(calc('diagnosis', { readings }).periods.at(-2).kwh).toBe(net);
  });

  test('an average of 98 with no proof of denied access is undue: 72 against 69 kWh', () => {
    const readings = rows(
      '080519:2783 080618:2851 080719:2925 080820:2999 080920:3063 081021:3135 081121 081223:3279 090108:3372.5 090123:3414 090220:3480',
      { '080519': { billedKwh: '62' }, '081121': { kind: 'average', billedKwh: '98' }, '090108': inspection },
    );
    expect(named(faults(readings))).toEqual(['undue-average 2008-11-21', 'wrong-average 2008-11-21']);
    const { steps } = work(peruCalculations['pe.diagnosis'], { readings });
    expect(steps.find(({ name }) => name === 'settlement 2008-12-23').inputs).toMatchObject({
      meanKwh: '72',
      averageKwh: '69',
      agrees: true,
    });
  });

  test('a whole digit was read as a decimal', () => {
    const readings = rows(
      '081130:157.1 081231:167.0 090131:178.1 090228:191.3 090331:201.1 090430:212.9 090531:224.5 090602:2261 090630:2360 090731:2473 090831:2592 090930:2714',
      { '090602': inspection },
    );
    expect(named(faults(readings))).toEqual(['decimal-digit 2009-06-30']);
  });

  test('eighteen months of estimates accumulate: 245 against 247 kWh', () => {
    const estimates = rows(
      '071231:4855 080131:4956 080229:5055 080331:5168 080430:5278 080531:5393 080630:5495 080731 080831 080930:5750 081031:5848 081130:5848 081231:6038 090131:6190 090228 090331:6405 090430:6515 090531:6620',
    ).map((row) => ({ ...row, kind: 'estimate', billedKwh: row.reading ? undefined : '0' }));
    const found = faults([
      ...rows('070630:3525 070731:3760 070831:3990 070930:4235 071031:4495 071130:4745', {
        '070630': { billedKwh: '262' },
      }),
      ...estimates,
      ...rows('090604:9250 090630:9460 090731:9715', { '090604': inspection }),
    ]);
    expect(named(found)).toEqual(['accumulation 2009-06-30']);
    expect([decimal(found[0].figures.meanKwh).toFixed(0), found[0].figures.averageKwh]).toEqual(['245', '247']);
  });

  test('a factor of 20 was billed in place of 40', () => {
    const half = { factor: '20' };
    const found = faults(
      rows('090331:423.2 090430:448.2 090531:471.2 090605:475.0 090630:496.1 090731:521.3', {
        '090430': half,
        '090531': half,
        '090605': inspection,
      }),
      { factor: '40' },
    );
    expect(found.map(({ kind, figures }) => [kind, figures.billedKwh, figures.correctKwh])).toEqual([
      ['wrong-factor', '500', '1000'],
      ['wrong-factor', '460', '920'],
    ]);
  });

  test('consumption runs on through a meter change and a wrap', () => {
    const kwh = (readings, more) => calc('diagnosis', { readings, ...more }).periods.map((period) => period.kwh);
    const change = { kind: 'meter-change' };
    expect(kwh(rows('090324:16092 090328:16092 090424:141 090523:255', { '090328': change }))).toEqual(['141', '114']);
    const rolledBack = rows('090416:31005 090519:32202 090520:32254 090530:32205 090610:32902 090617:443 090716:2370', {
      '090520': inspection,
      '090530': inspection,
      '090610': change,
    });
    expect(kwh(rolledBack)).toEqual(['1197', '1143', '1927']);
    expect(faults(rolledBack).map(({ kind }) => kind)).toContain('broken-sequence');
    const wrapped = rows('260110:9850 260210:9950 260310:50');
    expect(kwh(wrapped, { digits: 4 })).toEqual(['100', '100']);
    expect(faults(wrapped, { digits: 4 })).toEqual([]);
    expect(named(faults(rows('260110:5000 260210:5100 260310:4900'), { digits: 4 }))).toEqual([
      'broken-sequence 2026-03-10',
    ]);
  });

  test.each(
    [
      ['260128', 1],
      ['260129', 0],
      ['260203', 0],
      ['260204', 1],
      ['260115', 1, 'new-supply'],
      ['260116', 0, 'new-supply'],
      ['260215', 0, 'reinstallation'],
      ['260216', 1, 'connection-change'],
    ].map(([day, count, first]) => ({ day, count, first })),
  )('a period from 1 January to $day gives $count findings', ({ day, count, first }) => {
    const readings = rows(`260101:0 ${day}:100`, { [day]: { firstPeriodOf: first } });
    expect(calc('diagnosis', { readings }).findings).toHaveLength(count);
  });

  test('a history out of order or without a reading is refused by row', () => {
    expect(() => faults(rows('260210:5 260110:1'))).toThrow('readings[1].on');
    expect(() => faults(rows('260110:1 260210'))).toThrow('readings[1].reading');
  });
});

describe('the annexes', () => {
  const annex = { before: { on: '2008-11-09', reading: '62208' }, after: { on: '2009-01-19', reading: '62610' } };

  test('Annex 1 takes the lesser figure, or the projection if the history is short or seasonal', () => {
    const printed = calc('rebilling', { ...annex, previousKwh: list('180 220 173 196 190 210 156'), billedKwh: '383' });
    expect([printed.kwh, printed.averageKwh, printed.excessKwh].map(two)).toEqual(['169.86', '190.83', '213.14']);
    const previousKwh = Array(6).fill('100');
    expect(calc('rebilling', { ...annex, previousKwh }).kwh).toBe('100');
    expect(two(calc('rebilling', { ...annex, previousKwh, seasonal: true }).kwh)).toBe('169.86');
    expect(two(calc('rebilling', { ...annex, previousKwh: previousKwh.slice(1) }).kwh)).toBe('169.86');
    expect(() => calc('rebilling', { ...annex, after: annex.before })).toThrow('after.on');
  });

  test('Annex 2 compares with the months around the defect, or with those after it alone', () => {
    const facts = {
      history: monthly('2026-01', '100 120 300 80 80 100'),
      affectedFrom: '2026-03',
      affectedTo: '2026-04',
    };
    expect(calc('excess', facts)).toMatchObject({ referenceKwh: '100', energyKwh: '200' });
    expect(calc('excess', { ...facts, history: facts.history.slice(2) }).energyKwh).toBe('210');
    expect(calc('excess', { ...facts, noEarlierRecords: true }).energyKwh).toBe('210');
    expect(() => calc('excess', { ...facts, history: facts.history.slice(0, 5) })).toThrow('lacks the month 2026-06');
  });

  test('a seasonal supply is compared with its own season', () => {
    const history = monthly('2025-03', '330 100 100 100 100 100 100 100 100 100 270 300 350 180');
    const { months } = calc('excess', {
      history,
      affectedFrom: '2026-03',
      affectedTo: '2026-04',
      highSeasonMonths: [1, 2, 3],
    });
    expect(months.map(({ excessKwh }) => excessKwh)).toEqual(['50', '80']);
  });
});

describe('billing by average', () => {
  const previousKwh = list('350 341 415 330 330 320 405');
  const facts = {
    previousKwh,
    lastReading: '9445',
    reading: '10555',
    billedKwh: ['357', '357'],
    accessDenied: true,
    tariff: '0.3512',
  };

  test('six months, fewer, or 240 hours of the contracted power', () => {
    expect(calc('average', { previousKwh }).kwh).toBe('357');
    expect(calc('average', { previousKwh: ['90', '110'] }).kwh).toBe('100');
    expect(calc('average', { contractedKw: '1.5' }).kwh).toBe('360');
    expect(() => calc('average', {})).toThrow('contractedKw');
  });

  test('right and due averages are settled at once, others in ten', () => {
    expect(calc('average-settlement', facts)).toMatchObject({ netKwh: '396', instalments: ['139.08'] });
    expect(calc('average-settlement', { ...facts, billedKwh: ['250', '275'] })).toMatchObject({
      netKwh: '585',
      instalments: [...Array(9).fill('20.54'), '20.59'],
    });
    expect(calc('average-settlement', { ...facts, accessDenied: false }).instalments).toHaveLength(10);
    const after = (bills) =>
      calc('average-settlement', { ...facts, reading: '13000', billedKwh: Array(bills).fill('357') }).due;
    expect([after(6), after(7)]).toEqual([true, false]);
    expect(calc('average-settlement', { ...facts, reading: '10000' })).toMatchObject({
      creditKwh: '159',
      instalments: [],
    });
  });
});

describe('meters', () => {
  test.each([
    ['static', '0.2S', '0.3 0.3 0.3', '0.300'],
    ['static', '0.5S', '0.7 0.7 0.7', '0.700'],
    ['static', '1', '2.5 1.5 1.5', '1.833'],
    ['static', '2', '3.5 2.5 2.5', '2.833'],
    ['induction', '0.5', '1.5 1 1', '1.167'],
    ['induction', '1', '2.5 1.5 1.5', '1.833'],
    ['induction', '2', '3.5 2.5 2.5', '2.833'],
    ['transformer', '0.1', '0.4 0.2 0.1 0.1', '0.200'],
    ['transformer', '0.2', '0.75 0.35 0.2 0.2', '0.375'],
    ['transformer', '0.5', '1.5 0.75 0.5 0.5', '0.813'],
    ['transformer', '1', '3 1.5 1 1', '1.625'],
  ])('%s class %s passes on its limit and fails beyond, either way', (device, accuracyClass, limits, admissible) => {
    const at = (scale) =>
      calc('meter-test', {
        device,
        accuracyClass,
        testedBy: 'authorised-tester',
        errors: list(limits).map((limit) => decimal(limit).times(scale).toString()),
      });
    expect(decimal(at('1').admissibleError).toFixed(3)).toBe(admissible);
    expect(['1.001', '1', '-1', '-1.001'].map((scale) => at(scale).accuracy)).toEqual([
      'over',
      'within',
      'within',
      'under',
    ]);
  });

  test("the distributor's own test counts only against it", () => {
    const own = (more) =>
      calc('meter-test', { device: 'induction', accuracyClass: '2', testedBy: 'distributor', ...more });
    const slow = list('-9 -9 -9');
    expect(own({ errors: slow }).evaluateRecovery).toBe(false);
    expect(own({ errors: slow, testedBy: 'independent-body' }).evaluateRecovery).toBe(false);
    expect(own({ errors: slow, testedBy: 'independent-body', noAuthorisedTester: true }).evaluateRecovery).toBe(true);
    expect(own({ errors: list('0 0 0') }).provenSound).toBe(false);
    expect(own({ failed: ['no-load'] })).toMatchObject({ evaluateRefund: true, replace: true });
    expect(['100', '101'].map((kwh) => own({ errors: slow, previousKwh: [kwh] }).lowCurrent)).toEqual(['0.05', '0.1']);
  });

  test('useful life is thirty years, or fifteen for a static meter', () => {
    const life = (on, more) => calc('meter-life', { device: 'induction', installedOn: '1988-05-02', on, ...more });
    expect([life('2018-05-02').expired, life('2018-05-03').evaluateRefund]).toEqual([false, true]);
    expect(life('2003-05-03', { device: 'static', provenSound: true })).toMatchObject({
      replace: true,
      evaluateRefund: false,
    });
  });

  test('consumption is atypical only above the limit and with every condition met', () => {
    const facts = peruCalculations['pe.atypical'].example;
    const judge = (more) => calc('atypical', { ...facts, theoreticalKwh: '120', ...more });
    expect(judge({ claimedKwh: ['141', '141'] })).toMatchObject({ limitKwh: '140', verdict: 'atypical', kwh: '100' });
    expect(judge({ claimedKwh: ['140'] }).unmet).toEqual(['above-limit']);
    expect(judge({ claimedKwh: list('900 900 900'), leak: true, theoreticalKwh: '900' }).unmet).toEqual([
      'short-lived',
      'no-leak',
      'above-theoretical',
    ]);
    expect(judge({ meterFault: undefined })).toMatchObject({ verdict: 'undecided', kwh: null });
    expect(() => judge({ previousKwh: facts.previousKwh.slice(1) })).toThrow('at least 30');
  });
});

describe('charges', () => {
  test('twenty days at 0.60 and ten at 0.66 weigh 0.62', () => {
    const { example } = peruCalculations['pe.weighted-tariff'];
    expect(calc('weighted-tariff', example)).toEqual({ days: 30, tariff: '0.62', amount: '124.00' });
    expect(() => calc('weighted-tariff', { ...example, from: '2026-02-20' })).toThrow('none in force');
  });

  test('the levy is two thousandths of a UIT for each MWh, and none off the grid', () => {
    expect(calc('rural-levy', { kwh: '250', uit: '5000' }).amount).toBe('2.50');
    expect(calc('rural-levy', { kwh: '250', interconnected: false }).amount).toBe('0.00');
    expect(() => calc('rural-levy', { kwh: '250', on: '2026-01-05' })).toThrow('pe.uit');
  });

  test('insurance, a charge of another option and an overprice are undue', () => {
    const charges = [
      { kind: 'energy', amount: '90' },
      { kind: 'life-insurance', amount: '5' },
      { kind: 'stolen-parts', amount: '1' },
      { kind: 'fixed', amount: '3', dueAmount: '2.5' },
    ];
    const result = calc('bill-charges', { tariffOption: 'MT3', charges });
    expect(result.charges.map(({ verdict }) => verdict)).toEqual([
      'allowed',
      'not-of-the-service',
      'not-for-this-supply',
      'above-price',
    ]);
    expect(result.undue).toBe('6.50');
  });
});

describe('a refund', () => {
  const rates = { on: '2026-04-24', tamn: '19.5', tipmn: '2.9' };

  test('paid months earn interest at their own tariff, and an unpaid one is corrected', () => {
    const months = [
      { month: '2026-01', kwh: '20000', tariff: '0.5', paidOn: '2026-03-10' },
      { month: '2026-02', kwh: '25000', tariff: '0.6', paidOn: '2026-03-10' },
      { month: '2026-03', amount: '40' },
    ];
    // 25000 × (1.112 ^ (1/360) − 1) × 45 days, and 15% of that rate for 36 of them.
    expect(calc('refund', { months, ...rates })).toMatchObject({
      principal: '25000.00',
      interest: '331.80',
      surcharge: '39.82',
      total: '25371.62',
      correction: '40.00',
    });
  });

  test('it reaches back ten years and no further', () => {
    const months = [
      { month: '2016-02', amount: '7', paidOn: '2016-04-23' },
      { month: '2016-03', amount: '10', paidOn: '2016-04-24' },
    ];
    expect(calc('refund', { months, ...rates })).toMatchObject({ principal: '10.00', tooOld: ['2016-02'] });
    expect(() => calc('refund', { months: [{ month: '2026-01', kwh: '5' }], ...rates })).toThrow('months[0].tariff');
  });
});
