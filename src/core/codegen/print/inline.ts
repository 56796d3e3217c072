// Spark SQL has no functions of the user's own, so helpers are written out where they are called.
import { type Code, column, type Helper, isLiteral, mapParts, partsOf } from '../../functions/code/code';
import { cached } from '../../lazy';
import type { Input } from '../input';
import type { Column, Step } from '../program';
import type { Flow } from '../steps/flow';

/** The same node serves for equal calls, so that they count as one thing that is used twice. */
class Expander {
  private readonly calls = new Map<Helper, Map<Code, Code>>();
  /** Of each written-out call, the helper. */
  readonly helpers = new Map<Code, Helper>();

  expand(code: Code, done = new Map<Code, Code>(), argument?: Code): Code {
    return cached(done, code, () => {
      if (code.kind === 'parameter') return argument!;
      if (code.kind !== 'call') return mapParts(code, (part) => this.expand(part, done, argument));
      const input = this.expand(code.argument, done, argument);
      const known = cached(this.calls, code.helper, () => new Map<Code, Code>());
      return cached(known, input, () => {
        const body = this.expand(code.helper.body, new Map(), input);
        if (!this.helpers.has(body)) this.helpers.set(body, code.helper);
        return body;
      });
    });
  }
}

export const withoutCalls = (code: Code): Code => new Expander().expand(code);

const isPlain = (code: Code): boolean => isLiteral(code) || code.kind === 'column' || code.kind === 'fact';

/** What a written-out helper uses more than once becomes a column of a step before. */
export function withoutHelpers({ steps, columnNames, stepNames }: Flow, input: Input): Step[] {
  for (const { path } of input.fields) columnNames.take(path[0]);
  const explained = new Set<Helper>();
  return steps.flatMap((step): Step[] => {
    if (step.kind !== 'select' && step.kind !== 'filter' && step.kind !== 'fact') return [step];
    const expander = new Expander();
    const done = new Map<Code, Code>();
    const given =
      step.kind === 'select' ? step.columns : [{ name: 'row', code: 'test' in step ? step.test : step.unless }];
    const columns = given.map((one) => ({ ...one, code: expander.expand(one.code, done) }));
    const uses = new Map<Code, number>();
    const count = (code: Code): void => {
      uses.set(code, (uses.get(code) ?? 0) + 1);
      if (uses.get(code) === 1) partsOf(code).forEach(count);
    };
    columns.forEach(({ code }) => count(code));
    if (expander.helpers.size === 0) return [step];

    const layers: Column[][] = [];
    const hoisted = new Map<Code, { code: Code; layer: number }>();
    const lower = (root: Code, owner: string): { code: Code; layer: number; comment?: string } => {
      let layer = 0;
      const comments: string[] = [];
      const visit = (code: Code): Code => {
        if (code !== root && uses.get(code)! > 1 && !isPlain(code)) {
          const shared = cached(hoisted, code, () => {
            const { layer: own, ...made } = lower(code, owner);
            const role = expander.helpers.get(code)?.name ?? (code.kind === 'named' ? code.name : 'part');
            const name = columnNames.take(`${owner}_${role}`);
            (layers[own] ??= []).push({ name, ...made });
            return { code: column(name), layer: own + 1 };
          });
          layer = Math.max(layer, shared.layer);
          return shared.code;
        }
        const helper = expander.helpers.get(code);
        const lowered = mapParts(code, visit);
        if (helper?.comment && !explained.has(helper)) comments.unshift(helper.comment);
        if (helper) explained.add(helper);
        return lowered;
      };
      const code = visit(root);
      return { code, layer, comment: comments.join('\n') || undefined };
    };
    const lowered = columns.map(({ name, code, comment }): Column => {
      const known = hoisted.get(code);
      const made = known ? { code: known.code, comment: undefined } : lower(code, name);
      return { name, code: made.code, comment: [comment, made.comment].filter(Boolean).join('\n') || undefined };
    });

    let { from } = step;
    const before = layers.map((layer): Step => {
      const made: Step = {
        kind: 'select',
        name: stepNames.take(`${step.name}_parts`),
        from,
        columns: layer,
        mode: 'add',
      };
      from = made.name;
      return made;
    });
    if (step.kind === 'select') return [...before, { ...step, from, columns: lowered }];
    const [{ code, comment = step.comment }] = lowered;
    return [
      ...before,
      step.kind === 'filter' ? { ...step, from, test: code, comment } : { ...step, from, unless: code },
    ];
  });
}
