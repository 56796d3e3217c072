// What a user should know of a field that is read as numbers.
import { quoted, t } from '../l10n';
import type { Fix, Notice } from '../notice';
import { otherMark } from '../values/parse-number';
import type { NumberColumn } from './number-column';

export function numberNotices(field: string, column: NumberColumn, markIsGuess: boolean): Notice[] {
  const { texts, missing, disproofs, ambiguous, units } = column.counts;
  if (texts + missing === 0 && !markIsGuess && units.size < 2) return [];
  const name = quoted(field);
  const decimal = otherMark(column.mark);
  const fixes: Fix[] = [
    { label: t('Use {0} as the decimal mark', quoted(decimal)), action: 'read', read: { decimal } },
  ];
  const notices: Notice[] = [];
  if (texts > 0) {
    const { lines, examples } = column.firstCells('text');
    const message = t('Left out of {0} as not numbers: {1} ({2} in all).', name, examples, texts);
    notices.push({ kind: 'notNumber', message, count: texts, lines, fixes: disproofs > 0 ? fixes : undefined });
  }
  notices.push(...missingNotices(field, column));
  if (markIsGuess) {
    const message = t(
      'In {0} a mark could separate decimals or thousands. The decimal mark was taken to be {1}.',
      name,
      quoted(column.mark),
    );
    notices.push({ kind: 'decimalMark', message, count: ambiguous, fixes });
  }
  return [...notices, ...unitNotices(field, column)];
}

/** For durations and booleans. */
export function quantityNotices(field: string, column: NumberColumn): Notice[] {
  const { texts, ambiguous } = column.counts;
  const notices = missingNotices(field, column);
  if (texts > 0) {
    const { lines, examples } = column.firstCells('text');
    const message = t('Left out of {0} as not of its type: {1} ({2} in all).', quoted(field), examples, texts);
    notices.push({ kind: 'notNumber', message, count: texts, lines });
  }
  if (ambiguous > 0) {
    const message = t(
      'In {0}, a value such as 4:30 was read as hours and minutes, not minutes and seconds ({1} in all).',
      quoted(field),
      ambiguous,
    );
    notices.push({ kind: 'fieldType', message, count: ambiguous });
  }
  return notices;
}

export function unitNotices(field: string, { counts: { units } }: NumberColumn): Notice[] {
  const named = [...units].filter(Boolean).sort();
  if (named.length <= 1 && !(units.has('%') && units.has(''))) return [];
  const list = [...named, ...(units.has('') ? [t('no unit')] : [])].join(', ');
  return [{ kind: 'mixedUnits', message: t('{0} mixes units ({1}). Nothing was converted.', quoted(field), list) }];
}

export function missingMessage(field: string, examples: string, count: number): string {
  return t('Read as missing in {0}: {1} ({2} in all).', quoted(field), examples, count);
}

function missingNotices(field: string, column: NumberColumn): Notice[] {
  const count = column.counts.missing;
  if (count === 0) return [];
  const { lines, examples } = column.firstCells('missing');
  return [{ kind: 'missingMark', message: missingMessage(field, examples, count), count, lines }];
}
