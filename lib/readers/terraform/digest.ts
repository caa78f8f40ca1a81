import { digestOf } from '../digest';
import type { Doubt } from './clouds';
import { EvaluationError, fingerprint, type Value } from './language/values';

/** Beside a module's inputs or a provisioner's commands, these say what runs. */
const WHAT_RUNS = ['source', 'triggers', 'triggers_replace'];

function printOf(value: Value | undefined): string {
  try {
    return fingerprint(value ?? null);
  } catch (error) {
    if (error instanceof EvaluationError) return error.message;
    throw error;
  }
}

/** A hash of the arguments' values, not of their expressions. Secrets of a plan or a state are placeholders by now. */
export function digestOfDoubt({ instance: { source, settings }, within }: Doubt): string {
  const names = source.names.filter((name) => (within ? WHAT_RUNS.includes(name) : name !== 'id'));
  const given = Object.fromEntries(names.map((name) => [name, printOf(settings.value(name))]));
  return digestOf([given, within?.map(printOf).sort()]);
}
