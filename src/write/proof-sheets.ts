// A proof as a workbook. Its formulas take the steps of the verifier, in doubles and so with a stated margin.
import { InputError } from '../errors.ts';
import { type Fraction, fraction, over, toNumber } from '../exact/fraction.ts';
import { type Claim, readClaim } from '../verify/claim.ts';
import type { Members } from '../verify/form.ts';
import type { Proof } from '../verify/proof.ts';
import { checkRounds } from '../verify/table.ts';
import { Values } from '../verify/values.ts';
import { type Cell, columnName, type Worksheet } from './workbook.ts';

/** The margin for rounding, as a share of the largest value. */
const MARGIN = '0.000000000001';
/** Whole numbers up to this, and sums of their products, are exact in a spreadsheet. */
const MOST_WHOLE = 1_000_000n;
/** All sheets but the first have their rows from line 2, and from this column, L, one column for each player. */
const PLAYERS = 11;
/** The line of the first player on the first sheet: after the title, three notes, a gap and the headings. */
const FIRST = 7;

const STEPS =
  'Coalitions: none is below the level of the round that fixes its amount. Weights: in each round, some are exactly at ' +
  'that level. Rounds: under their weights those add up to an amount that was fixed before, so none can get more unless ' +
  'another gets less. Moves: the changes of the split that each round ends, which tell what is fixed.';

const formula = (text: string): Cell => ({ formula: text });
const whole = (amount: number | bigint): Cell => ({ digits: String(amount) });
const allOf = (...conditions: (string | false)[]): Cell => formula(`IF(AND(${conditions.filter(Boolean)}),"yes","NO")`);

function double(amount: Fraction): Cell {
  const near = toNumber(amount);
  if (Math.abs(near) < 1e100 && (Math.abs(near) > 1e-100 || amount.numerator === 0n)) return { digits: String(near) };
  throw new InputError('the values are too large or too small for a spreadsheet. Write the proof as JSON.');
}

function small(amount: bigint): Cell {
  if (amount <= MOST_WHOLE && amount >= -MOST_WHOLE) return whole(amount);
  throw new InputError('the weights of this proof are too long for a spreadsheet. Write it as JSON.');
}

export function proofSheets(proof: Proof): Worksheet[] {
  const sheets = new Sheets(readClaim(proof));
  return [sheets.verdict(), sheets.coalitions(), sheets.weights(), sheets.rounds(), sheets.moves()];
}

class Sheets {
  private readonly game: Values;
  /** The places of the coalitions, by size. */
  private readonly places: number[];
  private readonly tight: { round: number; members: Members; weight: string; isFloor: boolean }[];
  private readonly margin: string;

  constructor(private readonly claim: Claim) {
    const game = new Values(claim);
    this.game = game;
    this.places = game.allPlaces().sort((s, t) => game.membersAt(s).length - game.membersAt(t).length || s - t);
    this.tight = claim.rounds.flatMap(({ tight, floors = [] }, k) => [
      ...(tight as [Members, string][]).map(([members, weight]) => ({ round: k + 1, members, weight, isFloor: false })),
      ...(floors as [number, string][]).map(([i, weight]) => ({ round: k + 1, members: [i], weight, isFloor: true })),
    ]);
    this.margin = `Verdict!$B$${FIRST + claim.size + 1}`;
  }

