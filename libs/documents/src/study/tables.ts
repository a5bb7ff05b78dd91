import { Decimal, pesosText } from '@porteo/kernel';
import {
  type ArgumentsFor,
  type Code,
  grouped,
  hasName,
  type Language,
  message,
  type NameIn,
  nameOf,
  nameOrKey,
  worded,
} from '@porteo/messages';
import type {
  Comparison,
  ElementUse,
  InterpretationEffect,
  NetworkFindings,
  Step,
  StudyResult,
} from '@porteo/study';

export interface ReportTable {
  title: string;
  header: string[];
  rows: string[][];
  /** Sentences that go under it. */
  notes: string[];
}

function pesos(amount: Decimal | string): string {
  return grouped(pesosText(new Decimal(amount)));
}

/** What a study's report says, in one language. The terminal, the PDF and the workbook only lay it out. */
export class StudyTables {
  constructor(
    private readonly result: StudyResult,
    private readonly language: Language,
  ) {}

  say<C extends Code>(code: C, ...params: ArgumentsFor<C>): string {
    return worded(message(code, ...params), this.language);
  }

  headings(...keys: NameIn<'studyHeading'>[]): string[] {
    return keys.map((key) => nameOf('studyHeading', key, this.language));
  }

  verdict(): string[] {
    const {
      convenio: { kind },
      transmission,
    } = this.result;
    if (!transmission) return [this.say('study-verdict-below-69-kv', { kind })];
    const { cfur, cvur, cmin, minimumApplies } = transmission;
    const finding = message(minimumApplies ? 'study-below-minimum' : 'study-not-below-minimum');
    return [
      this.say('study-verdict-amounts', { normal: pesosText(new Decimal(cfur).plus(cvur)), minimum: cmin }),
      this.say(minimumApplies === kind.startsWith('M') ? 'study-verdict-applies' : 'study-verdict-stays', {
        finding,
        kind,
      }),
    ];
  }

  /** What the blocks for the contract hold. */
  convenio(): ReportTable {
    const { convenio, loads, amendment } = this.result;
    const [monthly, symbol] = [
      this.unit('pesos a month'),
      (key: NameIn<'studySymbol'>): string => nameOf('studySymbol', key, this.language),
    ];
    const row = (label: string, value: string | undefined, unit = ''): string[][] =>
      value === undefined ? [] : [[label, grouped(value), unit]];
    const rows = [
      [symbol('convenio'), convenio.kind, ''],
      ...row(`${symbol('m')} (m)`, convenio.m?.amount, 'pesos/kWh'),
      ...row(`${symbol('CFUR')} (CFUR)`, convenio.cfur?.amount, monthly),
      ...Object.entries(convenio.variable ?? {}).flatMap(([period, { lossKw, price }]) => [
        ...row(this.say('study-period-loss', { period }), lossKw, 'kW'),
        ...row(this.say('study-period-price', { period }), price, 'pesos/kWh'),
      ]),
      ...row(symbol('inKindPercent'), convenio.inKindPercent, '%'),
      ...row(nameOf('studyField', 'fco', this.language), convenio.fco),
      ...row(symbol('CFAC'), convenio.adminChargePerLoad, monthly),
      ...Object.entries(loads).flatMap(([load, { distribution }]) => {
        const of = (key: 'Cf' | 'COM' | 'Per'): string =>
          this.say('study-of-load', { figure: `${symbol(key)} (${key})`, load });
        return [
          ...row(of('Cf'), distribution.fixed.amount, monthly),
          ...row(of('COM'), distribution.om?.amount, monthly),
          ...row(of('Per'), distribution.lossPercent, '%'),
        ];
      }),
    ];
    const notes = amendment ? [this.say('study-review-values', { month: amendment.from })] : [];
    return {
      title: this.say('study-convenio-values'),
      header: this.headings('concept', 'value', 'unit'),
      rows,
      notes,
    };
  }

  loadFlows({ loadFlows }: NetworkFindings): ReportTable {
    const rows = loadFlows.map(({ scenario, situation, lossesMw, limitedBuses }) => [
      nameOf('studyScenario', scenario, this.language),
      this.service(situation),
      lossesMw,
      String(limitedBuses.length),
    ]);
    return {
      title: this.say('study-load-flows'),
      header: this.headings('demand', 'service', 'lossesMw', 'limitedBuses'),
      rows,
      notes: [],
    };
  }

