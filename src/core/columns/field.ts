import { quoted, t } from '../l10n';
import { cached, lazy } from '../lazy';
import { type Fix, PivotError } from '../notice';
import type { FieldType, Notation } from '../values/field-type';
import type { Key } from '../values/key-order';
import { parseBoolean } from '../values/parse-boolean';
import { type DecimalMark, isMissingMark, NULL_MARKS } from '../values/parse-number';
import { type DateReading, isMissingDate } from './date-column';
import type { Use } from './field-store';
import type { KeyColumn } from './key-column';
import type { NumberColumn } from './number-column';
import type { Quantity } from './parsed-cells';
import type { RecordRef, Records } from './records';

export type { FieldType };

/** One field of one version of a table. Its type is decided once, and its columns are decoded when first asked for. */
export abstract class Field {
  /** The cells as text, which is what keys are. */
  readonly keys = lazy(() => this.readKeys());
  readonly type = lazy(() => this.findType());
  /**
   * This field, or one that stands for it where minutes and seconds don't matter. That has far fewer keys, but the same
   * type, notation and cells other than timestamps.
   */
  readonly byHour = lazy((): Field => this.findByHour('values'));
  /** The same for a use that calls for dates, in which numbers can be timestamps too. */
  readonly datesByHour = lazy((): Field => (this.byHour() === this ? this.findByHour('dates') : this.byHour()));
  private readonly numberColumns = new Map<string, NumberColumn>();

  constructor(
    readonly table: Records,
    readonly name: string,
    /** The type that the user, the format or a formula gives the field. */
    readonly declared: FieldType | undefined,
  ) {}

  /** Decodes a block ahead of its use. */
  abstract decode(block: number, use: Use): void;
  /** The cells as written, for some records of one block. */
  abstract texts(block: number, records: readonly number[]): string[];
  /** The decimal mark of the cells with this code. */
  abstract markOf(code: number): DecimalMark;
  protected abstract readKeys(): KeyColumn;
  protected abstract readNumbers(as: Quantity | 'number'): NumberColumn;
  protected abstract findByHour(use: 'values' | 'dates'): Field;
  protected abstract findType(): FieldType;

  text({ block, record }: RecordRef): string {
    return this.texts(block, [record])[0];
  }

  /** Durations count in seconds, and booleans as 1 and 0. */
  numbers(type = this.type()): NumberColumn {
    const as = type === 'duration' || type === 'boolean' ? type : 'number';
    return cached(this.numberColumns, as, () => this.readNumbers(as));
  }

  /** For arithmetic, which a field of text alone can't serve. */
  requireNumbers(): NumberColumn {
    const column = this.numbers();
    if (column.counts.numbers > 0 || column.counts.texts === 0) return column;
    const { lines, examples } = column.firstCells('text');
    const areAnswers = this.keys().vocabulary.texts.every(
      (text) => text === '' || parseBoolean(text, true) !== undefined,
    );
    const fix: Fix = {
      label: t('Count yes as 1 and no as 0'),
      action: 'read',
      read: { types: { [this.name]: 'boolean' } },
    };
    const message = t('{0} holds no numbers, but text such as {1}.', quoted(this.name), examples);
    throw new PivotError(message, lines[0], areAnswers ? [fix] : undefined);
  }

  /** Per key, for a use that calls for dates. */
  dates(): DateReading {
    return this.keys().vocabulary.askedDates();
  }

  /** Also true of zero-padded codes, which are text but can be summed. */
  holdsNumbers(): boolean {
    if (this.declared || this.type() !== 'text') return this.type() === 'number';
    return this.mayHoldNumbers() && this.numbers().isNumberField;
  }

  /** Tells the keys that stand for no value: the blank, and marks such as NULL. */
  missingTest(): (key: Key) => boolean {
    if (this.declared === 'text') return (key) => key === null;
    if (this.type() === 'text' && !this.holdsNumbers())
      return (key) => key === null || (key.length <= 4 && NULL_MARKS.includes(key));
    const isMark = this.type() === 'date' ? isMissingDate : isMissingMark;
    return (key) => key === null || key.trim() === '' || isMark(key);
  }

  /** `asDates` is for a use that calls for dates. */
  notation(asDates = false): Notation {
    const dates = asDates || this.type() === 'date' ? this.datesByHour().dates().notation : undefined;
    const { decimal, likelyDecimal } = this.table.conventions;
    const mark = this.mayHoldNumbers() ? this.numbers('number').mark : (decimal ?? likelyDecimal);
    return { mark, dates, isForced: this.declared !== undefined };
  }

  /** False only if no cell is a number. A field of text is thus spared being read as numbers. */
  protected mayHoldNumbers(): boolean {
    return true;
  }

  /** Numbers must be at least as frequent as other text. Zero-padded codes are text. */
  protected inferType(): FieldType {
    if (this.mayHoldNumbers()) {
      const { isNumberField, counts } = this.numbers('number');
      if (isNumberField) return counts.zeroPadded > 0 ? 'text' : 'number';
    }
    return this.byHour().keys().vocabulary.type();
  }
}
