// Kidney pools in kep_solver's JSON, which lists each donor's patient and the patients that the donor can give to.
//   Schema 1:        {"data": {"7": {"sources": [1], "matches": [{"recipient": 2, "score": 3}]}}}
//   Schemas 2 and 3: {"donors": [{"id": "7", "paired_recipients": [1], "outgoing_transplants": […]}]}, or by id
import { InputError } from '../../errors.ts';
import { compare } from '../../exact/fraction.ts';
import { LIMITS } from '../../limits.ts';
import { quote } from '../../text.ts';
import { checkLimit, checkMatchCount } from '../counts.ts';
import { type Path, visitJson } from '../json.ts';
import { weightReader } from '../numbers.ts';
import { numberIn, playerName } from '../rows.ts';
import { secondGraph } from './openings.ts';
import { type Arc, arcKey, type KidneyPool } from './pool.ts';

const DONORS: Path = ['data', 'donors'];
const PATIENTS: Path = ['sources', 'paired_recipients'];
const MATCHES: Path = ['matches', 'outgoing_transplants'];
const HAS_MATCHES = /"(?:matches|outgoing_transplants)"\s*:\s*\[/;

interface Donor {
  id: string;
  patient?: string;
  readonly matches: { recipient: string; score: string; readonly line: number }[];
  readonly line: number;
}

/**
 * A patient with all their donors is one player, who goes by the patient's id and gives the best of those donors'
 * kidneys. An altruist goes by the donor's id. Undefined for any other JSON.
 */
export function readDonors(text: string): KidneyPool | undefined {
  const donors = HAS_MATCHES.test(text) ? donorsIn(text) : undefined;
  if (!donors) return undefined;
  const patients = new Set(
    donors.flatMap(({ patient, matches }) => [patient ?? [], matches.map(({ recipient }) => recipient)].flat()),
  );
  const numbers = new Map<string, number>();
  const numberOf = (name: string): number => numberIn(numbers, name);
  const altruists = new Set<number>();
  const players = donors.map(({ id, patient, line }) => {
    if (patient !== undefined) return numberOf(patient);
    // Donors and patients are numbered apart.
    const name = patients.has(id) ? `altruist ${id}` : id;
    if (numbers.has(name) || patients.has(name)) {
      throw new InputError(`two players are called ${quote(name)}. Rename one.`, line);
    }
    altruists.add(numberOf(name));
    return numberOf(name);
  });
  for (const patient of patients) numberOf(patient);

  const arcs = new Map<number, Arc>();
  const read = weightReader();
  players.forEach((from, donor) => {
    for (const { recipient, score, line } of donors[donor].matches) {
      if (!recipient || !score) throw new InputError('a match needs a "recipient" and a "score". Give it both.', line);
      const arc = { from, to: numberOf(recipient), weight: read(score, line), line };
      const key = arcKey(from, arc.to, numbers.size);
      const rival = arcs.get(key);
      if (!rival || compare(rival.weight, arc.weight) < 0) arcs.set(key, arc);
    }
  });
  return { names: [...numbers.keys()], altruists, arcs };
}

function donorsIn(text: string): Donor[] | undefined {
  checkMatchCount(text, /"score"\s*:/g);
  const donors: Donor[] = [];
  const lists: number[] = [];
  let hasMatches = false;
  visitJson(text, {
    open(path, line) {
      if (!DONORS.includes(path[0])) return;
      if (path.length === 1) lists.push(line);
      if (path.length === 2) donors.push({ id: playerName(String(path[1])), matches: [], line });
      checkLimit(donors.length, LIMITS.pairs, line);
      if (!MATCHES.includes(path[2])) return;
      hasMatches = true;
      if (path.length === 4) donors[donors.length - 1].matches.push({ recipient: '', score: '', line });
    },
    value(path, value, line) {
      if (path.length < 3 || !DONORS.includes(path[0]) || value === '') return;
      const [donor, key] = [donors[donors.length - 1], path[2]];
      const name = playerName(value.trim());
      if (key === 'id') donor.id = name;
      if (PATIENTS.includes(key)) {
        if (donor.patient !== undefined && donor.patient !== name) {
          throw new InputError(`the donor ${quote(donor.id)} is paired with two patients. Keep one.`, line);
        }
        donor.patient = name;
      } else if (MATCHES.includes(key)) {
        if (path.length < 5) throw new InputError('write each match like {"recipient": 2, "score": 1}.', line);
        if (path[4] === 'recipient' || path[4] === 'score') donor.matches[donor.matches.length - 1][path[4]] = name;
      }
    },
  });
  if (hasMatches && lists.length > 1) throw secondGraph(lists[1]);
  return hasMatches ? donors : undefined;
}
