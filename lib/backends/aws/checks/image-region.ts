import { type Stack, Token } from 'aws-cdk-lib/core';
import { type Diagnostic, quote } from '../../../model/basics/diagnostics';
import { parseEcrImage } from '../../../model/clouds/ecr-images';
import { isDeferred } from '../../../model/plan/deferred';
import type { Plan } from '../../../model/plan/plan';

/** Warnings for the functions whose image Lambda cannot pull, since it is in another region than the host. */
export function foreignImages({ resources }: Plan, host: Stack): Diagnostic[] {
  if (Token.isUnresolved(host.region)) return [];
  return resources.flatMap(({ name, type, options, place }): Diagnostic[] => {
    const region = type === 'function' ? parseEcrImage(String(options.image))?.region : undefined;
    if (region === undefined || isDeferred(region) || region === host.region) return [];
    return [
      {
        severity: 'warning',
        code: 'image-in-other-region',
        message: `function ${quote(name)} is in ${host.region}, and Lambda cannot pull its image ${quote(options.image)} from ${region}`,
        fix: `Replicate the repository to ${host.region} and name the copy.`,
        resource: name,
        ...(place && { place }),
      },
    ];
  });
}
