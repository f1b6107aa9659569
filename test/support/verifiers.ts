// Runs verifier/verify.py on many proofs in one process.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './command.ts';

const DRIVER = `
import json, sys, verify
getattr(sys, 'set_int_max_str_digits', int)(0)
need = verify.need
def run(proof, waived):
    verify.need = lambda condition, reason: reason == waived or need(condition, reason)
    try:
        return dict(holds=True, sentences=verify.verify(proof))
    except verify.Refused as error:
        return dict(holds=False, sentences=[f'The proof is refused: {error}.'])
    except Exception:
        if not waived:
            raise
        return dict(crashes=True)
print(json.dumps([run(*job) for job in json.load(sys.stdin, parse_int=float)]))`;

/** The results of `verify`, as Python has them. `waived` has, by proof, a reason whose condition is switched off. */
export function inPython(proofs, waived = []) {
  const input = JSON.stringify(proofs.map((proof, i) => [proof, waived[i]]));
  const options = { cwd: join(ROOT, 'verifier'), input, encoding: 'utf8', maxBuffer: 1e9 };
  return JSON.parse(execFileSync('python3', ['-B', '-S', '-c', DRIVER], options));
}
