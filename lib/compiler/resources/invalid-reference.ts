import { PermissionsError } from '../../model/basics/diagnostics';

/** Throws the error for an `existing` entry from which no working grant can be made. */
export function refuseReference(message: string, fix: string): never {
  throw PermissionsError.of({ code: 'invalid-reference', message, fix });
}
