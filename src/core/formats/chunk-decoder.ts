// What a helper thread does with the chunks that it is given.
import { Chunk } from '../chunk';
import { type DecodedChunk, type DecodingJob, fieldDecoder } from '../columns/shared-decoding';
import { PivotError } from '../notice';
import { type CsvRecipe, CsvScanner } from './csv/block';
import { JSON_SYNTAX, type JsonRecipe, JsonScanner } from './json/block';

/** There is no answer for a chunk with a fault: it may only start within a record, and else the reader will say where. */
export function chunkDecoder(
  job: DecodingJob<CsvRecipe | JsonRecipe>,
): (bytes: Uint8Array) => DecodedChunk | undefined {
  const { recipe } = job;
  const scanner = recipe.format === 'csv' ? new CsvScanner(recipe) : new JsonScanner(recipe);
  const decode = fieldDecoder(job, scanner instanceof CsvScanner ? scanner.shape.syntax : JSON_SYNTAX);
  return (bytes) => {
    try {
      const block = scanner.scan(new Chunk(bytes), false, 0);
      const { facts } = block;
      // Only the reader may give a new JSON field its slot.
      const hasNewField =
        recipe.format === 'json' && 'slots' in facts && facts.slots.some((slot) => slot >= recipe.paths.length);
      return hasNewField ? undefined : { facts, fields: decode(block) };
    } catch (error) {
      if (error instanceof PivotError) return undefined;
      throw error;
    }
  };
}
