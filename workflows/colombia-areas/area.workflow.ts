// The settlement agent's month in one distribution area (Resolución CREG 058 de 2008), month after month.
import type { AreaEvent } from '../../shared/colombia-areas/events.ts';
import { areaRules } from '../../shared/colombia-areas/rules.ts';
import { areaWords } from '../../shared/colombia-areas/words.ts';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { Refusal } from '../../shared/refusal.ts';
import type { Rule } from '../../shared/rules.ts';
import { calendarRules } from '../../shared/terms.ts';
import { addDays, localInstant, monthOf, shiftMonth, type LocalDate, type Month } from '../../shared/time.ts';
import type { Host } from '../kit/host.ts';
import { problemOf } from '../kit/reject.ts';
import { Story } from '../kit/story.ts';
import {
  blankArea,
  forgetBefore,
  LAG,
  LEVELS,
  rowsOf,
  type Area,
  type AreaFile,
  type AreaStory,
  type Level,
} from './area.ts';
import { publishCharges } from './charges.ts';
import { checkMembers, publishEnergy } from './energy.ts';
import { record } from './record.ts';
import { canSettle, correctRevenue, settleRevenue } from './revenue.ts';

const ART_4 = creg058('art. 4');

export async function colombiaArea(host: Host): Promise<void> {
  await Story.tell<typeof areaWords, Area>(
    host,
    // Art. 3: a month stands as published, and a late report is put right by a new version.
    { country: 'CO', words: areaWords, blank: blankArea, resumable: true, judgesLate: () => true },
    async (file, story) => {
      file.onEvent<AreaEvent>((event) => record(file, event));
      file.onRulesChanged(() => void (file.state.news += 1));
      for (;;) {
        const next = await STAGES[file.state.stage](file, story);
        file.state.stage = next;
        file.state.done = [];
        // Past months never wait, so nothing else would store them.
        if (next === 'collecting' && file.state.month <= monthOf(file.state.followedFrom)) await file.checkpoint();
      }
    },
  );
}

/** Each stage waits, acts and names the next. A new run takes up the stage that the last one was waiting in. */
const STAGES: Record<Area['stage'], (file: AreaFile, story: AreaStory) => Promise<Area['stage']>> = {
  async new(file, story) {
    await story.until(() => file.state.month);
    return openMonth(file);
  },

  async collecting(file, story) {
    await untilDay(
      file,
      story,
      dayOf(file, 1 - file.rule(areaRules.energyDays)),
      'the energy is published',
      'se publica la energía',
    );
    await checkMembers(file);
    await eachLevel(file, story, (level) => publishEnergy(file, level));
    file.deadlines.meet('energy', file.now);
    await openWindow(file, 'corrections', areaRules.correctionDays, 0);
    return 'correcting';
  },

  async correcting(file, story) {
    const { month, books, windowEndsAt } = file.state;
    await story.sleepUntil({
      at: windowEndsAt,
      summary: `${ART_4}: corrections close`,
      es: 'cierran las correcciones',
    });
    await eachLevel(file, story, (level) => publishEnergy(file, level));
    const settled = shiftMonth(month, -LAG);
    if (LEVELS.some((level) => canSettle(books[level].sheets[settled]))) {
      setDeadline(file, 'revenue', creg058('art. 5, parágrafo'), settled, file.rule(areaRules.revenueDay));
    }
    setDeadline(file, 'preliminary', ART_4, month, file.rule(areaRules.chargeDay));
    return 'settling';
  },

  async settling(file, story) {
    const day = Math.min(file.rule(areaRules.revenueDay), file.rule(areaRules.chargeDay));
    await untilDay(file, story, dayOf(file, day), 'revenue is settled', 'se liquidan los ingresos');
    await eachLevel(file, story, async (level) => {
      await settleRevenue(file, level);
      await correctRevenue(file, level);
    });
    file.deadlines.meet('revenue', file.now);
    return 'pricing';
  },

  async pricing(file, story) {
    await untilDay(
      file,
      story,
      dayOf(file, file.rule(areaRules.chargeDay)),
      'preliminary charges',
      'se publican los cargos preliminares',
    );
    await eachLevel(file, story, (level) => publishCharges(file, level, 'preliminary'));
    file.deadlines.meet('preliminary', file.now);
    await openWindow(file, 'review', areaRules.reviewDays, file.rule(areaRules.chargeDay));
    return 'reviewing';
  },

  async reviewing(file, story) {
    const area = file.state;
    await story.sleepUntil({
      at: area.windowEndsAt,
      summary: `${ART_4}: final charges`,
      es: 'se publican los cargos definitivos',
    });
    await eachLevel(file, story, (level) => publishCharges(file, level, 'final'));
    area.month = shiftMonth(area.month, 1);
    forgetBefore(area, shiftMonth(area.month, -LAG - file.rule(areaRules.openMonths)));
    return openMonth(file);
  },
};

/** A day of the month being prepared. Day 0 is the last of the month before. */
const dayOf = (file: AreaFile, day: number): LocalDate => addDays(`${file.state.month}-01`, day - 1);

function openMonth(file: AreaFile): Area['stage'] {
  setDeadline(file, 'energy', ART_4, file.state.month, 0);
  return 'collecting';
}

function setDeadline(
  file: AreaFile,
  name: 'energy' | 'revenue' | 'preliminary',
  clause: string,
  month: Month,
  day: number,
): void {
  const dueOn = dayOf(file, day);
  if (dueOn >= file.state.followedFrom)
    file.deadlines.set(name, { owedBy: 'agent', clause, data: { month } }, { dueOn });
}

/** Work is done at the close of its day, so that it has that day's reports. */
function untilDay(file: AreaFile, story: AreaStory, day: LocalDate, en: string, es: string): Promise<void> {
  return story.sleepUntil({
    at: localInstant('CO', day, file.rule(calendarRules.CO.closesAt)),
    summary: `${ART_4}: ${en}`,
    es,
  });
}

async function openWindow(
  file: AreaFile,
  name: 'corrections' | 'review',
  days: Rule<number>,
  lastDayToPublish: number,
): Promise<void> {
  if (dayOf(file, lastDayToPublish) < file.state.followedFrom) return;
  const chance = { owedBy: 'company', clause: ART_4, window: true, data: { month: file.state.month } } as const;
  file.state.windowEndsAt = (
    await file.deadlines.count(name, chance, { from: file.today, days: file.rule(days) })
  ).endsAt;
}

/** A level that cannot be calculated is a task. The others are published, and the month waits for news or a decision. */
async function eachLevel(
  file: AreaFile,
  story: AreaStory,
  work: (level: Level) => void | Promise<void>,
): Promise<void> {
  const area = file.state;
  const isSkipped = (level: Level): boolean => file.tasks.get('cannot-settle', String(level))?.decision === 'skip';
  // An area with no reports at all publishes nothing, so its deadline must not pass as met.
  await story.until(() => LEVELS.some((level) => rowsOf({ ...area, members: [] }, level, area.month).length));
  for (;;) {
    for (const level of LEVELS.filter((one) => !area.done.includes(one))) {
      const key = String(level);
      try {
        if (!isSkipped(level) && rowsOf(area, level, area.month).length) await work(level);
        area.done.push(level);
        file.tasks.drop('cannot-settle', key);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const data = { level, month: area.month, problem: problemOf(error) };
        file.tasks.ask('cannot-settle', { key, clause: ART_4, data, choices: ['skip'] });
      }
    }
    if (area.done.length === LEVELS.length) return;
    const { news } = area;
    await story.until(() => area.news !== news || LEVELS.some(isSkipped));
  }
}