  verdict(): Worksheet {
    const { names, size, cost, rule, scale, floor, levels, x } = this.claim;
    const { tolerance } = this.game;
    const limits = [
      'A spreadsheet rounds, so amounts count as equal within the margin below. The proof as JSON is exact.',
      this.places.length < 2 ** size - 1 && 'Nothing is shown of coalitions that are not listed.',
      tolerance > 0n && 'A value may be made worse by the tolerance below.',
    ];
    const subject = `This shows that the ${cost ? 'payments' : 'payoffs'} below are a best split by the ${rule}, for the values on the sheet Coalitions.`;
    const notes = [
      `${subject} Change a payment or a value, and the last line is worked out again.`,
      STEPS,
      limits.filter(Boolean).join(' '),
    ];
    const holds = (i: number): Cell =>
      allOf(`ISNUMBER(B${FIRST + i})`, floor !== 'none' && `${this.aboveFloor(i)}>=-${this.margin}`);
    const failing = (label: string, column: string, count: number, from = 2): Cell[] => {
      const range = `${column}${from}:${column.at(-1)}${from + Math.max(count, 1) - 1}`;
      return [`${label} that fail`, formula(`${count}-COUNTIF(${range},"yes")`)];
    };
    const values = `Coalitions!B2:B${this.places.length + 1}`;
    const rows = [
      ...names.map((name, i) => [name, double(over(x[i], scale)), holds(i)]),
      [],
      ['Margin for rounding', formula(`${MARGIN}*MAX(MAX(${values}),-MIN(${values}))`)],
      ['Tolerance of the values', double(fraction(tolerance, scale))],
      failing('Floors', 'C', size, FIRST),
      failing('Coalitions', 'Coalitions!J', this.places.length),
      failing('Weights', 'Weights!E', this.tight.length),
      failing('Rounds', 'Rounds!D', levels.length),
      failing('Moves', 'Moves!C', size),
    ];
    const totals = ['Does it all hold?', allOf(`SUM(B${FIRST + size + 3}:B${FIRST + size + 7})=0`)];
    const widths = [Math.max(26, ...names.map(({ length }) => length))];
    const table = { headings: ['Player', cost ? 'Pays' : 'Gets', 'Above its floor'], names: 1, rows, totals, widths };
    return { name: 'Verdict', title: `Proof of the ${rule}`, notes, table };
  }

  /** A coalition's level is its surplus, in column F, over its measure, in G. */
  coalitions(): Worksheet {
    const { game, margin } = this;
    const { size, cost, scale, tax, levels } = this.claim;
    const never = levels.length + 1;
    const rows = this.places.map((place, i) => {
      const [members, r] = [game.membersAt(place), i + 2];
      const [alone, gain, level] = [`D${r}`, `E${r}`, `INDEX(Rounds!$B$2:$B$${never + 1},H${r})`];
      // `perValue` is what it has more to spare if its value is worse by 1.
      const [a, b, perValue] = {
        multiplicative: ['0', gain, level],
        surplus: cost ? ['0', gain, level] : [alone, `${gain}-${alone}`, level],
        cost: [gain, `B${r}`, `(1-${level})`],
        additive: [gain, '1', '1'],
        'per-capita': [gain, `SUM(${this.vector('', r)})`, '1'],
      }[tax];
      const tolerated = members.length > 1 ? `+Verdict!$B$${FIRST + size + 2}*${perValue}` : '';
      const isMet = `AND(H${r}<${never},I${r}>=-(${margin}*(1+ABS(${level}))${tolerated}))`;
      const isDefined = (tax === 'multiplicative' && `G${r}>=-${margin}`) || (tax === 'cost' && `G${r}>0`);
      const sum = (cellOf: (player: number) => string): Cell =>
        formula(game.everybody.map((player) => `${columnName(PLAYERS + player)}${r}*${cellOf(player)}`).join('+'));
      const cells = [
        this.nameOf(members),
        double(fraction(game.values.at(place), scale)),
        sum((player) => `Verdict!$B$${FIRST + player}`),
        sum((player) => `$B$${this.lineOf([player])}`),
        formula(cost ? `${alone}-B${r}` : `B${r}`),
        formula(`${cost ? `${alone}-C${r}` : `C${r}`}-${a}`),
        formula(b),
        this.roundOf(r),
        formula(`IF(OR(H${r}=0,H${r}=${never}),0,F${r}-G${r}*${level})`),
        members.length < size
          ? allOf(isDefined, `OR(G${r}<=${perValue === level ? margin : 0},${isMet})`)
          : allOf(`ABS(C${r}-B${r})<=${margin}`),
      ];
      return [cells, game.everybody.map((player) => whole(Number(members.includes(player))))];
    });
    const own = cost ? ['Cost', 'Pays', 'One by one', 'Saving'] : ['Value', 'Gets', 'One by one', 'Gain'];
    return this.sheet(
      'Coalitions',
      ['Coalition', ...own, 'Surplus', 'Measure', 'Fixed in round', 'To spare', 'Holds'],
      rows,
    );
  }

