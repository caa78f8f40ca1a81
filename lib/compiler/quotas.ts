import { own, sortBy } from '../model/basics/collections';
import type { Declarations } from '../model/declarations/declarations';
import { quote, type Place, type Reporter } from '../model/basics/diagnostics';
import { limitProblem, LIMITS, type Limit, type LimitName } from '../model/clouds/limits';
import type { QuotaUse } from '../model/plan/plan';
import { suggest } from '../model/basics/suggest';

/** Checks use against the limits in force, and remembers the heaviest use of each. */
export class Quotas {
  private readonly heaviest = new Map<LimitName, QuotaUse>();

  public constructor(
    private readonly declarations: Declarations,
    private readonly reporter: Reporter,
  ) {}

  /** Reports each declared quota that does not exist, or that is higher than the cloud ever allows. */
  public checkDeclared(): void {
    const raisable = Object.entries(LIMITS).flatMap(([name, limit]) => (limit.raisableTo ? [name] : []));
    for (const { name, value, place } of this.declarations.quotas.all()) {
      const limit = own<Limit>(LIMITS, name);
      const most = limit?.raisableTo ?? limit?.value;
      if (most === undefined) {
        const message = `the quota ${quote(name)} does not exist`;
        this.reporter.error({ code: 'unknown-quota', message, fix: suggest(name, raisable) }, place);
      } else if (value > most) {
        const message = `the quota ${quote(name)} cannot be ${value}, since the cloud allows no more than ${most}`;
        this.reporter.error({ code: 'invalid-value', message, fix: limit?.remedy }, place);
      }
    }
  }

  public limit(name: LimitName): number {
    return this.declarations.quotas.get(name)?.value ?? LIMITS[name].value;
  }

  /** Records a use of a limit, and reports it if it is too high. `subject` is such as `profile "reader"`. */
  public use(name: LimitName, used: number, subject = 'the stack', place?: Place): void {
    const limit = this.limit(name);
    if (used > limit) {
      const { advisory, platform } = LIMITS[name];
      const at = place ?? this.declarations.platforms.get(platform)?.place;
      this.reporter[advisory ? 'warning' : 'error'](limitProblem(name, subject, used, limit), at);
    }
    if (LIMITS[name].shown && used > (this.heaviest.get(name)?.used ?? -1)) {
      this.heaviest.set(name, { name, description: LIMITS[name].unit, subject, used, limit });
    }
  }

  public get uses(): QuotaUse[] {
    return sortBy(this.heaviest.values(), ({ name }) => name);
  }
}
