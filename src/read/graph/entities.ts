// Characters as HTML spells them, which GML, DOT and Pajek have taken over: `&eacute;`, `&#233;`, `&#xe9;`.
import { characterEntities } from 'character-entities';

const ENTITY = /&(?:#(\d{1,7}|x[\da-f]{1,6})|(\w{2,32}));/gi;

export function withoutEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(ENTITY, (entity, number, name) => {
    if (name) return Object.hasOwn(characterEntities, name) ? characterEntities[name] : entity;
    const code = Number(`0${number}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}