  weights(): Worksheet {
    const rows = this.tight.map(({ round, members, weight, isFloor }, i) => {
      const [r, level] = [i + 2, `Rounds!B${round + 1}`];
      const at = (column: string): string => `Coalitions!${column}${this.lineOf(members)}`;
      const cells = [
        this.nameOf(members) + (isFloor ? ' (floor)' : ''),
        whole(round),
        small(BigInt(weight)),
        formula(isFloor ? this.aboveFloor(members[0]) : `${at('F')}-${at('G')}*${level}`),
        allOf(`C${r}>0`, `ABS(D${r})<=${this.margin}*(1+ABS(${level}))`, !isFloor && `${at('G')}>0`),
      ];
      return [cells, this.game.everybody.map((player) => formula(at(columnName(PLAYERS + player))))];
    });
    return this.sheet('Weights', ['Coalition', 'Round', 'Weight', 'To spare', 'Holds'], rows);
  }

  rounds(): Worksheet {
    const all = (column: string): string => `Weights!$${column}$2:$${column}$${this.tight.length + 2}`;
    const rows = this.claim.levels.map((level, k) => {
      const [round, r] = [k + 1, k + 2];
      const sumOf = (player: number): Cell =>
        formula(`SUMPRODUCT((${all('B')}=${round})*${all('C')}*${all(columnName(PLAYERS + player))})`);
      const holds = allOf(`C${r}<${round}`, k > 0 && `B${r}>=B${r - 1}`);
      return [[`Round ${round}`, double(level), this.roundOf(r), holds], this.game.everybody.map(sumOf)];
    });
    return this.sheet('Rounds', ['Round', 'Level', 'Sum fixed in', 'Holds'], rows);
  }

  /** Each move changes its own coalition and no earlier one. The total is first, and what stays free is last. */
  moves(): Worksheet {
    const { everybody } = this.game;
    const moves = checkRounds(this.game);
    for (const player of everybody) moves.fix([player], this.claim.levels.length);
    const total = { move: everybody.map((i) => BigInt(i === 0)), round: -1, members: everybody };
    const rows = [total, ...moves.spent.toReversed()].map(({ move, members, round }, k) => {
      const [own, ...later] = this.changes(this.vector('Coalitions!', this.lineOf(members))).slice(k);
      const holds = allOf(`${own}<>0`, ...later.map((change) => `${change}=0`));
      return [[this.nameOf(members), whole(round + 1), holds], move.map(small)];
    });
    return this.sheet('Moves', ['Ended by', 'Round', 'Holds'], rows);
  }

  /** Each row is its first cells, and one for each player. */
  private sheet(name: string, first: string[], pairs: Cell[][][]): Worksheet {
    const gap = new Array<string>(PLAYERS - first.length).fill('');
    const rows = pairs.map(([cells, byPlayer]) => [...cells, ...gap, ...byPlayer]);
    // The gap, which keeps the players in the same columns on all sheets, is narrow.
    const widths = [this.nameOf(this.game.everybody).length + 5, ...first.slice(1).map(() => 11), ...gap.map(() => 0)];
    return { name, table: { headings: [...first, ...gap, ...this.claim.names], names: 1, rows, widths } };
  }

  private nameOf(members: Members): string {
    return members.map((player) => this.claim.names[player]).join(' + ');
  }

  private lineOf(members: Members): number {
    return this.places.indexOf(this.game.placeOf(members)) + 2;
  }

  private vector(sheet: string, line: number): string {
    return `${sheet}$L$${line}:$${columnName(PLAYERS + this.claim.size - 1)}$${line}`;
  }

  /** By move: how it changes a sum. */
  private changes(range: string): string[] {
    return this.game.everybody.map((k) => `SUMPRODUCT(${range},${this.vector('Moves!', k + 2)})`);
  }

  /** The last round that has a move which changes the sum on a line. */
  private roundOf(line: number): Cell {
    return formula(
      `MAX(${this.changes(this.vector('', line)).map((change, k) => `IF(${change}=0,0,Moves!$B$${k + 2})`)})`,
    );
  }

  private aboveFloor(player: number): string {
    const [paid, own] = ['C', 'B'].map((column) => `Coalitions!${column}${this.lineOf([player])}`);
    if (this.claim.cost) return `(${own}-${paid})`;
    return this.claim.floor === 'own' ? `(${paid}-${own})` : paid;
  }
}
