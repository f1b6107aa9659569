"""From the folder `python`, after a build: python3 -m unittest. NUCLEON may name another command."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
os.environ.setdefault('NUCLEON', str(ROOT / 'dist' / 'cli.js'))
