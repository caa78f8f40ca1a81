import type { z } from 'zod';
import { isRecord } from '../model/basics/collections';
import { PermissionsError, Reporter, type Problem } from '../model/basics/diagnostics';
import type { PermissionSet } from '../model/sets/permission-set';
import { copyPlainData } from '../model/basics/plain-data';
import type { PlatformName } from '../model/clouds/platform-name';
import { below, validate, type Locate, type Path } from '../model/basics/validate';

/** A cloud's document, or a part of one, and where it was written. */
export interface Source {
  readonly data: unknown;
  readonly locate: Locate;
}

/** What the user may choose. */
export interface ImportOptions {
  /** @default - `imported/` and the name of the policy or role */
  readonly id?: string;
  /** The policy or role to import, if the file has several. @default - the only one */
  readonly name?: string;
  /** Where the role is bound under `*`. @default - the narrowest scope that suits the role */
  readonly scope?: string;
  /** Bind the GCP role itself, and make no copy of it. @default false */
  readonly byName?: boolean;
  /** @default - whichever the document is for */
  readonly platform?: PlatformName;
}

/** One conversion. Its `reporter` takes what the user should know about the result. */
export interface Conversion {
  readonly options: ImportOptions;
  readonly reporter: Reporter;
  /** The document is part of a CloudFormation template, and its texts hold `TEMPLATE_VARIABLE`s. */
  readonly inTemplate?: boolean;
  /** Reads JSON that a document holds as a text. */
  parseJson(text: string): unknown;
}

/** Reads the documents of one cloud. */
export interface Importer {
  readonly platform: PlatformName;
  /** Such as `an AWS policy`. */
  readonly title: string;
  recognises(data: Readonly<Record<string, unknown>>): boolean;
  /** What the document is called, the most readable name first. */
  names(source: Source): string[];
  convert(source: Source, conversion: Conversion): Omit<PermissionSet, 'id'>;
}

/** The part of a source at `path`. Its data is undefined if there is none. */
export function partOf(source: Source, ...path: Path): Source {
  const step = (held: unknown, key: string | number): unknown =>
    (isRecord(held) || Array.isArray(held)) && Object.hasOwn(held, key) ? Reflect.get(held, key) : undefined;
  return { data: path.reduce(step, source.data), locate: below(source.locate, ...path) };
}

/** The items of a list. A single value counts as a list of one. */
export function itemsOf(source: Source): Source[] {
  return Array.isArray(source.data) ? source.data.map((_, index) => partOf(source, index)) : [source];
}

/** The data of those parts that are texts. */
export function textsOf(...parts: Source[]): string[] {
  return parts.flatMap(({ data }) => (typeof data === 'string' && data ? [data] : []));
}

/** The source as `schema` reads it. Throws all its faults at once. */
export function read<T>(schema: z.ZodType<T>, { data, locate }: Source, what: string): T {
  const reporter = new Reporter();
  const value = validate(schema, copyPlainData(data, locate, reporter), { what, locate, reporter });
  reporter.throwIfErrors();
  return value as T;
}

/** Throws the error for something that a set cannot express. */
export function refuse(source: Source, problem: Omit<Problem, 'code'>): never {
  throw PermissionsError.of({ code: 'cannot-import', ...problem }, source.locate([]));
}
