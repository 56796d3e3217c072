// The reading rules of one program. Fields share a rule as long as it reads all their cells right.
import { held, helper, type Rule, type Value, when } from '../../functions/code/code';
import { coalesce, not, stop } from '../../functions/code/logic';
import { concat } from '../../functions/code/text';
import { cached } from '../../lazy';
import { isMissing } from './missing';
import { tryRule } from './try-rule';

/** Some of today's cells, each with what it must be read as. */
export type Examples = [cell: string, value: Value][];

export class Rulebook {
  private readonly variants = new Map<string, Rule[]>();
  private readonly wrapped = new Map<Rule, Map<string, Rule>>();

  /** Also gives the cells that the rule reads wrongly, or stops at. */
  choose(kind: string, examples: Examples, make: () => Rule): { rule: Rule; misread: string[] } {
    const misreadBy = (rule: Rule): string[] =>
      examples.filter(([cell, value]) => !isSame(tryRule(rule, cell), value)).map(([cell]) => cell);
    const known = cached(this.variants, kind, () => []);
    const fitting = known.find((rule) => misreadBy(rule).length === 0);
    if (fitting) return { rule: fitting, misread: [] };
    known.push(make());
    return { rule: known.at(-1)!, misread: misreadBy(known.at(-1)!) };
  }

  /** Makes a helper of `rule` and `convert` that stops at a cell which is neither readable nor a missing mark. */
  strict(rule: Rule, name: string, what: string, isMark: Rule, convert: Rule = (value) => value): Rule {
    return cached(
      cached(this.wrapped, rule, () => new Map<string, Rule>()),
      `${name} ${isMark === isMissing}`,
      () =>
        helper(name, 'cell', '', (cell) =>
          coalesce(held('value', convert(rule(cell))), when(not(isMark(cell)), stop(concat(`Not ${what}: `, cell)))),
        ),
    );
  }
}

/** Numbers are tried as doubles. */
function isSame(found: Value | undefined, wanted: Value): boolean {
  if (typeof wanted !== 'number' || found === null || found === undefined) return found === wanted;
  return Math.abs(Number(found) - wanted) <= Math.abs(wanted) * 1e-12;
}
