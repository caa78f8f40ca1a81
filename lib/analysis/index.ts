// What the constructs ask of the analysis.
export { brokenGuardrails } from './answers/guardrails';
export { mergeCatalogs, parseCatalog } from './catalogs/parse';
export { Evaluator } from './evaluator';
export { withRules } from './questions/guardrail-rules';
