import type * as cdktf from 'cdktf';
import type { addCustomSynthesis } from 'cdktf/lib/synthesize/synthesizer';
import type { IConstruct } from 'constructs';
import { getOrCreate } from '../../model/basics/collections';
import { terraformFrameworkOf, type TerraformFrameworkName } from '../../model/basics/terraform-framework';
import { onDemand } from './on-demand';

/** cdktf, or its fork cdktn, which has the same classes. */
export interface Framework {
  readonly name: TerraformFrameworkName;
  readonly core: typeof cdktf;
  readonly addCustomSynthesis: typeof addCustomSynthesis;
}

const loaded = new Map<TerraformFrameworkName, Framework>();

/** The framework of the app that holds `construct`. An app may have installed only that one. */
export function frameworkOf(construct: IConstruct): Framework {
  const name = terraformFrameworkOf(construct) ?? 'cdktf';
  return getOrCreate(loaded, name, () => {
    const [core, synthesizer] = name === 'cdktn' ? onDemand.cdktn() : onDemand.cdktf();
    return { name, core, addCustomSynthesis: synthesizer.addCustomSynthesis };
  });
}
