// Names the parts of the old version as the new one names them, where they are the same in the cloud.
import { groupBy, isRecord, mapValues } from '../../model/basics/collections';
import type { Deployment, NamedIdentity, NamedResource } from '../../model/deployment/deployment';
import { qualifierOf } from '../../model/deployment/unknown-values';

export function aligned(old: Deployment, now: Deployment): Deployment {
  return withNames(withPlaceholders(old, now), now);
}

/**
 * A placeholder starts with its template's name, so `old.yaml` and `new.yaml` would otherwise share no parameter and no
 * generated name. A template is taken to be renamed if it is the only one on its side that the other lacks.
 */
function withPlaceholders(old: Deployment, now: Deployment): Deployment {
  const [gone, come] = [
    [old, now],
    [now, old],
  ].map(([side, other]) => {
    const alone = side.templates.filter((name) => !other.templates.includes(name));
    // The name of a nested template starts with its parent's.
    return alone.filter((name) => !alone.some((parent) => name.startsWith(`${parent}/`)));
  });
  if (gone.length !== 1 || come.length !== 1) return old;
  const [from, to] = [gone, come].map(([name]) => `⟦${qualifierOf(name).slice(0, -1)}`);
  const visit = (value: unknown): unknown => {
    if (typeof value === 'string') {
      return value.includes(from)
        ? value.replace(/⟦[^⟧~]*~/g, (start) =>
            /^[~.]/.test(start.slice(from.length)) && start.startsWith(from) ? to + start.slice(from.length) : start,
          )
        : value;
    }
    return Array.isArray(value) ? value.map(visit) : isRecord(value) ? mapValues(value, visit) : value;
  };
  return visit(old) as Deployment;
}

/** Maps old names to new ones, for each resource or identity that was renamed and kept an id that no other has. */
function renames<T extends { name: string }>(
  old: readonly T[],
  now: readonly T[],
  idOf: (one: T) => string | undefined,
): Map<string, string> {
  const [oldNames, newNames] = [old, now].map((all) => new Set(all.map(({ name }) => name)));
  const gone = groupBy(
    old.filter(({ name }) => !newNames.has(name)),
    idOf,
  );
  const come = groupBy(
    now.filter(({ name }) => !oldNames.has(name)),
    idOf,
  );
  return new Map(
    [...gone].flatMap(([id, same]) => {
      const others = come.get(id);
      return id !== undefined && same.length === 1 && others?.length === 1
        ? [[same[0].name, others[0].name] as const]
        : [];
    }),
  );
}

/** A new logical id, address or symbolic name changes nothing if the cloud's own name stays. */
function withNames(old: Deployment, now: Deployment): Deployment {
  const identities = renames(old.identities, now.identities, ({ kind, principal }: NamedIdentity) =>
    kind === 'identity' ? principal : undefined,
  );
  const resources = renames(old.resources, now.resources, ({ declared, type, cloudId, physicalName }: NamedResource) =>
    declared ? undefined : [type, cloudId, physicalName].join(' '),
  );
  if (identities.size + resources.size === 0) return old;
  const who = (name: string): string => identities.get(name) ?? name;
  return {
    ...old,
    identities: old.identities.map((one) => ({
      ...one,
      name: who(one.name),
      scope: one.scope && { ...one.scope, name: who(one.name) },
    })),
    resources: old.resources.map((one) => ({
      ...one,
      name: resources.get(one.name) ?? one.name,
      runsAs: one.runsAs.map(who),
    })),
  };
}
