// The causes that staff or the field find at the premises.
import { REPORTED_CAUSES } from '../../../shared/colombia-supply/causes.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { reject } from '../../kit/reject.ts';
import { showRepeated, type Recorders } from './account.ts';
import { wasForgotten } from './forget.ts';

export const causes: Recorders<`co.cause.${'found' | 'removed'}`> = {
  'co.cause.found'(file, { time, data: { causeId, cause } }) {
    const known = file.state.findings.find(({ id }) => id === causeId);
    if (known && known.cause !== cause)
      reject(`La causal ${causeId} ya se informó como otra`, `Cause ${causeId} was already reported as another`);
    if (known || wasForgotten(file, 'findings', causeId, time)) return showRepeated(file, causeId);
    file.state.findings.push({ id: causeId, cause, from: time });
    file.step('cause.found', contract(Object.values(REPORTED_CAUSES[cause]).join(', ')), { causeId, cause });
  },

  'co.cause.removed'(file, { time, data: { causeId } }) {
    const finding = file.state.findings.find(({ id }) => id === causeId);
    if (!finding) reject(`No hay una causal ${causeId}`, `There is no cause ${causeId}`);
    if (finding.to !== undefined) return showRepeated(file, causeId);
    finding.to = time;
    file.step('cause.removed', contract('20.5'), { causeId, cause: finding.cause });
  },
};
