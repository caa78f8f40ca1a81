import * as basic from './basic/app';
import * as ownType from './own-type/app';
import * as pipeline from './pipeline/app';
import * as shop from './shop/app';

const APPS = new Map(Object.entries({ basic, 'own-type': ownType, pipeline, shop }));
const name = process.env.EXAMPLE ?? 'basic';
const chosen = APPS.get(name);
if (!chosen) throw new Error(`There is no example "${name}". Choose one of: ${[...APPS.keys()].join(', ')}.`);

/** The example to synthesize, which the environment variable EXAMPLE selects. */
export const { define } = chosen;
