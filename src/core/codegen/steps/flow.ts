// Gathers the steps of a program, and puts each new column into the first step that can have it.
import { type Code, column, partsOf } from '../../functions/code/code';
import { type Column, Names, type Step } from '../program';

type Unnamed<S> = S extends Step ? Omit<S, 'name'> : never;

export class Flow {
  readonly steps: Step[] = [];
  readonly stepNames = new Names();
  readonly columnNames: Names;

  /** The code's own columns must not be called by the `reserved` names. */
  constructor(reserved: string[]) {
    this.columnNames = new Names(reserved);
  }

  /** Gives the step's name. */
  add(wanted: string, step: Unnamed<Step>): string {
    const name = this.stepNames.take(wanted);
    this.steps.push({ ...step, name });
    return name;
  }

  newColumn(wanted: string): string {
    return this.columnNames.take(plainName(wanted));
  }
}

/** Spark's DataFrame methods read dots, backticks and stars in a name as syntax. */
export function plainName(name: string): string {
  return name.replace(/[^\p{L}\p{M}\p{N}_ ]+/gu, '_').replace(/(?<=.)_$/, '') || '_';
}

export function nameOf(code: Code): string {
  if (code.kind !== 'column') throw new Error('Only a column has a name.');
  return code.name;
}

interface Layer {
  name: string;
  columns: Column[];
  facts: { name: string; unless: Code }[];
}

/** New columns of one table, which may build on each other. */
export class Layers {
  private readonly layers: Layer[] = [];
  private readonly layerOf = new Map<Code, number>();

  /** With a `firstStep`, that one has only the new columns, and not those of the table. */
  constructor(
    private readonly flow: Flow,
    private readonly firstStep?: string,
  ) {}

  /** Gives the new column. `step` names its step, if it is the first there. */
  add(step: string, wanted: string, code: Code, comment?: string): Code {
    if (code.kind === 'column' && (this.layerOf.has(code) || !this.firstStep)) return code;
    const made = column(this.flow.newColumn(wanted));
    const layer = this.after(code) + 1;
    this.layerAt(layer, step).columns.push({ name: nameOf(made), code, comment });
    this.layerOf.set(made, layer);
    return made;
  }

  isFree(name: string): boolean {
    return !this.flow.columnNames.has(plainName(name));
  }

  /** A column of its own, even if it only repeats another. */
  copy(step: string, wanted: string, code: Code): Code {
    return this.add(step, wanted, { kind: 'named', name: wanted, code });
  }

  /** Whether no row passes the test, which must be about new columns. */
  fact(wanted: string, unless: Code): Code {
    const fact: Code = { kind: 'fact', name: this.flow.stepNames.take(wanted) };
    const layer = this.after(unless);
    this.layers[layer].facts.push({ name: fact.name, unless });
    this.layerOf.set(fact, layer);
    return fact;
  }

  /** Adds the steps to the flow, and gives the name of the last. */
  finish(table: string): string {
    if (this.firstStep && this.layers.length === 0) this.add(this.firstStep, 'one', { kind: 'number', digits: '1' });
    return this.layers.reduce((from, { name, columns, facts }, index) => {
      const isFirst = index === 0 && this.firstStep !== undefined;
      const made = this.flow.add(isFirst ? this.firstStep! : name, {
        kind: 'select',
        from,
        columns,
        mode: isFirst ? 'only' : 'add',
      });
      for (const fact of facts) this.flow.steps.push({ kind: 'fact', from: made, ...fact });
      return made;
    }, table);
  }

  private layerAt(index: number, name: string): Layer {
    return (this.layers[index] ??= { name, columns: [], facts: [] });
  }

  /** The last layer that the code needs, or -1. */
  private after(code: Code): number {
    const window =
      code.kind === 'window' ? [...code.window.partition, ...(code.window.order ?? []).map(({ by }) => by)] : [];
    return (
      this.layerOf.get(code) ??
      [...partsOf(code), ...window].reduce((last, part) => Math.max(last, this.after(part)), -1)
    );
  }
}
