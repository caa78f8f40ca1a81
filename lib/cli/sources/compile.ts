import { sortBy } from '../../model/basics/collections';
import { PermissionsError, Reporter } from '../../model/basics/diagnostics';
import { PLATFORM_TITLES } from '../../model/clouds/platform-name';
import type { Declarations } from '../../model/declarations/declarations';
import type { Plan } from '../../model/plan/plan';
import { onDemand } from '../on-demand';
import type { SourceOptions } from './options';
import { unknownPlatform } from './select';

/**
 * One Plan for each cloud that the stack files declare, or for the one of `--platform`. With `hasOtherPlans` the stack
 * files may lack that cloud, since another Plan of the source may have it.
 */
export function compileAll(
  declarations: Declarations,
  { platform, part, progress }: SourceOptions,
  hasOtherPlans: boolean,
): Plan[] {
  const { compile, declaredPlatforms } = onDemand.compiler();
  const reporter = new Reporter();
  const declared = reporter.attempt(() => declaredPlatforms(declarations)) ?? [];
  const wanted = declared.filter((name) => !platform || name === platform);
  const plans = wanted.flatMap((name) => {
    progress?.(`Compiling for ${PLATFORM_TITLES[name]}`);
    return reporter.attempt(() => compile(declarations, name, { part })) ?? [];
  });
  for (const diagnostic of declarations.reporter.diagnostics) reporter.add(diagnostic);
  if (declarations.platforms.names().length === 0 && !reporter.hasErrors) {
    const fix = 'Add "platforms" with "aws", "gcp" or "azure", or name the file that has it with another --from.';
    reporter.error({ code: 'no-platform', message: 'the stack has no platform', fix });
  }
  const errors = reporter.diagnostics.filter(({ severity }) => severity === 'error');
  const position = (number = 0): string => String(number).padStart(9);
  if (errors.length > 0) {
    throw new PermissionsError(
      sortBy(errors, ({ place }) => `${place?.file} ${position(place?.line)}${position(place?.column)}`),
    );
  }
  if (platform && plans.length === 0 && !hasOtherPlans) throw unknownPlatform(platform, declared);
  return plans;
}
