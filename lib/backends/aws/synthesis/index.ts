// The hooks for `Guardrails` and `Access.of`, which also work in an app that has no `alien.Stack`.
export { preview } from './preview';
export { guard } from './hooks';
