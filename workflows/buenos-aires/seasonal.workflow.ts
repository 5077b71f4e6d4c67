import {
  REGULAR_CATEGORIES,
  seasonalOf,
  type ReviewedCategory as Category,
} from '../../shared/buenos-aires/categories.ts';
import type { SeasonalEvent } from '../../shared/buenos-aires/seasonal/events.ts';
import { seasonalRules, SEASONAL_CLAUSE } from '../../shared/buenos-aires/seasonal/rules.ts';
import { seasonalWords } from '../../shared/buenos-aires/seasonal/words.ts';
import { billRules } from '../../shared/buenos-aires/tariff-rules.ts';
import type { CaseEvent, Working } from '../../shared/cases.ts';
import { sum, type DecimalText } from '../../shared/decimal.ts';
import { earliest, latest, type LocalDate } from '../../shared/time.ts';
import type { CaseFile } from '../kit/case-file.ts';
import type { Host } from '../kit/host.ts';
import { reject } from '../kit/reject.ts';
import { Story, type Plot } from '../kit/story.ts';
import { alarmOn } from './alarms.ts';
import { overlap, withPeriod, type ReportedPeriod } from './periods.ts';
import { onceThereArePrices, pricesOf } from './prices.ts';

interface Bill extends ReportedPeriod {
  category: Category;
  billedOn: LocalDate;
  months: number;
  kwh: DecimalText;
}

interface Supply extends Plot<keyof typeof seasonalWords.stages> {
  category?: Category;
  /** When the category was last set. A bill for a period that began later shows what billing applies. */
  categorySince?: LocalDate;
  bills: Bill[];
  reviewedYear?: number;
  requested?: (typeof REGULAR_CATEGORIES)[number];
  /** A reclassification on request that has yet to be verified. */
  granted?: { on: LocalDate; isStillSeasonal?: boolean; isAnnulled?: boolean };
}

type SupplyFile = CaseFile<typeof seasonalWords, Supply>;
type SupplyStory = Story<typeof seasonalWords, Supply>;

const clause = SEASONAL_CLAUSE;
/** As many as `ar.seasonal` takes. */
const MOST_BILLS = 24;

const isSeasonal = (category: Category): boolean => category === seasonalOf(category);
const yearOf = ({ billedOn }: Bill): number => Number(billedOn.slice(0, 4));
const nextYear = ({ bills, reviewedYear = 0 }: Supply): number | undefined =>
  bills.map(yearOf).find((year) => year > reviewedYear);
const isAtRest = (supply: Supply): boolean => !nextYear(supply) && !supply.requested;

/** A bill that comes after its own correction must not be reviewed in its place. */
function wasCorrected(late: CaseEvent<string, object>, { bills }: Supply): boolean {
  const event = late as SeasonalEvent;
  if (event.type !== 'ar.consumption.billed') return false;
  return bills.some((bill) => overlap(bill, event.data) && event.time < (bill.reportedAt ?? 0));
}

/** Whether a T1 supply is seasonal: reviewed each January, or changed on request and verified a year later. */
export async function buenosAiresSeasonal(host: Host): Promise<void> {
  const blank = (): Supply => ({ stage: 'new', bills: [] });
  await Story.tell(
    host,
    { country: 'AR', words: seasonalWords, blank, resumable: true, isAtRest, judgesLate: wasCorrected },
    async (file, story) => {
      file.onEvent<SeasonalEvent>((event) => record(file, event));
      const repeat = (turn: typeof reviewYear) => async (): Promise<void> => {
        for (;;) await turn(file, story);
      };
      await story.together(repeat(reviewYear), repeat(answerRequest), repeat(verify));
    },
  );
}

function record(file: SupplyFile, event: SeasonalEvent): void {
  const supply = file.state;
  if (event.type === 'ar.reclassification.requested') {
    const { category } = event.data;
    if (supply.granted && supply.category === category) return;
    if (supply.category !== seasonalOf(category))
      reject(`El suministro no está en ${seasonalOf(category)}`, `The supply is not in ${seasonalOf(category)}`);
    supply.requested = category;
    return file.step('reclassification.requested', clause, { category });
  }
  const { category, from, to, kwh, months = file.rule(billRules.smallMonths, from) } = event.data;
  // A correction stays in the year in which its period was first billed, whichever of the two is heard of first.
  const others = supply.bills.filter((bill) => overlap(bill, { from, to }));
  const sentOn = file.dateOf(event.time);
  const bill = { category, from, to, kwh, months, billedOn: others[0]?.billedOn ?? sentOn, reportedAt: event.time };
  supply.bills = withPeriod(supply.bills, bill);
  if (!supply.bills.includes(bill)) {
    for (const other of others) other.billedOn = earliest(other.billedOn, sentOn);
    return;
  }
  if (from >= (supply.categorySince ?? from)) setCategory(supply, category, from);
  file.step('consumption.billed', clause, event.data);
}

function setCategory(supply: Supply, category: Category, since: LocalDate): void {
  supply.category = category;
  supply.categorySince = since;
  supply.stage = isSeasonal(category) ? 'seasonal' : supply.granted ? 'reclassified' : 'regular';
}

function changeCategory(
  file: SupplyFile,
  category: Category,
  from: LocalDate,
  why: { because: string; amount?: DecimalText },
): void {
  setCategory(file.state, category, from);
  file.orders.issue('category', clause, { category, from, because: why.because });
  file.orders.issue('notice', clause, { notice: 'category-changed', category, from, ...why });
}

