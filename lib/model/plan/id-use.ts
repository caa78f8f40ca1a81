// Records whether the app has read a `cloudId` or a `principal` of one of our constructs. Only then is its template
// searched for those ids, which is slow. The mark is kept on the host stack, so that all copies of this package see it.

const IN_USE = Symbol.for('alien-permissions.idsInUse');

export function markIdsInUse(host: object): void {
  if (!(IN_USE in host)) Object.defineProperty(host, IN_USE, { value: true });
}

export function areIdsInUse(host: object): boolean {
  return IN_USE in host;
}
