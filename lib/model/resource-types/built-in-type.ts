import type { z } from 'zod';
import type { Diagnostic } from '../basics/diagnostics';
import type { PlatformName } from '../clouds/platform-name';
import type { ResourceType } from './resource-type';

/** What a cloud accepts as a name. Every name is lower-case letters, digits and single hyphens, a letter first. */
export interface NameRule {
  readonly maxLength: number;
  /** Only a short pinned prefix can fall below it. */
  readonly minLength?: number;
  /** False where only letters and digits are legal. */
  readonly hyphens?: boolean;
  /**
   * Matches the names that the cloud reserves, which get a hash to be legal. It is tested on `-NAME`, without the
   * prefix.
   */
  readonly reserved?: RegExp;
}

/** Builds the schemas of some options. Zod is a parameter, so that code which only reads templates does not load it. */
export type OptionShape = (zod: SchemaMakers) => z.ZodRawShape;

export type SchemaMakers = Pick<typeof z, 'array' | 'boolean' | 'enum' | 'number' | 'string'> &
  Pick<typeof import('../basics/validate'), 'oneOf' | 'strict'>;

/** Something wrong with a resource's options. `key` is the option. */
export interface OptionProblem extends Omit<Diagnostic, 'place'> {
  readonly key?: string;
}

/** What a type's `check` may look at. Texts may hold placeholders. */
export interface OptionContext {
  readonly platform: PlatformName;
  /** True if the manager creates the resource, in the live part, which can contain no IAM. */
  readonly madeByManager: boolean;
}

/** A type that comes with the library. */
export interface BuiltInType<Options = Record<string, unknown>> extends ResourceType {
  /** Absent if the library only grants on it, and creates none. */
  readonly names?: Readonly<Record<PlatformName, NameRule>>;
  /** The type's own options as a stack file writes them, with their defaults. */
  readonly options: OptionShape;
  /**
   * Present if the type runs code as a profile. It then also has the options `image`, `permissions` and `environment`.
   */
  readonly compute?: { readonly awsService: string };
  /**
   * Finds the options that a cloud would refuse or ignore. `image` and `environment` are already resolved to strings.
   */
  check?(options: Options, context: OptionContext): OptionProblem[];
}
