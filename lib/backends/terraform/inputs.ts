import { LABEL_KEY, LABEL_VALUE } from '../../model/clouds/gcp-labels';
import { type Input, type InputName, INPUTS } from '../../model/plan/inputs';
import type { PlatformName } from '../../model/clouds/platform-name';
import type { Variable } from './host';
import { escapeQuoted } from './literal';

function whole(pattern: string): string {
  return `"^${escapeQuoted(pattern)}$"`;
}

/** The variable for an input of a module, such as `role_path`. */
export function inputVariable(input: InputName): { readonly name: string; readonly variable: Variable } {
  const { description, pattern, expected, default: given }: Input = INPUTS[input];
  const name = input.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  const matches = `can(regex(${whole(pattern)}, var.${name}))`;
  const validation = {
    condition: given === '' ? `var.${name} == null || ${matches}` : matches,
    message: `The value of ${name} must be ${expected}.`,
  };
  return { name, variable: { description, validation, default: given === '' ? null : given } };
}

/** The variable `tags` of a module. The other providers check their tags themselves, or take nearly any. */
export function tagsVariable(platform: PlatformName): Variable {
  const common = { type: 'map(string)', default: {} };
  if (platform !== 'gcp') {
    const validation = { condition: 'length(var.tags) <= 50', message: 'A resource takes at most 50 tags.' };
    return { ...common, description: 'Tags for everything that takes them.', validation };
  }
  const pattern = whole(`${LABEL_KEY.pattern}=${LABEL_VALUE.pattern}`);
  const validation = {
    condition: `alltrue([for key, value in var.tags : can(regex(${pattern}, "\${key}=\${value}"))])`,
    message: `A label's key may have ${LABEL_KEY.inWords}. Its value may have ${LABEL_VALUE.inWords}.`,
  };
  return { ...common, description: 'Labels for everything that takes them.', validation };
}