const coverAYear = (file: SupplyFile, bills: Bill[]): boolean =>
  bills.reduce((total, { months }) => total + months, 0) >= file.rule(seasonalRules.observedMonths);

async function test(
  file: SupplyFile,
  bills: Bill[],
  step: 'year.reviewed' | 'reclassification.verified',
  data = {},
): Promise<Category> {
  const { category, months } = bills.at(-1)!;
  const input = { category, months, kwh: bills.slice(-MOST_BILLS).map(({ kwh }) => kwh), on: file.today };
  const { result, steps } = await file.calculate('ar.seasonal', clause, input);
  file.step(step, clause, { ...data, ...result }, steps);
  return result.category;
}

async function reviewYear(file: SupplyFile, story: SupplyStory): Promise<void> {
  const supply = file.state;
  const year = await story.fact(() => nextYear(supply));
  const newYear = `${year + 1}-01-01`;
  const alarm = alarmOn(newYear, clause, ['revisión estacional', 'seasonal review']);
  if (await story.until(() => nextYear(supply) !== year, alarm)) return;

  const bills = (): Bill[] => supply.bills.filter((bill) => yearOf(bill) === year);
  // A supply's first year is short by nature, and a year under a granted request is judged by its verification.
  const isWhole = (): boolean => coverAYear(file, bills());
  if (supply.reviewedYear && !supply.granted)
    await story.askStaff('missing-bills', { clause, data: { year }, choices: ['skip'] }, isWhole);
  if (!isWhole()) file.step('year.skipped', clause, { year });
  else if (!supply.granted) {
    const category = await test(file, bills(), 'year.reviewed', { year });
    if (category !== supply.category) changeCategory(file, category, newYear, { because: 'yearly-review' });
  }
  supply.reviewedYear = year;
  supply.bills = supply.bills.filter((bill) => yearOf(bill) >= year || (supply.granted && bill.to > supply.granted.on));
}

async function answerRequest(file: SupplyFile, story: SupplyStory): Promise<void> {
  const supply = file.state;
  const category = await story.fact(() => supply.requested);
  const hasLapsed = (): boolean => supply.requested !== category || supply.category !== seasonalOf(category);
  const decision = await story.askStaff(
    'reclassification',
    { clause, data: { category }, choices: ['grant', 'decline'] },
    hasLapsed,
  );
  if (supply.requested === category) supply.requested = undefined;
  if (decision === 'decline') file.orders.issue('notice', clause, { notice: 'reclassification-declined', category });
  if (decision !== 'grant') return;
  supply.granted = { on: file.dateOf(file.happenedAt) };
  changeCategory(file, category, supply.granted.on, { because: 'own-request' });
}

/** Only use after the request can show whether it has changed. To annul is a right, so a person decides. */
async function verify(file: SupplyFile, story: SupplyStory): Promise<void> {
  const supply = file.state;
  const granted = await story.fact(() => supply.granted);
  const since = (): Bill[] => supply.bills.filter(({ from }) => from >= granted.on);
  await story.until(() => supply.granted !== granted || coverAYear(file, since()));
  if (supply.granted !== granted) return;
  granted.isStillSeasonal ||= isSeasonal(await test(file, since(), 'reclassification.verified'));

  const choices = ['annul-and-bill', 'annul', 'keep'] as const;
  const decision = granted.isAnnulled
    ? 'annul-and-bill'
    : granted.isStillSeasonal
      ? await story.askStaff('still-seasonal', { clause, choices })
      : 'keep';
  granted.isAnnulled = decision === 'annul-and-bill';
  const owed = granted.isAnnulled
    ? await onceThereArePrices(story, clause, () => differences(file, granted.on))
    : undefined;
  supply.granted = undefined;
  const last = supply.bills.at(-1)!;
  if (decision === 'keep') return setCategory(supply, last.category, last.from);

  file.step('reclassification.annulled', clause, { since: granted.on });
  const amount = owed?.amount;
  if (amount)
    file.orders.issue(
      'charge',
      clause,
      { concept: 'seasonal-difference', amount, from: granted.on, to: last.to },
      owed.steps,
    );
  // The seasonal tariff takes over where the billed differences end.
  const from = owed ? last.to : latest(last.to, file.today);
  changeCategory(file, seasonalOf(last.category), from, { because: 'annulment', amount });
}

/** Against the category in which each period was in fact billed. */
async function differences(
  file: SupplyFile,
  reclassifiedOn: LocalDate,
): Promise<{ amount?: DecimalText; steps: Working[] }> {
  const totals: DecimalText[] = [];
  const steps: Working[] = [];
  for (const category of REGULAR_CATEGORIES) {
    const bills = file.state.bills.filter((bill) => bill.category === category && bill.to > reclassifiedOn);
    if (!bills[0]) continue;
    const span = [bills[0].from, bills.at(-1)!.to] as const;
    const owed = await file.calculate('ar.back-billing', clause, {
      category,
      reclassifiedOn,
      periods: bills.map(({ from, to, months, kwh }) => ({ from, to, months, kwh })),
      schedules: await pricesOf(file, category, ...span),
      seasonalSchedules: await pricesOf(file, seasonalOf(category), ...span),
    });
    totals.push(owed.result.total);
    steps.push(...owed.steps);
  }
  return { amount: sum(totals).isZero() ? undefined : sum(totals).toFixed(2), steps };
}
