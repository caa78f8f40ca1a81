import { quote } from '../../model/basics/diagnostics';
import { printCaveat } from '../../report/terminal/answers';
import { printExplanations } from '../../report/terminal/explanations';
import type { Command } from '../command';
import { ask, titleOf } from '../questions';
import { WHO_HELP } from '../questions/options';

export const command: Command = {
  description: 'Traces each action that a profile is granted back to its scope, its set and its source line.',
  arguments: { '<profile>': WHO_HELP, '[resource]': 'only what reaches this resource or group' },
  examples: ['explain reader', 'explain reader logs --platform gcp'],
  run(args, options) {
    const [who, resource] = args as [string, string?];
    const { answers, caveat, hasDeclaration } = ask({ who, resource }, options, (evaluator) => ({
      explanations: evaluator.explain(who, resource),
    }));
    return {
      json: { who, resource, answers, caveat },
      print(page) {
        for (const answer of answers) {
          page.heading(
            `${titleOf(answer, answers)}: what ${quote(who)} holds${resource ? ` on ${quote(resource)}` : ''}`,
          );
          if (answer.explanations.length === 0) page.text('Nothing.', 2);
          printExplanations(page, answer.explanations, hasDeclaration);
        }
        printCaveat(page, caveat);
      },
    };
  },
};
