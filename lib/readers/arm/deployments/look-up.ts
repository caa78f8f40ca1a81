// The functions that look at a template, its deployment or its resources.
import { placeholder } from '../../../model/plan/deferred';
import { quote } from '../../../model/basics/diagnostics';
import { unknownText } from '../../../model/deployment/unknown-values';
import type { Context } from '../expressions/context';
import { invalid } from '../expressions/limits';
import { GUID_LENGTH } from '../expressions/texts';
import type { Unknowns } from '../expressions/unknowns';
import { asText, field, isPlain } from '../expressions/values';
import type { Deployment } from './deployment';
import { listing, partlyKnown, reference } from './references';
import { idFunction, idOfTarget, TENANT_ID } from './targets';

/** Stands for the URL of the top-level template's folder. A link below it is read from the file beside the template. */
export const TEMPLATE_FOLDER = `${placeholder('templateFolder')}/`;

function copyIndex(args: unknown[], { loops, unknowns }: Context): unknown {
  const name = typeof args[0] === 'string' && isPlain(args[0]) ? args[0] : undefined;
  const offset = args[name === undefined ? 0 : 1] ?? 0;
  const index = loops?.get(name?.toLowerCase() ?? '');
  if (index === undefined) {
    const message = `copyIndex() is used outside ${name === undefined ? 'any loop' : `the loop ${quote(name)}`}`;
    throw invalid(message, 'Use it only inside the resource, property or output that has the "copy".');
  }
  if (typeof index === 'number' && typeof offset === 'number') return index + offset;
  return offset === 0 ? index : unknowns.of('add', [index, offset]);
}

function describe(unknowns: Unknowns, name: string, known: Record<string, unknown>): string {
  return partlyKnown(unknowns, name, [known], (key) => field(known, key), `${name}()`);
}

/** Calls such a function. Undefined for any other function, and if the result is not known. */
export function lookUp(deployment: Deployment, name: string, args: unknown[], context: Context): unknown {
  const { unknowns, target, trail, root, link } = deployment.props;
  const { subscriptionId, resourceGroup, managementGroup } = target;
  switch (name) {
    case 'parameters':
      return isPlain(args[0]) ? deployment.parameter(args[0]) : undefined;
    case 'variables':
      return deployment.variable(args[0]);
    case 'copyindex':
      return copyIndex(args, context);
    case 'resourcegroup':
      return describe(unknowns, 'resourceGroup', { id: idOfTarget(target), name: resourceGroup });
    case 'subscription':
      return describe(unknowns, name, { id: idOfTarget({ subscriptionId }), subscriptionId, tenantId: TENANT_ID });
    case 'managementgroup':
      return args.length > 0
        ? undefined
        : describe(unknowns, 'managementGroup', { id: idOfTarget(target), name: managementGroup });
    case 'tenant':
      return describe(unknowns, name, { id: `/tenants/${TENANT_ID}`, tenantId: TENANT_ID });
    case 'deployer': {
      const objectId = unknowns.generated('deployer', [], { length: GUID_LENGTH });
      return describe(unknowns, name, { objectId, tenantId: TENANT_ID });
    }
    case 'deployment': {
      const own = unknowns.define(unknownText(root.name, 'deployment.name'), { label: 'deploymentName' });
      const properties = describe(unknowns, 'properties', { templateLink: { uri: TEMPLATE_FOLDER + link } });
      return describe(unknowns, name, { name: trail.at(-1) ?? own, properties });
    }
    case 'newguid':
      return unknowns.generated('newGuid', [deployment.guids++, trail, unknownText(root.name, name)], {
        length: GUID_LENGTH,
      });
    case 'reference':
      return reference(deployment, asText(args[0]), asText(args[2]).toLowerCase() === 'full');
    case 'references':
      return deployment.resources
        .inLoop(asText(args[0]))
        ?.map((symbol) => reference(deployment, symbol, asText(args[1]).toLowerCase() === 'full'));
    case 'resourceinfo': {
      const found = deployment.resources.find(asText(args[0]));
      return found && describe(unknowns, 'resourceInfo', { id: found.id, name: found.name, type: found.nativeType });
    }
    default:
      if (name.includes('.')) return deployment.callOwn(name, args);
      return name.startsWith('list') ? listing(deployment, name, args) : idFunction(name, args, target, unknowns);
  }
}