  /** Those that the service uses most and relieves most. None if it changes no flow. */
  elements({ elements }: NetworkFindings, limit: number): ReportTable[] {
    const [element = '', region = ''] = this.headings('element', 'region');
    const header = [element, 'kV', region, 'w = c × L', 'Fsin (MW)', 'Fcon (MW)', 'w × (Fcon − Fsin)'];
    const lists = [
      ['study-most-used', elements.filter(({ use }) => Number(use) > 0)],
      ['study-most-relieved', elements.filter(({ use }) => Number(use) < 0).reverse()],
    ] as const;
    return lists
      .filter(([, list]) => list.length > 0)
      .map(([code, list]) => {
        const rows = list
          .slice(0, limit)
          .map((each) => [
            this.elementName(each),
            each.kv,
            this.region(each),
            grouped(each.w),
            each.withoutMw,
            each.withMw,
            pesos(each.use),
          ]);
        return { title: this.say(code, { shown: rows.length, count: list.length }), header, rows, notes: [] };
      });
  }

  lossChanges({ losses }: NetworkFindings): ReportTable {
    const changes = (['maximum', 'minimum'] as const).map((scenario) =>
      this.say('study-loss-change-at', { scenario }),
    );
    const rows = losses.map((loss) => [
      loss.kv,
      this.region(loss),
      ...[loss.peakKw, loss.maximumKw, loss.minimumKw, loss.cmcTrans].map(grouped),
    ]);
    return {
      title: this.say('study-loss-changes'),
      header: ['kV', ...this.headings('region'), 'ΔP (kW)', ...changes, 'CMCtrans'],
      rows,
      notes: [],
    };
  }

  interpretations({ fad, m, cmin }: NetworkFindings, effects: readonly InterpretationEffect[]): ReportTable {
    return {
      title: this.say('study-interpretations'),
      header: [
        ...this.headings('interpretation'),
        'fad',
        'm',
        'CMIN',
        ...this.headings('convenio', 'change'),
      ],
      rows: [
        [this.say('study-as-studied'), fad, m, grouped(cmin), this.result.convenio.kind, ''],
        ...effects.map((each) => [
          `${each.name}: ${each.alternative}`,
          each.fad,
          each.m,
          grouped(each.cmin),
          each.kind,
          grouped(each.difference),
        ]),
      ],
      notes: [
        ...effects.map(
          ({ name, value, alternative }) =>
            `${name}. ${this.say('study-interpretation-choice', { value: this.interpretation(name, value), alternative: this.interpretation(name, alternative) })}`,
        ),
        this.say('study-interpretations-legend'),
      ],
    };
  }

  interpretation(name: string, value: string): string {
    return nameOrKey('studyInterpretation', `${name} ${value}`, this.language);
  }

  comparison(comparison: Comparison): ReportTable {
    return {
      title: this.say('study-comparison'),
      header: this.headings('concept', 'of', 'ours', 'theirs', 'difference', 'unit', 'verdict'),
      rows: comparison.figures.map(({ concept, of, ours, theirs, difference, unit, agrees }) => [
        concept,
        of ?? '',
        ...[ours, theirs, difference ?? ''].map((value) =>
          value && unit === 'pesos a month' ? pesos(value) : grouped(value),
        ),
        this.unit(unit),
        this.say(agrees ? 'study-agrees' : 'study-differs'),
      ]),
      notes: this.comparisonVerdict(comparison),
    };
  }

  private comparisonVerdict({ figures, closestInterpretations: closest }: Comparison): string[] {
    const differing = figures.filter(({ agrees }) => !agrees);
    const count = figures.length;
    if (!differing[0]) return [this.say('study-all-agree', { count })];
    const first = `${differing[0].concept} ${differing[0].of ?? ''}`.trim();
    const summary = this.say('study-some-differ', { differing: differing.length, count, first });
    if (!closest) return [summary];
    const interpretations = Object.entries(closest.interpretations).map(
      ([name, value]) => `"${name}: ${value}"`,
    );
    return [
      summary,
      this.say(closest.differing === 0 ? 'study-interpretations-explain' : 'study-interpretations-help', {
        interpretations,
        differing: closest.differing,
      }),
    ];
  }

  /** Of a step as the study gives it, in English. */
  valueOf({ value, unit }: Step): string {
    const isAmount = unit === 'pesos' || unit === 'pesos a month' || unit === 'pesos a year';
    return `${isAmount ? pesos(value) : grouped(value)} ${this.unit(unit)}`.trimEnd();
  }

  /** What a symbol such as "Puser line 1" stands for. */
  meaningOf(symbol: string): string {
    const [base = ''] = symbol.split(' ');
    return hasName('studySymbol', base) ? nameOf('studySymbol', base, this.language) : '';
  }

  service(situation: string | null): string {
    return situation === null ? this.say('study-flow-without') : this.say('study-flow-with', { situation });
  }

  elementName({ from, to, circuit, label }: ElementUse): string {
    const buses = `${from}-${to}`;
    return `${circuit > 1 ? this.say('study-circuit', { buses, circuit }) : buses} ${label ?? ''}`.trimEnd();
  }

  region({ region, area }: Pick<ElementUse, 'region' | 'area'>): string {
    return area === undefined ? region : this.say('study-area', { area });
  }

  private unit(unit: string): string {
    return nameOrKey('studyUnit', unit, this.language);
  }
}
