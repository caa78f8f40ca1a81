import { Aws, CfnCondition, CfnParameter, Fn, type Stack, Token } from 'aws-cdk-lib/core';
import { type Input, type InputName, INPUTS } from '../../../model/plan/inputs';

/** Adds the parameter for an input of a reusable template, such as `RolePath`, and returns a token for its value. */
export function addInput(host: Stack, name: InputName): string {
  const { description, pattern, expected, default: given }: Input = INPUTS[name];
  const id = name[0].toUpperCase() + name.slice(1);
  const optional = given === '';
  const { valueAsString } = new CfnParameter(host, id, {
    description,
    default: given,
    allowedPattern: optional ? `^(${pattern})?$` : `^${pattern}$`,
    constraintDescription: `must be ${expected}`,
  });
  if (!optional) return valueAsString;
  const isGiven = new CfnCondition(host, `Has${id}`, {
    expression: Fn.conditionNot(Fn.conditionEquals(valueAsString, '')),
  });
  return Token.asString(Fn.conditionIf(isGiven.logicalId, valueAsString, Aws.NO_VALUE));
}
