import type { Plan } from '../../../model/plan/plan';

/** A file that `render` has written. */
export interface Rendered {
  readonly plan: Plan;
  readonly file: string;
  readonly text: string;
}

/** How to deploy a rendered file. */
export interface DeploySteps {
  /** For a POSIX shell. Each is a list of pieces that can stand on a line of their own. */
  readonly commands: string[][];
  /** For a reusable template, the link or the module block to give a customer. */
  readonly handOver?: string;
  readonly notes: string[];
}

export function shellWord(word: string): string {
  if (word.startsWith('-')) return shellWord(`./${word}`);
  return /^[\w./@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The word that stands for a customer's value in a command: `EXTERNAL_ID` for `ExternalId` or `external_id`. */
export function placeholderWord(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toUpperCase();
}
